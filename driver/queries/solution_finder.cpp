// When to race, and how a race's answer reaches clause learning.
#include "driver/queries/solution_finder.hpp"

#include "engines/registry.hpp"

namespace satfolio {
namespace {

Ticks first_try(const Formula& formula) {
  constexpr Ticks least = 1'000'000;
  constexpr Ticks per_literal = 20;
  return least + per_literal * formula.literal_count();
}

// A race would simplify the formula all over again.
Settings with_habits(Settings settings, Settings habits, const Formula& formula) {
  constexpr Ticks longest_head_start = 1'000'000'000;
  habits["head-start"] = std::to_string(std::min(first_try(formula), longest_head_start));
  settings.merge(habits);
  return settings;
}

}  // namespace

SolutionFinder::SolutionFinder(const Problem& problem, Request request, Settings habits,
                               StopFlag& stop)
    : problem_(problem),
      request_(std::move(request)),
      stop_(stop),
      translation_(problem.constraints.empty() &&
                           problem.clauses.variable_count() == problem.variables
                       ? std::nullopt
                       : std::optional(translated(problem, stop))),
      oracle_({"cdcl", with_habits(request_.settings_of("cdcl"), std::move(habits), formula()),
               request_.seed, stop, create_engine, true},
              &formula()),
      budget_(unlimited_ticks, stop) {}

void SolutionFinder::add_clause(Literals clause) {
  added_.add_clause(clause);
  oracle_.add_clause(clause);
}

// A later race starts from nothing. So unless another engine has won the last one, a query must
// first take seconds, and longer than all before it together.
Ticks SolutionFinder::patience() const {
  constexpr Ticks seconds = 300'000'000;
  return first_try(formula()) + (spent() == 0 ? 0 : rival_ticks_.value_or(seconds + 2 * spent()));
}

Status SolutionFinder::ask(Literals assumptions, Ticks limit) {
  oracle_.solve(assumptions, limit).run(budget_);
  stop_.throw_if_raised();
  return oracle_.outcome().status;
}

// Clause learning then follows the race's model, which also gives the values of the translation.
Status SolutionFinder::race(Literals assumptions) {
  Problem whole = assuming(problem_, assumptions);
  for (const Literals clause : added_) {
    whole.add_clause(clause);
  }
  request_.keeps_learned_after = translation_ || !assumptions.empty() ? unlimited_ticks : 0;
  const Answer answer = decide(std::move(whole), request_, stop_);
  ++request_.seed;
  const Ticks ticks = total_ticks(answer.reports);
  budget_.spend(ticks);
  rival_ticks_ = answer.engine == "cdcl" ? std::nullopt : std::optional(ticks);
  if (answer.verdict != Verdict::satisfiable) {
    return answer.verdict == Verdict::unknown ? ask(assumptions, unlimited_ticks)
                                              : Status::unsatisfiable;
  }
  for (const SharedClausesPtr& learned : answer.learned) {
    engine().receive(learned);
  }
  if (ask(answer.model.literals(problem_.variables), unlimited_ticks) != Status::satisfiable) {
    throw std::logic_error("internal error: the translation has lost a solution");
  }
  return Status::satisfiable;
}

std::optional<Model> SolutionFinder::find(Literals assumptions) {
  const Status status = ask(assumptions, patience());
  if ((status == Status::unfinished ? race(assumptions) : status) == Status::unsatisfiable) {
    return std::nullopt;
  }
  Model model = oracle_.model();
  model.resize(formula().variable_count());
  if (!problem_.fault_in(model).empty() ||
      !std::ranges::all_of(assumptions, [&](Lit lit) { return model.is_true(lit); })) {
    throw std::logic_error("internal error: a solution fails its check");
  }
  return model;
}

}  // namespace satfolio
