// It is an optimum, where giving up a constraint costs 1.
#include "driver/queries/repair.hpp"

#include "driver/limits/limits.hpp"
#include "driver/optimise/optimise.hpp"

namespace satfolio {
namespace {

// A constraint of several clauses gets a variable that satisfies them all. The two sides of a range
// are never broken together, so each may cost 1.
Problem with_costs_for_breaking(const Problem& problem) {
  std::unordered_map<std::uint64_t, ClauseId> sizes;
  for (const std::uint64_t number : problem.clause_numbers) {
    if (number != 0) {
      ++sizes[number];
    }
  }
  Problem costly;
  costly.sense = Sense::minimise;
  costly.variables = problem.variables;
  std::unordered_map<std::uint64_t, Lit> excuses;
  std::vector<Lit> literals;
  for (ClauseId id = 0; id < problem.clauses.clause_count(); ++id) {
    const std::uint64_t number = problem.number_of(id);
    literals.assign(problem.clauses[id].begin(), problem.clauses[id].end());
    if (number != 0 && sizes[number] == 1) {
      std::ranges::transform(literals, literals.begin(), std::bit_not());
      costly.objective.add(1, literals);
      continue;
    }
    if (number != 0) {
      const auto [excuse, is_new] = excuses.try_emplace(number, costly.variables);
      if (is_new) {
        costly.objective.add(1, std::array{Lit(costly.variables++)});
      }
      literals.push_back(excuse->second);
    }
    costly.clauses.add_clause(literals);
  }
  costly.constraints = problem.constraints;
  for (PbConstraint& constraint : costly.constraints) {
    constraint.penalty = constraint.number != 0 ? std::optional<Integer>(1) : std::nullopt;
  }
  return costly;
}

}  // namespace

FoundRepair find_repair(const Problem& problem, Request request, StopFlag& stop) try {
  // Most repairs take less time than simplifying would.
  request.settings["cdcl"].try_emplace("head-start", "30000000");
  Optimum optimum = find_optimum(with_costs_for_breaking(problem), request, stop);
  FoundRepair repair{
      {optimum.verdict, optimum.reason, optimum.method, {}, std::move(optimum.reports)}};
  if (optimum.solution) {
    repair.answer.model = std::get<Model>(*optimum.solution);
    repair.numbers = problem.broken_by(repair.answer.model);
    repair.is_smallest = Decimal{repair.numbers.size()} == optimum.lower_bound;
    if (Decimal{repair.numbers.size()} > optimum.cost || (optimum.optimal && !repair.is_smallest)) {
      throw std::logic_error("internal error: a repair fails its check");
    }
    repair.answer.reason = repair.is_smallest ? "" : optimum.reason;
  }
  return repair;
} catch (const Interrupted&) {
  return {{.reason = std::string(describe(stop.reason()))}};
}

}  // namespace satfolio
