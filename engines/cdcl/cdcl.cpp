// Puts the CDCL solver behind the engine interface.
#include "engines/cdcl/cdcl.hpp"

#include "engines/cdcl/solver.hpp"

namespace satfolio::cdcl {
namespace {

class CdclEngine : public IncrementalEngine {
 public:
  CdclEngine(const EngineContext& context, const Options& options, EngineFactory factory)
      : solver_(context, options, factory) {
    solver_.begin_query({});
  }

  Outcome run(Budget& budget) override { return {solver_.run(budget)}; }
  Model model() const override { return solver_.model(); }
  Statistics statistics() const override { return solver_.statistics(); }
  std::string remark() const override { return solver_.remark(); }
  void suggest_phases(const Model& phases) override { solver_.suggest_phases(phases); }

  Findings take_findings() override { return solver_.take_findings(); }
  void receive(const SharedFindings& findings) override { solver_.receive(findings); }
  std::optional<Simplified> simplified() const override { return solver_.lend(); }

  Var add_variable() override { return solver_.add_variable(); }
  void add_clause(Literals clause) override { solver_.add_clause(clause); }
  void begin_query(Literals assumptions) override { solver_.begin_query(assumptions); }

  void project(std::span<const Var> variables) override { solver_.project(variables); }
  Literals branches() override { return solver_.branches(); }
  Literals failed_assumptions() const override { return solver_.failed_assumptions(); }

 private:
  Solver solver_;
};

constexpr Capabilities capabilities{
    .refutes = true, .complete = true, .proves = true, .incremental = true, .shares = true};

}  // namespace

EngineInfo tuned_engine() {
  return describe_engine<CdclEngine>(
      "cdcl", "clause learning with simplification during search; for structured formulas",
      capabilities, Options{});
}

EngineInfo chaff_engine() {
  return describe_engine<CdclEngine>("chaff", "clause learning as in Chaff (2001)", capabilities,
                                     chaff_options());
}

EngineInfo minisat_style_engine() {
  return describe_engine<CdclEngine>("minisat-style",
                                     "clause learning as in MiniSat with SatELite (2005)",
                                     capabilities, minisat_style_options());
}

}  // namespace satfolio::cdcl
