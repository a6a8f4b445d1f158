// Models as text.
#include "common/io/model_file.hpp"

#include <cctype>
#include <charconv>

#include "common/io/last_model.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {
namespace {

std::pair<bool, Var> signed_number(Lit lit) {
  return {lit.negative(), lit.var() + 1};
}

template <class NumberAt>
void write_lines(std::size_t count, NumberAt number_at, OutputFile& file) {
  constexpr std::ptrdiff_t room = 96;  // For a full line, one more number and the line end.
  for (std::size_t index = 0; index <= count;) {
    char* const start = file.reserve(room);
    char* out = start;
    *out++ = 'v';
    for (; index <= count && out - start < full_value_line; ++index) {
      // A branch on the sign would often be mispredicted.
      const auto [is_negative, magnitude] =
          index < count ? number_at(index) : decltype(number_at(0))();
      out[0] = ' ';
      out[1] = '-';
      out = std::to_chars(out + 1 + static_cast<int>(is_negative), start + room, magnitude).ptr;
    }
    *out++ = '\n';
    file.advance_to(out);
  }
}

}  // namespace

PartialModel read_partial_model(const std::string& path, const StopFlag& stop) {
  Scanner scanner(open_file(path, stop), path, stop);
  LastModel model;
  bool has_values = false;
  for (std::uint64_t line = 0; scanner.next_token() != Scanner::end_of_input;) {
    if (std::exchange(line, scanner.line()) != scanner.line()) {
      model.begin_line();
    }
    if (std::isalpha(scanner.peek()) != 0) {
      const std::string word = scanner.lower_case_word();
      if (word != "s" && word != "v" && word != "sat" && word != "satisfiable") {
        // A solver that lists all models ends by saying that there is no further one.
        if (has_values && (word == "unsat" || word == "unsatisfiable")) {
          continue;
        }
        if (word == "solutions") {  // PicoSAT's closing count.
          scanner.count(INT64_MAX, "count of solutions");
          continue;
        }
        const bool has_costs = word == "o" || word == "optimum";
        scanner.fail(
            "expected a model but found " + in_quotes(word) +
            (has_costs ? "; for a MaxSAT solution of a CNF file, give --format wcnf" : ""));
      }
      continue;
    }
    has_values = true;
    const auto number = static_cast<int>(scanner.integer(max_variables, "literal"));
    if (number == 0) {
      model.allow_new_model();
    } else if (!model.add(Lit::from_dimacs(number))) {
      scanner.fail("variable " + std::to_string(std::abs(number)) + " is both true and false");
    }
  }
  if (!has_values) {
    scanner.fail("the file holds no model");
  }
  return model.take();
}

void write_model(const Model& model, Var variables, OutputFile& file) {
  write_lines(
      variables, [&](Var var) { return signed_number(model.literal(var)); }, file);
}

void write_value_lines(Literals literals, OutputFile& file) {
  write_lines(
      literals.size(), [&](std::size_t index) { return signed_number(literals[index]); }, file);
}

void write_value_lines(std::span<const std::int64_t> numbers, OutputFile& file) {
  write_lines(
      numbers.size(),
      [&](std::size_t index) { return std::pair(numbers[index] < 0, std::abs(numbers[index])); },
      file);
}

}  // namespace satfolio
