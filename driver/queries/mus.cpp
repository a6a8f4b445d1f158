// Deletion-based search. Each candidate group has a selector variable, and one incremental solver
// answers whether the others are still unsatisfiable without it. If so, every group outside the
// failed assumptions goes too (core refinement); if not, the model is rotated. Look-ahead
// DPLL races that solver on each query, with a share that follows its record.
#include "driver/queries/mus.hpp"

#include <algorithm>

#include "driver/limits/limits.hpp"
#include "driver/queries/rotation.hpp"
#include "driver/race/race.hpp"
#include "engines/cdcl/solver.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// One engine's part in one query.
class QueryWorker : public Worker {
 public:
  explicit QueryWorker(std::function<Engine&()> get_engine) : get_engine_(std::move(get_engine)) {}

  bool is_built() const override { return engine_ != nullptr; }
  void drop() override { engine_ = nullptr; }

 private:
  Ticks next_slice() const override { return 30'000; }
  Outcome work(Budget& budget) override {
    engine_ = engine_ != nullptr ? engine_ : &get_engine_();
    return engine_->run(budget);
  }

  std::function<Engine&()> get_engine_;
  Engine* engine_ = nullptr;
};

class CoreSearch : private Board {
 public:
  CoreSearch(Groups& groups, const Request& request, StopFlag& stop,
             const std::function<void()>& poll, CoreLimits limits)
      : groups_(groups), request_(request), stop_(stop), poll_(poll), limits_(limits) {
    for (Group group = 1; group < groups.roles.size(); ++group) {
      candidates_.push_back(group);
    }
    selectors_.resize(groups.roles.size());
    build_engine();
  }

  // Whether the formula is satisfiable. If not, the groups that are left are a core.
  bool is_satisfiable() {
    begin_query(candidates_.size());
    QueryWorker cdcl([this]() -> Engine& { return *engine_; });
    Roster roster;
    roster.enter(cdcl, {});
    if (winner_of(roster).outcome.status == Status::satisfiable) {
      return true;
    }
    refine();
    return false;
  }
  Model model() const { return engine_->model(); }

  void minimise() {
    constexpr Ticks search_per_walk = 10;
    Rotation rotation(groups_, request_.seed, stop_);
    while (!candidates_.empty()) {
      const std::optional<Model> evidence = test_last_candidate();
      if (!evidence) {
        continue;
      }
      for (const Group group :
           rotation.run(*evidence, std::exchange(search_ticks_, 0) / search_per_walk)) {
        engine().add_clause(std::array{selectors_[group]});
      }
      forget_settled();
    }
  }

  std::uint64_t queries() const { return queries_; }

 private:
  void build_engine() {
    const Formula& formula = groups_.formula;
    engine_.reset();
    selected_ = Formula(formula.variable_count());
    for (const Group group : candidates_) {
      selectors_[group] = Lit(selected_.add_variable());
    }
    std::vector<Lit> clause;
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      clause.assign(formula[id].begin(), formula[id].end());
      if (groups_.role_of(id) == Role::candidate) {
        clause.push_back(~selectors_[groups_.of_clause[id]]);
      }
      if (groups_.role_of(id) != Role::dropped) {
        selected_.add_clause(clause);
      }
    }
    engine_ = create_engine("cdcl", {.formula = selected_,
                                     .stop = stop_,
                                     .settings = request_.settings_of("cdcl"),
                                     .seed = request_.seed,
                                     .incremental = true});
  }

  // Assumes the first `enabled` candidates, and disables the others.
  void begin_query(std::size_t enabled) {
    std::vector<Lit> assumptions;
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      assumptions.push_back(selectors_[candidates_[index]].negated_if(index >= enabled));
    }
    ticks_left_ = static_cast<double>(queries_++ == 0 ? limits_.first_query : limits_.later_query);
    engine().begin_query(assumptions);
  }

  void deliver(Worker& /*worker*/) override {
    if (poll_) {
      poll_();
    }
  }
  // The incremental solver cannot be replaced, so the search ends with it.
  void collect(Worker& worker, double time) override {
    search_ticks_ += static_cast<Ticks>(time);
    if (worker.out_of_memory) {
      throw std::bad_alloc();
    }
    ticks_left_ -= time;
    if (ticks_left_ < 0 && !worker.answered()) {
      throw Interrupted();
    }
  }

  // Both engines are complete, so only a stop leaves no winner.
  const Worker& winner_of(Roster& roster) {
    const Worker* const winner = run_race(roster, *this, stop_);
    if (winner == nullptr) {
      throw Interrupted();
    }
    return *winner;
  }
  // The core is unsatisfiable, so a model of the rest falsifies `group`. If that is one clause,
  // this gives values for free.
  std::vector<Lit> implied_without(Group group) const {
    std::vector<Lit> implied;
    const std::vector<Group>& all = groups_.of_clause;
    if (std::count(all.begin(), all.end(), group) == 1) {
      for (const Lit lit :
           groups_.formula[std::find(all.begin(), all.end(), group) - all.begin()]) {
        implied.push_back(~lit);
      }
    }
    return implied;
  }

  Formula core_without(Group group) const {
    Formula rest(groups_.formula.variable_count());
    for (ClauseId id = 0; id < groups_.formula.clause_count(); ++id) {
      if (groups_.role_of(id) != Role::dropped && groups_.of_clause[id] != group) {
        rest.add_clause(groups_.formula[id]);
      }
    }
    for (const Lit unit : implied_without(group)) {
      rest.add_clause({unit});
    }
    return rest;
  }

  // Returns a model of the other groups, or else drops the candidate.
  std::optional<Model> test_last_candidate() {
    constexpr double widest_lead = 32;
    constexpr double after_a_win = 2;
    constexpr double after_a_loss = 0.7;
    const Group group = candidates_.back();
    begin_query(candidates_.size() - 1);
    Formula rest;
    std::unique_ptr<Engine> dpll;
    QueryWorker learner([this]() -> Engine& { return *engine_; });
    QueryWorker tree([&]() -> Engine& {
      rest = core_without(group);
      dpll = create_engine("dpll", {rest, stop_, request_.settings_of("dpll"), request_.seed});
      return *dpll;
    });
    Roster roster;
    roster.enter(learner, {});
    roster.enter(tree, {.share = dpll_share_,
                        .building = static_cast<double>(groups_.formula.literal_count()) / 2});
    const Worker& winner = winner_of(roster);
    const Status status = winner.outcome.status;
    const bool dpll_won = &winner == &tree;
    if (dpll) {
      dpll_share_ = std::clamp(dpll_share_ * (dpll_won ? after_a_win : after_a_loss),
                               1 / widest_lead, widest_lead);
    }
    if (status == Status::satisfiable) {
      return dpll_won ? dpll->model() : model();
    }
    if (dpll_won) {
      drop(group);
      forget_settled();
    } else {
      refine();
    }
    return std::nullopt;
  }

  void drop(Group group) {
    groups_.roles[group] = Role::dropped;
    engine().add_clause(std::array{~selectors_[group]});
  }

  void refine() {
    std::vector<Lit> failed(engine().failed_assumptions().begin(),
                            engine().failed_assumptions().end());
    std::sort(failed.begin(), failed.end());
    for (const Group group : candidates_) {
      if (!std::binary_search(failed.begin(), failed.end(), selectors_[group])) {
        drop(group);
      }
    }
    forget_settled();
  }

  void forget_settled() {
    std::erase_if(candidates_,
                  [&](Group group) { return groups_.roles[group] != Role::candidate; });
  }

  cdcl::Solver& engine() { return *engine_->incremental(); }

  Groups& groups_;
  const Request& request_;
  StopFlag& stop_;
  const std::function<void()>& poll_;
  CoreLimits limits_;
  double ticks_left_ = 0;  // For this query.
  std::vector<Group> candidates_;
  std::vector<Lit> selectors_;  // By group.
  Formula selected_;
  std::unique_ptr<Engine> engine_;
  double dpll_share_ = 0.25;  // Of the incremental solver's ticks.
  Ticks search_ticks_ = 0;    // Since the last rotation.
  std::uint64_t queries_ = 0;
};

}  // namespace

MinimalCore find_minimal_core(const Formula& formula, std::span<const std::uint64_t> groups,
                              const Request& request, StopFlag& stop,
                              const std::function<void()>& poll, CoreLimits limits) {
  const auto number_of = [&](ClauseId id) {
    return groups.empty() ? formula.number_of(id) : groups[id];
  };
  std::vector<std::uint64_t> numbers{0};
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    numbers.push_back(number_of(id));
  }
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  const Renumbering renumbering(formula);
  Groups dense{renumbering.formula(), {}, std::vector(numbers.size(), Role::candidate)};
  dense.roles[0] = Role::necessary;
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    const auto place = std::lower_bound(numbers.begin(), numbers.end(), number_of(id));
    dense.of_clause.push_back(static_cast<Group>(place - numbers.begin()));
  }

  MinimalCore core{{.engine = "cdcl"}};
  try {
    CoreSearch search(dense, request, stop, poll, limits);
    if (search.is_satisfiable()) {
      Model model = search.model();
      model.resize(dense.formula.variable_count());
      core.answer.verdict = Verdict::satisfiable;
      core.answer.model = renumbering.original(model);
      verify_model(formula, {}, core.answer.model, core.answer.engine);
      return core;
    }
    core.answer.verdict = Verdict::unsatisfiable;
    search.minimise();
    core.minimal = true;
    core.queries = search.queries();
  } catch (const Interrupted&) {
    core.answer.reason = stop.raised() ? describe(stop.reason()) : "a query took too long";
  }
  for (Group group = 1; core.answer.verdict != Verdict::unknown && group < numbers.size();
       ++group) {
    if (dense.roles[group] != Role::dropped) {
      core.groups.push_back(numbers[group]);
    }
    if (dense.roles[group] == Role::candidate) {
      core.undecided.push_back(numbers[group]);
    }
  }
  return core;
}

}  // namespace satfolio
