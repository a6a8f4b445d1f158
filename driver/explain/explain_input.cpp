// Chooses between narrating engines on clauses and narrating methods of optimisation.
#include "driver/explain/explain_input.hpp"

#include <fmt/format.h>

#include "common/base/error.hpp"
#include "common/problem/expression.hpp"
#include "common/problem/problem.hpp"
#include "driver/explain/explain_problem.hpp"
#include "driver/explain/formats.hpp"
#include "driver/explain/summary.hpp"
#include "engines/optimise/method_info.hpp"

namespace satfolio::explain {
namespace {

std::string usual_engine(const Input& input, const Options& options) {
  const Question& question = options.question;
  if (input.graph) {
    return question.colours ? "chaff" : "sat-coloring";
  }
  if (!input.problem || question.bound) {
    return "chaff";
  }
  if (input.problem->sense != Sense::decide) {
    return "core-guided";
  }
  return options.decisions.empty() ? "cutting-planes" : "chaff";
}

// A question with a yes or a no for an answer can go to the CNF engines as clauses, and then their
// own steps are seen.
bool needs_methods(const Input& input, const Options& options) {
  if ((!input.graph && !input.problem) || options.question.bound) {
    return false;
  }
  if (input.graph ? !options.question.colours : input.problem->sense != Sense::decide) {
    return true;
  }
  return std::ranges::any_of(options.engines, [&](const std::string& name) {
    return name == "auto" || is_only_a_method(name) ||
           (input.problem && optimise::find_method(name) != nullptr);
  });
}

// Engines keep arrays by variable, so a formula with wide gaps in its numbers is explained without
// them. Its variables keep their names, and those that the user dictates stay even if unused.
Setup without_gaps(const Setup& setup, std::optional<Renumbering>& renumbering) {
  std::vector<Var> dictated = setup.flips;
  std::ranges::transform(setup.decisions, std::back_inserter(dictated), &Lit::var);
  const Formula& formula = renumbering.emplace(setup.formula, dictated).formula();
  VariableNames names;
  Var own = 0;
  for (Var var = 0; var < formula.variable_count(); ++var) {
    const Var original = renumbering->original(Lit(var)).var();
    const auto name = setup.wording.names().find(original);
    names[var] = name != setup.wording.names().end() ? name->second : setup.wording.of(original);
    own += original < setup.wording.own_variables() ? 1 : 0;
  }
  Setup dense{formula,          {std::move(names), own, formula.variable_count()},
              setup.request,    {},
              setup.most_steps, setup.limits};
  for (const Lit lit : setup.decisions) {
    dense.decisions.push_back(renumbering->dense(lit));
  }
  for (const Var var : setup.flips) {
    dense.flips.push_back(renumbering->dense(Lit(var)).var());
  }
  return dense;
}

// The clauses stand for a question, and the ending answers that.
void answer_the_question(const Input& input, const Question& question, const Setup& setup,
                         Narration& narration) {
  const Answer& answer = narration.answer;
  if (answer.verdict == Verdict::unknown || input.is_cnf() ||
      (input.expression && !question.valid)) {
    return;
  }
  const bool is_found = answer.verdict == Verdict::satisfiable;
  const std::string values = model_in_words(answer.model, setup.wording);
  if (question.valid) {
    narration.verdict = is_found ? "not valid" : "valid";
    narration.ending =
        is_found ? "The expression is not valid. The verified counterexample " + values + "."
                 : "The expression is valid: its negation is unsatisfiable, and it is therefore "
                   "always true.";
    return;
  }
  std::string sought =
      question.colours ? "colouring with " + count_of(*question.colours, "colour") : "solution";
  if (question.bound) {
    sought += fmt::format(
        fmt::runtime(input.problem->sense == Sense::maximise ? " worth {} or more"
                                                             : " that costs {} or less"),
        *question.bound);
  }
  narration.verdict = (is_found ? "a " : "no ") + sought;
  narration.ending =
      "There is " + narration.verdict + (is_found ? ". It is verified, and " + values + "." : ".");
}

Explanation explain_clauses(Input input, const Options& options, StopFlag& stop) {
  add_decision_form(input, options.question, stop, true);
  const Var own = std::min(own_variables(input), input.formula.variable_count());
  Setup given{input.formula,      {std::move(input.names), own, input.formula.variable_count()},
              options.request,    {},
              options.most_steps, options.limits};
  for (const std::string& decision : options.decisions) {
    given.decisions.push_back(given.wording.parse(decision));
  }
  for (const std::string& flip : options.flips) {
    given.flips.push_back(given.wording.parse(flip).var());
  }
  std::optional<Renumbering> renumbering;
  const Setup setup =
      Renumbering::pays_for(given.formula) ? without_gaps(given, renumbering) : std::move(given);
  for (const std::string& engine : options.engines) {
    if (is_only_a_method(engine)) {
      throw Error(engine +
                  (options.question.bound
                       ? " optimises, and --bound makes a question for a CNF engine"
                       : " is for MaxSAT, pseudo-Boolean or colouring files, not for CNF"));
    }
    check_engine(setup, engine);
  }
  std::vector<Narration> narrations;
  narrations.reserve(options.engines.size());
  for (const std::string& engine : options.engines) {
    answer_the_question(input, options.question, setup,
                        narrations.emplace_back(narrate(setup, engine, stop)));
  }
  return {as_text(setup, narrations), as_json(setup, narrations)};
}

}  // namespace

Explanation explain_input(Input input, const Options& options, StopFlag& stop) {
  if (!input.queries.empty()) {
    throw Error("explain takes one formula, but the input has iCNF queries");
  }
  options.question.check(input);
  Options chosen = options;
  if (chosen.engines.empty()) {
    chosen.engines = {usual_engine(input, options)};
  }
  for (const std::string& engine : chosen.engines) {
    Request names;
    names.admits_methods = true;
    names.choose_engines(engine);
  }
  if (!needs_methods(input, chosen)) {
    return explain_clauses(std::move(input), chosen, stop);
  }
  if (!options.decisions.empty() || !options.flips.empty()) {
    throw Error(
        "--decide and --flip are for CNF engines; --bound or --colors turns an optimisation into "
        "a question for one");
  }
  return explain_problem(input, chosen, stop);
}

}  // namespace satfolio::explain
