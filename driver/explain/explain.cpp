// One engine under a narrator, or the race under its hooks.
#include "driver/explain/explain.hpp"

#include <fmt/format.h>

#include "common/base/error.hpp"
#include "driver/explain/narrator.hpp"
#include "driver/explain/summary.hpp"

#include "engines/registry.hpp"

namespace satfolio::explain {
namespace {

// Engines that branch share their threads; those that learn are incremental.
Kind kind_of(const std::string& engine) {
  if (engine == "auto") {
    return Kind::race;
  }
  if (engine == "sp") {
    return Kind::survey;
  }
  const Capabilities& can = find_engine(engine).capabilities;
  if (find_engine(engine).race.walks) {
    return Kind::walk;
  }
  return can.incremental ? Kind::learning : can.parallel ? Kind::tree : Kind::other;
}

// Only the list method can branch on any literal, and luck would come before any decision.
Settings settings_for(const Setup& setup, const std::string& engine) {
  Settings settings = setup.request.settings_of(engine);
  if (!setup.decisions.empty() && engine == "dpll") {
    settings["method"] = "lists";
  } else if (!setup.decisions.empty() && kind_of(engine) == Kind::learning) {
    settings["lucky"] = "false";
  }
  return settings;
}

void run_engine(const Setup& setup, const StopFlag& stop, Narration& narration) {
  const Formula& formula = setup.formula;
  if (narration.kind == Kind::survey) {
    const Settings settings = setup.request.settings_of(narration.engine);
    narration.messages = settings.contains("messages") ? settings.at("messages") : "surveys";
  }
  Narrator narrator(setup, narration);
  const auto engine =
      create_engine(narration.engine, {.formula = formula,
                                       .stop = stop,
                                       .settings = settings_for(setup, narration.engine),
                                       .seed = setup.request.seed,
                                       .observer = &narrator,
                                       .all_settings = &setup.request.settings});
  Budget budget(unlimited_ticks, stop);
  const Outcome outcome = engine->run(budget);
  narrator.finish(outcome.status);
  Answer& answer = narration.answer;
  answer.reports.push_back({narration.engine, outcome, budget.spent(), 0, engine->statistics()});
  if (outcome.status == Status::satisfiable) {
    answer.verdict = Verdict::satisfiable;
    answer.model = engine->model();
    answer.model.resize(formula.variable_count());
    verify_model(formula, {}, answer.model, narration.engine);
  } else if (outcome.status == Status::unsatisfiable) {
    answer.verdict = Verdict::unsatisfiable;
  } else {
    answer.reason =
        outcome.status == Status::gave_up ? outcome.reason : std::string(describe(stop.reason()));
  }
}

void run_race(const Setup& setup, StopFlag& stop, Narration& narration) {
  Request request = setup.request;
  request.threads = 1;
  Portfolio portfolio(setup.formula, request, stop);
  const auto add = [&](Step step) {
    narration.cut = narration.steps.size() == setup.most_steps;
    if (!narration.cut) {
      narration.steps.push_back(std::move(step));
    }
  };
  std::map<std::string, Ticks> ticks;
  const auto add_slice = [&](const std::string& engine, Ticks total, const Outcome& outcome) {
    const Ticks spent = total - std::exchange(ticks[engine], total);
    constexpr std::array endings{"has no answer yet", "finds a model", "refutes the formula",
                                 "gives up: "};
    add({.rule = "Slice",
         .text = fmt::format("{} works for {} ticks, and {}{}.", engine, spent,
                             endings[static_cast<std::size_t>(outcome.status)], outcome.reason),
         .value = static_cast<double>(spent),
         .engine = engine});
  };
  add(plan_step(portfolio.plan()));
  narration.answer = portfolio.solve(
      nullptr,
      {[&](const Runner& runner) { add_slice(runner.entry.engine, runner.ticks, runner.outcome); },
       [&](const Plan& plan) { add(plan_step(plan)); }});
  for (const EngineReport& report : narration.answer.reports) {
    if (report.outcome.status == Status::satisfiable ||
        report.outcome.status == Status::unsatisfiable) {
      add_slice(report.engine, report.ticks, report.outcome);
    }
  }
  narration.features = portfolio.features().with_probes();
}

std::string ending_of(const Answer& answer, const Setup& setup) {
  if (answer.verdict == Verdict::satisfiable) {
    return "The formula is satisfiable. The verified model " +
           model_in_words(answer.model, setup.wording) + ".";
  }
  return answer.verdict == Verdict::unsatisfiable ? "The formula is unsatisfiable."
                                                  : "No answer: " + answer.reason + ".";
}

}  // namespace

void check_engine(const Setup& setup, const std::string& engine) {
  const Kind kind = kind_of(engine);
  if (!setup.decisions.empty() && kind != Kind::tree && kind != Kind::learning) {
    throw Error("--decide is for the DPLL and CDCL engines, and " + engine + " is neither");
  }
  if (!setup.flips.empty() && kind != Kind::walk) {
    throw Error("--flip is for walksat, probsat, gsat and ddfw, not for " + engine);
  }
}

Narration narrate(const Setup& setup, const std::string& engine, StopFlag& stop) {
  Narration narration{engine, kind_of(engine)};
  try {
    const Watchdog watchdog(setup.limits, stop);
    if (narration.kind == Kind::race) {
      run_race(setup, stop, narration);
    } else {
      run_engine(setup, stop, narration);
    }
  } catch (const Interrupted&) {
    narration.answer.reason = describe(stop.reason());
  }
  stop.clear_if(StopReason::timeout);
  stop.clear_if(StopReason::memory);
  narration.counts = counts_of(narration);
  narration.ending = ending_of(narration.answer, setup);
  narration.solution = values_in_words(narration.answer.model, setup.wording);
  return narration;
}

}  // namespace satfolio::explain
