// Clause learning on the translation shrinks a core fastest, but it cannot count or add up XORs. So
// where it gets stuck, a race on the constraints as they are stated tests each smaller set.
#include "driver/queries/conflict.hpp"

#include "common/encode/linear_program.hpp"
#include "driver/limits/limits.hpp"

namespace satfolio {
namespace {

Ticks brief_query(const Problem& problem) {
  constexpr Ticks least = 20'000'000;
  constexpr Ticks per_literal = 50;
  return least + per_literal * problem.clauses.literal_count();
}

// A linear constraint becomes soft, and its group is the unit clause that forbids breaking it.
MinimalCore shrink_by_clause_learning(const Problem& problem, const Request& request,
                                      StopFlag& stop, CoreLimits limits) {
  if (problem.constraints.empty()) {
    return find_minimal_core(problem.clauses, problem.clause_numbers, request, stop, {}, limits);
  }
  Problem soft = problem;
  for (PbConstraint& constraint : soft.constraints) {
    constraint.penalty = constraint.number != 0 ? std::optional<Integer>(1) : std::nullopt;
  }
  std::vector<AddedVariable> added;
  Formula formula = linearise(soft, false, stop, &added).to_cnf(Encoding::automatic, stop);
  std::vector<std::uint64_t> groups = problem.clause_numbers;
  groups.resize(formula.clause_count());
  for (const AddedVariable& broken : added) {
    if (broken.constraint) {
      formula.add_clause({~Lit(broken.var)});
      groups.push_back(problem.constraints[*broken.constraint].number);
    }
  }
  return find_minimal_core(formula, groups, request, stop, {}, limits);
}

// It leaves out a run of constraints at a time, which doubles while that works and halves if not.
void shrink_by_races(const Problem& problem, Request request, StopFlag& stop, MinimalCore& core) {
  Ticks fastest = unlimited_ticks;
  for (std::ptrdiff_t run = 1; !core.undecided.empty(); ++core.queries) {
    run = std::min(run, std::ssize(core.undecided));
    std::vector<std::uint64_t> rest;
    std::set_difference(core.groups.begin(), core.groups.end(), core.undecided.end() - run,
                        core.undecided.end(), std::back_inserter(rest));
    const Answer answer = decide(problem.with_only(rest), request, stop);
    if (answer.verdict == Verdict::unknown) {
      core.answer.reason = answer.reason;
      return;
    }
    const bool are_needless = answer.verdict == Verdict::unsatisfiable;
    if (are_needless) {
      core.groups = std::move(rest);
      for (const EngineReport& report : answer.reports) {
        if (report.engine == answer.engine && report.ticks < fastest) {
          std::tie(fastest, request.favourite) = std::pair(report.ticks, report.engine);
        }
      }
    }
    if (are_needless || run == 1) {
      core.undecided.erase(core.undecided.end() - run, core.undecided.end());
    }
    run = are_needless ? 2 * run : (run + 1) / 2;
  }
  core.answer.reason.clear();
  core.minimal = true;
}

// If the race takes long too, the problem is just hard, and clause learning gets another try.
void go_on_by_races(const Problem& problem, const Request& request, StopFlag& stop, Ticks limit,
                    MinimalCore& core) {
  constexpr Ticks patience = 10;
  const bool is_refuted = core.answer.verdict == Verdict::unsatisfiable;
  const Problem rest = is_refuted ? problem.with_only(core.groups) : problem;
  Answer raced = decide(rest, request, stop);
  const Ticks longer = patience * total_ticks(raced.reports);
  if (!is_refuted) {
    core.answer = std::move(raced);
    if (core.answer.verdict != Verdict::unsatisfiable) {
      return;
    }
    core.groups = core.undecided = problem.numbers();
  }
  if (longer > patience * limit) {
    if (MinimalCore again = shrink_by_clause_learning(rest, request, stop, {longer, longer});
        again.answer.verdict == Verdict::unsatisfiable) {
      core = std::move(again);
    }
  }
  shrink_by_races(problem, request, stop, core);
}

}  // namespace

MinimalCore find_minimal_core(const Problem& problem, const Request& request, StopFlag& stop) {
  const bool is_plain = problem.constraints.empty() && problem.clauses.declarations().empty();
  const Ticks limit = is_plain ? unlimited_ticks : brief_query(problem);
  MinimalCore core;
  try {
    core = shrink_by_clause_learning(problem, request, stop, {limit, limit});
    if (core.answer.verdict != Verdict::satisfiable && !core.minimal) {
      stop.throw_if_raised();
      go_on_by_races(problem, request, stop, limit, core);
    }
  } catch (const Interrupted&) {
    core.answer.reason = describe(stop.reason());
  }
  if (core.answer.verdict == Verdict::satisfiable && !problem.fault_in(core.answer.model).empty()) {
    throw std::logic_error("internal error: a solution fails its check");
  }
  return core;
}

std::vector<Lit> find_failed(const Problem& problem, Literals assumptions, Ticks ticks,
                             const Request& request, StopFlag& stop) {
  try {
    const Ticks brief = brief_query(problem);
    const MinimalCore core = shrink_by_clause_learning(questioning(problem, assumptions), request,
                                                       stop, {brief + 2 * ticks, brief});
    if (core.answer.verdict == Verdict::satisfiable) {
      throw std::logic_error("internal error: refuted assumptions have a solution");
    }
    if (core.answer.verdict == Verdict::unsatisfiable) {
      return assumptions_numbered(core.groups, assumptions);
    }
  } catch (const Interrupted&) {
    // All of them fail, in any case.
  }
  return {assumptions.begin(), assumptions.end()};
}

}  // namespace satfolio
