// Sharing one tree among threads.
#include "engines/dpll/tree_search.hpp"

#include <new>
#include <thread>

#include <cmath>
#include "common/base/thread.hpp"

namespace satfolio::dpll {

TreeSearch::TreeSearch(const EngineContext& context, const SpaceFactory& make_space,
                       unsigned cube_depth, EngineFactory factory)
    : variables_(context.formula.variable_count()), cube_depth_(cube_depth), proof_(context.proof) {
  // Events from several trees would be impossible to follow.
  const unsigned threads = context.observer == nullptr ? context.threads : 1;
  if (proof_ != nullptr && threads > 1) {
    proof_ = &locked_proof_.emplace(*proof_);
  }
  EngineContext shared = context;
  shared.proof = proof_;
  while (workers_.size() < threads) {
    workers_.push_back(std::make_unique<Worker>(
        Worker{Tree(make_space(), proof_, context.observer), CubeSolver(shared, factory)}));
  }
  shortage_ = static_cast<int>(threads) - 1;
}

Outcome TreeSearch::run(Budget& budget) {
  const Budget each((budget.remaining() + workers_.size() - 1) / workers_.size(), budget.stop());
  pausing_ = false;
  {
    std::vector<Thread> helpers;
    helpers.reserve(workers_.size());
    try {
      for (std::size_t index = 1; index < workers_.size(); ++index) {
        helpers.emplace_back([&, index] { work(*workers_[index], each); });
      }
    } catch (const std::bad_alloc&) {
      pausing_ = true;  // The others would wait for the cube of a worker that has no thread.
      throw;
    }
    work(*workers_[0], each);
  }
  for (const auto& worker : workers_) {
    budget.spend(std::exchange(worker->tree.space().work.ticks, 0));
  }
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  return {status_};
}

// The first worker to use up its budget ends the slice for all, so that none waits.
void TreeSearch::work(Worker& worker, const Budget& budget) {
  constexpr auto relaxed = std::memory_order_relaxed;
  const Ticks& ticks = worker.tree.space().work.ticks;
  try {
    while (status_.load(relaxed) == Status::unfinished && !pausing_.load(relaxed) &&
           ticks < budget.remaining() && !budget.stop().raised()) {
      if (!worker.busy && !take_cube(worker)) {
        std::this_thread::yield();
        continue;
      }
      step(worker);
      if (shortage_.load(relaxed) > 0) [[unlikely]] {
        share_work(worker.tree);
      }
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
  }
  pausing_ = true;
}

void TreeSearch::step(Worker& worker) {
  Tree& tree = worker.tree;
  if (cube_depth_ != 0 && tree.about_to_branch_below(cube_depth_)) {
    if (worker.cube_solver.advance(tree)) {
      tree.show_answer(Status::satisfiable);
      announce(worker.cube_solver.model());
    }
    return;
  }
  const Status status = tree.step();
  if (status == Status::satisfiable) {
    announce(trail_model(tree));
  } else if (status == Status::unsatisfiable) {
    finish_cube(worker);
  }
}

bool TreeSearch::take_cube(Worker& worker) {
  std::unique_lock lock(mutex_);
  if (waiting_.empty()) {
    return false;
  }
  Cube cube = std::move(waiting_.back());
  waiting_.pop_back();
  lock.unlock();
  worker.tree.start(std::move(cube));
  worker.busy = true;
  return true;
}

void TreeSearch::share_work(Tree& tree) {
  if (std::optional<Split> split = tree.split()) {
    const std::lock_guard lock(mutex_);
    --shortage_;
    ++unrefuted_;
    waiting_.push_back(std::move(split->given));
    if (proof_ != nullptr) {
      split_cubes_.push_back(std::move(split->whole));
    }
  }
}

// Once all parts are refuted, each split cube follows from its two parts, the latest first.
void TreeSearch::finish_cube(Worker& worker) {
  worker.busy = false;
  const std::lock_guard lock(mutex_);
  ++shortage_;
  if (--unrefuted_ != 0) {
    return;
  }
  for (; !split_cubes_.empty(); split_cubes_.pop_back()) {
    for (Lit& lit : split_cubes_.back()) {
      lit = ~lit;
    }
    proof_->add(split_cubes_.back());
  }
  status_ = Status::unsatisfiable;
}

void TreeSearch::announce(Model model) {
  const std::lock_guard lock(mutex_);
  model_ = std::move(model);
  status_ = Status::satisfiable;
}

Model TreeSearch::trail_model(const Tree& tree) const {
  Model model(variables_);
  for (const Lit lit : tree.space().trail()) {
    model.make_true(lit);
  }
  return model;
}

Statistics TreeSearch::statistics() const {
  const auto total = [this](auto count) {
    std::uint64_t sum = 0;
    for (const auto& worker : workers_) {
      sum += count(*worker);
    }
    return sum;
  };
  const auto work = [&](std::uint64_t Work::*counter) {
    return total([=](const Worker& worker) { return worker.tree.space().work.*counter; });
  };
  return {{"nodes", total([](const Worker& worker) { return worker.tree.nodes(); })},
          {"propagations", work(&Work::propagations)},
          {"pure_literals", work(&Work::pure_literals)},
          {"failed_literals", work(&Work::failed_literals)},
          {"cubes", total([](const Worker& worker) { return worker.cube_solver.cubes(); })}};
}

Probe TreeSearch::probe(Ticks ticks) const {
  const double done = std::max(std::get<progress::Tree>(progress()).done, 1e-18);
  return {{"log_tree_ticks", std::log2(1 + static_cast<double>(ticks) / done)}};
}

Progress TreeSearch::progress() const {
  double done = 0;
  for (const auto& worker : workers_) {
    done += worker->tree.share_done();
  }
  return progress::Tree{1 - done, done};
}

}  // namespace satfolio::dpll
