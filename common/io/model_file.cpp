// Models as text.
#include "common/io/model_file.hpp"

#include <cctype>
#include <charconv>

#include "common/io/scanner.hpp"

namespace satfolio {

Model read_model(const std::string& path, const StopFlag& stop) {
  Scanner scanner(open_file(path, stop), path, stop);
  Model model;
  std::vector<bool> given;
  bool has_values = false;
  while (scanner.next_token() != Scanner::end_of_input) {
    if (std::isalpha(scanner.peek()) != 0) {
      const std::string word = scanner.lower_case_word();
      if (word != "s" && word != "v" && word != "sat" && word != "satisfiable") {
        scanner.fail("expected a model but found " + quoted(word));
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
  return model;
}

void write_model(const Model& model, Var variables, OutputFile& file) {
  constexpr std::ptrdiff_t full_line = 67;
  constexpr std::ptrdiff_t room = 96;
  for (Var var = 0; var <= variables;) {
    char* const start = file.reserve(room);
    char* out = start;
    *out++ = 'v';
    for (; var <= variables && out - start < full_line; ++var) {
      *out++ = ' ';
      out = std::to_chars(out, start + room, var < variables ? model.literal(var).dimacs() : 0).ptr;
    }
    *out++ = '\n';
    file.advance_to(out);
  }
}

}  // namespace satfolio
