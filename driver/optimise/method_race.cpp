// Methods as workers.
#include "driver/optimise/method_race.hpp"

#include <deque>

#include "driver/race/clause_queue.hpp"
#include "driver/race/race.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

class MethodWorker : public Worker {
 public:
  MethodWorker(const optimise::MethodInfo& info, optimise::MethodContext context)
      : info_(info), context_(std::move(context)) {}

  bool is_built() const override { return method_ != nullptr; }
  void drop() override {
    search_.reset();
    method_.reset();
  }
  SharedClauses export_clauses() { return method_ ? method_->export_clauses() : SharedClauses(); }
  EngineReport report() const {
    return {context_.name, answered() ? Outcome() : outcome, ticks, seconds,
            method_ ? method_->statistics() : Statistics()};
  }

 private:
  Ticks next_slice() const override { return 100'000; }

  Outcome work(Budget& budget) override {
    if (!method_) {
      method_ = info_.create(context_);
      search_.emplace(method_->search());
    }
    for (const SharedClausesPtr& shared_clauses : std::exchange(inbox, {})) {
      method_->receive(shared_clauses);
    }
    const bool ended = search_.value().run(budget);
    if (context_.bounds.closed()) {
      return {context_.bounds.upper() ? Status::satisfiable : Status::unsatisfiable};
    }
    return ended ? Outcome{Status::gave_up, method_->reason_to_give_up()} : Outcome();
  }

  const optimise::MethodInfo& info_;
  optimise::MethodContext context_;
  std::unique_ptr<optimise::Method> method_;
  std::optional<Work> search_;
};

// Solutions and bounds go from method to method directly, through `Bounds`.
class MethodBoard : public Board {
  void deliver(Worker& worker) override {
    queue_.deliver(worker, [](const SharedClauses& /*any*/) { return true; });
  }
  void collect(Worker& worker, double /*time*/) override {
    if (SharedClauses found = static_cast<MethodWorker&>(worker).export_clauses();
        found.clauses.size() != 0) {
      queue_.put(&worker, std::make_shared<const SharedClauses>(std::move(found)));
    }
  }

  ClauseQueue queue_;
};

}  // namespace

std::vector<EngineReport> race_methods(const std::vector<MethodPlanEntry>& method_plan,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop) {
  std::deque<MethodWorker> workers;
  std::map<std::string, std::uint64_t> copies;
  Roster roster({request.memory_to_keep(), request.memory_ceiling != 0});
  roster.start_plan(threads_for_methods(request));
  for (const MethodPlanEntry& entry : method_plan) {
    const optimise::MethodContext context{task,
                                          bounds,
                                          stop,
                                          entry.name,
                                          request.settings_of(entry.method->name),
                                          request.seed + copies[entry.name]++,
                                          entry.engine,
                                          request.settings_of(entry.engine),
                                          find_engine(entry.engine).capabilities.incremental,
                                          create_engine,
                                          request.sharing && method_plan.size() > 1};
    roster.enter(workers.emplace_back(*entry.method, context), {entry.share});
  }
  MethodBoard board;
  run_race(roster, board, stop);
  std::vector<EngineReport> reports;
  std::ranges::transform(workers, std::back_inserter(reports), &MethodWorker::report);
  return reports;
}

}  // namespace satfolio
