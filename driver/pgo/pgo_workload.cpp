// The workload of profile-guided optimisation. The build runs an instrumented copy of this program,
// and the compiler then lays clause learning out for the branches that it really takes.
#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

void exercise(const char* name, const Formula& formula, Ticks ticks) {
  const StopFlag stop;
  Budget budget(ticks, stop);
  const auto engine = create_engine(name, {formula, stop});
  if (engine->run(budget).status == Status::satisfiable) {
    engine->model();
  }
}

void run_workload() {
  constexpr Ticks brief = 5'000'000;
  constexpr Ticks ample = 40'000'000;
  exercise("cdcl", generate::multiplier_miter(9), ample);
  exercise("circuit", generate::circuit_miter({200, 8000, 0.3}, 1), brief);
  exercise("circuit", generate::adder_miter(128), brief);
  exercise("cdcl", generate::factoring(20, 549'755'813'881), ample);
  exercise("cdcl", generate::circuit_miter({200, 8000, 0.3}, 1), ample);
  exercise("cdcl", generate::pigeonhole(11), brief);
  exercise("cdcl", generate::queens(40), brief);
  for (const char* name : {"chaff", "minisat-style"}) {
    exercise(name, generate::multiplier_miter(8), brief);
  }
  Formula noisy_parity = generate::uniform(3, 200, 500, 1);
  for (const Literals clause : generate::planted_parity(4, 200, 80, 1)) {
    noisy_parity.add_clause(clause);
  }
  exercise("gauss", noisy_parity, brief);
}

}  // namespace
}  // namespace satfolio

int main() {
  satfolio::run_workload();
}
