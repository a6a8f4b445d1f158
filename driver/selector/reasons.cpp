// What was measured, what that resembles, and what has been tried.
#include "driver/selector/reasons.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace satfolio::selector {
namespace {

std::string per_cent(double fraction) {
  return std::to_string(std::lround(100 * fraction)) + "%";
}

std::string traits(const Features& features) {
  constexpr double notable = 0.25;
  if (features.looks_random) {
    return "the formula looks random, with " + per_cent(features.density) +
           " of the clauses at which half of such formulas are unsatisfiable";
  }
  std::string found;
  const auto mention = [&](const char* feature, const char* words) {
    if (const double fraction = features.find(feature).value_or(0); fraction > notable) {
      found += (found.empty() ? "" : ", ") + per_cent(fraction) + words;
    }
  };
  mention("xor_share", " of its clauses encode XOR constraints");
  mention("cardinality_share", " of its clauses encode cardinality constraints");
  mention("symmetric_share", " of its variables take part in a symmetry");
  return found.empty() ? "the formula has structure" : "the formula has structure (" + found + ")";
}

std::string nearest_family(const Selector& selector, const Similarity& similarity) {
  std::map<std::string, double> families;
  for (std::size_t index = 0; index < selector.examples.size(); ++index) {
    families[selector.examples[index].family] += similarity.weights[index];
  }
  const auto nearest =
      std::ranges::max_element(families, {}, [](const auto& family) { return family.second; });
  // The name comes from a file, and the text goes on one comment line.
  std::string name = nearest->first;
  std::ranges::replace_if(
      name, [](unsigned char character) { return character < ' '; }, '?');
  return "of the training formulas most like this one, " + per_cent(nearest->second) +
         " are of the family '" + name + "'";
}

// The largest entrant of the engine that has the most time over all its entrants.
std::size_t leader_of(const std::vector<Entrant>& entrants, const std::vector<double>& shares) {
  std::map<const EngineInfo*, double> sums;
  for (std::size_t index = 0; index < shares.size(); ++index) {
    sums[entrants[index].engine] += shares[index];
  }
  return &*std::ranges::max_element(entrants, {}, [&](const Entrant& entrant) {
    return std::pair(sums[entrant.engine], shares[&entrant - entrants.data()]);
  }) - entrants.data();
}

// Empty if the favourite of the forecast leads.
std::string why_not_the_favourite(const std::vector<Entrant>& entrants, std::size_t favourite,
                                  const Forecast& forecast, const RaceHistory& history,
                                  const Division& division) {
  const std::size_t leader = leader_of(entrants, division.shares);
  const std::string& leading = entrants[leader].candidate.engine;
  const std::string& favoured = entrants[favourite].candidate.engine;
  const RaceHistory::Standing& standing = history.of(favourite);
  if (leading == favoured) {
    return "";
  }
  if (division.first_look) {
    return leading + " can soon tell whether the formula is of its kind";
  }
  if (entrants[leader].takes_stated) {
    return "the file states constraints that " + leading + " can use directly";
  }
  if (standing.has_given_up) {
    return favoured + " has given up";
  }
  if (leader != 0 && history.of(leader).progress.as<std::monostate>() == nullptr &&
      (favourite == 0 || entrants[leader].role == Role::scout)) {
    return leading + " " + history.of(leader).progress.describe();
  }
  if (standing.progress.ticks != 0) {
    return favoured + " " + standing.progress.describe() + ", so " + leading + " takes over";
  }
  return leader == 0 && forecast.novelty > 0
             ? "the formula is unlike those that the selector was trained on"
             : leading + " is nearly as likely to answer, and gets the first try";
}

}  // namespace

Reasons give_reasons(const Selector& selector, const std::vector<Entrant>& entrants,
                     const Features& features, const Similarity& similarity,
                     const Forecast& forecast, const RaceHistory& history,
                     const Division& division) {
  const std::size_t favourite =
      std::ranges::max_element(forecast.prospects, {}, &Prospect::chance) -
      forecast.prospects.begin();
  const std::string expected = traits(features) + ", and " + entrants[favourite].candidate.engine +
                               " does well on similar formulas";
  const std::string correction =
      why_not_the_favourite(entrants, favourite, forecast, history, division);
  return {
      correction.empty() ? expected : correction,
      expected + "; " + (correction.empty() ? nearest_family(selector, similarity) : correction)};
}

}  // namespace satfolio::selector
