// Finding the outputs.
#include "engines/cdcl/search/goal.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

constexpr std::size_t fewest_outputs = 6;
constexpr std::size_t variables_per_output = 20;
constexpr std::size_t most_binaries = 64;  // Of an OR gate's output.

}  // namespace

Goal::Goal(Core& core, const Formula& input) : core_(core) {
  if (core.options.split_goal) {
    for (const Literals clause : input) {
      consider(clause);
    }
  }
}

void Goal::consider(Literals disjunction) {
  runner_up_ = std::max(runner_up_, std::min(disjunction.size(), outputs_.size()));
  if (disjunction.size() > outputs_.size()) {
    outputs_.assign(disjunction.begin(), disjunction.end());
  }
}

// Returns whether `output` is an OR gate. Its long clause is watched by at least one input.
bool Goal::add_disjuncts(Lit output, std::vector<Lit>& disjuncts) {
  const Literals partners = core_.watches[output].binaries();
  if (partners.size() < 2 || partners.size() > most_binaries) {
    return false;
  }
  for (const Lit partner : partners) {
    for (const Watch watch : core_.watches[~partner].watches().first(
             std::min(most_binaries, core_.watches[~partner].watches().size()))) {
      const Literals clause = core_.arena[watch.ref].literals();
      ++core_.ticks;
      if (std::ranges::count(clause, ~output) != 0 && std::ranges::all_of(clause, [&](Lit lit) {
            return lit == ~output || std::ranges::count(partners, ~lit) != 0;
          })) {
        std::ranges::remove_copy(clause, std::back_inserter(disjuncts), ~output);
        return true;
      }
    }
  }
  return false;
}

std::vector<Lit> Goal::leaves_of(Lit root, std::vector<bool>& reached) {
  std::vector<Lit> leaves;
  std::vector<Lit> pending;
  add_disjuncts(root, pending);
  while (!pending.empty()) {
    const Lit lit = pending.back();
    pending.pop_back();
    if (core_.trail.is_true(lit)) {
      return {};
    }
    if (core_.trail.is_free(lit) && !reached[lit.var()]) {
      reached[lit.var()] = true;
      if (!add_disjuncts(lit, pending)) {
        leaves.push_back(lit);
      }
    }
  }
  std::sort(leaves.begin(), leaves.end());
  return leaves;
}

// Inner and outer names are still the same.
void Goal::find() {
  const auto stands_out = [this] {
    return outputs_.size() >= std::max(fewest_outputs, 2 * runner_up_);
  };
  if (core_.options.split_goal && !stands_out()) {
    std::vector<bool> reached(core_.variable_count());
    for (const Lit unit : core_.trail.literals()) {
      consider(leaves_of(unit, reached));
    }
  }
  if (!stands_out() || outputs_.size() * variables_per_output > core_.variable_count()) {
    outputs_.clear();
  }
  core_.counters.outputs = outputs_.size();
  for (const Lit output : outputs_) {
    if (VariableFlags& flags = core_.variables.flags(output.var()); !flags.frozen) {
      flags.frozen = true;
      frozen_.push_back(output.var());
    }
  }
}

void Goal::give_up() {
  for (const Var var : std::exchange(frozen_, {})) {
    if (core_.variables.has_inner(var)) {
      VariableFlags& flags = core_.variables.flags(core_.variables.inner(Lit(var)).var());
      flags.frozen = false;
      flags.elimination_pending = true;
    }
  }
  outputs_.clear();
  refuted_ = 0;
}

Lit Goal::next() {
  constexpr double most_projected_conflicts = 500'000;
  const std::uint64_t conflicts = core_.counters.conflicts;
  if (static_cast<double>((conflicts - conflicts_at_refutation_) * (outputs_.size() - refuted_)) >
      most_projected_conflicts * core_.options.interval_scale) {
    give_up();
  }
  const Variables& variables = core_.variables;
  for (; refuted_ < outputs_.size(); ++refuted_) {
    const Lit output = outputs_[refuted_];
    const Value value = core_.outer_value(output);
    if (variables.has_inner(output.var()) &&
        (value == Value::unset || core_.trail.level_of(variables.inner(output)) != 0)) {
      return variables.inner(output);
    }
    if (value == Value::yes) {
      break;
    }
    conflicts_at_refutation_ = conflicts;
  }
  return no_lit;
}

}  // namespace satfolio::cdcl
