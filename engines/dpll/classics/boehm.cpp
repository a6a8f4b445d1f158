// The programs of Böhm and of Stamm, as Buro and Kleine Büning report them.
#include "engines/dpll/classics/boehm.hpp"

#include <algorithm>

namespace satfolio::dpll {

double Boehm::weight(Var var) const {
  const auto [low, high] = std::minmax(counts_[Lit(var)], counts_[~Lit(var)]);
  return options_.a * high + options_.b * low;
}

// The vectors are compared one length at a time, and only for as long as variables tie.
Choice Boehm::choose(const Residual& formula, Place place) {
  leaders_.clear();
  for (const Var var : place.variables) {
    if (formula.occurs(var)) {
      leaders_.push_back(var);
    }
  }
  for (std::size_t length = 2; leaders_.size() > 1 && length != SIZE_MAX;) {
    length = count_clauses_of_length(formula, length);
    double best = 0;
    for (const Var var : leaders_) {
      best = std::max(best, weight(var));
    }
    std::erase_if(leaders_, [&](Var var) { return weight(var) < best; });
  }
  const Lit lit(leaders_.front());
  return {formula.count(lit) >= formula.count(~lit) ? lit : ~lit};
}

void Boehm::show(const Residual& formula, Observer& observer) {
  constexpr std::size_t shown = 8;
  constexpr std::size_t longest = 12;
  std::vector<Score> scores;
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (formula.occurs(var)) {
      scores.push_back({Lit(var), {}});
    }
  }
  for (std::size_t length = 2, next = 2; next != SIZE_MAX && length <= longest; ++length) {
    next = count_clauses_of_length(formula, length);
    for (Score& score : scores) {
      score.values.push_back(weight(score.lit.var()));
    }
  }
  std::ranges::stable_sort(scores, std::greater(), &Score::values);
  scores.resize(std::min(scores.size(), shown));
  observer.rank(Scoring::boehm_vectors, scores);
}

// Returns the next greater length that occurs, or SIZE_MAX.
std::size_t Boehm::count_clauses_of_length(const Residual& formula, std::size_t length) {
  counts_.fill(0);
  std::size_t next = SIZE_MAX;
  for (const Literals clause : formula) {
    next = std::min(next, clause.size() > length ? clause.size() : SIZE_MAX);
    if (clause.size() == length) {
      for (const Lit lit : clause) {
        ++counts_[lit];
      }
    }
  }
  return next;
}

Stamm::Stamm(const Formula& formula, const BoehmOptions& options)
    : Boehm(formula, options),
      graph_(formula.variable_count()),
      finder_(formula.variable_count()),
      stand_in_(formula.variable_count(), no_lit),
      merged_(formula.variable_count(), formula.clause_count(), formula.literal_count()) {}

// A path from x to -x makes x false, and the unit rule then sets all that -x reaches. A component
// with both x and -x has such paths both ways, and so fails.
std::vector<Lit> Stamm::deduce(Residual& formula, Place /*place*/) {
  graph_.build(formula);
  std::vector<Lit> implied;
  for (const Lit lit : graph_.sources()) {
    if (graph_.contradicts_itself(lit)) {
      implied.push_back(~lit);
    }
  }
  return implied.empty() && find_components() ? merge_components(formula) : implied;
}

void Stamm::show(const Residual& formula, Observer& observer) {
  std::vector<Lit> pairs;
  std::string text;
  for (Var var = 0; var < formula.variable_count(); ++var) {
    if (const Lit other = stand_in_[Lit(var)]; other != no_lit && other != Lit(var)) {
      pairs.insert(pairs.end(), {Lit(var), other});
      text += text.empty() ? "{} = {}" : ", {} = {}";
    }
  }
  if (!pairs.empty()) {
    observer.tell(
        "Merge",
        "The binary clauses form cycles, so each component counts as one literal: " + text + ".",
        pairs);
  }
  Boehm::show(formula, observer);
}

// Returns whether any component has two literals or more.
bool Stamm::find_components() {
  stand_in_.fill(no_lit);
  bool found = false;
  const auto record = [&](Literals component) {
    found |= component.size() > 1;
    const Lit least = *std::min_element(component.begin(), component.end());
    for (const Lit lit : component) {
      stand_in_[lit] = least;
    }
  };
  for (const Lit root : graph_.sources()) {
    finder_.explore(
        root, [this](Lit lit) { return graph_.successors(lit); }, record);
  }
  for (const Lit lit : graph_.sources()) {
    finder_.forget(lit);
    finder_.forget(~lit);
  }
  return found;
}

// Treats each component as one literal, and returns the units that this leaves.
std::vector<Lit> Stamm::merge_components(Residual& formula) {
  std::vector<Lit> units;
  merged_.clear();
  for (const Literals clause : formula) {
    Lit* const start = merged_.room();
    Lit* end = std::transform(clause.begin(), clause.end(), start, [this](Lit lit) {
      return stand_in_[lit] == no_lit ? lit : stand_in_[lit];
    });
    std::sort(start, end);
    end = std::unique(start, end);
    merged_.close_clause(
        end, std::adjacent_find(start, end, [](Lit a, Lit b) { return a == ~b; }) == end);
    if (end == start + 1) {
      units.push_back(*start);
    }
  }
  // If only the equivalences themselves are left, they still need values.
  if (!merged_.empty()) {
    std::swap(formula, merged_);
  }
  return units;
}

}  // namespace satfolio::dpll
