// Our own files show their kind in their first bytes. Proofs and formulas are tried on their
// readers.
#include "driver/files/content.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <sstream>

#include "common/io/decompress.hpp"
#include "common/io/destination.hpp"
#include "common/io/detect.hpp"
#include "common/io/readers.hpp"
#include "common/proof/check/step_reader.hpp"

namespace satfolio {
namespace {

bool is_named_as_proof(const std::string& path) {
  const std::filesystem::path name = unpacked_name(path);
  constexpr std::array extensions{".drat", ".drup", ".rup",   ".lrat",  ".frat", ".sr",
                                  ".dsr",  ".dpr",  ".trace", ".proof", ".prf",  ".pbp"};
  return std::ranges::count(extensions, name.extension()) != 0 || name.stem() == "proof";
}

// Glucose writes a model as one clause that has each variable in turn.
bool is_bare_model(const std::string& text) {
  std::istringstream numbers(text.substr(0, text.rfind(' ')));
  std::int64_t variable = 0;
  for (std::int64_t literal = 0; numbers >> literal && std::abs(literal) == variable + 1;) {
    ++variable;
  }
  return variable != 0 && numbers.eof() && text.find('\n') >= text.size() - 1;
}

bool is_result(const std::string& text) {
  std::istringstream lines(text);
  bool has_status = false;
  for (std::string line; std::getline(lines, line);) {
    constexpr std::array statuses{
        "SAT",       "UNSAT",           "INDET",   "s SATISFIABLE", "s UNSATISFIABLE",
        "s UNKNOWN", "s OPTIMUM FOUND", "s VALID", "s INVALID",     "s INDETERMINATE"};
    const bool is_status = std::ranges::count(statuses, line) != 0;
    const bool has_values = line.find_first_not_of("-0123456789 ") == std::string::npos;
    const bool has_tag = line.size() < 2 || line[1] == ' ';
    // The sample may end within a line.
    if (!is_status && !(has_values && has_status) && !(has_tag && line.find_first_of("cov") == 0) &&
        !(has_status && lines.eof())) {
      return false;
    }
    has_status = has_status || is_status;
  }
  return has_status;
}

Content content_by_opening(const std::string& opening) {
  const std::string start = lower_case(opening.substr(0, Scanner::longest_word));
  if (start.starts_with("satfolio-map ")) {
    return Content::map;
  }
  if (start.starts_with("<!doctype html") || start.starts_with("<svg") ||
      start.starts_with("<?xml")) {
    return Content::page;
  }
  if (start.starts_with('{') && start.find("satfolio-selector") != std::string::npos) {
    return Content::model;
  }
  if (start.starts_with("{\"version\":") && opening.find("\"solver\"") != std::string::npos) {
    return Content::runs;
  }
  return is_result(opening) ? Content::result : Content::other;
}

// Only a proof has a deletion, is binary, or ends with the empty clause.
Content content_as_steps(const std::string& path, const StopFlag& never) {
  bool has_steps = false;
  try {
    check::StepReader reader(open_file(path, never), path, std::nullopt, 0, never);
    for (check::Step step; reader.read(step); has_steps = true) {
      if (step.deletion || step.clause.empty() || reader.is_binary()) {
        return Content::proof;
      }
    }
  } catch (const check::ForeignProof&) {
    return Content::proof;
  } catch (const Error&) {
    return has_steps && is_named_as_proof(path) ? Content::proof : Content::other;
  }
  if (!has_steps) {
    return Content::other;
  }
  return is_named_as_proof(path) ? Content::proof : Content::bare_clauses;
}

bool has_format_of_formula(const std::string& path, const StopFlag& never) {
  Scanner scanner(open_file(path, never), path, never);
  const std::optional<InputFormat> format = detect_format(scanner, path);
  // Notes and tables may open as these two do, so they must be read through. Any word is an
  // expression, and far more likely a note.
  if (format == InputFormat::expr) {
    return scanner.window().find_first_of("&|^>") != std::string_view::npos &&
           read_expression(scanner).expression;
  }
  if (format == InputFormat::opb) {
    return read_opb(scanner, true).problem != nullptr;
  }
  if (format) {
    return true;
  }
  scanner.next_token();
  if (scanner.lower_case_word() != "p" || !scanner.skip_blanks()) {
    return false;
  }
  const std::string dialect = scanner.lower_case_word();
  return dialect.find("cnf") != std::string::npos || dialect == "knf";
}

}  // namespace

bool is_named_as_formula(const std::string& path) {
  return format_of_name(path) || is_named_as_cnf(path);
}

Content content_of(const std::string& path) try {
  constexpr std::size_t sample_bytes = 1 << 16;
  const StopFlag never;
  const std::string opening(is_replaced_by_writing(path)
                                ? decompressed(open_file(path, never), never)->peek(sample_bytes)
                                : "");
  if (opening.empty()) {
    return Content::nothing;
  }
  if (const Content own = content_by_opening(opening); own != Content::other) {
    return own;
  }
  if (is_named_as_formula(path)) {
    return Content::formula;
  }
  if (is_bare_model(opening) && !is_named_as_proof(path)) {
    return Content::result;
  }
  const Content as_steps = content_as_steps(path, never);
  return as_steps != Content::proof && has_format_of_formula(path, never) ? Content::formula
                                                                          : as_steps;
} catch (const Error&) {
  // It is unreadable or damaged, and only its name can tell.
  if (is_named_as_formula(path)) {
    return Content::formula;
  }
  return is_named_as_proof(path) ? Content::proof : Content::other;
}

std::string describe(Content content) {
  constexpr std::array words{"nothing",
                             "a formula",
                             "clauses without a header",
                             "a proof",
                             "an answer",
                             "a reconstruction map",
                             "the results of a study",
                             "a selector model",
                             "a web page or a picture",
                             "something else"};
  return words[static_cast<std::size_t>(content)];
}

}  // namespace satfolio
