// A Boolean expression whose equal subterms are one node. Operands come before the nodes that use
// them, so nothing here recurses.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "common/base/model.hpp"

namespace satfolio {

class Expression {
 public:
  // A node's index in place of a variable, so that `~` negates it.
  using Ref = Lit;

  enum class Kind : std::uint8_t { variable, conjunction, parity, at_least };

  struct Node {
    Kind kind;
    std::uint64_t number;  // The variable, or how many operands must hold.
    std::vector<Ref> operands;

    bool operator<(const Node& other) const {
      return std::tie(kind, number, operands) < std::tie(other.kind, other.number, other.operands);
    }
  };

  Expression() = default;
  Expression(const Expression&) = delete;
  Expression& operator=(const Expression&) = delete;

  // Variables are numbered in the order of their first use.
  Ref variable(const std::string& name);
  Ref all_of(std::vector<Ref> operands) { return share(Kind::conjunction, 0, std::move(operands)); }
  Ref truth() { return all_of({}); }
  Ref differ(Ref a, Ref b) { return share(Kind::parity, 0, {a, b}); }
  Ref at_least(std::uint64_t count, std::vector<Ref> operands);

  const std::vector<std::string>& names() const { return names_; }
  Var node_count() const { return static_cast<Var>(nodes_.size()); }
  const Node& operator[](Ref ref) const { return *nodes_[ref.var()]; }
  // The operands of a conjunction, with those of the inner conjunctions that only it uses.
  std::vector<Ref> conjuncts(Ref conjunction) const;

  // By node.
  Model evaluate(const Model& model) const;
  bool holds(const Model& model) const { return evaluate(model).is_true(root); }
  // Throws std::logic_error unless `model` gives it that value.
  void verify(const Model& model, bool value) const;

  struct Statement {
    Ref ref;
    std::string text;
  };

  std::vector<Statement> statements;
  Ref root = no_lit;  // Their conjunction.

 private:
  Ref share(Kind kind, std::uint64_t number, std::vector<Ref> operands);

  std::map<Node, Var> indices_;
  std::vector<const Node*> nodes_;
  std::vector<std::uint32_t> uses_;
  std::map<std::string, Var> numbers_;
  std::vector<std::string> names_;
};

}  // namespace satfolio
