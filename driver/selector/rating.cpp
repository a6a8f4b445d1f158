// The signs of each kind of progress.
#include "driver/selector/rating.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/overloaded.hpp"

namespace satfolio::selector {
namespace {

constexpr double near_a_model = 4;  // False clauses.

double seconds_of(const Contender& contender) {
  return static_cast<double>(contender.own.ticks) / contender.ticks_per_second;
}

double log_time(const Contender& contender, Ticks ticks) {
  constexpr double moment = 0.02;  // Seconds.
  return std::log1p(static_cast<double>(ticks) / contender.ticks_per_second / moment);
}

// Rises from 0 at `from` to 1 at `to`, on a logarithmic scale.
double ramp(double value, double from, double to) {
  return value <= 0 ? (from < to ? 0 : 1)
                    : std::clamp(std::log(value / from) / std::log(to / from), 0.0, 1.0);
}

double seconds_left(const progress::Tree& tree, const Contender& contender) {
  return seconds_of(contender) * tree.left / std::max(tree.done, 1e-30);
}

}  // namespace

// One that is still falling may yet come close.
std::optional<double> false_clauses_of(const EngineProgress& progress) {
  const auto* const walk = progress.as<progress::Walk>();
  if (walk == nullptr) {
    return std::nullopt;
  }
  return std::max(1.0, progress.is_stuck() ? walk->left : std::min(walk->left, near_a_model));
}

// The forecast's chance falls once the engine has had longer than it usually needs.
double Rater::log_chance(const Contender& contender) const {
  constexpr double slight = 0.003;
  const double lateness = 1 + seconds_of(contender) / contender.prospect.seconds;
  return std::log(slight +
                  contender.prospect.chance *
                      std::pow(lateness, weight(random_ ? Sign::random_overdue : Sign::overdue)));
}

double Rater::general(const Contender& contender, double novelty) const {
  return weight(Sign::novelty) * novelty +
         (random_
              ? weight(Sign::random_general) + weight(Sign::random_forecast) * log_chance(contender)
              : weight(Sign::general_forecast) * log_chance(contender));
}

double Rater::specialist(const Contender& contender, const Field& field) const {
  return random_
             ? weight(Sign::random_forecast) * log_chance(contender) + on_random(contender, field)
             : weight(Sign::specialist) + weight(Sign::forecast) * log_chance(contender) +
                   on_structure(contender, field);
}

double Rater::edge_for_stated(const Contender& contender) const {
  return weight(Sign::stated) +
         (contender.own.as<progress::Clauses>() != nullptr
              ? weight(Sign::stated_search)
              : weight(Sign::stated_stall) * log_time(contender, contender.own.stalled));
}

// Here a walk stalls long before it succeeds, so its false clauses say nothing. The first estimates
// of a tree are off by many powers of ten.
double Rater::on_random(const Contender& contender, const Field& field) const {
  constexpr double tree_per_walk = 30;
  if (contender.walks) {
    return weight(Sign::random_walk) +
           weight(Sign::random_walk_time) * log_time(contender, contender.own.ticks);
  }
  if (const auto* const surveys = contender.own.as<progress::Surveys>()) {
    return weight(Sign::random_surveys) +
           weight(Sign::random_surveys_failed) * std::log1p(surveys->failed_tries);
  }
  if (const auto* const tree = contender.own.as<progress::Tree>()) {
    const double left = seconds_left(*tree, contender);
    const double walked = std::max(tree_per_walk * field.longest_walk, 0.01);
    return ramp(seconds_of(contender), 0.01, 0.1) *
           (weight(Sign::random_tree_endless) * ramp(left, 1e3, 1e10) +
            weight(Sign::random_tree_long) * std::min(std::log1p(left / walked), 5.0) +
            weight(Sign::random_tree_near) *
                std::min(std::log1p(walked / std::max(left, 1e-3)), 5.0));
  }
  return 0;
}

// Where clause learning finds only clauses of high glue, it is lost. A walk that soon gets to a
// single false clause and stays there suggests that there is no model. One that has yet to start is
// taken to do a little worse than the best so far.
double Rater::of_walk(const Contender& contender, const Field& field) const {
  const double nearest = std::isfinite(field.nearest_walk) ? field.nearest_walk : near_a_model;
  const double falsified = false_clauses_of(contender.own).value_or(1.5 * nearest);
  const auto* const search = field.general.as<progress::Clauses>();
  const double stuck =
      std::log1p(ratio(contender.own.stalled, contender.own.ticks - contender.own.stalled));
  const double stuck_at_one = falsified == 1 ? stuck : 0;
  const double hope = ramp(falsified, 12, 4) * ramp(1 + stuck_at_one, 4, 2);
  const double lostness = search == nullptr
                              ? 0
                              : weight(Sign::walk_glue) * (2 * ramp(search->glue, 8, 24) - 0.7) +
                                    weight(Sign::walk_hopeful) * ramp(search->glue, 12, 22) * hope;
  return weight(Sign::walk) + weight(Sign::walk_forecast) * log_chance(contender) + lostness +
         weight(Sign::walk_time) * log_time(contender, contender.own.ticks) +
         weight(Sign::walk_stuck) * stuck + weight(Sign::walk_stuck_at_one) * stuck_at_one +
         weight(Sign::walk_false) * std::log(falsified) +
         weight(Sign::walk_trailing) * std::log(falsified / nearest);
}

double Rater::on_structure(const Contender& contender, const Field& field) const {
  const double time = log_time(contender, contender.own.ticks);
  const double stall = log_time(contender, contender.own.stalled);
  const double early = field.is_early ? weight(Sign::scout_early) : 0;
  const auto rate = Overloaded{
      [&](std::monostate) {
        return contender.walks ? of_walk(contender, field)
                               : weight(Sign::silent) + weight(Sign::silent_time) * time;
      },
      [&](const progress::Walk& /*shown*/) { return of_walk(contender, field); },
      // Another clause learning is worth its time if its formula is a good deal easier.
      [&](const progress::Clauses& shown) {
        const auto* const search = field.general.as<progress::Clauses>();
        const double easier = search == nullptr ? 0 : ramp(search->left / (1 + shown.left), 1.4, 2);
        return weight(Sign::clauses) + weight(Sign::clauses_time) * time +
               easier * (weight(Sign::clauses_easier) + weight(Sign::clauses_easier_time) * time +
                         weight(Sign::clauses_easier_forecast) * log_chance(contender)) +
               weight(Sign::clauses_symmetric) * ramp(shown.broken_symmetries, 3, 10);
      },
      // Cutting planes that learn only clauses are a slow form of clause learning.
      [&](const progress::Inequalities& shown) {
        return weight(Sign::inequalities) + weight(Sign::inequalities_stall) * stall +
               weight(Sign::inequalities_counting) * ramp(shown.counting, 0.01, 0.1);
      },
      [&](const progress::Surveys& shown) {
        return weight(Sign::surveys_stall) * stall +
               weight(Sign::surveys_failed) * std::min(shown.failed_tries, 1.0);
      },
      [&](const progress::Tree& shown) {
        return weight(Sign::tree) + weight(Sign::tree_time) * time +
               weight(Sign::tree_in_sight) * ramp(seconds_left(shown, contender), 1000, 10);
      },
      // The diagrams of parities stay small, however wide the formula is.
      [&](const progress::Diagrams& shown) {
        const bool stay_small = shown.largest != 0 && shown.largest <= 2000;
        return weight(Sign::diagrams) + weight(Sign::diagrams_stall) * stall +
               weight(Sign::diagrams_narrow) * ramp(shown.width / (stay_small ? 4 : 1), 60, 35);
      },
      [&](const progress::Sweep& shown) {
        const double matching = ramp(shown.matched, 0.05, 0.09) * ramp(shown.failures, 10, 5);
        return weight(Sign::sweep) + weight(Sign::sweep_stall) * stall +
               weight(Sign::sweep_time) * time + matching * (weight(Sign::sweep_matching) + early);
      },
      // A search that was about to end loses at most a few times what it has had.
      [&](const progress::Countdown& shown) {
        const double patience = 30e6 + 3 * static_cast<double>(field.general.ticks);
        return weight(Sign::countdown) +
               ramp(shown.left / patience, 2, 1) * (weight(Sign::countdown_near) + early);
      },
      [&](const progress::Bounds& shown) {
        return weight(Sign::bounds) +
               ramp(shown.compression, 6, 12) * (weight(Sign::bounds_compressing) + early);
      }};
  return std::visit(rate, contender.own.latest);
}

}  // namespace satfolio::selector
