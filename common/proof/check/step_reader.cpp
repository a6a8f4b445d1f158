// Tells the proof formats apart by their first bytes, and parses them.
#include "common/proof/check/step_reader.hpp"

#include <algorithm>
#include <cctype>

#include "common/base/error.hpp"
#include "common/io/decompress.hpp"
#include "common/proof/check/proof_sample.hpp"

namespace satfolio::check {
namespace {

constexpr std::size_t sample_bytes = 1 << 16;
constexpr std::int64_t largest_id = INT64_MAX / 4;
constexpr int end_of_input = Scanner::end_of_input;

Layout layout_of(ProofFormat format) {
  switch (format) {
    case ProofFormat::lrat:
    case ProofFormat::lrat_binary:
      return Layout::lrat;
    case ProofFormat::trace:
      return Layout::trace;
    case ProofFormat::resolution:
      return Layout::resolution;
    default:
      return Layout::clausal;
  }
}

}  // namespace

StepReader::StepReader(std::unique_ptr<Source> source, const std::string& name,
                       std::optional<ProofFormat> format, std::uint64_t inputs,
                       const StopFlag& stop)
    : name_(name) {
  if (format) {
    has_substitutions_ = allows(*format, StepKind::substitution);
    layout_ = layout_of(*format);
  }
  std::string_view start;
  try {
    source_ = decompressed(std::move(source), stop);
    start = sample_of(*source_);
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  }
  if (const std::string_view foreign = foreign_format_of(start); !foreign.empty()) {
    throw ForeignProof(name, foreign);
  }
  if (looks_binary(start) && layout_ != Layout::trace && layout_ != Layout::resolution) {
    buffer_.resize(sample_bytes);
    layout_ = !format && binary_has_hints(start) ? Layout::lrat : layout_;
    return;
  }
  scanner_.emplace(std::move(source_), name, stop, TextLimits{.megabytes = UINT64_MAX});
  // The RUP format of the SAT Competition 2007 has a header line.
  if (next_text_step() == '%') {
    while (scanner_->skip_blanks()) {
      scanner_->word();
    }
  }
  layout_ = format ? layout_ : layout_of_text(inputs);
  if (layout_ == Layout::resolution) {
    read_resolution_header();
  }
}

// An LRAT line starts with a number, and has a 'd' or exactly two zeros. A trace has such lines
// too, but opens with an input clause, whose two zeros have nothing between them.
Layout StepReader::layout_of_text(std::uint64_t inputs) {
  const int first = next_text_step();
  Scanner& scanner = scanner_.value();
  if (std::isdigit(first) == 0) {
    return std::tolower(first) == 'p' ? Layout::resolution : Layout::clausal;
  }
  std::uint64_t id = 0;
  for (std::size_t ahead = 0;
       id <= inputs && ahead < sample_bytes && std::isdigit(scanner.peek(ahead)) != 0; ++ahead) {
    id = 10 * id + (scanner.peek(ahead) - '0');
  }
  const bool is_input = id != 0 && id <= inputs;
  int zeros = 0;
  bool has_antecedents = false;
  for (std::size_t ahead = 1; ahead < sample_bytes; ++ahead) {
    const int byte = std::tolower(scanner.peek(ahead));
    if (byte == '\n' || byte == '\r' || byte == 'c' || byte == 'd' || byte == end_of_input) {
      if (zeros != (byte == 'd' ? 0 : 2)) {
        return Layout::clausal;
      }
      return is_input && byte != 'd' && !has_antecedents ? Layout::trace : Layout::lrat;
    }
    has_antecedents = has_antecedents || (zeros == 1 && byte >= '1' && byte <= '9');
    zeros += byte == '0' && std::isdigit(scanner.peek(ahead - 1)) == 0 ? 1 : 0;
  }
  if (zeros >= 2) {
    return Layout::clausal;
  }
  // The line is longer than the sample, as is LRAT's first deletion or a huge input clause.
  return is_input && zeros == 0 ? Layout::trace : Layout::lrat;
}

void StepReader::read_resolution_header() {
  constexpr std::uint64_t version = 1;
  next_text_step();
  Scanner& scanner = scanner_.value();
  std::string header = scanner.lower_case_word() + " ";
  scanner.skip_blanks();
  header += scanner.lower_case_word();
  if (header != "p resolution") {
    scanner.fail("expected a proof, or the header 'p resolution 1 CLAUSES', but found " +
                 in_quotes(header));
  }
  if (const std::uint64_t found = scanner.count(INT64_MAX, "version"); found != version) {
    scanner.fail("the proof has version " + std::to_string(found) +
                 ", and this Satfolio reads only " + std::to_string(version));
  }
  declared_clauses_ = scanner.count(largest_id, "count of clauses");
}

// Skips what a solver printed between the steps, and returns the first byte of the next.
int StepReader::next_text_step() {
  Scanner& scanner = scanner_.value();
  while (opens_solver_line(std::tolower(scanner.next_token())) && scanner.peek(1) <= ' ') {
    while (scanner.skip_blanks()) {
      scanner.word();
    }
  }
  return scanner.peek();
}

bool StepReader::read(Step& step) {
  step.clause.clear();
  step.hints.clear();
  step.substitution.reset();
  if (!(is_binary() ? read_binary(step) : read_text(step))) {
    return false;
  }
  if (step.deletion || step.clause.size() < 2) {
    return true;
  }
  if (layout_ == Layout::lrat) {
    repeats_pivot_ = repeats_pivot_ || std::ranges::count(step.clause, step.clause[0]) > 1;
  } else if (!has_hints() && has_substitutions_ != false) {
    split_off_substitution(step);
  }
  return true;
}

// The first literal comes again before those that are made true, and again before the moves. DRAT
// may repeat a literal too, so a failure in that reading is no verdict yet.
void StepReader::split_off_substitution(Step& step) {
  std::vector<Lit>& line = step.clause;
  const auto second = std::find(line.begin() + 1, line.end(), line[0]);
  if (second == line.end()) {
    return;
  }
  const auto third = std::find(second + 1, line.end(), line[0]);
  const Literals moves(third == line.end() ? third : third + 1, line.end());
  if (!has_substitutions_ && moves.size() % 2 != 0) {
    return;
  }
  if (moves.size() % 2 != 0) {
    throw Error(name_ + ": " + describe(step.place, {line.begin(), second}) +
                " has a substitution whose last literal lacks its image");
  }
  repeats_pivot_ = true;
  if (!moves.empty()) {
    has_substitutions_ = true;
  }
  Substitution& substitution = step.substitution.emplace(Substitution{{second + 1, third}});
  for (std::size_t index = 0; index < moves.size(); index += 2) {
    const Lit from = moves[index];
    substitution.moves.push_back({from.var(), moves[index + 1].negated_if(from.negative())});
  }
  line.erase(second, line.end());
}

bool StepReader::read_text(Step& step) {
  Scanner& scanner = scanner_.value();
  if (next_text_step() == end_of_input) {
    return false;
  }
  step.place = scanner.line();
  step.id = has_hints() ? text_number(largest_id, "clause number") : 0;
  const int first = scanner.next_token();
  step.deletion = (first == 'd' || first == 'D') && layout_ <= Layout::lrat;
  if (step.deletion) {
    scanner.advance();
  } else if (layout_ == Layout::resolution) {
    read_resolution_parents(step);
  } else if (first == '*' && layout_ == Layout::trace) {
    scanner.fail("a compact trace, with '*' in place of the literals, is not supported");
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
  if (!has_hints() || !step.deletion) {
    read_list(max_variables, "literal", [&](std::int64_t number) {
      step.clause.push_back(Lit::from_dimacs(static_cast<int>(number)));
    });
  }
  if (has_hints() && layout_ != Layout::resolution) {
    read_list(largest_id, "clause number", [&](std::int64_t id) { step.hints.push_back(id); });
  }
  return true;
}

void StepReader::read_resolution_parents(Step& step) {
  const auto pivot = static_cast<int>(text_number(max_variables, "pivot"));
  if (pivot == 0) {
    scanner_.value().fail("0 is no pivot; variables count from 1");
  }
  step.pivot = Lit::from_dimacs(pivot);
  step.hints.push_back(text_number(largest_id, "clause number"));
  step.hints.push_back(text_number(largest_id, "clause number"));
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
  const int kind = next_binary_step();
  if (kind == end_of_input) {
    return false;
  }
  if (kind != 'a' && kind != 'd') {
    fail("expected 'a' or 'd' but found " + in_quotes(std::string(1, static_cast<char>(kind))));
  }
  step.deletion = kind == 'd';
  if (!has_hints() || !step.deletion) {
    step.id = has_hints() ? binary_number(largest_id) : 0;
    while (const std::int64_t number = binary_number(max_variables)) {
      step.clause.push_back(Lit::from_dimacs(static_cast<int>(number)));
    }
  }
  while (const std::int64_t id = has_hints() ? binary_number(largest_id) : 0) {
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

// As `next_text_step`, but it consumes the byte.
int StepReader::next_binary_step() {
  int byte = next_byte();
  for (; opens_solver_line(byte); byte = next_byte()) {
    while (byte != '\n' && byte != end_of_input) {
      byte = next_byte();
      if (byte == '\0') {
        fail("expected 'a', 'd' or a line of text");
      }
    }
  }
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
