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

// A literal is 2 * index + sign.
void DratWriter::write_binary(char kind, Literals clause) {
  constexpr std::size_t longest_literal = 5;
  char* out = file_.reserve(longest_literal * clause.size() + 2);
  *out++ = kind;
  for (const Lit lit : clause) {
    out = put_varint(lit.code() + 2, out);
  }
  *out++ = '\0';
  file_.advance_to(out);
}

}  // namespace satfolio
