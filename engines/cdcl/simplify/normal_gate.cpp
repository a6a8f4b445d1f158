// The rewriting rules for each kind of gate.
#include "engines/cdcl/simplify/normal_gate.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

void simplify_conjunction(NormalGate& gate) {
  std::vector<Lit>& inputs = gate.inputs;
  gate.kind = GateKind::conjunction;
  std::sort(inputs.begin(), inputs.end());
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  const auto opposite = [](Lit a, Lit b) { return a == ~b; };
  if (inputs.back() == ~true_lit ||
      std::adjacent_find(inputs.begin(), inputs.end(), opposite) != inputs.end()) {
    inputs = {~true_lit};
  } else if (inputs.back() == true_lit && inputs.size() > 1) {
    inputs.pop_back();
  }
}

void simplify_parity(NormalGate& gate) {
  std::vector<Lit>& inputs = gate.inputs;
  gate.kind = GateKind::parity;
  std::sort(inputs.begin(), inputs.end());
  std::size_t size = 0;
  for (const Lit lit : inputs) {
    gate.output = gate.output.negated_if(lit.negative() != is_constant(lit));
    if (size != 0 && inputs[size - 1].var() == lit.var()) {
      --size;
    } else if (!is_constant(lit)) {
      inputs[size++] = Lit(lit.var());
    }
  }
  inputs.resize(size);
  if (inputs.empty()) {
    inputs = {~true_lit};
  }
}

void simplify_choice(NormalGate& gate) {
  Lit condition = gate.inputs[0];
  Lit then = gate.inputs[1];
  Lit otherwise = gate.inputs[2];
  if (is_constant(condition)) {
    gate.inputs = {condition == true_lit ? then : otherwise};
    return;
  }
  if (then.var() == condition.var()) {
    then = true_lit.negated_if(then != condition);
  }
  if (otherwise.var() == condition.var()) {
    otherwise = true_lit.negated_if(otherwise == condition);
  }
  if (is_constant(then) || (condition.negative() && !is_constant(otherwise))) {
    condition = ~condition;
    std::swap(then, otherwise);
  }
  // Makes a constant branch false, and otherwise the first branch positive.
  const bool negate = is_constant(otherwise) ? otherwise == true_lit : then.negative();
  gate.output = gate.output.negated_if(negate);
  then = then.negated_if(negate);
  otherwise = otherwise.negated_if(negate);
  if (then == otherwise) {
    gate.inputs = {then};
  } else if (is_constant(otherwise)) {
    gate.inputs = {condition, then};
    simplify_conjunction(gate);
  } else if (then == ~otherwise) {
    gate.inputs = {condition, otherwise};
    simplify_parity(gate);
  } else {
    gate.inputs = {condition, then, otherwise};
  }
}

}  // namespace

void NormalGate::simplify() {
  if (kind == GateKind::conjunction) {
    simplify_conjunction(*this);
  } else if (kind == GateKind::parity) {
    simplify_parity(*this);
  } else {
    simplify_choice(*this);
  }
}

std::uint64_t NormalGate::hash() const {
  auto result = static_cast<std::uint64_t>(kind);
  for (const Lit input : inputs) {
    result = mix_bits((result << 2) + input.code() + 1);
  }
  return result;
}

}  // namespace satfolio::cdcl
