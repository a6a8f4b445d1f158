// Solves one formula: features, plan, race, and the check of the model.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/base/renumbering.hpp"
#include "driver/portfolio/runners.hpp"

namespace satfolio {

enum class Verdict { unknown, satisfiable, unsatisfiable };

struct EngineReport {
  std::string engine;
  Outcome outcome;
  Ticks ticks;
  double seconds;
  Statistics statistics;
  bool on_simplified = false;  // These two are as in PlanEntry.
  bool proves_for_sharing = false;
  ProgressTrace trace{};  // If the request asks for it.
};

inline Ticks total_ticks(const std::vector<EngineReport>& reports) {
  Ticks ticks = 0;
  for (const EngineReport& report : reports) {
    ticks += report.ticks;
  }
  return ticks;
}

struct Answer {
  Verdict verdict = Verdict::unknown;
  std::string reason{};  // Why it is unknown.
  std::string engine{};  // Which one answered.
  Model model{};         // Verified.
  std::vector<EngineReport> reports{};
  // It is unknown, and an allocation failed, perhaps in the middle of a proof's step.
  bool out_of_memory = false;
  // Clauses that the formula implies, if the request keeps them and there is no refutation.
  std::vector<SharedClausesPtr> learned{};
  // Assumptions that cannot all hold, if it is refuted under some and they were asked for.
  std::optional<std::vector<Lit>> failed{};
};

class Portfolio {
 public:
  // Makes the plan. Throws Interrupted if `stop` is raised meanwhile.
  Portfolio(const Formula& formula, const Request& request, StopFlag& stop);

  const Plan& plan() const { return planner_.plan(); }
  const Features& features() { return planner_.features(); }
  // Measures every stage at once, instead of solving.
  void measure_all() { planner_.measure_all(); }

  // Call it once.
  Answer solve(const ProofTarget* proof = nullptr, RaceHooks hooks = {});

 private:
  const Formula& working_formula() const;

  const Formula& formula_;
  Request request_;
  StopFlag& stop_;
  std::optional<Renumbering> renumbering_;
  Planner planner_;
};

// Throws std::logic_error, naming `engine`, unless `model` satisfies `formula` and `assumptions`.
void verify_model(const Formula& formula, Literals assumptions, const Model& model,
                  const std::string& engine);

}  // namespace satfolio
