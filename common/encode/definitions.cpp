// The Tseitin encoding by polarity.
#include "common/encode/expression_cnf.hpp"
#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

class Definer {
 public:
  using Ref = Expression::Ref;
  using Kind = Expression::Kind;

  Definer(const Expression& expression, Encoding encoding, ClauseSink& sink)
      : expression_(expression),
        encoding_(encoding),
        sink_(sink),
        literals_(expression.node_count(), no_lit),
        defined_(2 * expression.node_count()),
        asserted_(defined_) {}

  void require(Ref goal) {
    for (open_ = {{no_lit, goal}}; !open_.empty();) {
      const auto [condition, ref] = open_.back();
      open_.pop_back();
      define(condition, ref);
    }
  }

 private:
  // A literal that implies `ref`.
  Lit literal(Ref ref) {
    if (expression_[ref].kind == Kind::variable) {
      return Lit(static_cast<Var>(expression_[ref].number), ref.negative());
    }
    Lit& own = literals_[ref.var()];
    own = own == no_lit ? sink_.fresh() : own;
    const Lit lit = own.negated_if(ref.negative());
    if (!defined_[ref.code()]) {
      defined_[ref.code()] = true;
      open_.emplace_back(lit, ref);
    }
    return lit;
  }

  void add_under(Lit condition, std::vector<Lit> clause) {
    if (condition != no_lit) {
      clause.push_back(~condition);
    }
    sink_.add_clause(clause);
  }

  // Makes `condition` imply `ref`. With no condition, `ref` simply holds.
  void define(Lit condition, Ref ref) {
    const Expression::Node& node = expression_[ref];
    if (node.kind == Kind::variable) {
      add_under(condition, {literal(ref)});
    } else if (node.kind == Kind::parity) {
      const Ref a = node.operands[0];
      const Ref b = node.operands[1].negated_if(ref.negative());
      add_under(condition, {literal(a), literal(b)});
      add_under(condition, {literal(~a), literal(~b)});
    } else if (node.kind == Kind::at_least) {
      define_count(condition, node, ref.negative());
    } else if (ref.negative()) {
      std::vector<Lit> clause;
      for (const Ref conjunct : expression_.conjuncts(ref)) {
        clause.push_back(literal(~conjunct));
      }
      add_under(condition, std::move(clause));
    } else {
      define_conjunction(condition, expression_.conjuncts(ref));
    }
  }

  // Backwards, so that the stack gives the clauses in the order of the text.
  void define_conjunction(Lit condition, std::vector<Ref> conjuncts) {
    std::reverse(conjuncts.begin(), conjuncts.end());
    for (const Ref conjunct : conjuncts) {
      if (condition != no_lit) {
        add_under(condition, {literal(conjunct)});
      } else if (!asserted_[conjunct.code()]) {
        asserted_[conjunct.code()] = true;
        open_.emplace_back(no_lit, conjunct);
      }
    }
  }

  // Fewer than k of n hold if more than n - k fail.
  void define_count(Lit condition, const Expression::Node& node, bool negated) {
    std::vector<Lit> inputs;
    for (const Ref operand : node.operands) {
      inputs.push_back(literal(operand.negated_if(negated)));
    }
    const auto count = static_cast<Weight>(negated ? inputs.size() + 1 - node.number : node.number);
    const LinearConstraint constraint = LinearConstraint::at_least(count, inputs);
    if (count == 1) {
      add_under(condition, std::move(inputs));
    } else if (condition == no_lit) {
      encode_constraint(constraint, encoding_, sink_);
    } else {
      for (const Lit lit : encode_conditions(constraint, encoding_, sink_)) {
        add_under(condition, {lit});
      }
    }
  }

  const Expression& expression_;
  Encoding encoding_;
  ClauseSink& sink_;
  std::vector<Lit> literals_;  // By node.
  std::vector<bool> defined_;  // By reference, like the next.
  std::vector<bool> asserted_;
  std::vector<std::pair<Lit, Ref>> open_;
};

}  // namespace

Formula encode_by_definitions(const Expression& expression, Expression::Ref goal, Encoding encoding,
                              const StopFlag& stop) {
  Formula formula(static_cast<Var>(expression.names().size()));
  FormulaSink sink(formula, stop);
  Definer(expression, encoding, sink).require(goal);
  return formula;
}

}  // namespace satfolio
