// The formats of refutations. docs/proofs.md describes them.
#pragma once

#include <string>

namespace satfolio {

enum class ProofFormat { drat, drat_text, rup, lrat, trace, resolution, sr, sr_text, lrat_binary };

// The kinds of step, each of which includes those before it.
enum class StepKind {
  implied,      // By unit propagation.
  rat,          // It may define a variable.
  substitution  // It may appeal to a symmetry.
};

// Throws Error for a name that is no format.
ProofFormat parse_proof_format(const std::string& name);
std::string name_of(ProofFormat format);

constexpr StepKind strongest_step(ProofFormat format) {
  switch (format) {
    case ProofFormat::sr:
    case ProofFormat::sr_text:
      return StepKind::substitution;
    case ProofFormat::drat:
    case ProofFormat::drat_text:
    case ProofFormat::lrat:
    case ProofFormat::lrat_binary:
      return StepKind::rat;
    default:
      return StepKind::implied;
  }
}

constexpr bool allows(ProofFormat format, StepKind kind) {
  return kind <= strongest_step(format);
}

constexpr bool is_lrat(ProofFormat format) {
  return format == ProofFormat::lrat || format == ProofFormat::lrat_binary;
}

// Whether steps name the clauses that they follow from, which engines do not record.
constexpr bool names_antecedents(ProofFormat format) {
  return is_lrat(format) || format == ProofFormat::trace || format == ProofFormat::resolution;
}

}  // namespace satfolio
