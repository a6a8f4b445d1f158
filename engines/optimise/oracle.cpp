// Feeding the engine.
#include "engines/optimise/oracle.hpp"

#include <algorithm>

namespace satfolio::optimise {
namespace {

constexpr Ticks ticks_per_literal = 3;
constexpr Ticks oracle_slice = 20'000;  // Between two looks at the bounds.

}  // namespace

Oracle::Oracle(const MethodContext& context, Formula formula, bool growing)
    : context_(context),
      keeps_engine_(growing && context.engine_is_incremental),
      formula_(std::move(formula)) {}

IncrementalEngine* Oracle::incremental() const {
  return keeps_engine_ ? static_cast<IncrementalEngine*>(engine_.get()) : nullptr;
}

Lit Oracle::fresh() {
  return incremental() != nullptr ? Lit(incremental()->add_variable())
                                  : FormulaSink(formula_, context_.stop).fresh();
}

void Oracle::add_clause(Literals clause) {
  context_.stop.throw_if_raised();
  if (incremental() == nullptr) {
    formula_.add_clause(clause);
    return;
  }
  uncharged_ += ticks_per_literal * clause.size();
  clause_.assign(clause.begin(), clause.end());
  std::sort(clause_.begin(), clause_.end());
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  // A variable that still stands twice has both signs, which makes a tautology.
  if (std::ranges::adjacent_find(clause_, {}, &Lit::var) == clause_.end()) {
    incremental()->add_clause(clause_);
  }
}

void Oracle::ask(Literals assumptions) {
  ++queries_;
  outcome_ = {};
  assumptions_.assign(assumptions.begin(), assumptions.end());
  if (incremental() == nullptr) {
    engine_.reset();
    const bool as_units = !keeps_engine_ && !assumptions.empty();
    if (as_units) {
      with_assumptions_ = formula_;
      for (const Lit lit : assumptions) {
        with_assumptions_.add_clause({lit});
      }
    }
    engine_ = context_.factory(context_.engine, {.formula = as_units ? with_assumptions_ : formula_,
                                                 .stop = context_.stop,
                                                 .settings = context_.engine_settings,
                                                 .seed = context_.seed,
                                                 .incremental = keeps_engine_});
    uncharged_ += ticks_per_literal * formula_.literal_count();
  }
  if (incremental() != nullptr) {
    incremental()->begin_query(assumptions);
  }
  uncharged_ += assumptions.size();
}

Ticks Oracle::advance() {
  Budget budget(oracle_slice, context_.stop);
  outcome_ = engine_->run(budget);
  if (is(Status::gave_up)) {
    outcome_.reason = context_.engine + " gave up: " + outcome_.reason;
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

}  // namespace satfolio::optimise
