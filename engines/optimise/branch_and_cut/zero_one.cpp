// Between the program and the problem.
#include "engines/optimise/branch_and_cut/zero_one.hpp"

namespace satfolio::branch_and_cut {

ZeroOne ZeroOne::of(const LinearProgram& program, PbLog* proof) {
  const Var variables = program.clauses.variable_count();
  ZeroOne problem;
  problem.proof = proof;
  problem.costs.resize(variables);
  problem.rest = Model(variables);
  for (Var var = 0; var < variables; ++var) {
    problem.names.emplace_back(var);
  }
  Integer factor = 0;
  for (const BigTerm& term : program.objective) {
    factor = gcd(factor, term.weight);
  }
  problem.unit = std::max<Integer>(factor, 1);
  for (const Integer total = total_weight(program.objective);
       total / problem.unit > max_total_weight; problem.unit *= 2) {
    problem.has_exact_costs = false;
  }
  for (const BigTerm& term : program.objective) {
    problem.costs[term.lit.var()] = static_cast<Weight>(term.weight / problem.unit);
    problem.names[term.lit.var()] = term.lit;
  }
  problem.rows = program.constraints;
  std::optional<PbWriter> writer;
  if (proof != nullptr) {
    writer.emplace(*proof);
  }
  for (ClauseId id = 0; id < program.clauses.clause_count(); ++id) {
    problem.rows.push_back(program.clause_as_constraint(id, writer ? &*writer : nullptr));
  }
  for (LinearConstraint& row : problem.rows) {
    for (Term& term : row.terms) {
      term.lit = term.lit.negated_if(problem.names[term.lit.var()].negative());
    }
  }
  return problem;
}

bool ZeroOne::is_solution(const Model& values) const {
  return std::ranges::all_of(rows, [&](const LinearConstraint& row) {
    Weight sum = 0;
    for (const Term term : row.terms) {
      sum += values.is_true(term.lit) ? term.weight : 0;
    }
    return sum >= row.degree;
  });
}

Model ZeroOne::in_program(const Model& values) const {
  Model solution = rest;
  for (Var var = 0; var < size(); ++var) {
    solution.make_true(names[var].negated_if(!values.is_true(Lit(var))));
  }
  return solution;
}

Model ZeroOne::from_program(const Model& solution) const {
  Model values(size());
  for (Var var = 0; var < size(); ++var) {
    values.make_true(Lit(var, !solution.is_true(names[var])));
  }
  return values;
}

std::vector<LinearConstraint> ZeroOne::rows_for(const ClauseList& clauses) const {
  std::vector<Lit> literals(rest.variable_count(), no_lit);
  for (Var var = 0; var < size(); ++var) {
    literals[names[var].var()] = Lit(var, names[var].negative());
  }
  std::vector<LinearConstraint> found;
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    LinearConstraint row{{}, 1};
    for (const Lit lit : clauses[index]) {
      if (literals[lit.var()] != no_lit) {
        row.terms.push_back({1, literals[lit.var()].negated_if(lit.negative())});
      } else if (rest.is_true(lit)) {
        row.degree = 0;
      }
    }
    if (row.degree != 0) {
      found.push_back(std::move(row));
    }
  }
  return found;
}

}  // namespace satfolio::branch_and_cut
