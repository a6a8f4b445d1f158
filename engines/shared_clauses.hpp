// The short clauses that racing engines give each other.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/base/clause_list.hpp"
#include "common/proof/proof.hpp"

namespace satfolio {

// An equivalence is two binary clauses.
struct SharedClauses {
  ClauseList clauses;
  std::vector<std::uint32_t> glues;
  std::vector<SharedId> ids{};  // Empty without a proof.
  // The clauses break symmetries, so the input does not imply them, but keeps a model if it has
  // one. A race can use the clauses of only one such source.
  bool break_symmetry = false;
  // They follow from a session's clauses alone, whatever its query assumes.
  bool outlast_query = false;
  // They name variables that the leader of a team has added, and mean nothing outside the team.
  bool for_team = false;

  // Precondition: `proof` is null, or has the clause.
  void add(Literals clause, std::uint32_t glue, Proof* proof) {
    clauses.add(clause);
    glues.push_back(glue);
    if (proof != nullptr) {
      ids.push_back(proof->share(clause));
    }
  }

  // A copy in other variable numbers, with no place in a proof. It lacks the clauses that have a
  // variable for which `new_name` gives no_var.
  template <class NewName>
  SharedClauses renamed(NewName new_name) const {
    SharedClauses copy;
    std::vector<Lit> clause;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
      clause.clear();
      for (const Lit lit : clauses[index]) {
        if (const Var var = new_name(lit.var()); var != no_var) {
          clause.emplace_back(var, lit.negative());
        }
      }
      if (clause.size() == clauses[index].size()) {
        copy.add(clause, glues[index], nullptr);
      }
    }
    return copy;
  }
};

using SharedClausesPtr = std::shared_ptr<const SharedClauses>;

}  // namespace satfolio
