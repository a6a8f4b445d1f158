// It splits an equation in two, and gives each long soft clause a variable, which is named after
// the clause's place in the file.
#include "common/encode/checker_view.hpp"

#include "common/base/error.hpp"

namespace satfolio {
namespace {

bool has_products(const Polynomial& sum) {
  for (std::size_t index = 0; index < sum.size(); ++index) {
    if (sum.product(index).size() > 1) {
      return true;
    }
  }
  return false;
}

const char* obstacle_in(const Input& input) {
  if (!input.problem) {
    return "graphs";
  }
  const Problem& problem = *input.problem;
  if (input.format == InputFormat::wcnf) {
    if (!problem.constraints.empty()) {
      return "cardinality lines in WCNF";
    }
    const bool has_rewards = std::ranges::any_of(problem.objective.weights,
                                                 [](const Integer& weight) { return weight < 0; });
    return has_rewards || problem.decimal_places != 0 ? "negative or fractional weights in WCNF"
                                                      : nullptr;
  }
  if (input.format != InputFormat::opb) {
    return "WBO, LP or MPS files";
  }
  if (problem.decimal_places != 0 ||
      std::ranges::any_of(problem.constraints, std::identity(), &PbConstraint::decimal_places)) {
    return "decimal coefficients";
  }
  if (std::ranges::any_of(problem.names, [](const std::string& name) {
        return name.find(',') != std::string::npos;
      })) {
    return "commas in names";
  }
  if (has_products(problem.objective) ||
      std::ranges::any_of(problem.constraints, has_products, &PbConstraint::sum)) {
    return "products of variables";
  }
  if (std::ranges::count(problem.constraints, Relation::unequal, &PbConstraint::relation) != 0) {
    return "the relation !=";
  }
  if (std::ranges::count(problem.names, 1, &std::string::size) != 0) {
    return "names of one letter";
  }
  return input.has_capital_numbers ? "X1 for x1" : nullptr;
}

}  // namespace

void require_provable(const Input& input) {
  if (const char* const obstacle = obstacle_in(input)) {
    throw Error(std::string("there is no proof for this file, since the checker veripb takes no ") +
                obstacle +
                "; 'satfolio encode' turns a question about it into CNF, which can have a proof");
  }
}

ProofId checker_inequalities(const Problem& problem) {
  ProofId count = std::ranges::count(problem.is_soft, false);
  for (const PbConstraint& constraint : problem.constraints) {
    count += constraint.relation == Relation::equal ? 2 : 1;
  }
  for (std::size_t index = 0; index < problem.objective.size(); ++index) {
    count += problem.objective.product(index).size() > 1 ? 1 : 0;
  }
  return count;
}

std::string checker_name(const Problem& problem, Var var) {
  return problem.names.empty() ? "x" + std::to_string(var + 1) : problem.names[var];
}

std::vector<std::string> checker_names_of_soft_clauses(const Problem& problem) {
  std::vector<std::string> names;
  for (std::size_t place = 0; place < problem.is_soft.size(); ++place) {
    if (problem.is_soft[place]) {
      const bool is_long = problem.objective.product(names.size()).size() > 1;
      names.push_back(is_long ? "_b" + std::to_string(place + 1) : "");
    }
  }
  return names;
}

std::string checker_solution(const Problem& problem, const Model& model) {
  std::string text;
  const auto add = [&](bool is_true, const std::string& name) {
    text.append(is_true ? " " : " ~").append(name);
  };
  for (Var var = 0; var < problem.variables; ++var) {
    add(model.is_true(Lit(var)), checker_name(problem, var));
  }
  const std::vector<std::string> softs = checker_names_of_soft_clauses(problem);
  for (std::size_t index = 0; index < softs.size(); ++index) {
    if (!softs[index].empty()) {
      add(std::ranges::any_of(problem.objective.product(index),
                              [&](Lit lit) { return !model.is_true(lit); }),
          softs[index]);
    }
  }
  return text;
}

}  // namespace satfolio
