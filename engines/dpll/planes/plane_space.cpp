// Propagation, branching and repacking on bit planes.
#include "engines/dpll/planes/plane_space.hpp"

#include <algorithm>
#include <numeric>

#include "common/base/tie_order.hpp"
#include "engines/dpll/planes/plane_state.hpp"

namespace satfolio::dpll {
namespace {

// Tuned on random formulas of clause lengths 4 to 7 at the threshold.
constexpr std::array<float, classes> class_weights{22, 4.5F, 1};
constexpr float base_weight = 4;
constexpr std::uint64_t tiles_to_pack_a_clause = 80;

}  // namespace

bool PlaneSpace::suits(const Formula& formula) {
  constexpr std::uint64_t most_cells = 20'000'000;
  const std::uint64_t cells = std::uint64_t{formula.variable_count() + variables_per_group} *
                              (formula.clause_count() + clauses_per_block);
  return cells <= most_cells && formula.clause_count() <= clauses_per_block * Pack::most_blocks;
}

// Level 0 holds the formula as it is, and the root is level 1.
PlaneSpace::PlaneSpace(const Formula& formula, SimdLevel simd, std::uint64_t seed)
    : formula_(formula),
      variables_(tie_order(0, formula.variable_count(), seed)),
      simd_(simd),
      levels_(formula.variable_count() + 2),
      level_(levels_.data()),
      trail_(formula.variable_count()),
      open_ids_(formula.clause_count()) {
  reason = largest_product;
  std::iota(open_ids_.begin(), open_ids_.end(), 0);
  level_->expected_nodes = UINT32_MAX;
  lay_out(*level_);
  class_sets_.resize(classes * level_->pack->blocks());
}

// Packs `open_ids_`, and makes that the level's state.
void PlaneSpace::lay_out(Level& level) {
  packs_.resize(std::max(packs_.size(), ++level.packs_in_use));
  Pack& pack = packs_[level.packs_in_use - 1];
  pack.build(formula_, variables_, open_ids_, trail());
  level.pack = &pack;
  const std::size_t deepest = formula_.variable_count() - trail_size_ + 2;
  states_.resize(std::max(states_.size(), level.state + deepest * state_size(pack)));
  Block* state = &states_[level.state];
  std::fill_n(state, state_size(pack), Block{});
  for (std::size_t clause = 0; clause < pack.clause_count(); ++clause) {
    Word* word = words(state + clause / clauses_per_block * stride(pack)) + clause / 64 % 8;
    const std::uint64_t open_and_length = 2 * pack.length(clause) + 1;
    for (std::size_t plane = 0; plane < stride(pack); ++plane) {
      word[8 * plane] |= (open_and_length >> plane & 1) << (clause % 64);
    }
  }
  std::copy(pack.used_slots().begin(), pack.used_slots().end(), free_slots(pack, state));
  work.ticks += pack.literal_count() / 4;
}

// A repacking must be won back in the subtree, whose size is guessed from its siblings.
bool PlaneSpace::should_repack(const Level& level) const {
  constexpr std::uint64_t smallest_subtree = 32;
  const Pack& pack = *level.pack;
  if (level.expected_nodes < smallest_subtree) {
    return false;
  }
  std::size_t open = 0;
  for (std::size_t block = 0; block < pack.blocks(); ++block) {
    for (std::size_t word = 0; word < 8; ++word) {
      open += static_cast<std::size_t>(
          std::popcount(words(&states_[level.state + block * stride(pack)])[word]));
    }
  }
  const auto node_cost = [](std::size_t clauses, std::size_t variables) {
    constexpr std::size_t tiles_per_block_cost = 12;
    return parts_for(clauses, clauses_per_tile) * parts_for(variables, variables_per_group) +
           parts_for(clauses, clauses_per_block) * tiles_per_block_cost;
  };
  const std::size_t before = node_cost(pack.clause_count(), variables_per_group * pack.groups());
  const std::size_t after = node_cost(open, formula_.variable_count() - trail_size_);
  const bool saves_an_eighth = 8 * after <= 7 * before;
  return saves_an_eighth && level.expected_nodes * (before - after) > tiles_to_pack_a_clause * open;
}

void PlaneSpace::repack(Level& level) {
  const Pack& pack = *level.pack;
  open_ids_.clear();
  for (std::size_t first = 0; first < pack.clause_count(); first += 64) {
    std::uint64_t open =
        words(&states_[level.state + first / clauses_per_block * stride(pack)])[first / 64 % 8];
    for (; open != 0; open &= open - 1) {
      open_ids_.push_back(pack.id(first + static_cast<std::size_t>(std::countr_zero(open))));
    }
  }
  lay_out(level);
}

// Sorts the open clauses of the three shortest lengths into `class_sets_`. Returns false if no
// clause is open.
template <std::size_t Planes, class Set>
bool PlaneSpace::classify(Set set, const Pack& pack, const Block* state) {
  const std::size_t blocks = pack.blocks();
  const std::size_t step = stride<Planes>(pack);
  Block* const sets = class_sets_.data();
  const auto select = [&](std::uint64_t length, Block* out) {
    Bits512 any{};
    for (std::size_t block = 0; block < blocks; ++block) {
      const Block* in = state + block * step;
      Bits512 chosen = in[0].bits & -static_cast<std::uint64_t>(length >> (step - 1) == 0);
      for (std::size_t plane = 1; plane < step; ++plane) {
        chosen &= in[plane].bits ^ ((length >> (plane - 1) & 1) - 1);
      }
      any |= out[block].bits = chosen;
    }
    return nonzero_words(set, any) != 0;
  };
  std::size_t shortest = 2;
  while (!select(shortest, sets)) {
    if (++shortest >> pack.planes() != 0) {
      return false;
    }
  }
  for (std::size_t index = 1; index < classes; ++index) {
    select(shortest + index, sets + index * blocks);
  }
  return true;
}

// A literal weighs by the short clauses that hold it. The variable with the largest product of its
// two weights shortens much on both branches; its heavier literal is the likelier to lead to a
// model.
template <class Set>
Lit PlaneSpace::best_literal(Set set, const Pack& pack, const Block* state) {
  constexpr Ints16 places{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  ClassSets sets{};
  for (std::size_t index = 0; index < classes; ++index) {
    sets[index] = reinterpret_cast<const char*>(&class_sets_[index * pack.blocks()]);
  }
  const Word* free = free_slots(pack, state);
  // Positive floats compare as their bits do, and masks from sign bits need no vector comparison,
  // which compilers split badly for narrower registers.
  Ints16 best_scores{};
  Ints16 best_slots{};
  for (std::size_t group = 0; group < pack.groups(); ++group) {
    alignas(64) GroupCounts counts;
    count_group(set, pack.tiles(group), pack.tiles_per_group(), sets, counts);
    Floats16 positive = Floats16{} + base_weight;
    Floats16 negative = positive;
    for (std::size_t index = 0; index < classes; ++index) {
      const auto* by_sign = reinterpret_cast<const Ints16*>(counts.of_class[index].data());
      positive += class_weights[index] * __builtin_convertvector(by_sign[0], Floats16);
      negative += class_weights[index] * __builtin_convertvector(by_sign[1], Floats16);
    }
    const auto free_bits = static_cast<std::int32_t>(free[group / 2] >> (group % 2 * 32) & 0xffff);
    const Ints16 scores = Ints16(positive * negative) & -((Ints16{} + free_bits) >> places & 1);
    const Ints16 slots = places + static_cast<std::int32_t>(32 * group) +
                         ((Ints16(positive) - Ints16(negative)) >> 31 & 16);
    const Ints16 better = (best_scores - scores) >> 31;
    best_scores ^= (best_scores ^ scores) & better;
    best_slots ^= (best_slots ^ slots) & better;
  }
  std::int64_t best = 0;
  for (std::size_t place = 0; place < 16; ++place) {
    // Among equal scores the lowest slot wins, whatever its sign.
    const std::int32_t slot = best_slots[place];
    const std::int32_t order = 2 * (slot & ~16) + (slot >> 4 & 1);
    best = std::max(best, std::int64_t{best_scores[place]} << 32 | (INT32_MAX - order));
  }
  const auto order = static_cast<Slot>(INT32_MAX - (best & INT32_MAX));
  work.ticks += 4 + pack.groups() * pack.tiles_per_group() / 8;
  return pack.literal(order / 2 + 16 * (order % 2));
}

// The usual numbers of planes get code with their loops unrolled.
template <class Set>
Node PlaneSpace::enter(Set set, Lit decision) {
  switch (level_->pack->planes()) {
    case 3:
      return visit<3>(set, decision);
    case 4:
      return visit<4>(set, decision);
    default:
      return visit<any_planes>(set, decision);
  }
}

template <std::size_t Planes, class Set>
Node PlaneSpace::visit(Set set, Lit decision) {
  const Level& parent = *level_++;
  const Pack& pack = *parent.pack;
  Level& level = *level_;
  level = {.pack = &pack,
           .packs_in_use = parent.packs_in_use,
           .state = parent.state + state_size(pack),
           .trail_size = trail_size_,
           .nodes_before = nodes_++,
           .expected_nodes = parent.expected_nodes};
  Block* state = &states_[level.state];
  PlanePropagator<Planes, Set> propagator(pack, state, trail_.data() + trail_size_);
  const bool consistent = propagator.run(&states_[parent.state], decision);
  trail_size_ += propagator.assigned();
  work.propagations += propagator.assigned() - (decision == no_lit ? 0 : 1);
  work.ticks += 4 + propagator.assigned() * (2 + pack.blocks()) / 2;
  if (!consistent) {
    return Node::conflict();
  }
  if (!classify<Planes>(set, pack, state)) {
    return Node::satisfied();
  }
  const Lit best = best_literal(set, pack, state);
  if (should_repack(level)) {
    repack(level);
  }
  level.expected_nodes /= 2;
  return Node::branch(best);
}

Node PlaneSpace::descend(Lit decision) {
  return dispatch(simd_, [this, decision](auto set) { return enter(set, decision); });
}

void PlaneSpace::ascend() {
  trail_size_ = level_->trail_size;
  const std::uint64_t subtree = nodes_ - level_->nodes_before;
  (--level_)->expected_nodes = subtree;
}

}  // namespace satfolio::dpll
