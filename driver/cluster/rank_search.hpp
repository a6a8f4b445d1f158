// The search of one rank, on a thread of its own: the whole portfolio, or DPLL on some cubes.
#pragma once

#include <atomic>
#include <future>

#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cluster {

class RankSearch {
 public:
  // With `cubes`, each clause of which lists the literals of one cube, "unsatisfiable" means under
  // each of those. `formula` must outlive this.
  RankSearch(const Formula& formula, Request request, std::optional<Formula> cubes = std::nullopt);
  RankSearch(const RankSearch&) = delete;
  RankSearch& operator=(const RankSearch&) = delete;
  ~RankSearch() { stop_.raise(StopReason::interrupt); }

  // Waits up to that long. Null while it goes on. Throws what the search threw.
  const Answer* answer(double seconds);
  // DPLL leads the plan, and its tree is neither tiny nor hopeless.
  bool splits_well() const { return splits_well_; }

 private:
  Answer race();
  Answer conquer(const Formula& cubes);

  const Formula& formula_;
  Request request_;
  StopFlag stop_;
  std::atomic<bool> splits_well_{false};
  std::shared_future<Answer> answer_;
};

}  // namespace satfolio::cluster
