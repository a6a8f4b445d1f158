// A CNF engine that a method asks questions. One that is not incremental starts afresh each time.
#pragma once

#include "engines/optimise/method.hpp"

namespace satfolio::optimise {

class Oracle : public ClauseSink {
 public:
  // `growing` says that clauses or assumptions will follow the first query.
  Oracle(const MethodContext& context, Formula formula, bool growing = true);

  Lit fresh() override;
  void add_clause(Literals clause) override;

  void ask(Literals assumptions);
  // Works on the query for a moment. Returns the ticks, with those of the clauses added lately.
  Ticks advance();
  // Asks, and works until there is an outcome or `limit` is spent.
  Work solve(Literals assumptions, Ticks limit = unlimited_ticks);

  const Outcome& outcome() const { return outcome_; }
  bool is(Status status) const { return outcome_.status == status; }
  Model model() const { return engine_->model(); }
  // After an unsatisfiable query: assumptions that cannot all hold.
  Literals core() const;
  // Precondition: a query was asked.
  void suggest_phases(const Model& phases) { engine_->suggest_phases(phases); }

  std::uint64_t queries() const { return queries_; }

 private:
  IncrementalEngine* incremental() const;

  const MethodContext& context_;
  bool keeps_engine_;
  Formula formula_;  // Once an engine is kept, new clauses go to that instead.
  Formula with_assumptions_;
  std::unique_ptr<Engine> engine_;
  std::vector<Lit> assumptions_;
  std::vector<Lit> clause_;
  Outcome outcome_;
  Ticks uncharged_ = 0;
  std::uint64_t queries_ = 0;
};

}  // namespace satfolio::optimise
