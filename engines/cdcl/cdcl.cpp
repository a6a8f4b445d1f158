// The three presets of the CDCL solver, as the registry knows them.
#include "engines/cdcl/cdcl.hpp"

#include "engines/cdcl/solver.hpp"

namespace satfolio::cdcl {
namespace {

constexpr Capabilities capabilities{
    .refutes = true, .complete = true, .proves = true, .incremental = true, .shares = true};

}  // namespace

EngineInfo tuned_engine() {
  return describe_engine<Solver>(
      "cdcl", "clause learning with simplification during search; for structured formulas",
      capabilities, Options{},
      // Its time is largely luck, so its copies differ.
      {.opens = Ground::structured,
       .probes = Ground::any,
       .as_follower = Settings{{"eliminate", "false"},
                               {"factor", "false"},
                               {"preprocess", "false"},
                               {"reduce-interval", "2500"},
                               {"reduce-growth", "0.25"}},
       .habits = {{},
                  {{"initial-phase", "false"}},
                  {{"mode", "focused"}},
                  {{"mode", "stable"}, {"initial-phase", "false"}},
                  {{"stable-branching", "chb"}},
                  {{"initial-phase", "false"}, {"chrono", "false"}}}});
}

EngineInfo chaff_engine() {
  return describe_engine<Solver>("chaff", "clause learning as in Chaff (2001)", capabilities,
                                 chaff_options());
}

EngineInfo minisat_style_engine() {
  return describe_engine<Solver>("minisat-style",
                                 "clause learning as in MiniSat with SatELite (2005)", capabilities,
                                 minisat_style_options());
}

}  // namespace satfolio::cdcl
