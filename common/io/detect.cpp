// Guesses the format by looking ahead. Each format has its own comments, so nothing is skipped
// until they are known.
#include "common/io/detect.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <sstream>
#include "common/base/error.hpp"
#include "common/io/integer_program.hpp"
#include "common/io/readers.hpp"

namespace satfolio {
namespace {

constexpr std::size_t longest_look = 1 << 16;

// The next line that is not blank, in lower case, with plain blanks for all that is not ASCII.
std::string next_line(Scanner& scanner) {
  std::string line;
  for (std::size_t ahead = 0; ahead < longest_look; ++ahead) {
    const int byte = scanner.peek(ahead);
    const bool plain = byte > ' ' && byte < 0x80;
    if (byte == Scanner::end_of_input || ((byte == '\n' || byte == '\r') && !line.empty())) {
      break;
    }
    if (plain || !line.empty()) {
      line += plain ? static_cast<char>(byte) : ' ';
    }
  }
  return lower_case(line);
}

bool has_hard_clause_line(Scanner& scanner) {
  constexpr int no_break_space = 0xc2;  // Its first byte in UTF-8.
  bool line_is_fresh = false;
  for (std::size_t ahead = 0; ahead < longest_look && scanner.peek(ahead) >= 0; ++ahead) {
    const int byte = scanner.peek(ahead);
    if (line_is_fresh && std::tolower(byte) == 'h' &&
        (std::isblank(scanner.peek(ahead + 1)) != 0 || scanner.peek(ahead + 1) == no_break_space)) {
      return true;
    }
    line_is_fresh = byte == '\n' || byte == '\r' || (line_is_fresh && std::isblank(byte) != 0);
  }
  return false;
}

bool has_any(const std::string& line, const char* characters) {
  return line.find_first_of(characters) != std::string::npos;
}

bool looks_like_opb(const std::string& line) {
  const bool has_terms = std::string_view("+-[0123456789").find(line[0]) != std::string_view::npos;
  return line.starts_with('*') || line.starts_with("min:") || line.starts_with("max:") ||
         line.starts_with("soft:") || line.starts_with("preserved:") || line.starts_with('@') ||
         line.find(" >= ") != std::string::npos ||
         (has_terms && line.find('x') < line.find('=') && has_any(line, "=") &&
          !has_any(line, "c"));
}

// No header or clause of another format is an expression, so the parser can tell. A lone word in a
// file that is named as CNF is more likely what is left of a failed download.
bool opens_as_expression(Scanner& scanner, bool needs_operator) {
  const bool is_whole = scanner.peek(longest_look) == Scanner::end_of_input;
  std::string sample(scanner.window().substr(0, longest_look));
  if (sample.find("\np cnf ") != std::string::npos) {
    return false;
  }
  const StopFlag never;
  Scanner trial(source_of(sample), scanner.name(), never);
  try {
    const std::size_t names = read_expression(trial).declared_variables;
    return names != 0 && (!needs_operator || sample.find_first_of("&|^>!~(") != std::string::npos);
  } catch (const Error&) {
    return !is_whole && trial.peek() == Scanner::end_of_input;
  }
}

// For text with a fault, which the reader of expressions can name best.
bool looks_like_expression(const std::string& line, Scanner& scanner) {
  const std::size_t past_clauses = line.find_first_not_of("(),+-0123456789 ");
  if (line[0] == '<' || line[0] == '{' || std::isdigit(line[0]) != 0 ||
      past_clauses == std::string::npos || (line[0] == '-' && std::isdigit(line[1]) != 0) ||
      (line.starts_with("p ") && std::isalpha(line[2]) != 0)) {
    return false;
  }
  // A Paderborn clause.
  if (line[0] == '(' && line.find(',') < past_clauses) {
    return false;
  }
  for (const char* sign :
       {"&", "|", "^", "->", "=>", " and ", " or ", " xor ", "atmost", "atleast", "exactly("}) {
    if (line.find(sign) != std::string::npos) {
      return true;
    }
  }
  // Unicode's arrows and logical operators, U+2180 to U+22BF, in UTF-8.
  for (std::size_t ahead = 0; ahead < line.size(); ++ahead) {
    if (scanner.peek(ahead) == 0xe2 && scanner.peek(ahead + 1) >= 0x86 &&
        scanner.peek(ahead + 1) <= 0x8a) {
      return true;
    }
  }
  return false;
}

// In lower case: the words of the first line that is neither blank nor opens with one of `marks`.
std::istringstream first_words(Scanner& scanner, std::string_view marks) {
  constexpr std::string_view space = " \t\r\n\xef\xbb\xbf";
  scanner.peek(longest_look);
  std::string_view rest = scanner.window().substr(0, longest_look);
  for (;;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(space), rest.size()));
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    if (line.empty() || marks.find(line[0]) == std::string_view::npos) {
      return std::istringstream(lower_case(std::string(line)));
    }
    rest.remove_prefix(line.size());
  }
}

// Their opening words could also be names in an expression, or the keyword of OPB.
std::optional<InputFormat> format_by_keyword(Scanner& scanner, std::optional<InputFormat> named) {
  std::string first;
  std::string second;
  first_words(scanner, "\\*") >> first >> second;
  const auto holds = [&](const char* text) {
    return lower_case(std::string(scanner.window().substr(0, longest_look))).find(text) !=
           std::string::npos;
  };
  if ((first == "aag" || first == "aig") &&
      std::isdigit(static_cast<unsigned char>(second[0])) != 0) {
    return InputFormat::aiger;
  }
  if (sense_of_keyword(first) && !second.starts_with(':') &&
      (named == InputFormat::lp || holds(":") || holds("subject to"))) {
    return InputFormat::lp;
  }
  if ((first == "name" || first == "rows" || first == "objsense") && holds("rows") &&
      (holds(" n ") || holds("columns"))) {
    return InputFormat::mps;
  }
  return std::nullopt;
}

}  // namespace

void refuse_foreign_file(Scanner& scanner) {
  constexpr std::size_t tar_magic = 257;
  std::string first;
  std::string second;
  first_words(scanner, ";") >> first >> second;
  if (const std::string_view start = scanner.window();
      start.size() > tar_magic && start.substr(tar_magic).starts_with("ustar") &&
      start.find('\0') < tar_magic) {
    scanner.fail("this is a tar archive; unpack it, and name the folder or a file in it");
  }
  if (first == "version" && second.starts_with("https://git-lfs")) {
    scanner.fail("this is a Git LFS pointer, and not the file itself; 'git lfs pull' fetches that");
  }
  for (const char* command : {"(set-logic", "(set-info", "(set-option", "(declare-fun",
                              "(declare-const", "(declare-sort", "(define-fun"}) {
    if (first == command) {
      scanner.fail("this is SMT-LIB, which needs an SMT solver such as Z3 or cvc5");
    }
  }
}

std::string unpacked_name(std::string path) {
  path = lower_case(std::move(path));
  for (const std::string_view archive : {".gz", ".bz2", ".xz", ".lzma", ".zst"}) {
    path.resize(path.size() - (path.ends_with(archive) ? archive.size() : 0));
  }
  return path;
}

std::optional<InputFormat> format_of_name(const std::string& path) {
  for (const InputFormat format :
       {InputFormat::expr, InputFormat::col, InputFormat::opb, InputFormat::wbo, InputFormat::wcnf,
        InputFormat::lp, InputFormat::mps}) {
    if (unpacked_name(path).ends_with('.' + std::string(name_of(format)))) {
      return format;
    }
  }
  if (unpacked_name(path).ends_with(".aag") || unpacked_name(path).ends_with(".aig")) {
    return InputFormat::aiger;
  }
  return std::nullopt;
}

bool is_named_as_cnf(const std::string& path) {
  return std::ranges::any_of(
      std::array{".cnf", ".dimacs", ".icnf", ".gcnf", ".knf", ".cnfp", ".xcnf"},
      [&](const char* extension) { return unpacked_name(path).ends_with(extension); });
}

std::optional<InputFormat> detect_format(Scanner& scanner, const std::string& path) {
  std::optional<InputFormat> named = format_of_name(path);
  const std::string opening = next_line(scanner);
  if (opening.starts_with("p cnf")) {
    return std::nullopt;
  }
  if (named == InputFormat::expr || named == InputFormat::opb || named == InputFormat::wbo ||
      named == InputFormat::aiger || named == InputFormat::mps) {
    return named;
  }
  if (const std::optional<InputFormat> format = format_by_keyword(scanner, named)) {
    return format;
  }
  if (named == InputFormat::lp) {  // lp_solve's files have that name too.
    return looks_like_opb(opening) ? InputFormat::opb : InputFormat::lp;
  }
  if (!named && opens_as_expression(scanner, is_named_as_cnf(path))) {
    return InputFormat::expr;
  }
  if (!named && !opening.empty() && opening[0] != 'c') {
    if (looks_like_opb(opening)) {
      return InputFormat::opb;
    }
    if (looks_like_expression(opening, scanner)) {
      return InputFormat::expr;
    }
  }
  if (scanner.next_token() == '(') {
    return InputFormat::paderborn;
  }
  std::string first;
  std::string second;
  std::istringstream(next_line(scanner)) >> first >> second;
  if (first == "p") {
    if (second == "edge" || second == "edges" || second == "col") {
      return InputFormat::col;
    }
    return second == "wcnf" || second == "wcnf+" ? std::optional(InputFormat::wcnf) : std::nullopt;
  }
  return first == "h" || has_hard_clause_line(scanner) ? InputFormat::wcnf : named;
}

}  // namespace satfolio
