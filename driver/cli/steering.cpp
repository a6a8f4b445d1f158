// Reading the options.
#include "driver/cli/steering.hpp"

#include <fmt/format.h>

#include "common/base/error.hpp"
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

}  // namespace

void add_steering_options(CommandLine& line) {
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
