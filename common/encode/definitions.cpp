// The Tseitin encoding by polarity.
#include "common/encode/added_names.hpp"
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

  void require(Ref goal, Lit premise = no_lit) {
    for (open_ = {{premise, goal}}; !open_.empty();) {
      const auto [condition, ref] = open_.back();
      open_.pop_back();
      define(condition, ref);
    }
  }

  // Operands come first, so one pass has their names ready.
  void name_definitions(VariableNames& names) const {
    std::vector<std::string> words(expression_.node_count());
    for (Var index = 0; index < words.size(); ++index) {
      const Expression::Node& node = expression_[Ref(index)];
      if (node.kind == Kind::variable) {
        words[index] = expression_.names()[node.number];
      } else if (literals_[index] != no_lit) {
        const Var var = literals_[index].var();
        const std::string& name = names[var] = spelled(Ref(index), words);
        words[index] = is_long_definition(name) ? short_name(var) : name;
      }
    }
  }

 private:
  // A conjunction that is used only negated, or is one of negations, reads as a disjunction.
  std::string spelled(Ref ref, const std::vector<std::string>& words) const {
    const Expression::Node& node = expression_[ref];
    const bool conjunction = node.kind == Kind::conjunction;
    const std::vector<Ref> operands = conjunction ? expression_.conjuncts(ref) : node.operands;
    if (operands.empty()) {
      return "[true]";
    }
    const bool disjunction =
        conjunction && (!defined_[ref.code()] ||
                        std::ranges::all_of(operands, [](Ref each) { return each.negative(); }));
    const char* const separator = disjunction                 ? " ∨ "
                                  : conjunction               ? " ∧ "
                                  : node.kind == Kind::parity ? " ⊕ "
                                                              : ", ";
    std::string text = disjunction ? "¬[" : "[";
    if (node.kind == Kind::at_least) {
      text.append("≥").append(std::to_string(node.number)).append(" of ");
    }
    for (const Ref& operand : operands) {
      const std::string& word = words[operand.var()];
      text.append(&operand == operands.data() ? "" : separator)
          .append(operand.negative() == disjunction ? word : negated_name(word));
    }
    return text.append("]");
  }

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
                              const StopFlag& stop, VariableNames* names) {
  Formula formula(static_cast<Var>(expression.names().size()));
  FormulaSink sink(formula, stop);
  Definer definer(expression, encoding, sink);
  definer.require(goal);
  if (names != nullptr) {
    definer.name_definitions(*names);
  }
  return formula;
}

Formula encode_statements(const Expression& expression, const StopFlag& stop) {
  auto selector = static_cast<Var>(expression.names().size());
  Formula formula(selector + static_cast<Var>(expression.statements.size()));
  FormulaSink sink(formula, stop);
  Definer definer(expression, Encoding::automatic, sink);
  for (const Expression::Statement& statement : expression.statements) {
    definer.require(statement.ref, Lit(selector++));
  }
  return formula;
}

}  // namespace satfolio
