// Reading the options.
#include "driver/cli/steering.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include "common/base/error.hpp"
#include "common/encode/checker_view.hpp"
#include "common/io/readers.hpp"
#include "common/io/solution_values.hpp"
#include "common/io/solver_output.hpp"

namespace satfolio::cli {
namespace {

std::optional<Decimal> decimal_of(const CommandLine& line, const char* name) {
  const std::optional<std::string> text = line.text(name);
  std::optional<Decimal> number = text ? parse_decimal(*text) : std::nullopt;
  if (text && !number) {
    throw Error(fmt::format("--{} takes a number, not '{}'", name, *text));
  }
  return number;
}

std::vector<Lit> read_start(const std::string& path, const Input& input) {
  const SolverOutput output = read_output_with_values(path);
  try {
    return std::get<Model>(parse_solution(input, output.values.value()).solution)
        .literals(input.problem->variables);
  } catch (const Error& error) {
    throw Error(path + ": " + error.what());
  }
}

// In the variables of `problem`, which `variables` finds by name if they have names.
Problem read_objective(const std::string& text, const Problem& problem,
                       const std::unordered_map<std::string_view, Var>& variables) {
  const StopFlag never;
  const std::string statement = text + (text.find(';') == std::string::npos ? " ;" : "");
  Scanner scanner(source_of(statement), "--objective", never);
  const Input input = read_opb(scanner, true);
  Problem read = *input.problem;
  if (input.format != InputFormat::opb || read.sense == Sense::decide ||
      !read.constraints.empty() || !input.doubts.empty()) {
    throw Error(fmt::format(
        "--objective takes one objective as in OPB, such as 'min: +2 x1 +3 x2', not '{}'", text));
  }
  for (Lit& lit : read.objective.factors) {
    const std::string name = checker_name(read, lit.var());
    const auto named = variables.find(name);
    if (problem.names.empty() ? !read.names.empty() || lit.var() >= problem.variables
                              : named == variables.end()) {
      throw Error(fmt::format("--objective '{}' names a variable that the problem lacks", text));
    }
    lit = problem.names.empty() ? lit : Lit(named->second, lit.negative());
  }
  return read;
}

}  // namespace

std::vector<Polynomial> replace_objective(const CommandLine& line, Input& input) {
  if (!line.has("objective")) {
    return {};
  }
  if (!input.problem || input.format == InputFormat::wbo || line.has("proof")) {
    throw Error("--objective is for OPB and WCNF files, and cannot have a proof");
  }
  Problem problem = *input.problem;
  std::unordered_map<std::string_view, Var> variables;
  for (Var var = 0; var < problem.names.size(); ++var) {
    variables.emplace(problem.names[var], var);
  }
  std::vector<Polynomial> first;
  for (const std::string& text : line.values("objective")) {
    const Problem read = read_objective(text, problem, variables);
    problem.replace_costs(read.sense, read.objective, read.decimal_places);
    for (Integer& weight : first.emplace_back(read.objective).weights) {
      weight = read.sense == Sense::maximise ? -weight : weight;
    }
  }
  first.pop_back();
  input.problem = std::make_shared<const Problem>(std::move(problem));
  return first;
}

void add_steering_options(CommandLine& line) {
  line.option("objective", "TEXT",
              "optimise this, as in 'min: +2 x1 +3 x2', in place of the file's objective; several "
              "count in order of priority");
  line.option("start", "FILE", "optimise from the solution on the v lines of FILE");
  line.option("target", "COST", "stop optimising at a solution that is at least this good");
  line.option("gap", "G",
              "stop once the optimum is known to within this part of the cost, as in 0.01");
}

Steering steering_of(const CommandLine& line, const Input& input) {
  Steering steering{{}, decimal_of(line, "target"), decimal_of(line, "gap")};
  const bool has_costs =
      input.problem ? input.problem->sense != Sense::decide : input.graph && !line.has("colors");
  if ((steering.target || steering.gap) && !has_costs) {
    throw Error("--target and --gap are for problems with a cost to optimise");
  }
  if (steering.gap && steering.gap->units < 0) {
    throw Error("--gap must not be negative");
  }
  if (const std::optional<std::string> path = line.text("start")) {
    if (!input.problem) {
      throw Error("--start is for OPB, WBO and WCNF files");
    }
    steering.start = read_start(*path, input);
  }
  return steering;
}

}  // namespace satfolio::cli
