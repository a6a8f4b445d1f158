// The pigeonhole argument as an engine of its own.
#include <gtest/gtest.h>

#include "driver/study/generate/generators.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

TEST(PigeonholeEngine, RefutesShuffledPigeonsAndChessboards) {
  for (const Formula& formula : {generate::pigeonhole(20), generate::chessboard(12)}) {
    EXPECT_EQ(solve("pigeonhole", generate::shuffled(formula, true, 1), {.is_large = true}).status,
              Status::unsatisfiable);
  }
}

TEST(PigeonholeEngine, GivesUpIfThereIsRoom) {
  EXPECT_EQ(solve("pigeonhole", without_clause(generate::pigeonhole(5), 0)).status,
            Status::gave_up);
}

TEST(PigeonholeEngine, IsNoPartOfClauseLearning) {
  EXPECT_GT(solve("cdcl", generate::pigeonhole(7), {.is_large = true}).count("conflicts"), 100U);
}

}  // namespace
}  // namespace satfolio::test
