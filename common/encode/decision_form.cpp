// One encoder for each kind of input.
#include "common/encode/decision_form.hpp"

#include "common/encode/added_names.hpp"
#include "common/encode/colouring_cnf.hpp"
#include "common/encode/expression_cnf.hpp"
#include "common/encode/linear_program.hpp"
#include "common/encode/normalise.hpp"
#include "common/encode/sum.hpp"
#include "common/problem/decimal.hpp"

namespace satfolio {
namespace {

class TranslatingSink : public LinearSink {
 public:
  TranslatingSink(Formula& formula, Encoding encoding, const StopFlag& stop)
      : clauses_(formula, stop), encoding_(encoding) {}

  Lit fresh() override { return clauses_.fresh(); }
  void add_clause(Literals clause) override { clauses_.add_clause(clause); }
  void add_linear(const LinearConstraint& constraint) override {
    encode_constraint(constraint, encoding_, clauses_);
  }

 private:
  FormulaSink clauses_;
  Encoding encoding_;
};

void adopt_names(const std::vector<std::string>& names, Input& input) {
  for (Var var = 0; var < names.size(); ++var) {
    input.names.emplace_hint(input.names.end(), var, names[var]);
  }
}

void encode_problem(Input& input, const Question& question, const StopFlag& stop, bool name_added) {
  const Problem& problem = *input.problem;
  std::vector<AddedVariable> added;
  const LinearProgram program =
      linearise(problem, /*close_gaps=*/false, stop, name_added ? &added : nullptr);
  if (name_added) {
    input.names =
        name_variables(problem, input.names, program, added, input.format == InputFormat::wcnf);
  }
  input.formula = program.to_cnf(question.encoding, stop);
  if (question.bound) {
    std::optional<Decimal> bound = parse_decimal(*question.bound);
    if (!bound) {
      throw Error("--bound takes a number such as 120 or -0.5, not '" + *question.bound + "'");
    }
    bound->units *= problem.sense == Sense::maximise ? -1 : 1;
    const Integer most = bound->floor_at(problem.decimal_places);
    TranslatingSink sink(input.formula, question.encoding, stop);
    add_at_most(program.objective, most - program.offset, {}, sink);
  }
  adopt_names(problem.names, input);
  if (problem.names.empty() && input.format != InputFormat::wcnf) {
    const auto name_all = [&](const Polynomial& sum) {
      for (const Lit lit : sum.factors) {
        input.names.try_emplace(lit.var(), 'x' + std::to_string(lit.var() + 1));
      }
    };
    name_all(problem.objective);
    for (const PbConstraint& constraint : problem.constraints) {
      name_all(constraint.sum);
    }
  }
}

void encode_graph(Input& input, const Question& question, const StopFlag& stop) {
  // A larger clique fixes more colours, but any clique gives a correct formula.
  constexpr Ticks clique_ticks = 20'000'000;
  if (!question.colours) {
    throw Error("a graph becomes CNF only with a number of colours; give --colors K");
  }
  const Graph& graph = *input.graph;
  const Colour colours = question.breaks_symmetry
                             ? std::min(*question.colours, graph.vertex_count())
                             : *question.colours;
  Budget budget(clique_ticks, stop);
  input.formula = encode_colouring(graph, colours, largest_cliques(graph, colours + 1, budget),
                                   stop, question.breaks_symmetry);
  choose_one_colour(graph, colours, input.formula, input.names, stop);
}

}  // namespace

void Question::check(const Input& input) const {
  if ((valid || distribute) && !input.expression) {
    throw Error(std::string(valid ? "--valid" : "--distribute") + " is for expressions (.expr)");
  }
  if (colours && !input.graph) {
    throw Error("--colors is for graphs (.col)");
  }
  if (bound && (!input.problem || input.problem->sense == Sense::decide)) {
    throw Error("--bound is for OPB, WBO and WCNF files that have a cost");
  }
}

Var own_variables(const Input& input) {
  if (input.problem) {
    return input.problem->variables;
  }
  return input.graph ? static_cast<Var>(input.names.size()) : input.model_variables();
}

void add_decision_form(Input& input, const Question& question, const StopFlag& stop,
                       bool name_added) {
  question.check(input);
  if (const Expression* const expression = input.expression.get()) {
    const Expression::Ref goal = expression->root.negated_if(question.valid);
    input.formula = question.distribute
                        ? encode_by_distribution(*expression, goal, stop)
                        : encode_by_definitions(*expression, goal, question.encoding, stop,
                                                name_added ? &input.names : nullptr);
    adopt_names(expression->names(), input);
  } else if (input.problem) {
    encode_problem(input, question, stop, name_added);
  } else if (input.graph) {
    encode_graph(input, question, stop);
  }
}

}  // namespace satfolio
