// Feeding the engine.
#include "engines/oracle.hpp"

#include <algorithm>

namespace satfolio {
namespace {

constexpr Ticks ticks_per_literal = 3;
constexpr Ticks oracle_slice = 20'000;  // Between two looks at the bounds, or at the caller.

}  // namespace

Formula with_units(Formula formula, Literals units) {
  for (const Lit lit : units) {
    formula.add_clause({lit});
  }
  return formula;
}

Oracle::Oracle(OracleEngine choice, Formula formula)
    : choice_(std::move(choice)), formula_(std::move(formula)) {}

Oracle::Oracle(OracleEngine choice, const Formula* formula) : choice_(std::move(choice)) {
  build(*formula);
}

void Oracle::build(const Formula& formula) {
  engine_ = choice_.factory(choice_.name, {.formula = formula,
                                           .stop = choice_.stop,
                                           .settings = choice_.settings,
                                           .seed = choice_.seed,
                                           .proof = choice_.proof,
                                           .incremental = choice_.kept,
                                           .propagator = choice_.propagator});
  uncharged_ += ticks_per_literal * formula.literal_count();
}

Lit Oracle::fresh() {
  if (incremental() == nullptr) {
    return FormulaSink(formula_, choice_.stop).fresh();
  }
  Var var = no_var;
  incremental()->add_variables({&var, 1});
  return Lit(var);
}

void Oracle::add_clause(Literals clause) {
  choice_.stop.throw_if_raised();
  if (incremental() == nullptr) {
    formula_.add_clause(clause);
    return;
  }
  clause_.assign(clause.begin(), clause.end());
  std::sort(clause_.begin(), clause_.end());
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  // A variable that still stands twice has both signs, which makes a tautology.
  if (std::ranges::adjacent_find(clause_, {}, &Lit::var) == clause_.end()) {
    uncharged_ += ticks_per_literal * clause_.size();
    incremental()->add_clause(clause_);
  }
}

void Oracle::ask(Literals assumptions) {
  ++queries_;
  outcome_.status = Status::unfinished;
  paused_ = false;
  if (incremental() == nullptr) {
    assumptions_.assign(assumptions.begin(), assumptions.end());
    engine_.reset();
    const bool as_units = !choice_.kept && !assumptions.empty();
    if (as_units) {
      with_assumptions_ = with_units(formula_, assumptions);
    }
    build(as_units ? with_assumptions_ : formula_);
  }
  if (incremental() != nullptr) {
    incremental()->begin_query(assumptions);
  }
  uncharged_ += assumptions.size();
}

Ticks Oracle::advance(bool brief) {
  Budget budget(oracle_slice, choice_.stop);
  outcome_ = brief ? incremental()->run_briefly(budget) : engine_->run(budget);
  paused_ = is(Status::unfinished) && !budget.exhausted();
  if (is(Status::gave_up) && !choice_.kept) {
    outcome_.reason = choice_.name + " gave up: " + outcome_.reason;
  }
  return budget.spent() + std::exchange(uncharged_, 0);
}

Work Oracle::solve(Literals assumptions, Ticks limit) {
  ask(assumptions);
  for (Ticks spent = 0; is(Status::unfinished) && spent < limit;) {
    const Ticks ticks = advance();
    spent += ticks;
    co_yield ticks;
  }
}

Literals Oracle::core() const {
  return incremental() != nullptr ? incremental()->failed_assumptions() : assumptions_;
}

}  // namespace satfolio
