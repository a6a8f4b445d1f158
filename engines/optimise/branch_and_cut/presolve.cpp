// It tightens the rows and fixes variables in turn.
#include "engines/optimise/branch_and_cut/presolve.hpp"

#include <cassert>

#include "engines/optimise/branch_and_cut/dominance.hpp"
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
    } else if (is_needed[~lit] == 0 && problem.costs[var] == 0 && problem.has_exact_costs) {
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

// A row that says "this literal, or all the others" is far weaker in the relaxation than its
// clauses.
void split_into_clauses(std::vector<LinearConstraint>& rows, PbWriter* proof) {
  constexpr std::size_t longest = 20;
  for (std::size_t index = 0, count = rows.size(); index < count; ++index) {
    const LinearConstraint& row = rows[index];
    const Term heaviest = std::ranges::max(row.terms, {}, &Term::weight);
    const Weight lightest = std::ranges::min(row.terms, {}, &Term::weight).weight;
    if (row.terms.size() <= 2 || row.terms.size() > longest || heaviest.weight != row.degree ||
        row.total() - heaviest.weight - lightest >= row.degree ||
        row.total() - heaviest.weight < row.degree) {
      continue;
    }
    for (const LinearConstraint whole = std::exchange(rows[index], {});
         const Term term : whole.terms) {
      if (const std::array clause{heaviest.lit, term.lit}; term.lit != heaviest.lit) {
        rows.push_back(LinearConstraint::at_least(1, clause));
        rows.back().id = proof != nullptr ? proof->add_clause(clause) : 0;
      }
    }
  }
  std::erase_if(rows, [](const LinearConstraint& row) { return row.degree == 0; });
}

// Fixes the literals that fail, and what both values of a variable imply. Success earns more time.
bool probe(Var variables, Propagation& propagation, PbWriter* proof, Ticks limit, Ticks& ticks) {
  const Ticks reward = limit / 50;
  const Ticks most = 2 * limit;
  LitMap<Var> implied_by(variables, no_var);
  std::vector<Lit> units;
  Ticks spent = 0;
  for (Var var = 0; var < variables && spent < std::min(limit, most); ++var) {
    units.clear();
    for (const Lit lit : {Lit(var), ~Lit(var)}) {
      if (!propagation.is_free(var) || !units.empty()) {
        break;
      }
      const std::size_t fixed = propagation.trail().size();
      const bool holds = propagation.decide(lit);
      for (const Lit implied : holds ? propagation.trail().subspan(fixed) : Literals()) {
        if (std::exchange(implied_by[implied], var) == var) {
          units.push_back(implied);
        }
      }
      if (!holds) {
        units.push_back(~lit);
      }
      propagation.backtrack(0);
    }
    for (const Lit unit : units) {
      if (proof != nullptr && unit.var() != var) {
        proof->add_clause(std::array{Lit(var), unit});
      }
      if (proof != nullptr) {
        proof->unit(unit);
      }
      propagation.assign(unit);
    }
    if (!propagation.propagate()) {
      return false;
    }
    spent += propagation.take_ticks();
    limit += units.empty() ? 0 : reward;
  }
  ticks += spent;
  return true;
}

}  // namespace

std::optional<ZeroOne> Presolver::run(const ZeroOne& problem, Literals fixed, Ticks& ticks) {
  constexpr int most_rounds = 10;
  constexpr Ticks effort_per_term = 20;
  ZeroOne rest = problem;
  Propagation propagation(problem.size());
  bool is_feasible = propagation.add(rest.rows);
  std::optional<PbWriter> writer;
  if (problem.proof != nullptr) {
    propagation.prove_to(writer.emplace(*problem.proof, problem.names));
  }
  for (const Lit lit : fixed) {
    is_feasible = is_feasible && propagation.assign(lit);
  }
  const auto settle = [&] {
    for (int round = 0; is_feasible; ++round) {
      is_feasible = propagation.propagate() && tighten(rest.rows, propagation);
      if (!is_feasible || round == most_rounds || writer || !fix_unresisted(rest, propagation)) {
        break;
      }
    }
    ticks += propagation.take_ticks();
  };
  // Returns how many variables `step` has fixed.
  const auto fix_by = [&](bool is_on, auto step) {
    const std::size_t before = propagation.trail().size();
    if (is_on && is_feasible) {
      step();
    }
    const std::size_t count = propagation.trail().size() - before;
    if (count != 0) {
      settle();
    }
    return count;
  };
  settle();
  Ticks effort = 0;
  for (const LinearConstraint& row : rest.rows) {
    effort += effort_per_term * row.terms.size();
  }
  dominated_columns += fix_by(uses_dominance && !writer && problem.has_exact_costs, [&] {
    for (const Var var : find_dominated_columns(rest, effort, ticks)) {
      propagation.assign(~Lit(var));
    }
  });
  probed_units += fix_by(probes, [&] {
    is_feasible = probe(problem.size(), propagation, writer ? &*writer : nullptr, effort, ticks);
  });
  if (!is_feasible) {
    return std::nullopt;
  }
  split_into_clauses(rest.rows, writer ? &*writer : nullptr);
  drop_assigned(rest, propagation);
  if (uses_dominance) {
    dominated_rows += drop_dominated_rows(rest, effort, ticks);
  }
  return rest;
}

}  // namespace satfolio::branch_and_cut
