// Each kind of input is counted in its own terms.
#include "driver/cli/input_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/problem/expression.hpp"
#include "common/problem/graph.hpp"
#include "common/problem/problem.hpp"
#include "driver/cli/wording.hpp"

namespace satfolio::cli {
namespace {

std::string formula_in_words(const Input& input) {
  if (const std::vector<AndGate>& gates = input.stated.gates; !gates.empty()) {
    const auto outputs = static_cast<Var>(std::ranges::count(gates, 0, &AndGate::number));
    return "a circuit with " +
           in_a_list({count_of(input.model_variables() - outputs, "input"),
                      count_of(outputs, "output"), count_of(gates.size() - outputs, "gate")});
  }
  const Formula& formula = input.formula;
  const ClauseId encoding = input.stated.empty() ? 0 : formula.clause_count() - input.own_clauses;
  std::vector<std::string> parts{count_of(input.model_variables(), "variable"),
                                 count_of(formula.added_count() - encoding, "clause")};
  if (input.stated.parities.size() != 0) {
    parts.push_back(count_of(input.stated.parities.size(), "XOR constraint"));
  }
  if (!input.stated.cardinalities.empty()) {
    parts.push_back(count_of(input.stated.cardinalities.size(), "cardinality constraint"));
  }
  if (!input.queries.empty()) {
    parts.push_back(count_of(input.queries.size(), "query", "queries"));
  }
  return in_a_list(parts);
}

std::string expression_in_words(const Input& input, const Question& question) {
  if (input.formula.variable_count() == 0) {  // It is not translated as a whole.
    return "an expression with " +
           in_a_list({count_of(input.model_variables(), "variable"),
                      count_of(input.expression->statements.size(), "statement")});
  }
  return fmt::format(
      "an expression with {}, and turned {} into {}", count_of(input.model_variables(), "variable"),
      question.valid ? "its negation" : "it", count_of(input.formula.clause_count(), "clause"));
}

std::string graph_in_words(const Graph& graph, const Question& question) {
  return fmt::format(
      "a graph with {} and {}, to colour with {}",
      count_of(graph.vertex_count(), "vertex", "vertices"), count_of(graph.edge_count(), "edge"),
      question.colours ? count_of(*question.colours, "colour") : "as few colours as possible");
}

std::string program_in_words(const Problem& problem) {
  std::uint64_t binaries = problem.variables;
  for (const IntegerVariable& integer : problem.integers) {
    binaries -= integer.bits;
  }
  std::vector<std::string> parts{count_of(binaries, "0/1 variable"),
                                 count_of(problem.integers.size(), "other integer"),
                                 count_of(problem.labels.size(), "constraint")};
  if (problem.sense != Sense::decide) {
    parts.emplace_back(problem.sense == Sense::maximise ? "a sum to maximise"
                                                        : "a sum to minimise");
  }
  return "an integer program with " + in_a_list(parts);
}

std::string problem_in_words(const Problem& problem, bool is_maxsat) {
  const auto soft = static_cast<std::size_t>(std::ranges::count_if(
      problem.constraints,
      [](const PbConstraint& constraint) { return constraint.penalty.has_value(); }));
  const std::uint64_t hard = problem.clauses.added_count() + problem.constraints.size() - soft;
  std::vector<std::string> parts{count_of(problem.variables, "variable")};
  if (is_maxsat) {
    const std::string noun = problem.constraints.empty() ? " clause" : " constraint";
    parts.push_back(count_of(hard, "hard" + noun));
    parts.push_back(count_of(problem.objective.size() + soft, "soft" + noun));
    return "a MaxSAT problem with " + in_a_list(parts);
  }
  parts.push_back(count_of(hard, soft == 0 ? "constraint" : "hard constraint"));
  if (soft != 0) {
    parts.push_back(count_of(soft, "soft constraint"));
  }
  if (problem.objective.size() != 0) {
    parts.emplace_back(problem.sense == Sense::maximise ? "a sum to maximise"
                                                        : "a sum to minimise");
  }
  return "a pseudo-Boolean problem with " + in_a_list(parts);
}

}  // namespace

std::string what_was_read(const Input& input, const Question& question) {
  const std::string opening = "satfolio " SATFOLIO_VERSION ": read ";
  if (input.graph) {
    return opening + graph_in_words(*input.graph, question);
  }
  if (input.format == InputFormat::lp || input.format == InputFormat::mps) {
    return opening + program_in_words(*input.problem);
  }
  if (input.problem) {
    return opening + problem_in_words(*input.problem, input.format == InputFormat::wcnf);
  }
  return opening +
         (input.expression ? expression_in_words(input, question) : formula_in_words(input));
}

}  // namespace satfolio::cli
