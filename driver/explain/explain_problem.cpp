// The methods tell their own steps. Solutions and bounds come from the driver, which checks them.
#include "driver/explain/explain_problem.hpp"

#include <fmt/format.h>

#include "common/encode/added_names.hpp"
#include "driver/explain/formats.hpp"
#include "driver/explain/narrator.hpp"
#include "driver/explain/summary.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::explain {
namespace {

constexpr std::size_t most_listed_items = 200;

std::string constraint_in_words(const Input& input, const PbConstraint& constraint) {
  constexpr std::size_t longest = 300;
  constexpr std::array relations{"≥", "≤", "=", "≠"};
  std::string text;
  for (std::size_t index = 0; index < constraint.sum.size(); ++index) {
    const Integer& weight = constraint.sum.weights[index];
    const Integer size = weight < 0 ? Integer(-weight) : weight;
    std::vector<std::string> words;
    if (size != 1 || constraint.sum.product(index).empty()) {
      words.push_back(size.str());
    }
    for (const Lit factor : constraint.sum.product(index)) {
      words.push_back(name_in(*input.problem, input.names, factor));
    }
    const char* const sign = index == 0 ? (weight < 0 ? "-" : "") : (weight < 0 ? " - " : " + ");
    text += fmt::format("{}{}", sign, fmt::join(words, " "));
  }
  return fmt::format("{} {} {}{}",
                     text.empty() ? "0" : shortened(printable(valid_utf8(text)), longest),
                     relations[static_cast<std::size_t>(constraint.relation)],
                     constraint.bound.str(), constraint.penalty ? " (soft)" : "");
}

ShownProblem shown_program(const Input& input, const LinearProgram& program) {
  constexpr std::array goals{"decide", "minimize", "maximize"};
  const Problem& problem = *input.problem;
  ShownProblem shown{goals[static_cast<std::size_t>(problem.sense)]};
  if (problem.constraints.size() <= most_listed_items) {
    for (const PbConstraint& constraint : problem.constraints) {
      shown.constraints.push_back(constraint_in_words(input, constraint));
    }
  }
  if (program.objective.size() <= most_listed_items) {
    for (const BigTerm& term : program.objective) {
      shown.softs.emplace_back(~term.lit, problem.cost_text(term.weight));
    }
  }
  return shown;
}

ShownProblem shown_graph(const Graph& graph, bool decision) {
  constexpr std::size_t most_vertices = 60;
  ShownProblem shown{.goal = decision ? "decide" : "minimize", .vertices = graph.vertex_count()};
  for (Vertex vertex = 0; vertex < graph.vertex_count() && graph.vertex_count() <= most_vertices;
       ++vertex) {
    for (const Vertex other : graph.neighbours(vertex)) {
      if (vertex < other) {
        shown.edges.emplace_back(vertex + 1, other + 1);
      }
    }
  }
  return shown;
}

// Says in the problem's own terms how the bounds move.
class ProgressNarrator {
 public:
  ProgressNarrator(const Setup& setup, const LinearProgram& program, const ShownProblem& problem,
                   std::optional<Colour> colours)
      : setup_(setup),
        program_(program),
        sought_(colours ? "colouring with " + count_of(*colours, "colour") : "solution"),
        graph_(problem.vertices.has_value()),
        maximised_(problem.goal == "maximize") {}

  std::vector<Step> steps_to(const Optimum& now) {
    std::vector<Step> steps;
    if (now.solution != last_.solution) {
      steps.push_back(solution_step(now));
    } else if (!now.optimal && !proved(now).empty() && proved(now) != proved(last_)) {
      steps.push_back({"Bound", bound_in_words(now) + "."});
    }
    if (now.optimal) {
      steps.push_back({"Optimum", bound_in_words(now) + ", so the best one found is optimal."});
    } else if (now.verdict == Verdict::unsatisfiable) {
      steps.push_back({"Fail", "So there is no " + sought_ + "."});
    }
    for (Step& step : steps) {
      step.engine = now.method;
      step.texts = bounds_of(now);
    }
    last_ = now;
    return steps;
  }

  static std::map<std::string, std::string> bounds_of(const Optimum& optimum) {
    std::map<std::string, std::string> bounds{{"lower_bound", text_of(optimum.lower_bound)},
                                              {"upper_bound", text_of(optimum.upper_bound)}};
    std::erase_if(bounds, [](const auto& entry) { return entry.second.empty(); });
    return bounds;
  }

  std::string ending_of(const Optimum& end) const {
    if (end.verdict == Verdict::unsatisfiable) {
      return "There is no " + sought_ + ".";
    }
    const std::string open =
        end.settled() ? ""
                      : fmt::format("No {}answer: {}. ", end.solution ? "final " : "", end.reason);
    if (!end.solution) {
      return open.substr(0, open.size() - 1);
    }
    const char* const noun = graph_ ? "colouring" : "solution";
    if (!end.cost) {
      return fmt::format("The verified {} {}.", noun, solution_in_words(*end.solution));
    }
    return fmt::format("{}The {} {} {}. It is verified, and {}.", open,
                       end.optimal ? "optimal" : "best known", noun,
                       cost_in_words(text_of(end.cost)), solution_in_words(*end.solution));
  }

  std::vector<std::string> values_of(const Solution& solution) const {
    if (const Model* const model = std::get_if<Model>(&solution)) {
      return values_in_words(renumbered(*model), setup_.wording);
    }
    std::vector<std::string> values;
    for (const Colour colour : std::get<Colouring>(solution)) {
      values.push_back(fmt::format("{}:{}", values.size() + 1, colour + 1));
    }
    return values;
  }

 private:
  std::string proved(const Optimum& optimum) const {
    return text_of(maximised_ ? optimum.upper_bound : optimum.lower_bound);
  }

  std::string cost_in_words(const std::string& cost) const {
    if (graph_) {
      return fmt::format("has {} colour{}", cost, cost == "1" ? "" : "s");
    }
    return (maximised_ ? "is worth " : "costs ") + cost;
  }

  std::string bound_in_words(const Optimum& now) const {
    if (graph_) {
      return fmt::format("No colouring has fewer colours than {}", proved(now));
    }
    return (maximised_ ? "No solution is worth more than " : "No solution costs less than ") +
           proved(now);
  }

  // The steps speak of the program's variables, which have no gaps in their numbers.
  Model renumbered(const Model& model) const {
    if (program_.originals.empty()) {
      return model;
    }
    Model dense(static_cast<Var>(program_.originals.size()));
    for (Var var = 0; var < dense.variable_count(); ++var) {
      dense.make_true(Lit(var, !model.is_true(Lit(program_.originals[var]))));
    }
    return dense;
  }

  std::string solution_in_words(const Solution& solution) const {
    constexpr std::size_t most_named = 40;
    if (const Model* const model = std::get_if<Model>(&solution)) {
      return model_in_words(renumbered(*model), setup_.wording);
    }
    Colouring colours = std::get<Colouring>(solution);
    const bool whole = colours.size() <= most_named;
    colours.resize(std::min(colours.size(), most_named));
    for (Colour& colour : colours) {
      ++colour;
    }
    return colours.empty() ? "is empty"
                           : fmt::format("gives the {}vertices the colours {}",
                                         whole ? "" : "first ", fmt::join(colours, ", "));
  }

  Step solution_step(const Optimum& now) const {
    const char* const noun = graph_ ? "colouring" : "solution";
    Step step{"Solution", !now.cost
                              ? fmt::format("{} finds a {}.", now.method, noun)
                              : fmt::format("{} finds a {} that {}, the best so far.", now.method,
                                            noun, cost_in_words(text_of(now.cost)))};
    if (const Model* const model = std::get_if<Model>(now.solution.get())) {
      const Model dense = renumbered(*model);
      for (Var var = 0; var < dense.variable_count() && dense.variable_count() <= most_listed_items;
           ++var) {
        step.lists["solution"].push_back(dense.literal(var).dimacs());
      }
    } else if (const auto& colours = std::get<Colouring>(*now.solution);
               colours.size() <= most_listed_items) {
      for (const Colour colour : colours) {
        step.lists["colors"].push_back(colour + 1);
      }
    }
    return step;
  }

  const Setup& setup_;
  const LinearProgram& program_;
  std::string sought_;
  bool graph_;
  bool maximised_;
  Optimum last_;
};

Narration narrate_method(const Input& input, const Options& options, const Setup& setup,
                         ProgressNarrator progress, const std::string& method, StopFlag& stop) {
  Request request = setup.request;
  request.admits_methods = true;
  request.choose_engines(method);
  request.threads = 1;
  Narration narration{method, Kind::optimise};
  Narrator narrator(setup, narration);
  OptimiseHooks hooks;
  hooks.observer = &narrator;
  hooks.on_plan = [&](const Plan& plan) {
    if (request.engines.empty()) {
      narrator.add(plan_step(plan));
    }
  };
  hooks.on_progress = [&](const Optimum& now) {
    narrator.finish(Status::unfinished);
    for (Step& step : progress.steps_to(now)) {
      narrator.add(std::move(step));
    }
  };
  Optimum optimum;
  try {
    const Watchdog watchdog(setup.limits, stop);
    optimum = find_optimum(input, options.question.colours, request, stop, hooks);
  } catch (const Interrupted&) {
    optimum.reason = describe(stop.reason());
  }
  stop.clear_if(StopReason::timeout);
  stop.clear_if(StopReason::memory);
  narration.answer.verdict = optimum.verdict;
  narration.answer.reports = optimum.reports;
  if (optimum.solution) {
    narration.solution = progress.values_of(*optimum.solution);
    narration.answer.model = input.graph ? Model() : std::get<Model>(*optimum.as_found);
  }
  narration.optimal = optimum.optimal;
  narration.bounds = ProgressNarrator::bounds_of(optimum);
  narration.counts = counts_of(narration);
  narration.ending = progress.ending_of(optimum);
  return narration;
}

}  // namespace

// `find_optimum` makes the same program again, so the names fit its variables.
Explanation explain_problem(const Input& input, const Options& options, StopFlag& stop) {
  LinearProgram program;
  VariableNames names;
  Var own = 0;
  if (const Problem* const problem = input.problem.get()) {
    std::vector<AddedVariable> added;
    program = linearise(*problem, true, stop, &added);
    names =
        name_variables(*problem, input.names, program, added, input.format == InputFormat::wcnf);
    own =
        program.originals.empty() ? problem->variables : static_cast<Var>(program.originals.size());
  }
  const ShownProblem shown = input.problem
                                 ? shown_program(input, program)
                                 : shown_graph(*input.graph, options.question.colours.has_value());
  const Setup setup{.formula = program.clauses,
                    .wording = {std::move(names), own, program.clauses.variable_count()},
                    .request = options.request,
                    .decisions = {},
                    .most_steps = options.most_steps,
                    .limits = options.limits,
                    .problem = shown};
  std::vector<Narration> narrations;
  narrations.reserve(options.engines.size());
  for (const std::string& method : options.engines) {
    narrations.push_back(narrate_method(
        input, options, setup, {setup, program, shown, options.question.colours}, method, stop));
  }
  return {as_text(setup, narrations), as_json(setup, narrations)};
}

}  // namespace satfolio::explain
