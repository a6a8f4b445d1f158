// The detectors as features and engines share them.
#include "common/constraints/constraints.hpp"

#include <gtest/gtest.h>

#include "driver/study/generate/generators.hpp"

namespace satfolio::test {
namespace {

using Look = Constraints::Look;

TEST(Constraints, AFinishedQuickLookServesAsTheThoroughOne) {
  const Formula formula = generate::pigeonhole(8);
  const StopFlag stop;
  Constraints constraints(formula, stop);
  EXPECT_EQ(constraints.cardinalities(Look::quick)->constraints.size(), 8U);
  EXPECT_EQ(constraints.cardinalities(Look::quick), constraints.cardinalities(Look::thorough));
}

// A dense random graph has too many cliques for the quick look.
TEST(Constraints, AThoroughLookGoesOnWhereTheQuickOnePaused) {
  const Formula formula = generate::colouring(300, 20000, 4, 1);
  const StopFlag stop;
  Constraints quick_first(formula, stop);
  Constraints thorough_first(formula, stop);
  const auto quick = quick_first.cardinalities(Look::quick);
  const auto thorough = thorough_first.cardinalities(Look::thorough);
  ASSERT_LT(quick->constraints.size(), thorough->constraints.size());
  EXPECT_EQ(quick->constraints.back().literals(),
            thorough->constraints[quick->constraints.size() - 1].literals());
  EXPECT_EQ(quick_first.cardinalities(Look::thorough)->roles, thorough->roles);
  EXPECT_EQ(thorough_first.cardinalities(Look::quick)->roles, quick->roles);
}

TEST(Constraints, AnInterruptedLookCanBeRepeated) {
  const Formula formula = generate::tseitin(20, 4, 1);
  StopFlag stop;
  Constraints constraints(formula, stop);
  stop.raise(StopReason::interrupt);
  EXPECT_THROW(constraints.parities(Look::thorough), Interrupted);
  stop.clear();
  EXPECT_EQ(constraints.parities(Look::thorough)->equations.size(), 20U);
}

}  // namespace
}  // namespace satfolio::test
