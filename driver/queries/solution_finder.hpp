// Finds one solution of a problem after another. Clause learning works on its translation, and
// keeps what it learns. A query that takes it long goes to a race on the problem as it is stated.
#pragma once

#include "driver/queries/decide.hpp"
#include "engines/oracle.hpp"

namespace satfolio {

// Its calls throw Interrupted.
class SolutionFinder {
 public:
  // The user's settings of `cdcl` win over the `habits`. `problem` must outlive this.
  SolutionFinder(const Problem& problem, Request request, Settings habits, StopFlag& stop);

  // Without the clauses that were added.
  const Formula& formula() const { return translation_ ? *translation_ : problem_.clauses; }
  cdcl::Solver& engine() const { return *oracle_.incremental(); }
  // Precondition: it names only the problem's variables.
  void add_clause(Literals clause);
  // A model of `formula`, which is checked against the problem. Absent if there is none.
  std::optional<Model> find(Literals assumptions);
  Ticks spent() const { return budget_.spent(); }

 private:
  Ticks patience() const;
  Status ask(Literals assumptions, Ticks limit);
  Status race(Literals assumptions);
  const Problem& problem_;
  Request request_;
  StopFlag& stop_;
  std::optional<Formula> translation_;
  Oracle oracle_;
  Budget budget_;
  Formula added_;
  std::optional<Ticks> rival_ticks_;  // Of the last race, unless clause learning won it.
};

}  // namespace satfolio
