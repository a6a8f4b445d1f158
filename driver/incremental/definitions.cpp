// Recognising definitions clause by clause.
#include "driver/incremental/definitions.hpp"

#include <algorithm>
#include "engines/gates/truth_table.hpp"

namespace satfolio::incremental {
namespace {

bool has(Literals clause, Lit lit) {
  return std::ranges::find(clause, lit) != clause.end();
}

}  // namespace

Lit Definitions::head_of(Literals clause) const {
  return *std::ranges::max_element(
      clause, {}, [this](Lit lit) { return given_.variables().name_of(lit.var()); });
}

TwoInputGate Definitions::as_gate(Var var) const {
  constexpr gates::TruthTable four_rows = 0b1111;
  gates::Support support;
  gates::TruthTable broken = 0;
  for (auto [id, end] = of(var); id < end && support.variables().size() <= 2; ++id) {
    broken |= (support.needs(formula_[id], var) & four_rows)
              << (has(formula_[id], Lit(var)) ? 0 : 4);
  }
  const std::span<const Var> inputs = support.variables();
  if (inputs.size() > 2) {
    return {};
  }
  return {inputs.empty() ? var : inputs.front(), inputs.empty() ? var : inputs.back(),
          static_cast<std::uint8_t>(~broken)};
}

bool Definitions::is_blocked(Literals clause, Lit head) {
  constexpr std::size_t most_literals = 256;  // Each new clause meets all before it.
  if (literals_of(head.var()).size() + clause.size() > most_literals) {
    return false;
  }
  matcher_.hold(clause);
  for (auto [id, end] = of(head.var()); id < end; ++id) {
    if (has(formula_[id], ~head) && !matcher_.clashes(formula_[id], head.var())) {
      return false;
    }
  }
  return true;
}

bool Definitions::extend(Lit head, ClauseId id) {
  Definition& definition = of_variable_[head.var()];
  if (definition.empty()) {
    definition = {id, id + 1};
    only_head_ = head;
    return true;
  }
  if (definition.end != id || (head != only_head_ && !is_blocked(formula_[id], head))) {
    return false;
  }
  only_head_ = head == only_head_ ? head : no_lit;
  ++definition.end;
  return true;
}

void Definitions::drop_if_satisfied(Lit unit) {
  if (!has(literals_of(unit.var()), ~unit)) {
    of_variable_[unit.var()] = {};
  }
}

void Definitions::follow(const Collection& collection) {
  for (Definition& definition : of_variable_) {
    definition = {collection.kept_before[definition.first], collection.kept_before[definition.end]};
  }
  only_head_ = no_lit;
}

}  // namespace satfolio::incremental
