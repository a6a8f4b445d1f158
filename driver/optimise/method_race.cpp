// Methods as workers.
#include "driver/optimise/method_race.hpp"

#include <bit>
#include <deque>

#include "driver/race/clause_queue.hpp"
#include "driver/race/race.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// Translating cannot be cut, and its size grows with the digits of the weights.
double time_to_translate(const LinearProgram& program) {
  double ticks = 0;
  for (const LinearConstraint& constraint : program.constraints) {
    for (const Term term : constraint.terms) {
      const auto digits =
          static_cast<double>(std::bit_width(static_cast<std::uint64_t>(term.weight)));
      ticks += 12 + 3 * digits * digits;
    }
  }
  return ticks;
}

class MethodWorker : public Worker {
 public:
  MethodWorker(const MethodPlanEntry& entry, optimise::MethodContext context, double translating)
      : info_(*entry.method),
        share_(entry.share),
        building_((info_.translates ? translating : 0) +
                  (context.task.program != nullptr
                       ? info_.building *
                             static_cast<double>(context.task.program->clauses.literal_count())
                       : 0)),
        context_(std::move(context)) {}

  Terms terms(double reward) const { return {.share = reward * share_, .building = building_}; }
  const std::string& name() const { return context_.name; }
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

  Outcome work(Budget& budget) override try {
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
  } catch (const Unprovable& cause) {
    return {Status::gave_up, cause.what()};
  }

  const optimise::MethodInfo& info_;
  double share_;
  double building_;
  optimise::MethodContext context_;
  std::unique_ptr<optimise::Method> method_;
  std::optional<Work> search_;
};

// Solutions and bounds go from method to method directly, through `Bounds`.
class MethodBoard : public Board {
 public:
  MethodBoard(std::deque<MethodWorker>& workers, Roster& roster, const optimise::Bounds& bounds,
              std::string favourite)
      : workers_(workers), roster_(roster), bounds_(bounds), favourite_(std::move(favourite)) {
    give_shares();
  }

 private:
  // The method that holds the lower bound is the likeliest to close the gap. The first bound of the
  // favourite may take long, and so it is hurried until then.
  void give_shares() {
    constexpr double of_prover = 8;
    constexpr double of_favourite = 4;
    for (MethodWorker& worker : workers_) {
      roster_.enter(worker, worker.terms(worker.name() == prover_      ? of_prover
                                         : worker.name() == favourite_ ? of_favourite
                                                                       : 1));
    }
  }

  bool replan(WorkerPool::Lock& /*lock*/) override {
    const std::string prover = bounds_.prover();
    const bool has_arrived = bounds_.has_bounded(favourite_);
    if (std::exchange(prover_, prover) == prover && !has_arrived) {
      return false;
    }
    if (has_arrived) {
      favourite_.clear();
    }
    give_shares();
    return true;
  }
  void deliver(Worker& worker) override {
    queue_.deliver(worker, [](const SharedClauses& /*any*/) { return true; });
  }
  void collect(Worker& worker, double /*time*/) override {
    if (SharedClauses found = static_cast<MethodWorker&>(worker).export_clauses();
        found.clauses.size() != 0) {
      queue_.put(&worker, std::make_shared<const SharedClauses>(std::move(found)));
    }
  }

  std::deque<MethodWorker>& workers_;
  Roster& roster_;
  const optimise::Bounds& bounds_;
  std::string favourite_;
  std::string prover_;
  ClauseQueue queue_;
};

}  // namespace

std::vector<EngineReport> race_methods(const std::vector<MethodPlanEntry>& method_plan,
                                       const optimise::Task& task, optimise::Bounds& bounds,
                                       const Request& request, StopFlag& stop) {
  std::deque<MethodWorker> workers;
  std::map<std::string, std::uint64_t> copies;
  const double translating = task.program != nullptr ? time_to_translate(*task.program) : 0;
  Roster roster({request.memory_to_keep(), request.memory_ceiling != 0});
  roster.start_plan(threads_for_methods(request));
  for (const MethodPlanEntry& entry : method_plan) {
    const optimise::MethodContext context{
        task,
        bounds,
        stop,
        entry.name,
        request.settings_of(entry.method->name),
        request.seed + copies[entry.name]++,
        entry.engine,
        request.settings_of(entry.engine),
        find_engine(entry.engine).capabilities.incremental,
        create_engine,
        request.sharing && method_plan.size() > 1 && task.proof == nullptr};
    workers.emplace_back(entry, context, translating);
  }
  const bool has_costs = task.program != nullptr && !task.program->objective.empty();
  MethodBoard board(
      workers, roster, bounds,
      has_costs && request.engines.empty() ? method_plan.front().name : request.favourite);
  run_race(roster, board, stop);
  std::vector<EngineReport> reports;
  std::ranges::transform(workers, std::back_inserter(reports), &MethodWorker::report);
  return reports;
}

}  // namespace satfolio
