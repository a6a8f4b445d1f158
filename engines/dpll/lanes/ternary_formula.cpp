// Unit propagation over occurrence lists, and filtering of the open clauses without branches.
#include "engines/dpll/lanes/ternary_formula.hpp"

#include <algorithm>
#include "common/base/tie_order.hpp"

namespace satfolio::dpll {
namespace {

template <class Item>
void ensure_size(std::vector<Item>& items, std::size_t size) {
  items.resize(std::max(items.size(), size));
}

}  // namespace

TernaryFormula::TernaryFormula(const Formula& formula, std::uint64_t seed)
    : formula_(formula),
      states_(formula.variable_count() + 1, free),
      partners_(formula.variable_count() + 1),
      trail_(formula.variable_count()),
      shortened_(formula.clause_count() + 1) {
  const Lit padding(formula.variable_count());
  states_[padding] = falsified;
  for (const Literals clause : formula) {
    if (clause.size() < 2) {
      continue;
    }
    const auto code = [&](std::size_t place) {
      return static_cast<Code>((place < clause.size() ? clause[place] : padding).code());
    };
    ternaries_.push_back({code(0), code(1), code(2), 0});
    for (std::size_t place = 0; place < clause.size(); ++place) {
      partners_[clause[place]].push_back({code((place + 1) % 3), code((place + 2) % 3)});
    }
  }
  for (const Var var : tie_order(0, formula.variable_count(), seed)) {
    variables_.push_back(static_cast<Code>(Lit(var).code()));
  }
  levels_.push_back({.ternary_count = ternaries_.size(), .variable_count = variables_.size()});
}

void TernaryFormula::push_level() {
  levels_.push_back(levels_.back());
  levels_.back().trail_size = trail_size_;
}

void TernaryFormula::pop_level() {
  for (const Lit lit : trail().subspan(levels_.back().trail_size)) {
    states_[lit] = free;
    states_[~lit] = free;
  }
  trail_size_ = levels_.back().trail_size;
  levels_.pop_back();
}

void TernaryFormula::set_true(Lit lit) {
  states_[lit] = satisfied;
  states_[~lit] = falsified;
  trail_[trail_size_++] = lit;
}

bool TernaryFormula::assign_units() {
  for (const Literals clause : formula_) {
    if (clause.empty() || (clause.size() == 1 && !assign(clause[0]))) {
      return false;
    }
  }
  return true;
}

bool TernaryFormula::assign(Lit lit) {
  if (!is_free(lit)) {
    return states_[lit] == satisfied;
  }
  std::size_t next = trail_size_;
  set_true(lit);
  while (next < trail_size_) {
    for (const auto [a, b] : partners_[~trail_[next++]]) {
      // The sum is 1 for a unit clause and 2 for a false one, and one comparison finds both.
      const unsigned sum = state(a) + state(b);
      if (sum - 1 < 2) [[unlikely]] {
        if (sum == 2) {
          return false;
        }
        set_true(literal_of(state(a) == free ? a : b));
      }
    }
  }
  return true;
}

// The lists go after the parent's, so a second call on one level works in place.
void TernaryFormula::shrink() {
  const Level& parent = levels_[levels_.size() - 2];
  Level& level = levels_.back();
  Level next{.trail_size = level.trail_size,
             .binaries = parent.binaries + parent.binary_count,
             .ternaries = parent.ternaries + parent.ternary_count,
             .variables = parent.variables + parent.variable_count};
  ensure_size(binaries_, next.binaries + level.binary_count + level.ternary_count + 1);
  ensure_size(ternaries_, next.ternaries + level.ternary_count + 1);
  ensure_size(variables_, next.variables + level.variable_count + 1);

  Binary* binary = &binaries_[next.binaries];
  for (const Binary clause : binaries()) {
    *binary = clause;
    binary += state(clause[0]) + state(clause[1]) == 0 ? 1 : 0;
  }
  Ternary* ternary = &ternaries_[next.ternaries];
  Ternary* shortened = shortened_.data();
  for (const Ternary clause : ternaries()) {
    const unsigned sum = state(clause[0]) + state(clause[1]) + state(clause[2]);
    *ternary = clause;
    ternary += sum == 0 ? 1 : 0;
    *shortened = clause;
    shortened += sum == 1 ? 1 : 0;
  }
  // One literal is false, and its state of 1 moves an index off it.
  for (const Ternary& clause : std::span(shortened_.data(), shortened)) {
    *binary++ = {clause[state(clause[0])], clause[2 - state(clause[2])]};
  }
  Code* variable = &variables_[next.variables];
  for (const Code code : free_variables()) {
    *variable = code;
    variable += state(code) == free ? 1 : 0;
  }
  next.binary_count = static_cast<std::size_t>(binary - &binaries_[next.binaries]);
  next.ternary_count = static_cast<std::size_t>(ternary - &ternaries_[next.ternaries]);
  next.variable_count = static_cast<std::size_t>(variable - &variables_[next.variables]);
  level = next;
}

}  // namespace satfolio::dpll
