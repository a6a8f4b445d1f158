// Reads the file that a command names, as its input options say.
#include "driver/cli/reading.hpp"

#include "common/base/error.hpp"
#include "driver/cli/log.hpp"

namespace satfolio::cli {

Input read_any_input(const CommandLine& line, const StopFlag& stop) {
  ReadOptions options{.format = std::nullopt,
                      .strict = line.has("strict"),
                      .names = true,
                      .relaxed = line.has("relaxed")};
  if (const auto format = line.text("format")) {
    options.format = parse_input_format(*format);
  }
  Input input = satfolio::read_input(line.input_path(), options, stop);
  for (const std::string& warning : input.warnings) {
    log_warning(warning);
  }
  return input;
}

Input read_clauses(const CommandLine& line, const StopFlag& stop) {
  Input input = read_any_input(line, stop);
  if (input.graph || input.problem) {
    throw Error("this command takes CNF or an expression, but " + line.input_path() +
                " is in the format " + std::string(name_of(input.format)) +
                "; 'satfolio encode' turns it into CNF");
  }
  if (input.expression) {
    add_decision_form(input, line.question(), stop);
    input.format = InputFormat::dimacs;
    input.expression.reset();
  }
  return input;
}

Input read_formula(const CommandLine& line, const StopFlag& stop) {
  Input input = read_clauses(line, stop);
  refuse_queries(line, input);
  return input;
}

void require_sound_projection(const CommandLine& line, Input& input) {
  if (!input.projection || input.projection->fault.empty()) {
    return;
  }
  if (!line.has("relaxed")) {
    throw Error(input.projection->fault +
                "; mend that, or give --relaxed to leave the projection out");
  }
  log_warning(input.projection->fault + "; the projection is left out");
  input.projection.reset();
}

void refuse_queries(const CommandLine& line, const Input& input) {
  if (!input.queries.empty()) {
    throw Error("this command takes one formula, but " + line.input_path() + " has iCNF queries");
  }
}

}  // namespace satfolio::cli
