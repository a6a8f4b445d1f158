// A CNF engine that is asked one question after another, by a method of optimisation or by a
// user of the library. One that is not incremental starts afresh each time.
#pragma once

#include "common/base/work.hpp"
#include "common/encode/sink.hpp"
#include "engines/cdcl/solver.hpp"

namespace satfolio {

// Everything referred to must outlive the oracle.
struct OracleEngine {
  std::string name;
  Settings settings;
  std::uint64_t seed;
  const StopFlag& stop;
  EngineFactory factory;
  // The engine is incremental, and clauses or assumptions will follow the first query.
  bool kept;
  Proof* proof = nullptr;
  Propagator* propagator = nullptr;
};

Formula with_units(Formula formula, Literals units);

class Oracle : public ClauseSink {
 public:
  Oracle(OracleEngine choice, Formula formula);
  // Builds its engine at once, without a copy of `formula`. Precondition: the engine is kept.
  Oracle(OracleEngine choice, const Formula* formula);

  Lit fresh() override;
  void add_clause(Literals clause) override;

  void ask(Literals assumptions);
  // Works on the query for a moment. Returns the ticks, with those of the clauses added lately.
  // A `brief` moment, which only a kept engine has, holds no pass over the whole formula.
  Ticks advance(bool brief = false);
  // Whether the last moment ended early for that reason.
  bool paused() const { return paused_; }
  // Asks, and works until there is an outcome or `limit` is spent.
  Work solve(Literals assumptions, Ticks limit = unlimited_ticks);

  const Outcome& outcome() const { return outcome_; }
  bool is(Status status) const { return outcome_.status == status; }
  Model model() const { return engine_->model(); }
  // After an unsatisfiable query: assumptions that cannot all hold.
  Literals core() const;
  // Precondition: a query was asked.
  void suggest_phases(const Model& phases) { engine_->suggest_phases(phases); }

  // Null unless the engine is kept, and built.
  cdcl::Solver* incremental() const {
    return choice_.kept && engine_ ? engine_->incremental() : nullptr;
  }

  // Those that its engine began with.
  Var first_variables() const { return formula_.variable_count(); }
  Statistics statistics() const { return engine_ ? engine_->statistics() : Statistics(); }
  std::uint64_t queries() const { return queries_; }

 private:
  void build(const Formula& formula);

  OracleEngine choice_;
  Formula formula_;  // Once an engine is kept, new clauses go to that instead.
  Formula with_assumptions_;
  std::unique_ptr<Engine> engine_;
  std::vector<Lit> assumptions_;
  std::vector<Lit> clause_;
  Outcome outcome_;
  bool paused_ = false;
  Ticks uncharged_ = 0;
  std::uint64_t queries_ = 0;
};

}  // namespace satfolio
