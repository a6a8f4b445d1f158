// The formats of refutations. docs/proofs.md describes them.
#pragma once

#include <string>

namespace satfolio {

enum class ProofFormat { drat, drat_text, rup, lrat, trace, resolution };

// Throws Error for a name that is no format.
ProofFormat parse_proof_format(const std::string& name);
std::string name_of(ProofFormat format);

// Whether a step may be a resolution asymmetric tautology, which need not be implied.
constexpr bool allows_rat(ProofFormat format) {
  return format == ProofFormat::drat || format == ProofFormat::drat_text ||
         format == ProofFormat::lrat;
}

// Whether steps name the clauses that they follow from, which engines do not record.
constexpr bool names_antecedents(ProofFormat format) {
  return format == ProofFormat::lrat || format == ProofFormat::trace ||
         format == ProofFormat::resolution;
}

}  // namespace satfolio
