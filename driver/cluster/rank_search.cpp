// Racing the portfolio while watching whether cubes would pay, and conquering cubes.
#include "driver/cluster/rank_search.hpp"

namespace satfolio::cluster {

RankSearch::RankSearch(const Formula& formula, Request request, std::optional<Formula> cubes)
    : formula_(formula),
      request_(std::move(request)),
      answer_(std::async(std::launch::async, [this, cubes = std::move(cubes)] {
        return cubes ? conquer(*cubes) : race();
      })) {}

const Answer* RankSearch::answer(double seconds) {
  const bool ready =
      answer_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
  return ready ? &answer_.get() : nullptr;
}

Answer RankSearch::race() {
  constexpr double least_seconds = 0.05;
  constexpr double most_seconds = 1e5;
  Portfolio portfolio(formula_, request_, stop_);
  // A copy of `cdcl` that cuts cubes by itself is no sign of a small tree.
  const auto is_dpll = [this](const PlanEntry& entry) {
    return entry.engine == "dpll" && entry.settings == request_.settings_of("dpll");
  };
  bool leads = is_dpll(portfolio.plan().entries.front());
  const RaceHooks hooks{
      [&](const Runner& runner) {
        if (leads && is_dpll(runner.entry) && runner.seconds > least_seconds &&
            runner.progress.as<progress::Tree>()->done * most_seconds > runner.seconds) {
          splits_well_ = true;
        }
      },
      [&](const Plan& plan) { leads = is_dpll(plan.entries.front()); }};
  return portfolio.solve(nullptr, hooks);
}

Answer RankSearch::conquer(const Formula& cubes) {
  request_.engines = {"dpll"};
  request_.remote = nullptr;
  Answer answer{Verdict::unsatisfiable, "", "dpll"};
  for (auto cube = cubes.begin(); cube != cubes.end() && answer.verdict == Verdict::unsatisfiable;
       ++cube) {
    Formula part = formula_;
    for (const Lit lit : *cube) {
      part.add_clause({lit});
    }
    answer = Portfolio(part, request_, stop_).solve();
  }
  return answer;
}

}  // namespace satfolio::cluster
