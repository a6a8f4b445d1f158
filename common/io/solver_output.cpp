// From words to a solution, and from that to its faults and its cost.
#include "common/io/solver_output.hpp"

#include <charconv>
#include <iterator>
#include <sstream>
#include <unordered_map>

#include "common/core/error.hpp"
#include "common/io/scanner.hpp"
#include "common/io/solution_text.hpp"
#include "common/problem/expression.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

std::int64_t number_of_word(std::string_view word) {
  std::int64_t number = 0;
  const auto [rest, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || rest != word.data() + word.size()) {
    throw Error("it names " + in_quotes(word.substr(0, Scanner::longest_word)) +
                ", which the problem lacks");
  }
  return number;
}

Solution solution_from_numbers(const Input& input, const std::vector<std::int64_t>& numbers) {
  Colouring colouring;
  Model model(input.declared_variables);
  std::vector<bool> given(input.declared_variables);
  for (const std::int64_t number : numbers) {
    if (number == 0) {
      continue;
    }
    if (input.graph) {
      if (number < 0 || number > UINT32_MAX) {
        throw Error(std::to_string(number) + " is no colour");
      }
      colouring.push_back(static_cast<Colour>(number - 1));
    } else if (number <= std::ssize(given) && number >= -std::ssize(given)) {
      const Lit lit = Lit::from_dimacs(static_cast<int>(number));
      if (given[lit.var()] && !model.is_true(lit)) {
        throw Error("it makes variable " + std::to_string(lit.var() + 1) + " both true and false");
      }
      given[lit.var()] = true;
      model.make_true(lit);
    }
  }
  return input.graph ? Solution(std::move(colouring)) : Solution(std::move(model));
}

Solution parse_solution(const Input& input, const std::string& words) {
  std::istringstream stream(words);
  const std::vector<std::string> items{std::istream_iterator<std::string>(stream), {}};
  std::vector<std::int64_t> numbers;
  if (input.format == InputFormat::wcnf && items.size() == 1 &&
      items[0].find_first_not_of("01") == std::string::npos) {
    for (const char value : items[0]) {
      numbers.push_back((value == '1' ? 1 : -1) * (std::ssize(numbers) + 1));
    }
    return solution_from_numbers(input, numbers);
  }
  std::unordered_map<std::string_view, std::int64_t> named;
  for (std::size_t index = 0; index < variable_names(input).size(); ++index) {
    named.emplace(variable_names(input)[index], index + 1);
  }
  for (std::string_view item : items) {
    const bool negative = item[0] == '-' || item[0] == '~' || item[0] == '!';
    item.remove_prefix(negative ? 1 : 0);
    const auto found = named.find(item);
    item.remove_prefix(named.empty() && item.starts_with('x') ? 1 : 0);
    numbers.push_back(
        (negative ? -1 : 1) *
        (found != named.end() ? found->second : std::max<std::int64_t>(number_of_word(item), 0)));
  }
  return solution_from_numbers(input, numbers);
}

Judgement judge_solution(const Input& input, const Solution& solution) {
  if (input.graph) {
    Colouring colouring = std::get<Colouring>(solution);
    return {input.graph->fault_in(colouring), std::to_string(close_gaps(colouring))};
  }
  const Model& model = std::get<Model>(solution);
  if (input.expression) {
    return {input.expression->holds(model) ? "" : "it makes the expression false", ""};
  }
  const Problem& problem = *input.problem;
  return {problem.fault_in(model), problem.sense == Sense::decide ? "" : problem.cost(model).str()};
}

}  // namespace

SolverOutput read_solver_output(std::istream& text) {
  SolverOutput output;
  for (std::string line; std::getline(text, line);) {
    if (line.empty() || (line.size() > 1 && line[1] != ' ' && line[1] != '\t')) {
      continue;
    }
    std::string word;
    std::istringstream(line.substr(1)) >> word;
    if (line[0] == 's') {
      output.statuses.push_back(word);
    } else if (line[0] == 'v') {
      (output.values ? *output.values : output.values.emplace()) += line.substr(1);
    } else if (const auto cost = line[0] == 'o' ? parse_integer(word) : std::nullopt) {
      output.cost = cost->str();
    }
  }
  return output;
}

Judgement judge_output(const Input& input, const std::string& values,
                       const std::string& claimed_cost) try {
  Judgement judgement = judge_solution(input, parse_solution(input, values));
  if (judgement.fault.empty() && !claimed_cost.empty() && !judgement.cost.empty() &&
      claimed_cost != judgement.cost) {
    judgement.fault = "it claims the cost " + claimed_cost + " but has " + judgement.cost;
  }
  return judgement;
} catch (const Error& error) {
  return {error.what(), ""};
}

}  // namespace satfolio
