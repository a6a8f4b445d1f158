// Divides the time of a race under `auto`, as a pure function of the features, the forecast and the
// history. It knows engines only by what they declare and show, so recorded traces can replay it.
#pragma once

#include "driver/selector/race_history.hpp"
#include "driver/selector/selector.hpp"
#include "engines/engine.hpp"

namespace satfolio::selector {

enum class Role {
  candidate,   // Of the model.
  scout,       // It needs no forecast, since it finds out for itself whether a formula suits it.
  simplified,  // A candidate once more, on the formula that `cdcl` has simplified.
  prover       // It repeats, with a proof, the clauses of a candidate that searches without one.
};

struct Entrant {
  Candidate candidate;
  const EngineInfo* engine;
  Role role;
  std::size_t original = 0;  // The candidate that it repeats, or is.
  double pace = 1;           // Its ticks in the time of one tick of `cdcl`.
  bool is_barred = false;
  bool takes_stated = false;  // The file states constraints that it uses as they are.
};

// The model's candidates come first.
std::vector<Entrant> entrants_of(const std::vector<Candidate>& candidates);

struct Division {
  std::vector<double> shares;  // By entrant; they sum to 1.
  // The scout that leads only to see whether the formula suits it.
  std::optional<std::size_t> first_look{};
};

Division divide_time(const std::vector<Entrant>& entrants, const Weights& weights,
                     const Features& features, const Forecast& forecast,
                     const RaceHistory& history);

bool is_on(Ground ground, const Features& features);
bool suits(const RaceTraits& traits, const Features& features);

}  // namespace satfolio::selector
