// Rotation also passes through groups that are known to be necessary, once a run (Wieringa).
#include "driver/queries/rotation.hpp"

#include <algorithm>
#include <stdexcept>

namespace satfolio {
namespace {

constexpr std::size_t occurrences_per_tick = 8;

}  // namespace

Rotation::Rotation(Groups& groups, std::uint64_t seed, const StopFlag& stop)
    : groups_(groups),
      stop_(stop),
      occurrences_(groups.formula, stop),
      true_literals_(groups.formula.clause_count()),
      exposed_(groups.formula.clause_count()),
      visited_in_(groups.formula.clause_count()),
      random_(stream_of("rotation", seed)) {
  std::vector<Lit> hubs;
  for (const Literals clause : groups.formula) {
    hubs.clear();
    std::ranges::copy_if(clause, std::back_inserter(hubs),
                         [this](Lit lit) { return is_hub(lit.var()); });
    hubs_of_.add(hubs);
  }
}

bool Rotation::is_hub(Var var) const {
  constexpr std::size_t many = 1000;
  return occurrences_.of_variable(var).size() > many;
}

std::ptrdiff_t Rotation::true_hubs(ClauseId id) const {
  return std::ranges::count_if(hubs_of_[id], [this](Lit lit) { return model_.is_true(lit); });
}

void Rotation::note_no_true_literal(ClauseId id) {
  if (!hubs_of_[id].empty()) {
    exposed_.set(id, true);
  }
  if (is_false(id)) {
    falsified_.push_back(id);
  }
}

// The clauses in which `lit` is the only true literal.
template <class Visit>
void Rotation::for_each_resting_on(Lit lit, Visit visit) {
  const bool of_hub = is_hub(lit.var());
  const bool by_exposure = of_hub && exposed_.items().size() < occurrences_[lit].size();
  const std::span<const ClauseId> ids = by_exposure ? exposed_.items() : occurrences_[lit];
  for (const ClauseId id : ids) {
    if (true_literals_[id] == (of_hub ? 0 : 1) && true_hubs(id) == (of_hub ? 1 : 0) &&
        (!by_exposure || std::ranges::count(hubs_of_[id], lit) != 0)) {
      visit(id);
    }
  }
  ticks_ += 1 + ids.size() / occurrences_per_tick;
}

std::vector<Group> Rotation::run(Model model, Ticks effort) {
  model_ = std::move(model);
  model_.resize(groups_.formula.variable_count());
  ++runs_;
  load();
  if (!note_evidence() || found_.empty()) {
    throw std::logic_error("internal error: a model for the core search fails its check");
  }
  rotate();
  walk(effort);
  return std::exchange(found_, {});
}

// The count of a dropped clause starts so high that it never falls to 0.
void Rotation::load() {
  falsified_.clear();
  exposed_ = IndexSet(groups_.formula.clause_count());
  for (ClauseId id = 0; id < groups_.formula.clause_count(); ++id) {
    if (groups_.role_of(id) == Role::dropped) {
      true_literals_[id] = UINT32_MAX / 2;
      continue;
    }
    const Literals clause = groups_.formula[id];
    true_literals_[id] = static_cast<std::uint32_t>(
        std::count_if(clause.begin(), clause.end(), [&](Lit lit) { return model_.is_true(lit); }) -
        true_hubs(id));
    if (true_literals_[id] == 0) {
      note_no_true_literal(id);
    }
  }
}

void Rotation::flip(Var var) {
  const Lit made = ~model_.literal(var);
  if (is_hub(var)) {
    for_each_resting_on(~made, [this](ClauseId id) { falsified_.push_back(id); });
    model_.make_true(made);
  } else {
    model_.make_true(made);
    for (const ClauseId id : occurrences_[made]) {
      if (true_literals_[id]++ == 0 && !hubs_of_[id].empty()) {
        exposed_.set(id, false);
      }
    }
    for (const ClauseId id : occurrences_[~made]) {
      if (--true_literals_[id] == 0) {
        note_no_true_literal(id);
      }
    }
    ticks_ += 1 + occurrences_.of_variable(var).size() / occurrences_per_tick;
  }
  ticks_ += falsified_.size() / occurrences_per_tick;
  std::erase_if(falsified_, [this](ClauseId id) { return !is_false(id); });
}

// Returns whether the falsified clauses all belong to one group other than 0.
bool Rotation::note_evidence() {
  const Group group = falsified_.empty() ? 0 : groups_.of_clause[falsified_[0]];
  if (group == 0 || std::any_of(falsified_.begin(), falsified_.end(),
                                [&](ClauseId id) { return groups_.of_clause[id] != group; })) {
    return false;
  }
  if (groups_.roles[group] == Role::candidate) {
    groups_.roles[group] = Role::necessary;
    found_.push_back(group);
  }
  return true;
}

// A search that finds nothing new for long gives up, since a run may otherwise cost a pass over all
// the groups that are already known.
void Rotation::rotate() {
  constexpr Ticks patience = 20'000;
  struct Frame {
    Literals untried;
    Var flipped;
  };
  std::vector<Frame> stack{{groups_.formula[falsified_[0]], no_var}};
  visited_in_[falsified_[0]] = runs_;
  Ticks last_find = ticks_;
  while (!stack.empty() && !stop_.raised()) {
    Frame& frame = stack.back();
    if (frame.untried.empty()) {
      if (frame.flipped != no_var) {
        flip(frame.flipped);
      }
      stack.pop_back();
      continue;
    }
    const Var var = frame.untried.front().var();
    frame.untried = frame.untried.subspan(1);
    if (var == frame.flipped) {
      continue;
    }
    flip(var);
    const std::size_t known = found_.size();
    const bool evidence = note_evidence();
    last_find = found_.size() > known ? ticks_ : last_find;
    if (evidence && ticks_ < last_find + patience &&
        (std::exchange(visited_in_[falsified_[0]], runs_) != runs_ || found_.size() > known)) {
      stack.push_back({groups_.formula[falsified_[0]], var});
    } else {
      flip(var);
    }
  }
}

std::uint32_t Rotation::break_count(Lit lit) {
  std::uint32_t count = 0;
  for_each_resting_on(~lit, [&](ClauseId /*id*/) { ++count; });
  return count;
}

// WalkSAT. Each find earns it the effort anew.
void Rotation::walk(Ticks effort) {
  constexpr double noise = 0.3;
  for (Ticks end = ticks_ + effort; ticks_ < end && !stop_.raised();) {
    const Literals clause = groups_.formula[falsified_[random_.below(falsified_.size())]];
    if (clause.empty()) {
      return;
    }
    const std::uint32_t offset = random_.below(clause.size());
    Lit best = clause[offset];
    std::uint32_t fewest = UINT32_MAX;
    for (std::size_t index = 0; index < clause.size(); ++index) {
      const Lit lit = clause[(offset + index) % clause.size()];
      if (const std::uint32_t breaks = break_count(lit); breaks < fewest) {
        fewest = breaks;
        best = lit;
      }
    }
    flip((fewest != 0 && random_.chance(noise) ? clause[offset] : best).var());
    if (const std::size_t known = found_.size(); note_evidence() && found_.size() > known) {
      rotate();
      end = ticks_ + effort;
    }
  }
}

}  // namespace satfolio
