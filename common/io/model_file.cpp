// Models as text.
#include "common/io/model_file.hpp"

#include <cctype>
#include <charconv>

#include "common/io/scanner.hpp"

namespace satfolio {
namespace {

template <class NumberAt>
void write_lines(std::size_t count, NumberAt number_at, OutputFile& file) {
  constexpr std::ptrdiff_t room = 96;  // For a full line, one more number and the line end.
  for (std::size_t index = 0; index <= count;) {
    char* const start = file.reserve(room);
    char* out = start;
    *out++ = 'v';
    for (; index <= count && out - start < full_value_line; ++index) {
      *out++ = ' ';
      out = std::to_chars(out, start + room, index < count ? number_at(index) : 0).ptr;
    }
    *out++ = '\n';
    file.advance_to(out);
  }
}

}  // namespace

PartialModel read_partial_model(const std::string& path, const StopFlag& stop) {
  Scanner scanner(open_file(path, stop), path, stop);
  Model model;
  std::vector<bool> given;
  bool has_values = false;
  while (scanner.next_token() != Scanner::end_of_input) {
    if (std::isalpha(scanner.peek()) != 0) {
      const std::string word = scanner.lower_case_word();
      if (word != "s" && word != "v" && word != "sat" && word != "satisfiable") {
        scanner.fail("expected a model but found " + in_quotes(word));
      }
      continue;
    }
    has_values = true;
    if (const auto number = static_cast<int>(scanner.integer(max_variables, "literal"))) {
      const Lit lit = Lit::from_dimacs(number);
      model.resize(std::max(model.variable_count(), lit.var() + 1));
      given.resize(model.variable_count());
      if (given[lit.var()] && !model.is_true(lit)) {
        scanner.fail("variable " + std::to_string(lit.var() + 1) + " is both true and false");
      }
      given[lit.var()] = true;
      model.make_true(lit);
    }
  }
  if (!has_values) {
    scanner.fail("the file holds no model");
  }
  return {std::move(model), std::move(given)};
}

void write_model(const Model& model, Var variables, OutputFile& file) {
  write_lines(
      variables, [&](Var var) { return model.literal(var).dimacs(); }, file);
}

void write_value_lines(std::span<const std::int64_t> numbers, OutputFile& file) {
  write_lines(
      numbers.size(), [&](std::size_t index) { return numbers[index]; }, file);
}

}  // namespace satfolio
