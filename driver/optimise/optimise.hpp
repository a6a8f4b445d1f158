// Solves a pseudo-Boolean, MaxSAT or colouring problem, and answers in its terms.
#pragma once

#include <functional>

#include "common/io/input.hpp"
#include "common/io/output_file.hpp"
#include "common/problem/decimal.hpp"
#include "common/problem/problem.hpp"
#include "common/problem/solution.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

using Cost = std::optional<Decimal>;

// "" if there is none.
inline std::string text_of(const Cost& cost) {
  return cost ? cost->text() : "";
}
// Its costs have the sign and the scale that the problem gives them.
struct Optimum {
  Verdict verdict = Verdict::unknown;
  bool optimal = false;
  std::shared_ptr<const Solution> solution{};  // Verified.
  Cost cost{};
  Cost lower_bound{};
  Cost upper_bound{};
  std::string method{};
  std::string reason{};  // Why it ended before the question was settled.
  std::vector<EngineReport> reports{};
  std::optional<std::vector<Lit>> failed{};  // As in Answer.
  // The solution in the variables of the linear program, with those that it adds.
  std::shared_ptr<const Solution> as_found{};

  bool settled() const {
    return optimal || verdict == Verdict::unsatisfiable || (solution && !cost);
  }
};

// Where the search starts, what is good enough, and where a proof goes.
struct Steering {
  // Values to start from. With the cheapest ones for the other variables, they may be a solution.
  std::vector<Lit> start{};
  Cost target{};                 // A cost that needs no improving.
  std::optional<Decimal> gap{};  // Between the bounds, as a part of the cost's size.
  // It is whole once the question is settled. See `require_provable`.
  OutputFile* proof = nullptr;
};

struct OptimiseHooks {
  // The methods, with their shares.
  std::function<void(const Plan&)> on_plan = [](const Plan&) {};
  // Hears of each move of a bound, from any thread but one at a time.
  std::function<void(const Optimum&)> on_progress = [](const Optimum&) {};
  Observer* observer = nullptr;  // Of the steps, if one method runs alone.
};

// With `colours`, a graph is a decision problem. Throws Interrupted only before the search starts.
Optimum find_optimum(const Input& input, std::optional<Colour> colours, const Request& request,
                     StopFlag& stop, const OptimiseHooks& hooks = {},
                     const Steering& steering = {});
Optimum find_optimum(Problem problem, const Request& request, StopFlag& stop,
                     const OptimiseHooks& hooks = {}, const Steering& steering = {});

}  // namespace satfolio
