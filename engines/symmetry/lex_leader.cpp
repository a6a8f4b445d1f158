// The order of the literals, the symmetries worth breaking, and the clauses of a comparison.
#include "engines/symmetry/lex_leader.hpp"

#include <map>

#include "engines/symmetry/orbits.hpp"

namespace satfolio::symmetry {
namespace {

// Each one that is broken prunes more, but adds a chain of clauses to propagate.
constexpr std::size_t most_swaps_without_rows = 256;

// The order in which a comparison reads the literals: row by row, then the other variables.
class Order {
 public:
  Order(const Formula& formula, const SymmetryGroup& group, Budget& budget)
      : orbits_(members_of(group), formula.variable_count(), budget),
        occurrences_(formula.variable_count()),
        places_(formula.variable_count(), no_var) {
    for (const Lit lit : formula.literals()) {
      ++occurrences_[lit];
    }
    for (const SwapFamily& family : group.families) {
      if (family.rows() != 0) {
        append_rows(family);
      }
    }
    for (Var var = 0; var < formula.variable_count(); ++var) {
      append(signed_alike(var));
    }
  }

  // The literals that `symmetry` moves, in order.
  std::vector<Lit> moved_by(const Permutation& symmetry) const {
    std::vector<Lit> moved;
    for (const Move move : symmetry.moves) {
      moved.push_back(literals_[places_[move.from]]);
    }
    std::sort(moved.begin(), moved.end(), [this](Lit a, Lit b) { return place(a) < place(b); });
    return moved;
  }
  std::uint32_t place(Lit lit) const { return places_[lit.var()]; }

 private:
  // One sign throughout an orbit: the rarer, which in most encodings means "chosen".
  Lit signed_alike(Var var) {
    const Lit leader = orbits_.of(Lit(var));
    const Lit positive(leader.var());
    return Lit(var, leader.negative() != (occurrences_[~positive] < occurrences_[positive]));
  }

  void append(Lit lit) {
    if (places_[lit.var()] == no_var) {
      places_[lit.var()] = static_cast<std::uint32_t>(literals_.size());
      literals_.push_back(lit);
    }
  }

  void append_rows(const SwapFamily& family) {
    const std::vector<Permutation>& swaps = family.with_first_row;
    std::vector<Lit> first_row;
    for (const Move move : swaps.front().moves) {
      if (std::all_of(swaps.begin(), swaps.end(),
                      [move](const Permutation& swap) { return swap.moves_variable(move.from); })) {
        first_row.push_back(signed_alike(move.from));
      }
    }
    std::stable_sort(first_row.begin(), first_row.end(),
                     [this](Lit a, Lit b) { return orbits_.of(a) < orbits_.of(b); });
    std::for_each(first_row.begin(), first_row.end(), [this](Lit lit) { append(lit); });
    for (const Permutation& swap : swaps) {
      std::for_each(first_row.begin(), first_row.end(), [&](Lit lit) { append(swap(lit)); });
    }
  }

  Orbits orbits_;
  LitMap<std::uint32_t> occurrences_;
  std::vector<std::uint32_t> places_;
  std::vector<Lit> literals_;
};

// Comparing each row with the next sorts them all.
void choose_neighbours(const SwapFamily& family, const Order& order, Symmetries& chosen) {
  struct Neighbour {
    std::uint32_t place = 0;
    const Permutation* swap = nullptr;
  };
  std::map<std::uint32_t, Neighbour> nearest;  // By the place of a row's first literal.
  for (const Permutation& swap : family.swaps) {
    const Move first = *std::min_element(swap.moves.begin(), swap.moves.end(), [&](Move a, Move b) {
      return order.place(Lit(a.from)) < order.place(Lit(b.from));
    });
    Neighbour& best = nearest[order.place(Lit(first.from))];
    if (best.swap == nullptr || order.place(first.to) < best.place) {
      best = {order.place(first.to), &swap};
    }
  }
  for (const auto& entry : nearest) {
    chosen.push_back(entry.second.swap);
  }
}

// `differs` is false if all earlier pairs are equal.
void compare_with_image(Formula& formula, const Permutation& symmetry, const Order& order,
                        unsigned length) {
  Lit differs = no_lit;
  const auto add_unless_differs = [&](Lit a, Lit b) {
    formula.add_clause({a, b, differs == no_lit ? a : differs});
  };
  for (const Lit lit : order.moved_by(symmetry)) {
    const Lit image = symmetry(lit);
    // The second half of a swap compares the same pair again.
    if (order.place(image) < order.place(lit) && symmetry(image) == lit) {
      continue;
    }
    add_unless_differs(~lit, image);
    if (image == ~lit || --length == 0) {
      break;
    }
    const Lit next(formula.add_variable());
    add_unless_differs(~lit, ~next);
    add_unless_differs(image, ~next);
    differs = next;
  }
}

}  // namespace

std::uint64_t add_lex_leader(Formula& formula, const SymmetryGroup& group, unsigned length,
                             Budget& budget) {
  const Order order(formula, group, budget);
  Symmetries chosen;
  for (const SwapFamily& family : group.families) {
    if (family.rows() != 0) {
      choose_neighbours(family, order, chosen);
      continue;
    }
    for (std::size_t i = 0; i < std::min(family.swaps.size(), most_swaps_without_rows); ++i) {
      chosen.push_back(&family.swaps[i]);
    }
  }
  for (const Permutation& other : group.others) {
    chosen.push_back(&other);
  }
  for (const Permutation* symmetry : chosen) {
    budget.spend(symmetry->moves.size());
    compare_with_image(formula, *symmetry, order, length);
  }
  return chosen.size();
}

}  // namespace satfolio::symmetry
