// From ratings to shares.
#include "driver/selector/policy.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/assertions.hpp"
#include "driver/selector/rating.hpp"
#include "engines/registry.hpp"

namespace satfolio::selector {
namespace {

// These bound the cost of a wrong guess.
constexpr double least_for_general = 0.015;
constexpr double least_for_others = 0.002;
constexpr double no_time = -never;  // As a rating.

class Divider {
 public:
  Divider(const std::vector<Entrant>& entrants, const Features& features, const Forecast& forecast,
          const RaceHistory& history)
      : entrants_(entrants),
        features_(features),
        forecast_(forecast),
        history_(history),
        early_part_(history.time /
                    std::min(500.0 * static_cast<double>(1 + features.literals), 3e8)) {}

  // They look one after the other, each for a few passes over the formula, until one leads.
  std::optional<std::size_t> scout_to_look(const std::vector<double>& ratings) const {
    if (const std::size_t best = leader_of(ratings); is_scout(best) && !shows_nothing(best)) {
      return std::nullopt;
    }
    for (std::size_t index = 0; index < entrants_.size(); ++index) {
      if (is_scout(index) && may_run(index) && shows_nothing(index) &&
          history_.of(index).progress.ticks <= 10 * features_.literals) {
        return index;
      }
    }
    return std::nullopt;
  }

  std::vector<double> ratings(const Weights& weights) const {
    const Rater rater(weights, features_.looks_random);
    const Field field = survey_field();
    const double general = rater.general(contender(0), forecast_.novelty);
    std::vector<double> all(entrants_.size(), no_time);
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Entrant& entrant = entrants_[index];
      if (entrant.engine == entrants_[0].engine) {
        all[index] = may_run(index) ? rater.general(contender(index), forecast_.novelty) : no_time;
      } else if (may_run(index) && entrant.role != Role::prover) {
        all[index] = rater.specialist(contender(index), field);
        if (entrant.takes_stated) {
          all[index] = std::max(all[index], general + rater.edge_for_stated(contender(index)));
        }
      }
    }
    return all;
  }

  // The least shares come in gradually, since an engine's first steps are long.
  void guarantee(std::vector<double>& shares) const {
    const bool is_large = features_.literals > most_literals_to_explore;
    const double phase = std::clamp(early_part_, 1e-3, 1.0);
    for (std::size_t index = 0; index < shares.size(); ++index) {
      const Entrant& entrant = entrants_[index];
      if (!may_run(index)) {
        continue;
      }
      if (entrant.role == Role::prover) {
        shares[index] = std::clamp(shares[entrant.original], 0.005, 0.1);
      } else if (index == 0) {
        shares[index] =
            std::max(shares[index], least_for_general * (is_scout(leader_of(shares)) ? phase : 1));
      } else if (!is_large) {
        shares[index] = std::max(shares[index], least_for_others * phase);
      } else if (shares[index] < least_for_general) {
        shares[index] = 0;
      }
    }
  }

 private:
  static std::size_t leader_of(const std::vector<double>& values) {
    return std::ranges::max_element(values) - values.begin();
  }
  bool is_scout(std::size_t index) const { return entrants_[index].role == Role::scout; }
  bool shows_nothing(std::size_t index) const {
    return history_.of(index).progress.as<std::monostate>() != nullptr;
  }
  // A scout costs a few passes over the formula, which an easy one is spared.
  bool may_run(std::size_t index) const {
    const Entrant& entrant = entrants_[index];
    if (index == 0) {
      return true;
    }
    if (entrant.is_barred || history_.of(index).has_given_up) {
      return false;
    }
    switch (entrant.role) {
      case Role::scout:
        return !features_.looks_random && !history_.short_of_memory &&
               (history_.first_try_has_failed ||
                history_.time >= 20 * static_cast<double>(features_.literals));
      case Role::simplified:
        return history_.has_simplified && !features_.looks_random;
      case Role::prover:
        return history_.of(entrant.original).has_unproved_clauses;
      default:
        return suits(entrant.engine->race, features_);
    }
  }

  // The forecast knows only the model's candidates, on the input.
  Contender contender(std::size_t index) const {
    constexpr Prospect of_a_scout{0.1, never};
    constexpr double part_on_simplified = 0.3;
    const Entrant& entrant = entrants_[index];
    Prospect prospect =
        entrant.role == Role::scout ? of_a_scout : forecast_.prospects[entrant.original];
    prospect.chance *= entrant.role == Role::simplified ? part_on_simplified : 1;
    return {history_.of(index).progress, entrant.candidate.ticks_per_second, prospect,
            entrant.engine->race.walks};
  }

  Field survey_field() const {
    Field field{history_.of(0).progress, never, 0, early_part_ < 1};
    for (std::size_t index = 0; index < history_.standings.size(); ++index) {
      const EngineProgress& own = history_.of(index).progress;
      if (const std::optional<double> falsified = false_clauses_of(own)) {
        field.nearest_walk = std::min(field.nearest_walk, *falsified);
        field.longest_walk =
            std::max(field.longest_walk,
                     static_cast<double>(own.ticks) / entrants_[index].candidate.ticks_per_second);
      }
    }
    return field;
  }

  const std::vector<Entrant>& entrants_;
  const Features& features_;
  const Forecast& forecast_;
  const RaceHistory& history_;
  double early_part_;  // Of the time that counts as early, which grows with the formula.
};

}  // namespace

bool is_on(Ground ground, const Features& features) {
  return ground == Ground::any ||
         ground == (features.looks_random ? Ground::random : Ground::structured);
}

bool suits(const RaceTraits& traits, const Features& features) {
  return is_on(traits.suits, features) && features.literals <= traits.most_literals;
}

std::vector<Entrant> entrants_of(const std::vector<Candidate>& candidates) {
  std::vector<Entrant> entrants;
  entrants.reserve(candidates.size());
  for (const Candidate& candidate : candidates) {
    entrants.push_back(
        {candidate, &find_engine(candidate.engine), Role::candidate, entrants.size()});
  }
  for (const EngineInfo& engine : all_engines()) {
    const std::size_t first =
        std::ranges::find(candidates, engine.name, &Candidate::engine) - candidates.begin();
    if (first != candidates.size() && engine.race.takes_simplified) {
      entrants.push_back({candidates[first], &engine, Role::simplified, first});
    }
    if (first != candidates.size() && engine.race.gives_lemmas) {
      entrants.push_back({candidates[first], &engine, Role::prover, first});
    }
    if (engine.race.scouts) {
      entrants.push_back({{engine.name, {}, candidates[0].ticks_per_second}, &engine, Role::scout});
    }
  }
  for (Entrant& entrant : entrants) {
    entrant.pace = entrant.candidate.ticks_per_second / candidates[0].ticks_per_second;
  }
  return entrants;
}

Division divide_time(const std::vector<Entrant>& entrants, const Weights& weights,
                     const Features& features, const Forecast& forecast,
                     const RaceHistory& history) {
  constexpr double lead_of_a_first_look = 10;
  assert(history.standings.size() <= entrants.size());
  const Divider divider(entrants, features, forecast, history);
  Division division{divider.ratings(weights)};
  std::vector<double>& shares = division.shares;
  division.first_look = divider.scout_to_look(shares);
  if (division.first_look) {
    shares[*division.first_look] = std::ranges::max(shares) + lead_of_a_first_look;
  }
  const double best = std::ranges::max(shares);
  for (double& share : shares) {
    share = std::exp(share - best);
  }
  normalise(shares);
  divider.guarantee(shares);
  normalise(shares);
  return division;
}

}  // namespace satfolio::selector
