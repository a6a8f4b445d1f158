// Tells the proof formats apart by their first bytes, and parses them.
#include "common/proof/check/step_reader.hpp"

#include <algorithm>

#include "common/core/error.hpp"
#include "common/io/decompress.hpp"

namespace satfolio::check {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_bytes = 1 << 16;
constexpr std::int64_t largest_id = INT64_MAX / 4;
constexpr int end_of_input = Scanner::end_of_input;

// Text holds no zero byte unless it is UTF-16, and never starts with 'a'.
bool looks_binary(std::string_view start) {
  return start.starts_with('a') || (start.starts_with('d') && !start.starts_with("d\0 \0"sv) &&
                                    start.find('\0') != std::string_view::npos);
}

// In binary DRAT every zero byte ends a step. In LRAT hints follow.
bool binary_has_hints(std::string_view start) {
  for (std::size_t index = 1; index < start.size(); ++index) {
    if (start[index - 1] == '\0' && start[index] != 'a' && start[index] != 'd') {
      return true;
    }
  }
  return false;
}

}  // namespace

StepReader::StepReader(std::unique_ptr<Source> source, const std::string& name,
                       std::optional<ProofFormat> format, const StopFlag& stop)
    : name_(name) {
  if (format) {
    has_substitutions_ = allows(*format, StepKind::substitution);
  }
  std::string_view start;
  try {
    source_ = decompressed(std::move(source), stop);
    start = source_->peek(sample_bytes);
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  }
  if (looks_binary(start)) {
    buffer_.resize(sample_bytes);
    has_hints_ = format ? format == ProofFormat::lrat : binary_has_hints(start);
    return;
  }
  scanner_.emplace(std::move(source_), name, stop, TextLimits{.megabytes = UINT64_MAX});
  // The RUP format of the SAT Competition 2007 has a header line.
  if (scanner_->next_token() == '%') {
    while (scanner_->skip_blanks()) {
      scanner_->word();
    }
  }
  has_hints_ = format ? format == ProofFormat::lrat : first_line_has_hints();
}

// An LRAT line starts with a number, and has a 'd' or exactly two zeros.
bool StepReader::first_line_has_hints() {
  Scanner& scanner = scanner_.value();
  if (const int first = scanner.next_token(); first < '0' || first > '9') {
    return false;
  }
  const auto is_digit = [](int byte) { return byte >= '0' && byte <= '9'; };
  int zeros = 0;
  for (std::size_t ahead = 1; ahead < sample_bytes; ++ahead) {
    const int byte = scanner.peek(ahead);
    if (byte == '\n' || byte == '\r' || byte == 'c' || byte == 'd' || byte == end_of_input) {
      return zeros == (byte == 'd' ? 0 : 2);
    }
    zeros += byte == '0' && !is_digit(scanner.peek(ahead - 1)) ? 1 : 0;
  }
  return zeros < 2;
}

bool StepReader::read(Step& step) {
  step.clause.clear();
  step.hints.clear();
  step.substitution.reset();
  if (!(is_binary() ? read_binary(step) : read_text(step))) {
    return false;
  }
  if (!has_hints_ && !step.deletion && has_substitutions_ != false && step.clause.size() > 1) {
    split_off_substitution(step);
  }
  return true;
}

// The first literal comes again before those that are made true, and again before the moves. DRAT
// may repeat a literal too, so it takes a step with moves to show that a proof is SR.
void StepReader::split_off_substitution(Step& step) {
  std::vector<Lit>& line = step.clause;
  const auto second = std::find(line.begin() + 1, line.end(), line[0]);
  if (second == line.end()) {
    return;
  }
  const auto third = std::find(second + 1, line.end(), line[0]);
  const Literals moves(third == line.end() ? third : third + 1, line.end());
  if (!has_substitutions_ && (moves.empty() || moves.size() % 2 != 0)) {
    return;
  }
  if (moves.size() % 2 != 0) {
    throw Error(name_ + ": " + describe(step.place, {line.begin(), second}) +
                " has a substitution whose last literal lacks its image");
  }
  has_substitutions_ = true;
  Substitution& substitution = step.substitution.emplace(Substitution{{second + 1, third}});
  for (std::size_t index = 0; index < moves.size(); index += 2) {
    const Lit from = moves[index];
    substitution.moves.push_back({from.var(), moves[index + 1].negated_if(from.negative())});
  }
  line.erase(second, line.end());
}

bool StepReader::read_text(Step& step) {
  Scanner& scanner = scanner_.value();
  if (scanner.next_token() == end_of_input) {
    return false;
  }
  step.place = scanner.line();
  step.id = has_hints_ ? text_number(largest_id, "clause number") : 0;
  step.deletion = scanner.next_token() == 'd' || scanner.peek() == 'D';
  if (step.deletion) {
    scanner.advance();
  }
  // Takes the numbers up to the next 0.
  const auto read_list = [&](std::int64_t limit, const char* role, auto take) {
    for (bool open = true; open;) {
      scanner.next_token();
      scanner.plain_integers([&](std::int64_t magnitude, bool negative) {
        if (!open) {
          return false;
        }
        open = magnitude != 0;
        if (open) {
          take(negative ? -magnitude : magnitude);
        }
        return true;
      });
      const std::int64_t number = open ? text_number(limit, role) : 0;
      open = number != 0;
      if (open) {
        take(number);
      }
    }
  };
  if (!has_hints_ || !step.deletion) {
    read_list(max_variables, "literal", [&](std::int64_t number) {
      step.clause.push_back(Lit::from_dimacs(static_cast<int>(number)));
    });
  }
  if (has_hints_) {
    read_list(largest_id, "clause number", [&](std::int64_t id) { step.hints.push_back(id); });
  }
  return true;
}

std::int64_t StepReader::text_number(std::int64_t limit, const char* role) {
  Scanner& scanner = scanner_.value();
  if (scanner.next_token() == end_of_input) {
    scanner.fail("the proof is cut off inside a step");
  }
  return scanner.integer(limit, role);
}

bool StepReader::read_binary(Step& step) {
  step.place = ++steps_;
  const int kind = next_byte();
  if (kind == end_of_input) {
    return false;
  }
  if (kind != 'a' && kind != 'd') {
    fail("expected 'a' or 'd' but found " + in_quotes(std::string(1, static_cast<char>(kind))));
  }
  step.deletion = kind == 'd';
  if (!has_hints_ || !step.deletion) {
    step.id = has_hints_ ? binary_number(largest_id) : 0;
    while (const std::int64_t number = binary_number(max_variables)) {
      step.clause.push_back(Lit::from_dimacs(static_cast<int>(number)));
    }
  }
  while (const std::int64_t id = has_hints_ ? binary_number(largest_id) : 0) {
    step.hints.push_back(id);
  }
  return true;
}

inline int StepReader::next_byte() {
  if (unread_.empty()) [[unlikely]] {
    try {
      unread_ = std::span(buffer_).first(source_->read(buffer_));
    } catch (const Error& error) {
      fail(error.what());
    }
    if (unread_.empty()) {
      return end_of_input;
    }
  }
  const auto byte = static_cast<unsigned char>(unread_.front());
  unread_ = unread_.subspan(1);
  return byte;
}

// Twice the magnitude plus the sign, in groups of seven bits with the lowest first.
inline std::int64_t StepReader::binary_number(std::int64_t limit) {
  std::int64_t code = 0;
  int byte = 0x80;
  for (int shift = 0; byte >= 0x80 && shift < 63; shift += 7) {
    byte = next_byte();
    if (byte == end_of_input) {
      fail("the proof is cut off inside a step");
    }
    code |= std::int64_t{byte & 0x7f} << shift;
  }
  if (byte >= 0x80 || code == 1 || code / 2 > limit) {
    fail("a number is out of range");
  }
  return code % 2 == 0 ? code / 2 : -(code / 2);
}

void StepReader::fail(const std::string& cause) const {
  throw Error(name_ + ": step " + std::to_string(steps_) + ": " + cause);
}

std::string StepReader::describe(std::uint64_t place, Literals clause) const {
  constexpr std::size_t most_shown = 12;
  std::string text = (is_binary() ? "step " : "line ") + std::to_string(place);
  if (clause.empty()) {
    return text + ", the empty clause,";
  }
  text += ", the clause '";
  for (const Lit lit : clause.first(std::min(clause.size(), most_shown))) {
    text += std::to_string(lit.dimacs()) + " ";
  }
  return text + (clause.size() > most_shown ? "... 0'," : "0',");
}

}  // namespace satfolio::check
