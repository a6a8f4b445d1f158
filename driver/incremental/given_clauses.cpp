// Adding clauses, and dropping the satisfied ones.
#include "driver/incremental/given_clauses.hpp"

#include <unordered_map>

namespace satfolio::incremental {

Var GivenClauses::add_variable(Name name) {
  if (is_unit_.variables() <= variables_.size()) {
    is_unit_.resize(2 * variables_.size() + 1);
  }
  const Var dense = variables_.add(name);
  formula_.name_variables(dense + 1);
  if (const Value value = retired_.value(Lit(untyped(name))); value != Value::unset) {
    append(std::array{Lit(dense, value == Value::no)}, number_is_retired);
  }
  return dense;
}

void GivenClauses::add(NamedLiterals clause, std::uint64_t number) {
  scratch_.resize_raw(clause.size());
  Lit* dense = scratch_.data();
  const bool may_drop = drops_at_once_ && number != 0;
  for (const NamedLit lit : clause) {
    *dense = densify(lit);
    if (may_drop && is_unit_[*dense] != 0) {
      return;
    }
    ++dense;
  }
  append(scratch_, number);
}

// The formula drops a tautology, whose number the next clause then overwrites.
void GivenClauses::append(Literals dense, std::uint64_t number) {
  numbers_.set(formula_.clause_count(), number);
  formula_.add_clause(dense);
  if (dense.size() == 1) {
    is_unit_[dense[0]] = 1;
    ++new_units_;
  }
}

std::vector<std::uint64_t> GivenClauses::numbers() const {
  std::unordered_map<Var, std::uint64_t> of_returned;
  retired_.for_each([&](Lit unit, std::uint64_t number) {
    if (const Lit dense = find(NamedLit(unit)); dense != no_lit) {
      of_returned.emplace(dense.var(), number);
    }
  });
  std::vector<std::uint64_t> numbers = numbers_.list(formula_.clause_count());
  for (ClauseId id = 0; id < numbers.size(); ++id) {
    if (numbers[id] == number_is_retired) {
      numbers[id] = of_returned.at(formula_[id][0].var());
    }
  }
  return numbers;
}

Value GivenClauses::unit_value(NamedLit named) const {
  const Lit dense = find(named);
  if (dense == no_lit) {
    return retired_.value(untyped(named));
  }
  return is_unit_[dense] == is_unit_[~dense] ? Value::unset : value_of(is_unit_[dense] != 0);
}

void GivenClauses::keep(Var dense, bool kept) {
  kept_.resize(std::max<std::size_t>(kept_.size(), dense + 1));
  kept_[dense] = kept;
}

bool GivenClauses::has_much_garbage() const {
  constexpr std::size_t few_units = 100;
  constexpr std::size_t clauses_per_unit = 16;
  return new_units_ > few_units + formula_.clause_count() / clauses_per_unit;
}

// A unit clause stands in for what it satisfies, in a minimal core too. That is why a clause that
// always holds there yields only to a unit that does.
Collection GivenClauses::collect_garbage(bool only_fixed,
                                         const std::function<bool(NamedLit)>& spares) {
  constexpr ClauseId none = UINT32_MAX;
  const std::vector<std::uint64_t> numbers = numbers_.list(formula_.clause_count());
  LitMap<ClauseId> unit_of(variables_.size(), none);
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    if (const Literals clause = formula_[id];
        clause.size() == 1 && unit_of[clause[0]] == none && unit_of[~clause[0]] == none) {
      unit_of[clause[0]] = id;
    }
  }
  const auto is_satisfied = [&](ClauseId id) {
    return std::ranges::any_of(formula_[id], [&](Lit lit) {
      return unit_of[lit] != none && (numbers[id] != 0 || numbers[unit_of[lit]] == 0);
    });
  };
  const auto is_dropped = [&](ClauseId id) {
    return spares && numbers[id] == 0 && formula_[id].size() > 1 &&
           std::ranges::none_of(formula_[id], [&](Lit lit) { return spares(named(lit)); });
  };
  std::vector<bool> in_use = kept_;
  in_use.resize(variables_.size());
  std::vector<bool> stays(formula_.clause_count());
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    stays[id] = !is_satisfied(id) && !is_dropped(id);
  }
  // An XOR is known only while it has all its clauses.
  for (const Declaration& parity : formula_.declarations()) {
    const auto first = stays.begin() + parity.first;
    const auto end = stays.begin() + parity.end;
    std::fill(first, end, std::find(first, end, true) != end);
  }
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    for (const Lit lit : stays[id] ? formula_[id] : Literals()) {
      in_use[lit.var()] = true;
    }
  }

  Collection collection;
  std::vector<ClauseId> retiring;
  for (Var var = 0; var < variables_.size(); ++var) {
    const Lit lit(var, unit_of[Lit(var)] == none);
    const ClauseId unit = unit_of[lit];
    if (unit != none && in_use[var]) {
      stays[unit] = true;
    } else if (unit != none) {
      if (numbers[unit] != number_is_retired) {
        retiring.push_back(unit);
      }
      collection.released.push_back(lit);
    } else if (!in_use[var] && !only_fixed && variables_.name_of(var) != no_name) {
      collection.released.push_back(lit);
    }
  }
  std::ranges::sort(retiring);  // In this order their names and numbers are most regular.
  for (const ClauseId unit : retiring) {
    retired_.add(untyped(named(formula_[unit][0])), numbers[unit]);
  }
  Formula formula(variables_.size());
  ClauseNumbers kept_numbers;
  collection.kept_before.assign(1, 0);
  for (ClauseId id = 0; id < formula_.clause_count(); ++id) {
    if (stays[id]) {
      kept_numbers.set(formula.clause_count(), numbers[id]);
      formula.add_clause(formula_[id]);
    }
    collection.kept_before.push_back(formula.clause_count());
  }
  for (const Declaration& parity : formula_.declarations()) {
    if (stays[parity.first]) {
      formula.declare(
          {parity.kind, collection.kept_before[parity.first], collection.kept_before[parity.end]});
    }
  }
  formula_ = std::move(formula);
  numbers_ = std::move(kept_numbers);
  for (const Lit lit : collection.released) {
    assert(!in_use[lit.var()]);
    variables_.remove(lit.var());
    is_unit_[lit] = 0;
  }
  new_units_ = 0;
  return collection;
}

}  // namespace satfolio::incremental
