// Encodes DRAT steps.
#include "common/proof/drat_writer.hpp"

#include <cassert>

namespace satfolio {

void DratWriter::add(Literals clause) {
  if (binary_) {
    write_binary('a', clause);
  } else {
    file_.write_clause(clause);
  }
}

// The first literal comes again before each of the substitution's two parts.
void DratWriter::add_by(const Substitution& substitution, Literals clause) {
  assert(allows(format_, StepKind::substitution));
  std::vector<Lit> line(clause.begin(), clause.end());
  line.push_back(clause[0]);
  line.insert(line.end(), substitution.made_true.begin(), substitution.made_true.end());
  line.push_back(clause[0]);
  for (const Move move : substitution.moves) {
    line.insert(line.end(), {Lit(move.from), move.to});
  }
  add(line);
}

void DratWriter::remove(Literals clause) {
  if (binary_) {
    write_binary('d', clause);
  } else if (format_ != ProofFormat::rup) {
    file_.write("d ");
    file_.write_clause(clause);
  }
}

// A literal is 2 * index + sign, in groups of seven bits with the lowest first. Its length cannot
// be predicted, so up to three groups are written without a branch.
void DratWriter::write_binary(char kind, Literals clause) {
  constexpr std::size_t longest_literal = 5;
  char* out = file_.reserve(longest_literal * clause.size() + 2);
  *out++ = kind;
  for (const Lit lit : clause) {
    std::uint32_t number = lit.code() + 2;
    for (; number >> 21 != 0; number >>= 7) {
      *out++ = static_cast<char>(number | 0x80);
    }
    const std::uint32_t has_second = number >> 7 != 0 ? 1 : 0;
    const std::uint32_t has_third = number >> 14 != 0 ? 1 : 0;
    out[0] = static_cast<char>((number & 0x7f) | has_second << 7);
    out[1] = static_cast<char>((number >> 7 & 0x7f) | has_third << 7);
    out[2] = static_cast<char>(number >> 14);
    out += 1 + has_second + has_third;
  }
  *out++ = '\0';
  file_.advance_to(out);
}

}  // namespace satfolio
