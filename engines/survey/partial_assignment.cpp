// Unit propagation by occurrence lists, which need no repair when a variable is released out of
// turn.
#include "engines/survey/partial_assignment.hpp"

#include <algorithm>

namespace satfolio::survey {

bool PartialAssignment::reset(std::vector<Lit>& assigned) {
  values_.fill(Value::unset);
  fixed_ = 0;
  const std::size_t first = assigned.size();
  for (const Literals clause : formula_) {
    if (clause.size() <= 1 && !settle(clause, assigned)) {
      return false;
    }
  }
  return propagate(first, assigned);
}

bool PartialAssignment::fix(Lit lit, std::vector<Lit>& assigned) {
  assign(lit, assigned);
  return propagate(assigned.size() - 1, assigned);
}

void PartialAssignment::release(Var var) {
  values_[Lit(var)] = Value::unset;
  values_[~Lit(var)] = Value::unset;
  --fixed_;
}

void PartialAssignment::assign(Lit lit, std::vector<Lit>& assigned) {
  values_[lit] = Value::yes;
  values_[~lit] = Value::no;
  ++fixed_;
  assigned.push_back(lit);
}

// Assigns the clause's literal if it is unit, and returns false if it is falsified.
bool PartialAssignment::settle(Literals clause, std::vector<Lit>& assigned) {
  Lit last_hope = no_lit;
  for (const Lit lit : clause) {
    if (values_[lit] != Value::no) {
      if (last_hope != no_lit) {
        return true;
      }
      last_hope = lit;
    }
  }
  if (last_hope != no_lit && values_[last_hope] == Value::unset) {
    assign(last_hope, assigned);
  }
  return last_hope != no_lit;
}

bool PartialAssignment::propagate(std::size_t next, std::vector<Lit>& assigned) {
  for (; next < assigned.size(); ++next) {
    for (const ClauseId id : occurrences_[~assigned[next]]) {
      if (!settle(formula_[id], assigned)) {
        return false;
      }
    }
  }
  return true;
}

Remainder PartialAssignment::remainder() const {
  Remainder result;
  BigVector<Var> renamed(formula_.variable_count(), no_var);
  std::vector<Lit> rest;
  for (const Literals clause : formula_) {
    if (std::any_of(clause.begin(), clause.end(),
                    [this](Lit lit) { return values_[lit] == Value::yes; })) {
      continue;
    }
    rest.clear();
    for (const Lit lit : clause) {
      if (values_[lit] == Value::unset) {
        if (renamed[lit.var()] == no_var) {
          renamed[lit.var()] = result.formula.add_variable();
          result.names.push_back(lit.var());
        }
        rest.emplace_back(renamed[lit.var()], lit.negative());
      }
    }
    result.formula.add_clause(rest);
  }
  return result;
}

Model PartialAssignment::completed(const Remainder& remainder, const Model& rest) const {
  Model model(formula_.variable_count());
  for (Var var = 0; var < model.variable_count(); ++var) {
    model.make_true(Lit(var, values_[Lit(var)] != Value::yes));
  }
  for (Var var = 0; var < remainder.names.size(); ++var) {
    model.make_true(Lit(remainder.names[var], !rest.is_true(Lit(var))));
  }
  return model;
}

}  // namespace satfolio::survey
