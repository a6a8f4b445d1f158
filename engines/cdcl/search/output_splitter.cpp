// Finding the outputs.
#include "engines/cdcl/search/output_splitter.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

constexpr std::size_t fewest_outputs = 6;
constexpr std::size_t variables_per_output = 20;
constexpr std::size_t most_binaries = 64;  // Of an OR gate's output.

}  // namespace

OutputSplitter::OutputSplitter(SolverState& state, const Formula& input) : state_(state) {
  if (state.options.split_goal) {
    for (const Literals clause : input) {
      consider(clause);
    }
  }
}

bool OutputSplitter::stands_out() const {
  return outputs_.size() >= std::max(fewest_outputs, 2 * runner_up_);
}

void OutputSplitter::consider(Literals disjunction) {
  runner_up_ = std::max(runner_up_, std::min(disjunction.size(), outputs_.size()));
  if (disjunction.size() > outputs_.size()) {
    outputs_.assign(disjunction.begin(), disjunction.end());
  }
}

// Returns whether `output` is an OR gate. Its long clause is watched by at least one input.
bool OutputSplitter::add_disjuncts(Lit output, gates::Matcher& matcher,
                                   std::vector<Lit>& disjuncts) {
  const Literals partners = state_.watches[output].binaries();
  if (partners.size() < 2 || partners.size() > most_binaries) {
    return false;
  }
  matcher.hold(partners);
  for (const Lit partner : partners) {
    for (const Watch watch : state_.watches[~partner].watches().first(
             std::min(most_binaries, state_.watches[~partner].watches().size()))) {
      const Literals clause = state_.arena[watch.ref].literals();
      ++state_.ticks;
      if (std::ranges::count(clause, ~output) != 0 &&
          matcher.closes_conjunction(clause, output.var())) {
        std::ranges::remove_copy(clause, std::back_inserter(disjuncts), ~output);
        return true;
      }
    }
  }
  return false;
}

std::vector<Lit> OutputSplitter::leaves_of(Lit root, gates::Matcher& matcher,
                                           std::vector<bool>& reached) {
  std::vector<Lit> leaves;
  std::vector<Lit> pending;
  add_disjuncts(root, matcher, pending);
  while (!pending.empty()) {
    const Lit lit = pending.back();
    pending.pop_back();
    if (state_.trail.is_true(lit)) {
      return {};
    }
    if (state_.trail.is_free(lit) && !reached[lit.var()]) {
      reached[lit.var()] = true;
      if (!add_disjuncts(lit, matcher, pending)) {
        leaves.push_back(lit);
      }
    }
  }
  std::sort(leaves.begin(), leaves.end());
  return leaves;
}

// Inner and outer names are still the same.
void OutputSplitter::find() {
  if (state_.options.split_goal && !stands_out()) {
    std::vector<bool> reached(state_.variable_count());
    gates::Matcher matcher(state_.variable_count());
    for (const Lit unit : state_.trail.literals()) {
      consider(leaves_of(unit, matcher, reached));
    }
  }
  if (!stands_out() || outputs_.size() * variables_per_output > state_.variable_count()) {
    outputs_.clear();
  }
  state_.counters.outputs = outputs_.size();
  for (const Lit output : outputs_) {
    if (VariableFlags& flags = state_.variables.flags(output.var()); !flags.frozen) {
      flags.frozen = true;
      frozen_.push_back(state_.variables.outer(output.var()));
    }
  }
}

void OutputSplitter::give_up() {
  for (const OuterVar var : std::exchange(frozen_, {})) {
    if (state_.variables.has_inner(var)) {
      VariableFlags& flags = state_.variables.flags(state_.variables.inner(var));
      flags.frozen = false;
      flags.elimination_pending = true;
    }
  }
  outputs_.clear();
  refuted_ = 0;
}

Lit OutputSplitter::next() {
  constexpr double most_projected_conflicts = 500'000;
  const std::uint64_t conflicts = state_.counters.conflicts;
  if (static_cast<double>((conflicts - conflicts_at_refutation_) * (outputs_.size() - refuted_)) >
      most_projected_conflicts * state_.options.interval_scale) {
    give_up();
  }
  const Variables& variables = state_.variables;
  for (; refuted_ < outputs_.size(); ++refuted_) {
    const OuterLit output(outputs_[refuted_]);
    const Value value = state_.outer_value(output);
    if (variables.has_inner(output.var()) &&
        (value == Value::unset || state_.trail.level_of(variables.inner(output)) != 0)) {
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
