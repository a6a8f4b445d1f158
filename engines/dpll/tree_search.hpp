// The engine around one or more trees. Each thread walks its own, and when one runs dry a busy one
// hands over its largest untried branch.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>

#include "engines/dpll/cube_solver.hpp"
#include "engines/dpll/tree.hpp"

namespace satfolio::dpll {

using SpaceFactory = std::function<std::unique_ptr<Space>()>;

class TreeSearch : public Engine {
 public:
  // With a `cube_depth` other than 0, CDCL from `factory` takes over at that depth.
  TreeSearch(const EngineContext& context, const SpaceFactory& make_space, unsigned cube_depth = 0,
             EngineFactory factory = nullptr);

  Outcome run(Budget& budget) override;
  Model model() const override { return model_; }
  Statistics statistics() const override;
  Progress progress() const override;
  Probe probe(Ticks ticks) const override;

 private:
  struct alignas(cache_line_bytes) Worker {
    Tree tree;
    CubeSolver cube_solver;
    bool busy = false;
  };

  void work(Worker& worker, const Budget& budget);
  bool take_cube(Worker& worker);
  void step(Worker& worker);
  void share_work(Tree& tree);
  void finish_cube(Worker& worker);
  void announce(Model model);
  Model trail_model(const Tree& tree) const;

  Var variables_;
  std::size_t cube_depth_;
  std::optional<LockedProof> locked_proof_;
  Proof* proof_;
  std::vector<std::unique_ptr<Worker>> workers_;

  std::mutex mutex_;  // Guards the next five.
  std::vector<Cube> waiting_{Cube()};
  std::vector<Cube> split_cubes_;
  std::size_t unrefuted_ = 1;
  Model model_;
  std::exception_ptr failure_;

  alignas(cache_line_bytes) std::atomic<Status> status_{Status::unfinished};
  std::atomic<int> shortage_;  // Idle workers less waiting cubes.
  std::atomic<bool> pausing_{false};
};

}  // namespace satfolio::dpll
