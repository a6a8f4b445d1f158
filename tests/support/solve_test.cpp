// The safety net catches planted wrong answers.
#include "tests/support/solve.hpp"

#include <gtest/gtest-spi.h>

#include "engines/stepped_engine.hpp"

namespace satfolio::test {
namespace {

template <Status Claim>
class Liar : public SteppedEngine {
 public:
  Liar(const EngineContext& context, NoOptions /*options*/) : SteppedEngine(context) {}

  Statistics statistics() const override { return {}; }

 private:
  Work solve() override {
    co_return Claim == Status::satisfiable ? satisfied(Model(2)) : refuted();
  }
};

template <Status Claim>
void lie(Capabilities capabilities) {
  solve(describe_engine<Liar<Claim>>("liar", "", capabilities, NoOptions()), {{1, 2}, {-1, -2}});
}

TEST(SafetyNet, AWrongAnswerFailsTheTestThatAskedForIt) {
  constexpr Capabilities proves{.proves = true};
  constexpr Capabilities proves_afterwards{.proves = true, .proof_steps = StepKind::rat};
  EXPECT_NONFATAL_FAILURE(lie<Status::unsatisfiable>(proves), "unjustified lemma");
  EXPECT_NONFATAL_FAILURE(lie<Status::unsatisfiable>(proves_afterwards), "unjustified lemma");
  EXPECT_NONFATAL_FAILURE(lie<Status::unsatisfiable>({}), "no proof confirms");
  EXPECT_NONFATAL_FAILURE(lie<Status::satisfiable>({}), "the model of liar is wrong");
}

}  // namespace
}  // namespace satfolio::test
