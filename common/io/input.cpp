// Runs the reader that a file needs.
#include "common/io/input.hpp"

#include <array>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/paderborn.hpp"
#include "common/io/projection.hpp"
#include "common/io/readers.hpp"

namespace satfolio {
namespace {

constexpr std::array<std::string_view, 12> input_format_names{"dimacs", "paderborn", "icnf", "gcnf",
                                                              "aiger",  "expr",      "col",  "opb",
                                                              "wbo",    "wcnf",      "lp",   "mps"};

// A format `is_known` if the user or the name of the file says it.
Input read_as(std::optional<InputFormat> format, bool is_known, Scanner& scanner) {
  if (format == InputFormat::expr) {
    return read_expression(scanner);
  }
  if (format == InputFormat::opb || format == InputFormat::wbo) {
    return read_opb(scanner, is_known);
  }
  if (format == InputFormat::aiger) {
    return read_aiger(scanner);
  }
  if (format == InputFormat::lp || format == InputFormat::mps) {
    return format == InputFormat::lp ? read_lp(scanner) : read_mps(scanner);
  }
  const int first = scanner.next_token();
  if (first == Scanner::end_of_input && format != InputFormat::wcnf) {
    scanner.fail(
        "the file is empty or holds only comments; an empty formula is 'p cnf 0 0', and a MaxSAT "
        "problem without clauses needs --format wcnf");
  }
  if (first == '<') {
    scanner.fail("this looks like a web page or XML, not a formula; did a download fail?");
  }
  if (format == InputFormat::col) {
    return read_graph(scanner);
  }
  if (format == InputFormat::wcnf) {
    return read_wcnf(scanner);
  }
  return format == InputFormat::paderborn ? read_paderborn(scanner) : read_dimacs(scanner, format);
}

// Assumption lines among plain CNF. A single one makes a single question, which every command can
// then take as one formula.
void settle_assumptions(Input& input, bool keep) {
  if (input.format != InputFormat::dimacs || input.queries.empty()) {
    return;
  }
  input.format = InputFormat::icnf;
  if (input.queries.size() == 1 && !keep) {
    input.assumed = input.queries.front().assumptions;
    for (const Lit lit : input.assumed) {
      input.formula.add_clause({lit});
    }
    input.queries.clear();
  }
}

// What only the name of the file or its comments can settle.
void doubt_the_format(const std::string& path, const Scanner& scanner, Input& input) {
  if (input.may_have_weights && !input.projection &&
      (input.declared_projection || !is_named_as_cnf(path))) {
    input.doubts.push_back(
        scanner.locate(1,
                       "each line opens with a positive number, which may be a literal or a "
                       "weight; give --format dimacs or --format wcnf"));
  }
  if (input.problem && input.format != InputFormat::lp && unpacked_name(path).ends_with(".lp") &&
      input.doubts.empty()) {
    input.doubts.push_back(scanner.locate(
        1,
        "the variables of an LP file are not limited to 0 and 1; if they are, give --format opb"));
  }
}

// Lines of the projection may have been cut off, or taken out with the other comments.
void compare_projection_with_header(const Scanner& scanner, Input& input) {
  const std::size_t shown = input.projection ? input.projection->variables.size() : 0;
  if (input.declared_projection > shown && (!input.projection || input.projection->fault.empty())) {
    input.projection = {{},
                        scanner.locate(1, count_mismatch(*input.declared_projection, shown,
                                                         "projected variables"))};
  }
}

void pass_judgement(const ReadOptions& options, Input& input) {
  if (!options.relaxed && !input.doubts.empty()) {
    const std::string& doubt = input.doubts.front();
    throw Error(doubt + (doubt.find("--format") == std::string::npos ? relaxed_advice : ""));
  }
  input.warnings.insert(input.warnings.end(), input.doubts.begin(), input.doubts.end());
  if (options.strict && !input.warnings.empty()) {
    throw Error(input.warnings.front() + " (refused in strict mode)");
  }
  input.warnings.insert(input.warnings.end(), input.remarks.begin(), input.remarks.end());
  if (options.relaxed) {
    input.open_ending.clear();
  }
}

}  // namespace

void Input::require_whole_for_refutation() const {
  if (!open_ending.empty()) {
    throw Error(open_ending + relaxed_advice);
  }
}

std::string Input::fault_in(const std::function<bool(Lit)>& is_true) const {
  for (ClauseId id = 0; id < (stated.empty() ? formula.clause_count() : own_clauses); ++id) {
    if (std::ranges::none_of(formula[id], is_true)) {
      return "the model makes no literal of clause " + std::to_string(formula.number_of(id)) +
             " true";
    }
  }
  return stated.fault_in(is_true);
}

std::string_view name_of(InputFormat format) {
  return input_format_names[static_cast<std::size_t>(format)];
}

InputFormat parse_input_format(const std::string& name) {
  const auto found = std::find(input_format_names.begin(), input_format_names.end(), name);
  if (found == input_format_names.end()) {
    throw Error("the format " + in_quotes(name) + " is not supported; use " + input_format_list);
  }
  return static_cast<InputFormat>(found - input_format_names.begin());
}

Input read_input(const std::string& path, const ReadOptions& options, const StopFlag& stop) {
  Scanner scanner(open_file(path, stop), path == "-" ? "<stdin>" : path, stop, options.limits);
  refuse_foreign_file(scanner);
  NameReader names;
  std::string first_comment;
  if (options.names) {
    scanner.keep_comments([&](std::string_view comment) {
      if (first_comment.empty()) {
        first_comment = comment;
      }
      names.take(comment);
    });
  }
  ProjectionReader projection(scanner);
  bool has_comments = false;
  scanner.watch_comments([&] {
    has_comments = true;
    projection.look_at_comment();
  });
  Input input = read_as(options.format ? options.format : detect_format(scanner, path),
                        options.format || format_of_name(path), scanner);
  if (input.format == InputFormat::wcnf && !has_comments && scanner.token_lines() == 0) {
    input.warnings.push_back(scanner.locate(1, "the file is empty, so it has no clauses"));
  }
  settle_assumptions(input, options.keep_assumptions);
  if (input.is_cnf() || input.format == InputFormat::wcnf) {
    input.projection = projection.finish(input.model_variables());
  }
  if (!options.format) {
    doubt_the_format(path, scanner, input);
  }
  compare_projection_with_header(scanner, input);
  pass_judgement(options, input);
  if (!input.stated.empty()) {
    input.own_clauses = input.formula.clause_count();
    input.formula.name_variables(input.declared_variables);
    input.stated.encode(input.formula, stop);
  }
  if (input.is_cnf() || input.format == InputFormat::wcnf) {
    input.names.merge(names.finish(input.model_variables()));
  }
  if (input.is_cnf()) {
    input.first_comment = std::move(first_comment);
  }
  return input;
}

}  // namespace satfolio
