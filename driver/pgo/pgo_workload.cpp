// The workload of profile-guided optimisation. The build runs an instrumented copy of this program,
// and the compiler then lays clause learning out for the branches that it really takes.
#include "common/base/random.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/cdcl/solver.hpp"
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

// As a session does it.
void exercise_queries(const Formula& formula, unsigned queries) {
  const StopFlag stop;
  const Formula empty;
  const auto engine = create_engine("cdcl", {.formula = empty, .stop = stop, .incremental = true});
  cdcl::Solver& solver = *engine->incremental();
  std::vector<Var> variables(formula.variable_count());
  solver.add_variables(variables);
  solver.add_clauses(formula);
  Random random(1);
  for (std::vector<Lit> assumptions(8); queries > 0; --queries) {
    for (Lit& lit : assumptions) {
      lit = Lit(random.below(formula.variable_count()), random.coin());
    }
    solver.restrict_to(variables);
    solver.begin_query(assumptions);
    Budget budget(unlimited_ticks, stop);
    if (solver.run(budget).status == Status::satisfiable) {
      solver.read_model(assumptions);
    }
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
  exercise_queries(generate::uniform(3, 300, 750, 1), 500);
  exercise_queries(generate::uniform(3, 50'000, 100'000, 1), 1);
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
