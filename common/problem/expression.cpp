// Building and evaluating expressions.
#include "common/problem/expression.hpp"

#include "common/base/error.hpp"

namespace satfolio {

Expression::Ref Expression::share(Kind kind, std::uint64_t number, std::vector<Ref> operands) {
  if (node_count() == max_variables) {
    throw Error("the expression has more than " + std::to_string(max_variables) + " subterms");
  }
  std::sort(operands.begin(), operands.end());
  const auto [entry, is_new] =
      indices_.emplace(Node{kind, number, std::move(operands)}, node_count());
  if (is_new) {
    nodes_.push_back(&entry->first);
    uses_.push_back(0);
    for (const Ref operand : entry->first.operands) {
      ++uses_[operand.var()];
    }
  }
  return Ref(entry->second);
}

Expression::Ref Expression::variable(const std::string& name) {
  const auto [entry, is_new] = numbers_.emplace(name, names_.size());
  if (is_new) {
    names_.push_back(name);
  }
  return share(Kind::variable, entry->second, {});
}

Expression::Ref Expression::at_least(std::uint64_t count, std::vector<Ref> operands) {
  if (count == 0 || count > operands.size()) {
    return truth().negated_if(count != 0);
  }
  return share(Kind::at_least, count, std::move(operands));
}

std::vector<Expression::Ref> Expression::conjuncts(Ref conjunction) const {
  std::vector<Ref> found;
  std::vector<Ref> open = (*this)[conjunction].operands;
  while (!open.empty()) {
    const Ref ref = open.back();
    open.pop_back();
    const Node& node = (*this)[ref];
    if (!ref.negative() && node.kind == Kind::conjunction &&
        (uses_[ref.var()] == 1 || node.operands.empty())) {
      open.insert(open.end(), node.operands.begin(), node.operands.end());
    } else {
      found.push_back(ref);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

Model Expression::evaluate(const Model& model) const {
  Model values(node_count());
  for (Var index = 0; index < node_count(); ++index) {
    const Node& node = *nodes_[index];
    const auto count = static_cast<std::size_t>(
        std::ranges::count_if(node.operands, [&](Ref ref) { return values.is_true(ref); }));
    bool value = count >= node.number;
    if (node.kind == Kind::variable) {
      value = model.is_true(Lit(static_cast<Var>(node.number)));
    } else if (node.kind != Kind::at_least) {
      value = count == (node.kind == Kind::parity ? 1 : node.operands.size());
    }
    values.make_true(Ref(index, !value));
  }
  return values;
}

void Expression::verify(const Model& model, bool value) const {
  if (holds(model) != value) {
    throw std::logic_error("internal error: a model fails its check against the expression");
  }
}

}  // namespace satfolio
