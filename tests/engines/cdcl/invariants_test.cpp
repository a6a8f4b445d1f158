// The check of the invariants notices each kind of damage.
#include "engines/cdcl/state/invariants.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::test {
namespace {

void check_after(const std::function<void(cdcl::Core&)>& damage) {
  const StopFlag stop;
  cdcl::Core core({}, 0, stop, nullptr);
  core.add_variables(5);
  for (const Literals clause : Formula{{-1, 2}, {-1, -2, 3}, {1, 4, 5}}) {
    core.add_clause(clause);
  }
  core.trail.decide(Lit(0));
  cdcl::propagate(core);
  damage(core);
  cdcl::check_invariants(core);
}

TEST(Invariants, HoldUntilTheStateIsDamaged) {
  using cdcl::Core;
  EXPECT_NO_THROW(check_after([](Core& /*core*/) {}));
  const std::vector<std::function<void(Core&)>> damages{
      [](Core& core) { core.watches[Lit(3)].clear_watches(); },
      [](Core& core) { core.watches[Lit(1)].remove_binary(~Lit(0)); },
      [](Core& core) { core.trail.set_reason(Lit(1), cdcl::Reason(~Lit(2))); },
      [](Core& core) { core.remove_variable(4); },
      [](Core& core) { core.reconstruction.push(std::array{Lit(3)}); }};
  for (const auto& damage : damages) {
    EXPECT_THROW(check_after(damage), std::logic_error);
  }
}

}  // namespace
}  // namespace satfolio::test
