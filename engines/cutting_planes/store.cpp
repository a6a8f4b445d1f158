// Storing a constraint and choosing its first watches.
#include "engines/cutting_planes/store.hpp"

#include <algorithm>
#include <new>

namespace satfolio::cutting_planes {
namespace {

// Equal weights are divided out, with the degree rounded up.
Form to_cheapest_form(LinearConstraint& constraint) {
  const Weight weight = constraint.terms.front().weight;
  if (std::any_of(constraint.terms.begin(), constraint.terms.end(),
                  [weight](Term term) { return term.weight != weight; })) {
    return Form::general;
  }
  constraint.degree = (constraint.degree + weight - 1) / weight;
  return constraint.degree == 1 ? Form::clause : Form::cardinality;
}

// Literals that are not false come first, then those that became false last.
Level urgency(const Assignment& assignment, Lit lit) {
  return assignment.is_false(lit) ? assignment.level_of(lit) : UINT32_MAX;
}

}  // namespace

void Store::resize(Var variables) {
  watches_.resize(variables);
}

Ref Store::allocate(const LinearConstraint& source, Form form) {
  const std::size_t size = source.terms.size();
  const std::size_t bytes =
      sizeof(Constraint) + size * (form == Form::general ? sizeof(WatchedTerm) : sizeof(Lit));
  const std::size_t start = words_.size();
  if (start + bytes >= UINT32_MAX) {
    throw std::bad_alloc();
  }
  words_.resize(start + (bytes + sizeof words_[0] - 1) / sizeof words_[0]);
  Constraint& constraint = *new (&words_[start]) Constraint{};
  constraint.degree = source.degree;
  constraint.size = static_cast<std::uint32_t>(size);
  constraint.form = form;
  for (std::size_t index = 0; index < size; ++index) {
    const Term term = source.terms[index];
    if (form == Form::general) {
      constraint.terms()[index] = {term.weight, term.lit, false};
    } else {
      constraint.literals()[index] = term.lit;
    }
  }
  return refs_.emplace_back(Ref{static_cast<std::uint32_t>(start)});
}

Ref Store::add(LinearConstraint& constraint) {
  const Form form = to_cheapest_form(constraint);
  std::vector<Term>& terms = constraint.terms;
  if (form == Form::general) {
    std::stable_sort(terms.begin(), terms.end(),
                     [](Term a, Term b) { return a.weight > b.weight; });
  } else if (assignment_->level() != 0) {
    std::stable_sort(terms.begin(), terms.end(), [this](Term a, Term b) {
      return urgency(*assignment_, a.lit) > urgency(*assignment_, b.lit);
    });
  }
  const Ref ref = allocate(constraint, form);
  if (form == Form::general) {
    watch_general(ref);
  } else {
    watch_counting(ref);
  }
  return ref;
}

// One that needs all its literals is added only at level 0, and needs no watches.
void Store::watch_counting(Ref ref) {
  Constraint& constraint = (*this)[ref];
  const std::span<Lit> literals = constraint.literals();
  const auto degree = static_cast<std::uint32_t>(constraint.degree);
  constraint.resume_at = degree + 1;
  if (degree == literals.size() || assignment_->is_false(literals[degree])) {
    for (const Lit lit : literals.first(degree)) {
      if (assignment_->is_free(lit)) {
        assignment_->assign(lit, ref);
      }
    }
  }
  for (std::uint32_t index = 0; index <= degree && degree < literals.size(); ++index) {
    if (constraint.form == Form::clause) {
      watches_[literals[index]].clauses.push_back({literals[1 - index], ref});
    } else {
      watches_[literals[index]].cardinalities.push_back({index, ref});
    }
  }
}

// Invariant (Devriendt): the watched slack covers the largest weight, or every literal that is not
// false is watched. Watching the latest false ones keeps that true when they become free.
void Store::watch_general(Ref ref) {
  Constraint& constraint = (*this)[ref];
  const std::span<WatchedTerm> terms = constraint.terms();
  constraint.slack = -constraint.degree;
  watch_more(constraint, ref);
  if (constraint.slack >= terms.front().weight) {
    return;
  }
  std::vector<std::pair<Level, std::uint32_t>> falsified;
  for (std::uint32_t index = 0; index < terms.size(); ++index) {
    if (!terms[index].watched) {
      falsified.emplace_back(assignment_->level_of(terms[index].lit), index);
    }
  }
  std::sort(falsified.begin(), falsified.end());
  for (Weight covered = constraint.slack; covered < terms.front().weight && !falsified.empty();
       falsified.pop_back()) {
    WatchedTerm& term = terms[falsified.back().second];
    term.watched = true;
    watches_[term.lit].generals.push_back({falsified.back().second, ref});
    covered += term.weight;
  }
  force_heavier_than(constraint.slack, ref);
}

}  // namespace satfolio::cutting_planes
