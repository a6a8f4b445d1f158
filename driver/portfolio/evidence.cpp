// What each kind of sign is worth. The numbers were set on the suites `mixed` and `recent`.
#include "driver/portfolio/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/overloaded.hpp"
#include "engines/registry.hpp"

namespace satfolio {
namespace {

// A share halves once the engine has stalled for `patience` seconds. So its time in all grows only
// with the square root of the race's, unless its progress earns it a share of its own.
struct FadeRule {
  double patience = 0.04;
  double earned = 0;  // It starts from at least this, and keeps a third however long it stalls.
};

constexpr double forever = 1e9;
constexpr double lead = 0.93;  // The share of an engine that is clearly the right one.

// Where clause learning finds only clauses of high glue, it is lost, and a walk is the better hope.
// Where it can eliminate most variables, the formula is a circuit, on which walks come close to a
// model in vain. One that is stuck far from a model has no hope. The walks divide what there is,
// and one that trails gets less.
FadeRule outlook_of_walk(const EngineProgress& walk, const std::vector<EngineProgress>& all) {
  const auto* const search = all[0].as<progress::Clauses>();
  constexpr double usual_glue = 12;
  constexpr double near = 4;  // False clauses.
  constexpr double usual_patience = 1.5;
  constexpr double usual_share = 0.2;
  const double lostness = search == nullptr
                              ? 1
                              : std::clamp(std::pow(search->glue / usual_glue, 2), 0.5, 3.0) *
                                    std::pow(search->kept, 3);
  const auto prospect = [&](const EngineProgress& own) {
    const double falsified = std::max(own.as<progress::Walk>()->left, 1.0);
    return own.is_stuck() ? falsified : std::min(falsified, near);
  };
  double claims = 0;
  for (const EngineProgress& other : all) {
    claims +=
        other.as<progress::Walk>() != nullptr ? std::pow(prospect(walk) / prospect(other), 2) : 0;
  }
  const double hope = lostness / (1 + std::pow(prospect(walk) / near, 2)) / claims;
  return {usual_patience * hope + FadeRule().patience / 4, usual_share * hope};
}

// A walk that has yet to start is taken to do a little worse than the best so far.
std::vector<EngineProgress> with_presumed_walks(const std::vector<selector::Candidate>& candidates,
                                                std::vector<EngineProgress> all,
                                                const std::vector<double>& shares) {
  constexpr double at_first = 4;  // False clauses.
  constexpr double worse = 1.5;
  std::optional<double> best;
  for (const EngineProgress& own : all) {
    if (const auto* const walk = own.as<progress::Walk>()) {
      best = std::min(best.value_or(walk->left), walk->left);
    }
  }
  all.resize(candidates.size());
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (all[index].ticks == 0 && shares[index] != 0 &&
        find_engine(candidates[index].engine).capabilities.walks) {
      all[index].latest = progress::Walk{best ? worse * *best : at_first};
    }
  }
  return all;
}

// Another clause learning is worth its time if its formula is a good deal easier.
FadeRule outlook_of_search(const progress::Clauses& own, const progress::Clauses* search) {
  constexpr std::uint64_t many_symmetries = 8;
  if (search != nullptr && 2 * own.left <= search->left) {
    return {10, 0.4};
  }
  return own.broken_symmetries >= many_symmetries ? FadeRule{0.3, 0.15} : FadeRule{0.02};
}

bool ends_within(double horizon, const progress::Tree& tree, double seconds) {
  return seconds * tree.left < horizon * tree.done;
}

FadeRule outlook_of_diagrams(const progress::Diagrams& diagrams) {
  constexpr double narrow = 40;
  constexpr double small = 2000;  // Nodes. Parities stay so, however wide.
  const bool suits =
      diagrams.width <= narrow ||
      (diagrams.largest != 0 && diagrams.largest <= small && diagrams.width <= 4 * narrow);
  return suits ? FadeRule{0.1, 0.4} : FadeRule{0.01};
}

// A search that was about to end loses at most a few times what it has had.
FadeRule outlook_of_countdown(const progress::Countdown& countdown, Ticks searched) {
  constexpr double patience_of_search = 3;
  constexpr double moment = 30e6;  // Ticks.
  return countdown.left <= moment + patience_of_search * static_cast<double>(searched)
             ? FadeRule{forever, lead}
             : FadeRule{0.001};
}

FadeRule outlook_of(const EngineProgress& own, const std::vector<EngineProgress>& all,
                    double seconds) {
  constexpr double some_counting = 0.05;
  constexpr double within_reach = 100;  // Seconds.
  constexpr double many_matches = 0.08;
  constexpr std::uint64_t few_failures = 5;
  constexpr double high_compression = 10;
  return std::visit(
      Overloaded{[](std::monostate) { return FadeRule(); },
                 [&](const progress::Walk& /*walk*/) { return outlook_of_walk(own, all); },
                 [&](const progress::Clauses& shown) {
                   return outlook_of_search(shown, all[0].as<progress::Clauses>());
                 },
                 // Cutting planes that learn only clauses are a slow form of clause learning.
                 [](const progress::Inequalities& shown) {
                   return shown.counting >= some_counting ? FadeRule() : FadeRule{0.01};
                 },
                 // A second try of decimation is more careful, which helps only on random formulas.
                 [](const progress::Surveys& shown) {
                   return shown.failed_tries == 0 ? FadeRule() : FadeRule{0.01};
                 },
                 [&](const progress::Tree& shown) {
                   return FadeRule{ends_within(within_reach, shown, seconds) ? 0.3 : 0.01};
                 },
                 [](const progress::Diagrams& shown) { return outlook_of_diagrams(shown); },
                 [](const progress::Sweep& shown) {
                   return shown.matched >= many_matches && shown.failures <= few_failures
                              ? FadeRule{2, lead}
                              : FadeRule{0.002};
                 },
                 [&](const progress::Countdown& shown) {
                   return outlook_of_countdown(shown, all[0].ticks);
                 },
                 [](const progress::Bounds& shown) {
                   return FadeRule{forever, shown.compression >= high_compression ? lead : 0.4};
                 }},
      own.latest);
}

// A second clause learning loses variables as the first does, and a countdown falls: that is no
// news.
double faded(double share, const FadeRule& rule, const EngineProgress& own,
             double ticks_per_second) {
  const bool falls_anyway =
      own.as<progress::Clauses>() != nullptr || own.as<progress::Countdown>() != nullptr;
  const Ticks in_vain = falls_anyway ? own.ticks : own.stalled;
  return std::max(rule.earned / 3,
                  std::max(share, rule.earned) / (1 + in_vain / ticks_per_second / rule.patience));
}

}  // namespace

double share_of_scout(const selector::Candidate& scout, std::size_t index,
                      std::vector<EngineProgress> shown, Ticks first_look) {
  constexpr double unproven = 0.25;
  shown.resize(std::max(shown.size(), index + 1));
  const EngineProgress& own = shown[index];
  const FadeRule rule = outlook_of(own, shown, own.ticks / scout.ticks_per_second);
  return own.ticks < first_look && own.as<std::monostate>() != nullptr
             ? lead
             : faded(unproven, rule, own, scout.ticks_per_second);
}

void weigh_trees(const std::vector<selector::Candidate>& candidates,
                 const std::vector<EngineProgress>& shown, std::vector<double>& shares) {
  constexpr double fair_trial = 0.03;  // Seconds.
  constexpr double endless = 1e10;     // Likewise. Early estimates are off by many powers of ten.
  constexpr double kept = 0.02;
  constexpr double long_trial = 0.1;
  constexpr double tree_per_walk = 30;
  const auto seconds_of = [&](std::size_t index) {
    return static_cast<double>(shown[index].ticks) / candidates[index].ticks_per_second;
  };
  std::size_t walk = 0;
  for (std::size_t index = 1; index < shown.size(); ++index) {
    walk =
        shown[index].as<progress::Walk>() != nullptr && (walk == 0 || shares[index] > shares[walk])
            ? index
            : walk;
  }
  for (std::size_t index = 1; index < shown.size(); ++index) {
    const auto* const tree = shown[index].as<progress::Tree>();
    const double seconds = seconds_of(index);
    if (tree == nullptr || seconds < fair_trial) {
      continue;
    }
    if (!ends_within(endless, *tree, seconds)) {
      shares[index] *= kept;
    } else if (walk != 0 && seconds >= long_trial &&
               !ends_within(tree_per_walk * seconds_of(walk), *tree, seconds)) {
      shares[walk] = std::max(shares[walk], 1 - shares[walk]);
    }
  }
  selector::normalise(shares);
}

std::string follow_evidence(const std::vector<selector::Candidate>& candidates,
                            const std::vector<EngineProgress>& shown, std::vector<double>& shares) {
  constexpr double worth_telling = 0.05;
  const std::vector<EngineProgress> all = with_presumed_walks(candidates, shown, shares);
  std::string reasons;
  for (std::size_t index = 1; index < all.size(); ++index) {
    const EngineProgress& own = all[index];
    const selector::Candidate& candidate = candidates[index];
    // Settings may make a rival of `cdcl` itself, whose stalling says no more than the first's.
    if (shares[index] == 0 || candidate.engine == candidates[0].engine) {
      continue;
    }
    const FadeRule fade_rule = outlook_of(own, all, own.ticks / candidate.ticks_per_second);
    const double share = faded(shares[index], fade_rule, own, candidate.ticks_per_second);
    const double gain = share - std::exchange(shares[index], share);
    shares[0] -= gain;
    if (std::abs(gain) >= worth_telling && own.ticks != 0) {
      reasons += "; " + candidate.engine + " " + own.describe() + ", so it gets " +
                 (gain > 0 ? "more time" : "less time");
    }
  }
  shares[0] = std::max(shares[0], selector::least_for_cdcl);
  selector::normalise(shares);
  if (!reasons.empty() && all[0].as<progress::Clauses>() != nullptr) {
    reasons += "; for comparison, cdcl " + all[0].describe();
  }
  return reasons;
}

}  // namespace satfolio
