// How each branching heuristic learns from conflicts.
#include "engines/cdcl/search/brancher.hpp"

#include <algorithm>
#include <cmath>
#include "common/base/tie_order.hpp"

namespace satfolio::cdcl {
namespace {

constexpr double largest_increment = 1e100;
constexpr std::uint64_t chaff_decay_period = 256;

// For each variable, a weight that is high if both its literals are in many short clauses.
std::vector<float> clause_weights(SolverState& state) {
  const LitMap<float> weights = literal_weights(state);
  std::vector<float> result(state.variable_count());
  for (Var var = 0; var < result.size(); ++var) {
    const auto [low, high] = std::minmax(weights[Lit(var)], weights[~Lit(var)]);
    result[var] = high + 2 * low;
  }
  return result;
}

}  // namespace

LitMap<float> literal_weights(SolverState& state) {
  constexpr std::size_t longest_counted = 64;
  LitMap<float> weights(state.variable_count());
  state.for_each_irredundant([&](Literals clause) {
    const float weight =
        std::ldexp(4.0F, -static_cast<int>(std::min(clause.size(), longest_counted)));
    for (const Lit lit : clause) {
      weights[lit] += weight;
    }
  });
  state.ticks += state.size();
  return weights;
}

void Brancher::activate(Heuristic heuristic) {
  if (heuristic == Heuristic::queue) {
    heap_ = nullptr;
  } else if (heuristic == Heuristic::chaff) {
    heap_ = &chaff_;
  } else {
    heap_ = heuristic == Heuristic::chb ? &chb_ : &vsids_;
  }
  offer_all();
}

void Brancher::offer_all() {
  grow_heap(true);
  for (Var var = known_variables_; var-- > 0;) {
    if (heap_ == nullptr) {
      queue_.offer(var);
    } else if (state_.is_active(var)) {
      heap_->offer(var);
    }
  }
}

// A heap gets its arrays when it is first active, so an easy formula never pays for them.
void Brancher::grow_heap(bool urgent) {
  if (heap_ == nullptr) {
    return;
  }
  const Var first = heap_->variable_count();
  heap_->resize(known_variables_);
  if (heap_ == &chb_) {
    last_conflict_.resize(known_variables_);
  } else if (heap_ == &chaff_) {
    literal_counters_.resize(known_variables_);
    if (first == 0 && known_variables_ != 0) {
      state_.for_each_irredundant([this](Literals clause) { bump_literals(clause); });
    }
  }
  const std::vector<Var> order = tie_order(first, known_variables_, state_.tie_seed);
  for (Var place = known_variables_; place-- > first;) {
    const Var var = order[place - first];
    if (heap_ == &vsids_ && urgent) {
      vsids_.set_score(var, 1 - 1.0 / (place + 1));
    }
    heap_->offer(var);
  }
}

void Brancher::adopt_variables(bool urgent) {
  const Var added = state_.variable_count() - known_variables_;
  if (added == 0) {
    return;
  }
  known_variables_ += added;
  queue_.resize(known_variables_);
  if (state_.tie_seed != default_seed) {
    for (const Var var : tie_order(known_variables_ - added, known_variables_, state_.tie_seed)) {
      queue_.bump_one(var);
      queue_.offer(var);
    }
  }
  if (!urgent) {
    std::vector<Var> order = queue_.back_to_front();
    std::rotate(order.begin(), order.end() - added, order.end());
    queue_.assign(order);
  }
  grow_heap(urgent);
}

void Brancher::compact(const Compaction& compaction) {
  known_variables_ = compaction.new_count();
  queue_.compact(compaction);
  for (ScoreHeap* heap : {&vsids_, &chb_, &chaff_}) {
    heap->compact(compaction);
  }
  compaction.apply(literal_counters_);
  compaction.apply(last_conflict_);
  offer_all();
}

void Brancher::reorder() {
  const std::vector<float> weights = clause_weights(state_);
  if (heap_ == nullptr) {
    std::vector<Var> order = queue_.back_to_front();
    std::stable_sort(order.begin(), order.end(),
                     [&](Var a, Var b) { return weights[a] < weights[b]; });
    queue_.assign(order);
  } else if (heap_ == &vsids_) {
    const double unit = vsids_.empty() ? 0 : std::max(vsids_increment_, vsids_.score(vsids_.top()));
    for (Var var = 0; var < known_variables_; ++var) {
      vsids_.set_score(var, vsids_.score(var) + unit * weights[var]);
    }
  }
}

void Brancher::set_scores(std::span<const double> by_variable) {
  std::vector<Var> order = queue_.back_to_front();
  std::stable_sort(order.begin(), order.end(),
                   [&](Var a, Var b) { return by_variable[a] < by_variable[b]; });
  queue_.assign(order);
  vsids_.resize(known_variables_);
  for (ScoreHeap* heap : {&vsids_, &chb_, &chaff_}) {
    for (Var var = 0; var < heap->variable_count(); ++var) {
      heap->set_score(var, by_variable[var]);
    }
  }
  for (Var var = 0; var < literal_counters_.size(); ++var) {
    literal_counters_[var] = {by_variable[var], by_variable[var]};
  }
  vsids_increment_ = chaff_increment_ = 1;
}

Value Brancher::preferred_value(Var var) const {
  if (heap_ != &chaff_) {
    return Value::unset;
  }
  return value_of(literal_counters_[var][0] > literal_counters_[var][1]);
}

void Brancher::on_conflict(std::span<const Var> analyzed, Literals learned) {
  if (heap_ == nullptr) {
    queue_.bump(analyzed);
  } else if (heap_ == &vsids_) {
    for (const Var var : analyzed) {
      vsids_.set_score(var, vsids_.score(var) + vsids_increment_);
    }
    decay();
  } else if (heap_ == &chaff_) {
    bump_literals(learned);
    if (state_.counters.conflicts % chaff_decay_period == 0) {
      decay();
    }
  } else {
    constexpr double smallest_step = 0.06;
    constexpr double step_decrement = 1e-6;
    for (const Var var : analyzed) {
      last_conflict_[var] = state_.counters.conflicts;
    }
    chb_step_ = std::max(smallest_step, chb_step_ - step_decrement);
  }
}

void Brancher::bump_literals(Literals learned) {
  for (const Lit lit : learned) {
    auto& counters = literal_counters_[lit.var()];
    counters[lit.negative() ? 1 : 0] += chaff_increment_;
    chaff_.set_score(lit.var(), std::max(counters[0], counters[1]));
  }
}

// Growing the increment has the same effect as shrinking every score.
void Brancher::decay() {
  double& increment = heap_ == &chaff_ ? chaff_increment_ : vsids_increment_;
  increment /= 1 - state_.options.decay;
  if (increment < largest_increment) {
    return;
  }
  heap_->scale(1 / increment);
  if (heap_ == &chaff_) {
    for (auto& counters : literal_counters_) {
      counters = {counters[0] / increment, counters[1] / increment};
    }
  }
  increment = 1;
}

void Brancher::reward(Literals assigned, bool conflict) {
  const double multiplier = conflict ? 1 : 0.9;
  for (const Lit lit : assigned) {
    const auto age = static_cast<double>(state_.counters.conflicts - last_conflict_[lit.var()] + 1);
    chb_.set_score(lit.var(),
                   (1 - chb_step_) * chb_.score(lit.var()) + chb_step_ * multiplier / age);
  }
}

}  // namespace satfolio::cdcl
