// What `cdcl` does for circuits: outputs refuted one by one.
#include <gtest/gtest.h>

#include <cstdlib>

#include "common/proof/check/online.hpp"
#include "driver/study/generate/generators.hpp"

#include "engines/registry.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

// A token moves along a chain of `length` steps, and each output says that it is in both of two
// places that exclude each other. With `fault`, the last output can be true.
Formula chain_with_outputs(unsigned length, bool as_tree, bool fault) {
  Formula formula;
  const auto conjunction = [&](Lit a, Lit b) {
    const Lit output(formula.add_variable());
    formula.add_clause({~output, a});
    formula.add_clause({~output, b});
    formula.add_clause({output, ~a, ~b});
    return output;
  };
  Lit left(formula.add_variable());
  Lit right = ~left;
  std::vector<Lit> outputs;
  for (unsigned step = 0; step < length; ++step) {
    for (int gate = 0; gate < 10; ++gate) {
      left = conjunction(left, Lit(formula.add_variable()));
      right = conjunction(right, Lit(formula.add_variable()));
    }
    outputs.push_back(conjunction(left, fault && step + 1 == length ? ~right : right));
  }
  if (as_tree) {
    Lit none = ~outputs[0];
    for (const Lit output : Literals(outputs).subspan(1)) {
      none = conjunction(none, ~output);
    }
    outputs = {~none};
  }
  formula.add_clause(outputs);
  return formula;
}

TEST(OutputSplitter, IsFoundInAClauseOrATreeOfGates) {
  for (const bool as_tree : {false, true}) {
    for (const bool fault : {false, true}) {
      for (const bool split : {false, true}) {
        const Solved solved = solve("cdcl", chain_with_outputs(12, as_tree, fault),
                                    {{{"split-goal", split ? "true" : "false"},
                                      {"lucky", "false"},
                                      {"interval-scale", "0.002"}}});
        EXPECT_EQ(solved.status, fault ? Status::satisfiable : Status::unsatisfiable);
        EXPECT_EQ(solved.count("goal_outputs"), split ? 12U : 0U);
      }
    }
  }
}

TEST(OutputSplitter, IsNotOneOfSeveralLongClauses) {
  EXPECT_EQ(solve("cdcl", generate::queens(30)).count("goal_outputs"), 0U);
}

}  // namespace
}  // namespace satfolio::test
