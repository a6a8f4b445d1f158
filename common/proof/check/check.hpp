// Verifies a refutation in any ProofFormat. Nothing in this folder is used by an engine, so a
// fault in one cannot hide a fault in the other.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "common/io/source.hpp"
#include "common/proof/refutation.hpp"

namespace satfolio {

struct CheckOptions {
  std::optional<ProofFormat> format{};  // Detected from the content if absent.
  bool keep_refutation = false;
};

struct CheckResult {
  std::string failure;  // Empty if the proof is verified.
  std::string format;   // Such as "binary DRAT".
  // Repeated literals were taken for witnesses, as in PR. If it failed, it may hold as DRAT.
  bool may_be_drat = false;
  std::uint64_t lemmas = 0;
  std::uint64_t checked_lemmas = 0;
  std::uint64_t rat_lemmas = 0;
  std::uint64_t substitution_lemmas = 0;
  std::uint64_t ignored_deletions = 0;  // Of clauses that are absent, or that force a unit.
  Refutation refutation;                // If it was asked for.
};

// Throws Error if the proof cannot be read, or Interrupted. `name` stands in messages.
CheckResult check_proof(const Formula& formula, std::unique_ptr<Source> proof,
                        const std::string& name, const CheckOptions& options, const StopFlag& stop);

}  // namespace satfolio
