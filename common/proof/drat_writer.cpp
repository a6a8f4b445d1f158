// Encodes DRAT steps.
#include "common/proof/drat_writer.hpp"

namespace satfolio {

void DratWriter::add(Literals clause) {
  if (format_ == ProofFormat::drat) {
    write_binary('a', clause);
  } else {
    file_.write_clause(clause);
  }
}

void DratWriter::remove(Literals clause) {
  if (format_ == ProofFormat::drat) {
    write_binary('d', clause);
  } else if (format_ == ProofFormat::drat_text) {
    file_.write("d ");
    file_.write_clause(clause);
  }
}

// A literal is 2 * index + sign, in groups of seven bits with the lowest first.
void DratWriter::write_binary(char kind, Literals clause) {
  constexpr std::size_t longest_literal = 5;
  char* out = file_.reserve(longest_literal * clause.size() + 2);
  *out++ = kind;
  for (const Lit lit : clause) {
    std::uint32_t number = lit.code() + 2;
    for (; number > 0x7f; number >>= 7) {
      *out++ = static_cast<char>(number | 0x80);
    }
    *out++ = static_cast<char>(number);
  }
  *out++ = '\0';
  file_.advance_to(out);
}

}  // namespace satfolio
