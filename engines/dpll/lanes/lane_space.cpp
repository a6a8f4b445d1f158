// One node: weigh the literals, preselect, probe, and branch on the best probe.
#include "engines/dpll/lanes/lane_space.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

namespace satfolio::dpll {
namespace {

// Tuned on random 3-SAT with 280 to 350 variables near the threshold.
constexpr float binary_factor = 4.5F;
constexpr float lane_base_weight = 0.3F;
constexpr float heaviest = 25;
constexpr int quiet_sweeps = 4;

}  // namespace

bool LaneSpace::suits(const Formula& formula) {
  constexpr Var most_variables = 1500;
  constexpr ClauseId most_clauses = 12000;
  bool short_clauses =
      formula.variable_count() <= most_variables && formula.clause_count() <= most_clauses;
  for (ClauseId id = 0; short_clauses && id < formula.clause_count(); ++id) {
    short_clauses = formula[id].size() <= 3;
  }
  return short_clauses;
}

LaneSpace::LaneSpace(const Formula& formula, SimdLevel simd, double double_lookahead,
                     std::uint64_t seed)
    : formula_(formula, seed),
      simd_(simd),
      double_lookahead_(double_lookahead),
      literal_count_(2 * std::size_t{formula.variable_count()}),
      weights_(literal_count_, 1),
      sums_(literal_count_),
      ranks_(formula.variable_count()),
      true_in_(literal_count_) {
  reason =
      "no variable that look-ahead has tried constrains the formula more with both its values, and "
      "this is the milder one";
}

Node LaneSpace::descend(Lit decision) {
  formula_.push_level();
  weights_.resize(std::max(weights_.size(), (++depth_ + 1) * literal_count_));
  const std::size_t decided = trail().size() + (decision == no_lit ? 0 : 1);
  const bool consistent = decision == no_lit ? formula_.assign_units() : formula_.assign(decision);
  const Node node =
      consistent ? dispatch(simd_, [this](auto set) { return visit(set); }) : Node::conflict();
  work.propagations += trail().size() - decided;
  ++work.ticks;
  return node;
}

void LaneSpace::ascend() {
  formula_.pop_level();
  --depth_;
}

template <class Set>
Node LaneSpace::visit(Set set) {
  const float* earlier_weights = weights() - literal_count_;
  for (formula_.shrink(); !formula_.binaries().empty() || !formula_.ternaries().empty();
       formula_.shrink()) {
    refine_weights(std::exchange(earlier_weights, weights()));
    refine_weights(weights());
    preselect();
    const std::size_t assigned = trail().size();
    if (!look_ahead(no_lit)) {
      return Node::conflict();
    }
    if (trail().size() != assigned) {
      formula_.shrink();
    }
    const Probe best = best_probe(set);
    if (best.weaker == no_lit) {
      continue;
    }
    if (double_lookahead_ == 0 || best.stronger_score < double_lookahead_ ||
        !fails_twice(~best.weaker)) {
      return Node::branch(best.weaker);
    }
    if (!force({best.weaker})) {
      return Node::conflict();
    }
  }
  return Node::satisfied();
}

// Double look-ahead (Li): probes again under `lit`. The lanes go on from where they are, so this is
// cheaper than a child node, but wasted if `lit` survives.
bool LaneSpace::fails_twice(Lit lit) {
  const std::size_t assigned = trail().size();
  formula_.push_level();
  bool fails = !formula_.assign(lit);
  if (!fails) {
    spread_from(assigned);
    fails = !look_ahead(lit);
  }
  formula_.pop_level();
  return fails;
}

bool LaneSpace::force(Inference inference) {
  ++work.failed_literals;
  inferences.push_back(inference);
  return formula_.assign(inference.implied);
}

// Makes the literals from that place on the trail true in every lane.
void LaneSpace::spread_from(std::size_t place) {
  for (const Lit lit : trail().subspan(place)) {
    true_in_[lit.code()].bits = ~LaneBits{};
  }
}

// A literal's weight estimates how much making it true constrains the formula: the sum over the
// clauses that it shortens, each weighing as the literals left in it do. The recursion is the
// backbone search of Dubois and Dequen in the form of Mijnders, de Wilde and Heule; each node takes
// two steps of it from its parent's weights.
void LaneSpace::refine_weights(const float* previous) {
  float* sums = sums_.data();
  std::fill(sums_.begin(), sums_.end(), lane_base_weight);
  for (const auto [a, b] : formula_.binaries()) {
    sums[a] += binary_factor * previous[b];
    sums[b] += binary_factor * previous[a];
  }
  for (const Ternary clause : formula_.ternaries()) {
    const float a = previous[clause[0]];
    const float b = previous[clause[1]];
    const float c = previous[clause[2]];
    sums[clause[0]] += b * c;
    sums[clause[1]] += a * c;
    sums[clause[2]] += a * b;
  }
  float total = 0;
  for (const Code code : formula_.free_variables()) {
    total += sums[code] + sums[code + 1];
  }
  const float scale = 2 * static_cast<float>(formula_.free_variables().size()) / total;
  float* next = weights();
  for (std::size_t code = 0; code < literal_count_; code += 2) {
    next[code] = std::min(heaviest, scale * sums[code + 1]);
    next[code + 1] = std::min(heaviest, scale * sums[code]);
  }
  work.ticks += formula_.ternaries().size() / 4;
}

// Sorts the variables roughly by the product of their weights, by counting on its leading bits, and
// gives the best of them lanes.
void LaneSpace::preselect() {
  constexpr int rank_count = 128;
  constexpr int dropped_bits = 20;  // That leaves eight ranks for each power of two.
  constexpr float top_product = 64;
  constexpr int top_bits = std::bit_cast<int>(top_product) >> dropped_bits;
  const float* weight = weights();
  std::array<std::uint16_t, rank_count + 1> starts{};
  for (const Code code : formula_.free_variables()) {
    const int bits = std::bit_cast<int>(weight[code] * weight[code + 1]) >> dropped_bits;
    ranks_[code / 2] = static_cast<std::uint8_t>(std::clamp(top_bits - bits, 0, rank_count - 1));
    ++starts[ranks_[code / 2] + 1];
    true_in_[code].bits = LaneBits{};
    true_in_[code + 1].bits = LaneBits{};
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  probes_.resize(formula_.free_variables().size());
  for (const Code code : formula_.free_variables()) {
    probes_[starts[ranks_[code / 2]]++] = code;
  }
  probes_.resize(std::min(probes_.size(), lanes / 2));
  std::array<std::uint64_t, lanes / 64> live{};
  for (std::size_t lane = 0; lane < 2 * probes_.size(); ++lane) {
    const std::uint64_t bit = std::uint64_t{1} << (lane % 64);
    true_in_[probes_[lane / 2] + lane % 2].bits[lane / 64] = bit;
    live[lane / 64] |= bit;
  }
  std::memcpy(&live_, live.data(), sizeof live_);
}

void LaneSpace::propagate_once() {
  LaneSet* true_in = true_in_.data();
  for (const auto [a, b] : formula_.binaries()) {
    true_in[a].bits |= true_in[b ^ 1].bits;
    true_in[b].bits |= true_in[a ^ 1].bits;
  }
  for (const Ternary clause : formula_.ternaries()) {
    const LaneBits not_a = true_in[clause[0] ^ 1].bits;
    const LaneBits not_b = true_in[clause[1] ^ 1].bits;
    const LaneBits not_c = true_in[clause[2] ^ 1].bits;
    true_in[clause[0]].bits |= not_b & not_c;
    true_in[clause[1]].bits |= not_a & not_c;
    true_in[clause[2]].bits |= not_a & not_b;
  }
  work.ticks += 1 + (formula_.binaries().size() + formula_.ternaries().size()) / 8;
}

// Long chains of implications are rare, so it stops after a few passes without a failure and not at
// the fixed point. Returns false on a conflict.
bool LaneSpace::look_ahead(Lit given) {
  for (int quiet = 0; quiet < quiet_sweeps; ++quiet) {
    propagate_once();
    LaneBits failed{};
    for (const Code code : formula_.free_variables()) {
      failed |= true_in_[code].bits & true_in_[code + 1].bits;
    }
    const std::size_t assigned = trail().size();
    if (!force_failed(failed & live_, given)) {
      return false;
    }
    if (trail().size() != assigned) {
      quiet = -1;
    }
  }
  return true;
}

bool LaneSpace::force_failed(const LaneBits& failed, Lit given) {
  const std::size_t assigned = trail().size();
  for (std::size_t word = 0; word < lanes / 64; ++word) {
    for (std::uint64_t bits = failed[word]; bits != 0; bits &= bits - 1) {
      const std::size_t lane = 64 * word + static_cast<std::size_t>(std::countr_zero(bits));
      const Lit implied = ~literal_of(probes_[lane / 2] + lane % 2);
      if (!formula_.is_true(implied) && !force({implied, given})) {
        return false;
      }
    }
  }
  live_ &= ~failed;
  spread_from(assigned);
  return true;
}

// A probe scores the weight of the ternary clauses that it makes binary. The variable with the best
// product wins, and its weaker literal goes first, as the likelier to leave a model. Returns no_lit
// if all the scored variables have been assigned.
template <class Set>
LaneSpace::Probe LaneSpace::best_probe(Set set) {
  const float* weight = weights();
  const auto lanes_of = [this](unsigned code) {
    return static_cast<std::uint32_t>(true_in_[code].bits[0]);
  };
  std::array<LaneScores, 3> scores{};  // One for each place in a clause, to keep three sums going.
  for (const auto [a, b, c, padding] : formula_.ternaries()) {
    const std::uint32_t open = ~(lanes_of(a) | lanes_of(b) | lanes_of(c));
    add_to_lanes(set, scores[0], open & lanes_of(a ^ 1), weight[b] * weight[c]);
    add_to_lanes(set, scores[1], open & lanes_of(b ^ 1), weight[a] * weight[c]);
    add_to_lanes(set, scores[2], open & lanes_of(c ^ 1), weight[a] * weight[b]);
  }
  work.ticks += formula_.ternaries().size() / 4;
  const auto score = [&](std::size_t lane) {
    constexpr float floor = 0.01F;  // Keeps a score of 0 from hiding the other in the product.
    return floor + scores[0].of_lane[lane] + scores[1].of_lane[lane] + scores[2].of_lane[lane];
  };
  Probe best{no_lit, 0};
  float best_product = 0;
  for (std::size_t index = 0; index < std::min(probes_.size(), scored_lanes / 2); ++index) {
    const Lit lit = literal_of(probes_[index]);
    if (const float product = score(2 * index) * score(2 * index + 1);
        product > best_product && formula_.is_free(lit)) {
      best_product = product;
      best = {lit.negated_if(score(2 * index + 1) < score(2 * index)),
              std::max(score(2 * index), score(2 * index + 1))};
    }
  }
  return best;
}

}  // namespace satfolio::dpll
