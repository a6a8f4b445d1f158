// Races on a problem as it is stated, and its variants for assumptions.
#include "driver/queries/decide.hpp"

#include "common/encode/linear_program.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/portfolio/proof_job.hpp"

namespace satfolio {

Answer decide(Problem problem, const Request& request, StopFlag& stop) {
  assert(problem.sense == Sense::decide);
  Answer answer;
  if (problem.constraints.empty() && std::ranges::none_of(request.engines, is_only_a_method)) {
    answer = Portfolio(problem.clauses, request, stop).solve();
  } else {
    Optimum found = find_optimum(std::move(problem), request, stop);
    answer = {found.verdict, found.reason, found.method,
              found.solution ? std::get<Model>(*found.solution) : Model(),
              std::move(found.reports)};
  }
  if (answer.verdict == Verdict::unknown) {
    stop.throw_if_raised();
  }
  return answer;
}

Formula translated(const Problem& problem, const StopFlag& stop) {
  return linearise(problem, false, stop).to_cnf(Encoding::automatic, stop);
}

Problem assuming(Problem problem, Literals assumptions) {
  for (const Lit& lit : assumptions) {
    problem.add_clause({&lit, 1});
  }
  return problem;
}

Problem questioning(Problem problem, Literals assumptions) {
  std::ranges::fill(problem.clause_numbers, 0);
  for (PbConstraint& constraint : problem.constraints) {
    constraint.number = 0;
  }
  for (std::size_t index = 0; index < assumptions.size(); ++index) {
    problem.add_clause(assumptions.subspan(index, 1), index + 1);
  }
  return problem;
}

std::vector<Lit> assumptions_numbered(const std::vector<std::uint64_t>& numbers,
                                      Literals assumptions) {
  std::vector<Lit> literals(numbers.size());
  std::ranges::transform(numbers, literals.begin(),
                         [&](std::uint64_t number) { return assumptions[number - 1]; });
  return literals;
}

std::optional<Renumbering> close_gaps(Problem& problem, std::vector<Var> also) {
  for (const PbConstraint& constraint : problem.constraints) {
    std::ranges::transform(constraint.sum.factors, std::back_inserter(also), &Lit::var);
  }
  if (!is_sparsely_numbered(problem.variables, problem.clauses.literal_count() + also.size())) {
    return std::nullopt;
  }
  Renumbering renumbering(problem.clauses, std::move(also));
  problem.clauses = renumbering.formula();
  problem.variables = problem.clauses.variable_count();
  for (PbConstraint& constraint : problem.constraints) {
    for (Lit& lit : constraint.sum.factors) {
      lit = renumbering.dense(lit);
    }
  }
  return renumbering;
}

void verify_refutation(const Problem& problem, Request request, StopFlag& stop) {
  const Formula formula = translated(problem, stop);
  ProofJob job(nullptr, ProofFormat::sr, true);
  job.restrict(request);
  const ProofTarget target = job.target();
  if (Portfolio(formula, request, stop).solve(&target).verdict != Verdict::unsatisfiable) {
    stop.throw_if_raised();
    throw std::logic_error("internal error: the answer fails its check");
  }
  job.finish(formula, stop);
}

}  // namespace satfolio
