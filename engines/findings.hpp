// What racing engines tell each other: short clauses that the input implies, and a simpler form of
// it.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/core/clause_list.hpp"
#include "common/core/formula.hpp"
#include "common/core/reconstruction.hpp"
#include "common/proof/proof.hpp"

namespace satfolio {

// An equivalence is two binary clauses.
struct Findings {
  ClauseList clauses;
  std::vector<std::uint32_t> glues;
  std::vector<SharedId> ids{};  // Empty without a proof.

  // Precondition: `proof` is null, or has the clause.
  void add(Literals clause, std::uint32_t glue, Proof* proof) {
    clauses.add(clause);
    glues.push_back(glue);
    if (proof != nullptr) {
      ids.push_back(proof->share(clause));
    }
  }
};

using SharedFindings = std::shared_ptr<const Findings>;

// It has the input's variables and perhaps more, and is satisfiable exactly if the input is.
struct Simplified {
  Formula formula;
  Reconstruction reconstruction;  // Turns its models into the input's.
};

}  // namespace satfolio
