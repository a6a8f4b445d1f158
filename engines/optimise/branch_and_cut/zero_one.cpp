// Presolving repeats two steps: tightening the rows, and fixing the variables that no row resists.
#include "engines/optimise/branch_and_cut/zero_one.hpp"

#include <cassert>

#include "engines/optimise/branch_and_cut/propagation.hpp"

namespace satfolio::branch_and_cut {
namespace {

bool tighten(std::vector<LinearConstraint>& rows, Propagation& propagation) {
  for (LinearConstraint& row : rows) {
    if (!propagation.normalise(row)) {
      return false;
    }
  }
  std::erase_if(rows, [](const LinearConstraint& row) { return row.degree <= 0; });
  return true;
}

// Returns whether there were any. A variable goes to its cheap value unless a row needs the other.
bool fix_unresisted(const ZeroOne& problem, Propagation& propagation) {
  LitMap<std::uint8_t> is_needed(problem.size());
  for (const LinearConstraint& row : problem.rows) {
    for (const Term term : row.terms) {
      is_needed[term.lit] = 1;
    }
  }
  const std::size_t before = propagation.trail().size();
  for (Var var = 0; var < problem.size(); ++var) {
    const Lit lit(var);
    if (is_needed[lit] == 0) {
      propagation.assign(~lit);
    } else if (is_needed[~lit] == 0 && problem.costs[var] == 0 && problem.lost_bits == 0) {
      propagation.assign(lit);
    }
  }
  return propagation.trail().size() != before;
}

// Precondition: no row has a variable with a value.
void drop_assigned(ZeroOne& problem, const Propagation& propagation) {
  std::vector<Var> new_names(problem.size(), no_var);
  Var count = 0;
  for (Var var = 0; var < new_names.size(); ++var) {
    const Value value = propagation.value(Lit(var));
    if (value == Value::unset) {
      problem.costs[count] = problem.costs[var];
      problem.names[count] = problem.names[var];
      new_names[var] = count++;
    } else {
      problem.rest.make_true(problem.names[var].negated_if(value == Value::no));
      problem.offset += value == Value::yes ? problem.costs[var] : 0;
    }
  }
  problem.costs.resize(count);
  problem.names.resize(count);
  for (LinearConstraint& row : problem.rows) {
    for (Term& term : row.terms) {
      assert(new_names[term.lit.var()] != no_var);
      term.lit = Lit(new_names[term.lit.var()], term.lit.negative());
    }
  }
}

}  // namespace

ZeroOne ZeroOne::of(const LinearProgram& program) {
  const Var variables = program.clauses.variable_count();
  ZeroOne problem;
  problem.costs.resize(variables);
  problem.rest = Model(variables);
  for (Var var = 0; var < variables; ++var) {
    problem.names.emplace_back(var);
  }
  for (Integer total = total_weight(program.objective); total > max_total_weight; total >>= 1) {
    ++problem.lost_bits;
  }
  for (const BigTerm& term : program.objective) {
    problem.costs[term.lit.var()] = static_cast<Weight>(term.weight >> problem.lost_bits);
    problem.names[term.lit.var()] = term.lit;
  }
  problem.rows = program.constraints;
  for (const Literals clause : program.clauses) {
    problem.rows.push_back(LinearConstraint::at_least(1, clause));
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

std::optional<ZeroOne> presolve(const ZeroOne& problem, Literals fixed, Ticks& ticks) {
  constexpr int most_rounds = 10;
  ZeroOne rest = problem;
  Propagation propagation(problem.size());
  bool is_feasible = propagation.add(rest.rows);
  for (const Lit lit : fixed) {
    is_feasible = is_feasible && propagation.assign(lit);
  }
  for (int round = 0; is_feasible; ++round) {
    is_feasible = propagation.propagate() && tighten(rest.rows, propagation);
    if (!is_feasible || round == most_rounds || !fix_unresisted(rest, propagation)) {
      break;
    }
  }
  ticks += propagation.take_ticks();
  if (!is_feasible) {
    return std::nullopt;
  }
  drop_assigned(rest, propagation);
  return rest;
}

}  // namespace satfolio::branch_and_cut
