// Cliques, and the choice among all cuts.
#include "engines/optimise/branch_and_cut/cuts.hpp"

#include <algorithm>
#include <cmath>

namespace satfolio::branch_and_cut {
namespace {

double norm_of(const LinearConstraint& cut) {
  double squares = 0;
  for (const Term term : cut.terms) {
    squares += static_cast<double>(term.weight) * static_cast<double>(term.weight);
  }
  return std::sqrt(std::max(squares, 1.0));
}

class CliqueFinder {
 public:
  CliqueFinder(const LinearRelaxation& relaxation, Propagation& propagation, Cuts& cuts)
      : relaxation_(relaxation),
        propagation_(propagation),
        cuts_(cuts),
        is_covered_(static_cast<Var>(relaxation.values().size())),
        marks_(is_covered_.variables()) {}

  Ticks run() {
    constexpr Ticks most_ticks = 5'000'000;
    for (const Var var : relaxation_.fractional(propagation_)) {
      for (const Lit lit : {Lit(var), ~Lit(var)}) {
        if (ticks_ < most_ticks && is_covered_[lit] == 0) {
          grow_from(lit);
        }
      }
    }
    return ticks_;
  }

 private:
  // The literals that are false if `lit` is true. They stay valid until the next call.
  const std::vector<Lit>& excluded_by(Lit lit) {
    const std::size_t fixed = propagation_.trail().size();
    excluded_.clear();
    if (propagation_.decide(lit)) {
      for (const Lit implied : propagation_.trail().subspan(fixed + 1)) {
        excluded_.push_back(~implied);
      }
    } else if (std::exchange(is_covered_[lit], 1) == 0) {
      cuts_.push_back({LinearConstraint::at_least(1, std::array{~lit}),
                       [lit](PbWriter& writer) { return writer.unit(~lit); }});
    }
    propagation_.backtrack(0);
    ticks_ += propagation_.take_ticks() + excluded_.size();
    return excluded_;
  }

  // Greedily, by falling value. Literals at 0 join only a clique that is violated, and only a few.
  void grow_from(Lit first) {
    constexpr double violated = 1.02;
    constexpr std::size_t most_members = 60;
    std::vector<Lit> clique{first};
    std::vector<Lit> candidates = excluded_by(first);
    double sum = relaxation_.value(first);
    while (!candidates.empty() && clique.size() < most_members) {
      const Lit next = *std::ranges::max_element(
          candidates, {}, [this](Lit lit) { return relaxation_.value(lit); });
      if (relaxation_.value(next) < 1e-6 && sum < violated) {
        break;
      }
      clique.push_back(next);
      sum += relaxation_.value(next);
      ++stamp_;
      for (const Lit lit : excluded_by(next)) {
        marks_[lit] = stamp_;
      }
      std::erase_if(candidates, [this](Lit lit) { return marks_[lit] != stamp_; });
    }
    if (sum >= violated) {
      cuts_.push_back({LinearConstraint::at_most(1, clique),
                       [clique](PbWriter& writer) { return writer.add_at_most_one(clique); }});
      is_covered_[first] = 1;
    }
  }

  const LinearRelaxation& relaxation_;
  Propagation& propagation_;
  Cuts& cuts_;
  LitMap<std::uint8_t> is_covered_;  // A cut has begun with it.
  LitMap<std::uint32_t> marks_;
  std::uint32_t stamp_ = 0;
  std::vector<Lit> excluded_;
  Ticks ticks_ = 0;
};

}  // namespace

Ticks find_clique_cuts(const LinearRelaxation& relaxation, Propagation& propagation, Cuts& cuts) {
  return CliqueFinder(relaxation, propagation, cuts).run();
}

double depth_of(const LinearConstraint& cut, const LinearRelaxation& relaxation) {
  auto lack = static_cast<double>(cut.degree);
  for (const Term term : cut.terms) {
    lack -= static_cast<double>(term.weight) * relaxation.value(term.lit);
  }
  return lack / norm_of(cut);
}

// A long cut slows every later iteration, so the cuts of one round share a number of terms.
Ticks select_cuts(const LinearRelaxation& relaxation, Cuts& cuts) {
  constexpr double least_depth = 1e-3;
  constexpr double most_cosine = 0.8;
  constexpr std::size_t most_cuts = 300;
  std::size_t room = 0;
  for (const Row& row : relaxation.given_rows()) {
    room += row.constraint.terms.size();
  }
  room = 2000 + room / 4;

  std::vector<std::pair<double, std::size_t>> ranking;
  for (std::size_t index = 0; index < cuts.size(); ++index) {
    if (const double depth = depth_of(cuts[index].constraint, relaxation); depth > least_depth) {
      ranking.emplace_back(-depth, index);
    }
  }
  std::ranges::sort(ranking);
  Cuts chosen;
  std::vector<double> norms;
  std::vector<double> direction(relaxation.values().size());
  const auto signed_weight = [](Term term) {
    return static_cast<double>(term.lit.negative() ? -term.weight : term.weight);
  };
  Ticks ticks = 0;
  for (const auto& [depth, index] : ranking) {
    const LinearConstraint& cut = cuts[index].constraint;
    if (chosen.size() == most_cuts || cut.terms.size() > room) {
      continue;
    }
    const double norm = norm_of(cut);
    for (const Term term : cut.terms) {
      direction[term.lit.var()] = signed_weight(term) / norm;
    }
    bool is_new = true;
    for (std::size_t other = 0; other < chosen.size() && is_new; ++other) {
      double product = 0;
      for (const Term term : chosen[other].constraint.terms) {
        product += direction[term.lit.var()] * signed_weight(term);
      }
      is_new = product < most_cosine * norms[other];
      ticks += 1 + chosen[other].constraint.terms.size() / 8;
    }
    for (const Term term : cut.terms) {
      direction[term.lit.var()] = 0;
    }
    if (is_new) {
      room -= cut.terms.size();
      norms.push_back(norm);
      chosen.push_back(std::move(cuts[index]));
    }
  }
  cuts = std::move(chosen);
  return ticks;
}

}  // namespace satfolio::branch_and_cut
