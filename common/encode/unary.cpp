// Totalisers, sorting networks and at-most-one. Recursion here halves its input.
#include "common/encode/unary.hpp"

#include <algorithm>

namespace satfolio {
namespace {

// Makes the outputs from `sum.size()` on. They count `inputs`, if those are given.
void extend_sum(Literals a, Literals b, std::size_t most, Unary& sum, ClauseSink& sink,
                std::span<const Term> inputs = {}) {
  while (sum.size() < std::min(most, a.size() + b.size())) {
    const Lit output = sum.emplace_back(sink.fresh());
    const std::size_t count = sum.size();
    if (!inputs.empty()) {
      sink.define(output, inputs, static_cast<Weight>(count));
    }
    for (std::size_t of_a = count - std::min(count, b.size()); of_a <= std::min(count, a.size());
         ++of_a) {
      if (of_a == 0 || of_a == count) {
        sink.add({~(of_a == 0 ? b : a)[count - 1], output});
      } else {
        sink.add({~a[of_a - 1], ~b[count - of_a - 1], output});
      }
    }
  }
}

}  // namespace

Unary every_second(Literals count, std::size_t first) {
  Unary part;
  for (std::size_t index = first; index < count.size(); index += 2) {
    part.push_back(count[index]);
  }
  return part;
}

Unary add_unary(Literals a, Literals b, std::size_t most, ClauseSink& sink) {
  // Direct addition needs no inner variables, but its clauses grow with the product of the sizes.
  constexpr std::size_t longest_direct = 32;
  a = a.first(std::min(a.size(), most));
  b = b.first(std::min(b.size(), most));
  if (a.empty() || b.empty()) {
    const Literals only = a.empty() ? b : a;
    return {only.begin(), only.end()};
  }
  Unary sum;
  if (std::min(a.size(), b.size()) <= longest_direct) {
    extend_sum(a, b, most, sum, sink);
    return sum;
  }
  const Unary odd = add_unary(every_second(a, 0), every_second(b, 0), most / 2 + 1, sink);
  const Unary even = add_unary(every_second(a, 1), every_second(b, 1), most / 2, sink);
  sum.push_back(odd.front());
  for (std::size_t index = 0; index < std::max(odd.size() - 1, even.size()); ++index) {
    const auto one = [](Literals count, std::size_t at) {
      return at < count.size() ? count.subspan(at, 1) : Literals();
    };
    const Unary pair = add_unary(one(odd, index + 1), one(even, index), most - sum.size(), sink);
    sum.insert(sum.end(), pair.begin(), pair.end());
  }
  return sum;
}

Unary count_unary(Literals inputs, std::size_t most, ClauseSink& sink) {
  if (inputs.size() <= 1) {
    return add_unary(inputs, {}, most, sink);
  }
  const Unary left = count_unary(inputs.first(inputs.size() / 2), most, sink);
  const Unary right = count_unary(inputs.subspan(inputs.size() / 2), most, sink);
  return add_unary(left, right, most, sink);
}

// Pairwise within small groups, each of which hands one literal on to the next.
void encode_at_most_one(Literals literals, ClauseSink& sink) {
  // Larger groups need fewer new variables, but their clauses grow with the square.
  constexpr std::size_t largest_group = 6;
  constexpr std::size_t replaced = 3;  // The literals for which a new one stands.
  std::vector<Lit> open(literals.rbegin(), literals.rend());
  const auto pairwise = [&](Literals group) {
    for (std::size_t first = 0; first < group.size(); ++first) {
      for (const Lit second : group.subspan(first + 1)) {
        sink.add({~group[first], ~second});
      }
    }
  };
  while (open.size() > largest_group) {
    const Lit none = sink.fresh();
    sink.define(~none, LinearConstraint::at_least(1, Literals(open).last(replaced)).terms, 1);
    open.push_back(none);
    pairwise(Literals(open).last(replaced + 1));
    open.resize(open.size() - replaced - 1);
    open.push_back(~none);
  }
  pairwise(open);
}

Totaliser::Totaliser(Literals inputs) : inputs_(LinearConstraint::at_least(1, inputs).terms) {
  build(inputs_);
}

std::size_t Totaliser::build(std::span<const Term> inputs) {
  if (inputs.size() == 1) {
    nodes_.push_back({inputs, 0, 0, {inputs.front().lit}});
  } else {
    const std::size_t left = build(inputs.first(inputs.size() / 2));
    const std::size_t right = build(inputs.subspan(inputs.size() / 2));
    nodes_.push_back({inputs, left, right, {}});
  }
  return nodes_.size() - 1;
}

Lit Totaliser::at_least(std::size_t count, ClauseSink& sink) {
  for (Node& node : nodes_) {
    if (node.inputs.size() > 1) {
      extend_sum(nodes_[node.left].outputs, nodes_[node.right].outputs, count, node.outputs, sink,
                 node.inputs);
    }
  }
  return nodes_.back().outputs[count - 1];
}

}  // namespace satfolio
