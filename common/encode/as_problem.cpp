// One translation for each kind of input.
#include "common/encode/as_problem.hpp"

#include "common/encode/colouring_cnf.hpp"
#include "common/encode/expression_cnf.hpp"
#include "common/encode/linear_program.hpp"
#include "common/io/vocabulary.hpp"

namespace satfolio {
namespace {

// The clauses that have no number yet get this one.
void number_new_clauses(Problem& problem, std::uint64_t number) {
  problem.clause_numbers.resize(problem.clauses.clause_count(), number);
  problem.variables = std::max(problem.variables, problem.clauses.variable_count());
}

Problem from_statements(const Expression& expression, const StopFlag& stop) {
  Problem problem;
  problem.clauses = encode_statements(expression, stop);
  number_new_clauses(problem, 0);
  for (Var index = 0; index < expression.statements.size(); ++index) {
    problem.add_clause(std::array{Lit(static_cast<Var>(expression.names().size()) + index)},
                       index + 1);
    problem.labels[index + 1] = expression.statements[index].text;
  }
  return problem;
}

Problem from_edges(const Graph& graph, Colour colours, VariableNames& names, const StopFlag& stop) {
  Problem problem;
  problem.clauses = encode_colouring(Graph(graph.vertex_count(), {}), colours, {{}}, stop, false);
  choose_one_colour(graph, colours, problem.clauses, names, stop);
  number_new_clauses(problem, 0);
  std::uint64_t number = 0;
  for (const auto& [from, to] : graph.edges()) {
    stop.throw_if_raised();
    problem.labels[++number] = std::string("e ")
                                   .append(std::to_string(from + 1))
                                   .append(" ")
                                   .append(std::to_string(to + 1));
    for (Colour colour = 0; colour < colours; ++colour) {
      problem.add_clause(
          std::array{~has_colour(from, colour, colours), ~has_colour(to, colour, colours)}, number);
    }
  }
  return problem;
}

// A top cost is a constraint too, though it has no number.
Problem without_costs(const Problem& given, const StopFlag& stop) {
  Problem problem = given;
  problem.replace_costs(Sense::decide, {}, 0);
  problem.clause_numbers.resize(problem.clauses.clause_count());
  for (ClauseId id = 0; id < problem.clauses.clause_count(); ++id) {
    problem.clause_numbers[id] = given.number_of(id);
  }
  if (given.top) {
    Problem costs = given;
    costs.clauses = {};
    std::erase_if(costs.constraints,
                  [](const PbConstraint& constraint) { return !constraint.penalty; });
    const LinearProgram program = linearise(costs, false, stop);
    problem.variables = program.clauses.variable_count();
    for (const Literals clause : program.clauses) {
      problem.add_clause(clause);
    }
    for (const LinearConstraint& constraint : program.constraints) {
      problem.constraints.push_back(PbConstraint::of(constraint));
    }
  }
  return problem;
}

void add_stated(const Input& input, Problem& problem, const StopFlag& stop) {
  const StatedConstraints& stated = input.stated;
  for (std::size_t index = 0; index < stated.parities.size(); ++index) {
    add_parity(problem, stated.parities[index], stated.parity_numbers[index], stop);
    std::string& label = problem.labels[stated.parity_numbers[index]];
    for (const Lit lit : stated.parities[index]) {
      label.append(label.empty() ? "" : " ^ ").append(word_for(input, lit));
    }
  }
  for (std::size_t index = 0; index < stated.cardinalities.size(); ++index) {
    problem.constraints.push_back(
        PbConstraint::of(stated.cardinalities[index], stated.cardinality_numbers[index]));
  }
  const ClauseId first = problem.clauses.clause_count();
  for (const AndGate& gate : stated.gates) {
    gate.encode(problem.clauses);
    number_new_clauses(problem, gate.number);
  }
  if (!stated.gates.empty()) {
    problem.clauses.declare({Declaration::Kind::gates, first, problem.clauses.clause_count()});
  }
}

Problem from_clauses(const Input& input, bool keeps_assumed, const StopFlag& stop) {
  const ClauseId own = (input.stated.empty() ? input.formula.clause_count() : input.own_clauses) -
                       static_cast<ClauseId>(keeps_assumed ? 0 : input.assumed.size());
  std::vector<std::uint64_t> others;  // The places of the lines that are no clauses.
  std::ranges::merge(input.stated.parity_numbers, input.stated.cardinality_numbers,
                     std::back_inserter(others));
  Problem problem;
  if (own == input.formula.clause_count()) {
    problem.clauses = input.formula;
  }
  problem.variables = input.model_variables();
  for (ClauseId id = 0, skipped = 0; id < own; ++id) {
    while (skipped < others.size() && others[skipped] <= input.formula.number_of(id) + skipped) {
      ++skipped;
    }
    if (id == problem.clauses.clause_count()) {
      problem.clauses.add_clause(input.formula[id]);
    }
    problem.clause_numbers.push_back(!input.groups.empty() ? input.groups[id]
                                     : input.format == InputFormat::aiger
                                         ? 0
                                         : input.formula.number_of(id) + skipped);
  }
  add_stated(input, problem, stop);
  return problem;
}

}  // namespace

void add_parity(Problem& problem, Literals equation, std::uint64_t number, const StopFlag& stop) {
  problem.clauses.name_variables(problem.variables);
  encode_parity(equation, problem.clauses, stop);
  number_new_clauses(problem, number);
}

Problem as_problem(Input& input, std::optional<Colour> colours, const StopFlag& stop,
                   bool keeps_assumed) {
  if (input.expression) {
    return from_statements(*input.expression, stop);
  }
  if (input.graph) {
    if (!colours) {
      throw Error("this question about a graph needs a number of colours; give --colors K");
    }
    Problem problem = from_edges(*input.graph, *colours, input.names, stop);
    input.declared_variables = static_cast<Var>(input.names.size());
    return problem;
  }
  return input.problem ? without_costs(*input.problem, stop)
                       : from_clauses(input, keeps_assumed, stop);
}

}  // namespace satfolio
