// A longer clause waits until the binary ones are done, since it may lose many literals at once.
#include "driver/queries/lane_sampler.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace satfolio {

LaneSampler::LaneSampler(const Formula& formula, std::uint64_t seed, const StopFlag& stop)
    : formula_(formula),
      stop_(stop),
      random_(stream_of("lanes", seed)),
      implied_(formula.variable_count()),
      shortened_(formula.variable_count()),
      true_(formula.variable_count()),
      is_due_(formula.clause_count()),
      order_(formula.variable_count()),
      times_true_(formula.variable_count()) {
  std::iota(order_.begin(), order_.end(), 0);
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    stop.throw_if_raised();
    const Literals clause = formula[id];
    if (clause.size() == 2) {
      implied_[~clause[0]].push_back(clause[1]);
      implied_[~clause[1]].push_back(clause[0]);
      continue;
    }
    for (const Lit lit : clause) {
      shortened_[~lit].push_back(id);
    }
  }
}

Lit LaneSampler::rarer(Var var) const {
  return Lit(var, 2 * times_true_[var] > models_);
}

std::uint64_t LaneSampler::times_rarer(Var var) const {
  return std::min(times_true_[var], models_ - times_true_[var]);
}

LaneSampler::Lanes LaneSampler::free(Var var) const {
  return alive_ & ~(true_[Lit(var)] | true_[~Lit(var)]);
}

// All lanes share one order, so otherwise the first of a wide choice would take them all.
void LaneSampler::give_each_rare_value_a_lane() {
  constexpr std::uint64_t rare = 16;
  std::vector<Var> needy;
  std::ranges::copy_if(order_, std::back_inserter(needy), [&](Var var) {
    return rare * times_rarer(var) < models_ && free(var) != 0;
  });
  std::ranges::stable_sort(needy, {}, [this](Var var) { return times_rarer(var); });
  for (const Var var : needy) {
    const auto start = static_cast<int>(random_.below(64));
    decide(rarer(var), std::rotl(std::bit_floor(std::rotr(free(var), start)), start));
  }
}

void LaneSampler::settle(Var var) {
  constexpr std::uint64_t uncommon = 4;
  const Lanes half = random_.bits();
  decide(rarer(var), uncommon * times_rarer(var) < models_ ? half | random_.bits() : half);
  decide(~rarer(var), alive_);
}

// A variable at which a lane was lost comes early in later rounds.
LaneSampler::Lanes LaneSampler::build() {
  constexpr std::ptrdiff_t remembered = 1000;
  true_ = LitMap<Lanes>(formula_.variable_count());
  alive_ = ~Lanes{0};
  for (const Literals clause : formula_) {
    alive_ &= ~(clause.size() == 1 ? attempt(clause[0], alive_) : 0);
  }
  random_.shuffle(order_);
  give_each_rare_value_a_lane();
  stumbled_.erase(stumbled_.begin(), stumbled_.end() - std::min(std::ssize(stumbled_), remembered));
  for (std::size_t left = stumbled_.size(); left > 0; --left) {
    settle(stumbled_[left - 1]);
  }
  for (const Var var : order_) {
    settle(var);
  }
  const Lanes found = models();
  models_ += std::popcount(found);
  for (const Var var : order_) {
    times_true_[var] += std::popcount(found & true_[Lit(var)]);
  }
  return found;
}

void LaneSampler::assign(Lit lit, Lanes lanes) {
  lanes &= ~true_[lit] & ~conflicts_;
  if (lanes != 0) {
    conflicts_ |= lanes & true_[~lit];
    true_[lit] |= lanes;
    trail_.push_back({lit, lanes});
  }
}

void LaneSampler::visit(Literals clause, Lanes lanes) {
  Lanes one_left = 0;
  for (const Lit lit : clause) {
    const Lanes not_false = ~true_[~lit];
    lanes &= ~(true_[lit] | (one_left & not_false));
    one_left |= not_false;
    if (lanes == 0) {
      return;
    }
  }
  conflicts_ |= lanes & ~one_left;
  for (const Lit lit : clause) {
    assign(lit, lanes & ~true_[~lit]);
  }
}

// Returns the lanes with a conflict, in which it changes nothing.
LaneSampler::Lanes LaneSampler::attempt(Lit lit, Lanes lanes) {
  stop_.throw_if_raised();
  trail_.clear();
  assign(lit, lanes);
  for (std::size_t next = 0; next < trail_.size() || !due_.empty();) {
    if (next == trail_.size()) {
      const ClauseId id = due_.back();
      due_.pop_back();
      is_due_[id] = false;
      visit(formula_[id], lanes & ~conflicts_);
      continue;
    }
    const Change change = trail_[next++];
    for (const Lit implied : implied_[change.lit]) {
      assign(implied, change.lanes);
    }
    for (const ClauseId id : shortened_[change.lit]) {
      if (!is_due_[id]) {
        is_due_[id] = true;
        due_.push_back(id);
      }
    }
  }
  for (const Change& change : std::span(trail_).first(conflicts_ != 0 ? trail_.size() : 0)) {
    true_[change.lit] &= ~(change.lanes & conflicts_);
  }
  return std::exchange(conflicts_, 0);
}

// In those of the `lanes` where its variable is free, it makes `lit` true, or at a conflict false.
void LaneSampler::decide(Lit lit, Lanes lanes) {
  lanes &= free(lit.var());
  const Lanes refused = lanes != 0 ? attempt(lit, lanes) : 0;
  if (const Lanes lost = refused != 0 ? attempt(~lit, refused) : 0; lost != 0) {
    alive_ &= ~lost;
    stumbled_.push_back(lit.var());
  }
}

LaneSampler::Lanes LaneSampler::models() const {
  Lanes all = alive_;
  for (const Literals clause : formula_) {
    Lanes satisfied = 0;
    for (const Lit lit : clause) {
      satisfied |= lit.negative() ? ~true_[~lit] : true_[lit];
    }
    all &= satisfied;
  }
  return all;
}

}  // namespace satfolio
