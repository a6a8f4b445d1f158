// The shares of auto, by the kinds of constraint. They were set on the suites opb, wcnf and col.
#include "driver/optimise/method_plan.hpp"

#include <algorithm>

#include "driver/portfolio/plan.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

using Shares = std::vector<std::pair<const char*, double>>;

struct AutomaticMix {
  Shares shares;
  const char* reason;
};

AutomaticMix automatic_mix(const optimise::Task& task) {
  if (task.graph != nullptr) {
    return {
        {{"sat-coloring", 0.6}, {"tabucol", 0.4}},
        "sat-coloring can prove how many colours are needed, and tabucol finds colourings fast"};
  }
  const LinearProgram& program = *task.program;
  if (program.objective.empty()) {
    return {{{"cutting-planes", 0.42},
             {"linear-search", 0.28},
             {"weighting", 0.13},
             {"pb-clauses", 0.09},
             {"branch-and-cut", 0.08}},
            "this mix suits constraints with no cost to optimise"};
  }
  if (program.constraints.empty()) {
    return {{{"core-guided", 0.55},
             {"linear-search", 0.3},
             {"branch-and-cut", 0.08},
             {"weighting", 0.07}},
            "this mix suits optimisation where all constraints are clauses"};
  }
  return {{{"branch-and-cut", 0.3},
           {"core-guided", 0.2},
           {"cutting-planes", 0.15},
           {"weighting", 0.12},
           {"pb-clauses", 0.13},
           {"linear-search", 0.1}},
          "this mix suits optimisation under linear constraints"};
}

// Of the engines for CNF, only clause learning writes nothing but steps of unit propagation.
void keep_provers(std::vector<MethodPlanEntry>& method_plan, bool are_named) {
  std::erase_if(method_plan, [&](const MethodPlanEntry& entry) {
    const bool proves = entry.method->proves && find_engine(entry.engine).capabilities.incremental;
    if (!proves && are_named) {
      throw Error(entry.name +
                  " writes no proof for this kind of problem; the default, auto, does");
    }
    return !proves;
  });
}

}  // namespace

unsigned threads_for_methods(const Request& request) {
  return request.deterministic ? 1 : request.thread_count();
}

std::vector<MethodPlanEntry> plan_methods(const optimise::Task& task, const Request& request) {
  const bool colouring = task.graph != nullptr;
  std::vector<MethodPlanEntry> method_plan;
  for (const std::string& name : request.engines) {
    const optimise::MethodInfo* const method = optimise::find_method(name);
    if (method != nullptr && (method->subject == optimise::Subject::graph) == colouring) {
      method_plan.push_back({method});
    } else if (is_only_a_method(name)) {
      throw Error(name + (colouring ? " does not colour graphs" : " is for graphs (.col)"));
    } else {
      method_plan.push_back(
          {optimise::find_method(colouring ? "sat-coloring" : "linear-search"), 1, name, name});
    }
  }
  for (const auto& [name, share] : method_plan.empty() ? automatic_mix(task).shares : Shares()) {
    method_plan.push_back({optimise::find_method(name), share});
  }
  if (task.proof != nullptr) {
    keep_provers(method_plan, !request.engines.empty());
  }
  std::vector<MethodPlanEntry> copies;
  for (MethodPlanEntry entry : method_plan) {
    const double share =
        entry.share / static_cast<double>(std::max<std::size_t>(request.engines.size(), 1));
    const unsigned count = copies_for(share, threads_for_methods(request));
    entry.share /= count;
    copies.insert(copies.end(), count, entry);
  }
  return copies;
}

std::string reason_for_methods(const optimise::Task& task, const Request& request) {
  return request.engines.empty() ? automatic_mix(task).reason : "the options ask for it";
}

}  // namespace satfolio
