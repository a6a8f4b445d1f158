// Seats the pigeons one by one, moving others along augmenting paths. Where that fails, the pigeons
// and holes that the search has reached are too many and too few (Hall's theorem).
#include <algorithm>
#include <map>
#include <set>

#include "common/core/unit_propagator.hpp"
#include "engines/cutting_planes/proof/pigeonhole.hpp"

namespace satfolio::cutting_planes {
namespace {

constexpr std::uint32_t nobody = UINT32_MAX;
// The proof recurses once for each pigeon, and for each seat of a hole.
constexpr std::size_t most_seats = 20'000;

class Matching {
 public:
  Matching(std::span<const LinearConstraint* const> constraints, const UnitPropagator& root)
      : constraints_(constraints),
        choices_(constraints.size()),
        seated_(constraints.size()),
        home_(constraints.size(), nobody) {
    for (std::uint32_t hole = 0; hole < constraints.size(); ++hole) {
      const LinearConstraint& bound = *constraints[hole];
      if ((bound.degree > 1 || bound.terms.size() == 2) && has_few_subsets(bound)) {
        for (const Term term : bound.terms) {
          holes_of_[~term.lit].push_back(hole);
        }
      }
    }
    for (std::uint32_t pigeon = 0; pigeon < constraints.size(); ++pigeon) {
      if (constraints[pigeon]->degree == 1) {
        choose_holes(pigeon, root);
      }
    }
  }

  std::optional<Pigeonhole> find(const StopFlag& stop) {
    for (std::uint32_t pigeon = 0; pigeon < choices_.size(); ++pigeon) {
      stop.throw_if_raised();
      if (!choices_[pigeon].empty() && !seat(pigeon)) {
        if (std::optional<Pigeonhole> argument = argument_from_reached()) {
          return argument;
        }
      }
    }
    return std::nullopt;
  }

 private:
  struct Choice {
    std::uint32_t hole;
    Lit lit;
  };

  std::uint32_t room(std::uint32_t hole) const {
    return static_cast<std::uint32_t>(constraints_[hole]->most_misses());
  }

  // Each literal goes to the most crowded hole that has no other literal of the clause. A clause
  // with a literal that has no such hole is no pigeon.
  void choose_holes(std::uint32_t pigeon, const UnitPropagator& root) {
    std::vector<Lit> open;
    std::map<std::uint32_t, unsigned> shares;
    for (const Term term : constraints_[pigeon]->terms) {
      if (root.value(term.lit) != Value::no) {
        open.push_back(term.lit);
        for (const std::uint32_t hole : holes_of_[term.lit]) {
          ++shares[hole];
        }
      }
    }
    const auto crowding = [&](std::uint32_t hole) {
      return shares[hole] > 1 ? 0.0
                              : static_cast<double>(constraints_[hole]->terms.size()) / room(hole);
    };
    for (const Lit lit : open) {
      const std::vector<std::uint32_t>& holes = holes_of_[lit];
      const auto best = std::ranges::max_element(holes, {}, crowding);
      if (best == holes.end() || shares[*best] > 1) {
        choices_[pigeon].clear();
        return;
      }
      choices_[pigeon].push_back({*best, lit});
    }
  }

  bool seat(std::uint32_t newcomer) {
    std::map<std::uint32_t, std::uint32_t> wanted_by;  // By hole.
    reached_.assign(1, newcomer);
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const Choice choice : choices_[reached_[next]]) {
        if (!wanted_by.emplace(choice.hole, reached_[next]).second) {
          continue;
        }
        const std::vector<std::uint32_t>& inside = seated_[choice.hole];
        if (inside.size() == room(choice.hole)) {
          reached_.insert(reached_.end(), inside.begin(), inside.end());
          continue;
        }
        for (std::uint32_t hole = choice.hole; hole != nobody;) {
          const std::uint32_t mover = wanted_by[hole];
          seated_[hole].push_back(mover);
          if (hole = std::exchange(home_[mover], hole); hole != nobody) {
            std::erase(seated_[hole], mover);
          }
        }
        return true;
      }
    }
    return false;
  }

  // A sweep from the far end of the search keeps the front narrow (Cuthill and McKee). Absent if
  // two pigeons would sit on the same literal.
  std::optional<Pigeonhole> argument_from_reached() const {
    std::map<std::uint32_t, std::vector<std::pair<std::uint32_t, Lit>>> seats;  // By hole.
    std::set<std::pair<std::uint32_t, Lit>> taken;
    for (const std::uint32_t pigeon : reached_) {
      for (const Choice choice : choices_[pigeon]) {
        seats[choice.hole].emplace_back(pigeon, choice.lit);
        if (!taken.emplace(choice.hole, choice.lit).second) {
          return std::nullopt;
        }
      }
    }
    Pigeonhole argument;
    std::vector<std::uint32_t> order{reached_.back()};
    std::map<std::uint32_t, std::uint32_t> numbers{{order[0], 0}};
    for (std::size_t next = 0; next < order.size(); ++next) {
      for (const Choice choice : choices_[order[next]]) {
        const auto entry = seats.extract(choice.hole);
        if (entry.empty()) {
          continue;
        }
        Pigeonhole::Hole& hole = argument.holes.emplace_back(room(choice.hole));
        for (const auto& [pigeon, lit] : entry.mapped()) {
          const auto [number, is_new] = numbers.emplace(pigeon, order.size());
          if (is_new) {
            order.push_back(pigeon);
          }
          hole.seats.push_back({number->second, lit});
        }
        std::ranges::sort(hole.seats, {}, &Pigeonhole::Seat::pigeon);
      }
    }
    argument.pigeons = static_cast<std::uint32_t>(order.size());
    return argument;
  }

  std::span<const LinearConstraint* const> constraints_;  // Pigeons and holes are indices of these.
  std::map<Lit, std::vector<std::uint32_t>> holes_of_;
  std::vector<std::vector<Choice>> choices_;        // By pigeon.
  std::vector<std::vector<std::uint32_t>> seated_;  // By hole.
  std::vector<std::uint32_t> home_;                 // By pigeon.
  std::vector<std::uint32_t> reached_;
};

}  // namespace

bool has_few_subsets(const LinearConstraint& bound) {
  constexpr double most_subsets = 2e7;
  const Weight chosen = std::min(bound.most_misses() + 1, bound.degree - 1);
  double subsets = 1;
  for (Weight index = 0; index < chosen && subsets <= most_subsets; ++index) {
    subsets *=
        static_cast<double>(std::ssize(bound.terms) - index) / static_cast<double>(index + 1);
  }
  return subsets <= most_subsets && bound.terms.size() <= most_seats;
}

std::optional<Pigeonhole> find_pigeonhole(std::span<const LinearConstraint* const> constraints,
                                          const Formula& formula, const StopFlag& stop) {
  UnitPropagator root(formula, stop);
  root.propagate();
  std::optional<Pigeonhole> argument =
      root.conflict() ? std::nullopt : Matching(constraints, root).find(stop);
  if (!argument || argument->pigeons > most_seats) {
    return std::nullopt;
  }
  argument->units.assign(root.trail().begin(), root.trail().end());
  return argument;
}

}  // namespace satfolio::cutting_planes
