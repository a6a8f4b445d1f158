// What one engine did on one formula, step by step.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/portfolio/portfolio.hpp"
#include "engines/observer.hpp"

namespace satfolio::explain {

// Which views suit an engine.
enum class Kind { tree, learning, walk, survey, race, other, optimise };

// docs/files.md lists which rule uses which fields.
struct Step {
  std::string rule;
  std::string text;
  std::vector<Lit> set{};  // Made true.
  Lit lit = no_lit;
  std::optional<std::uint32_t> level{};
  std::optional<double> value{};
  std::optional<std::vector<Lit>> clause{};
  std::optional<std::vector<Lit>> resolvent{};
  std::vector<Score> scores{};
  std::vector<std::vector<Survey>> surveys{};
  std::string engine{};
  NamedValues shares{};
  bool dictated = false;  // The user chose this decision or flip.
  bool forced = false;    // A second branch of DPLL, which is no decision.
  std::string title{};    // What people see in place of the rule, if that would mislead them.
  std::map<std::string, Facts::List> lists{};
  std::map<std::string, std::vector<Facts::List>> tables{};
  std::map<std::string, std::string> texts{};

  const std::string& heading() const { return title.empty() ? rule : title; }
};

// One number for each event of a run of any length, thinned to a few hundred.
class Series {
 public:
  void add(double value) {
    constexpr std::size_t most = 600;
    if (events_++ % stride_ != 0) {
      return;
    }
    values_.push_back(value);
    if (values_.size() == most) {
      for (std::size_t index = 0; index < most / 2; ++index) {
        values_[index] = values_[2 * index];
      }
      values_.resize(most / 2);
      stride_ *= 2;
    }
  }
  std::uint64_t stride() const { return stride_; }
  const std::vector<double>& values() const { return values_; }

 private:
  std::uint64_t events_ = 0;
  std::uint64_t stride_ = 1;
  std::vector<double> values_;
};

struct Narration {
  std::string engine;
  Kind kind = Kind::other;
  std::vector<Step> steps{};
  bool cut = false;  // The run went on past the last step.
  Answer answer{};
  std::string ending{};  // A sentence.
  NamedValues counts{};  // Of the whole run.
  NamedValues features{};
  std::map<std::string, Series> charts{};  // By title.
  std::string messages{};                  // Of survey propagation: "surveys" or "beliefs".
  std::map<Var, std::string> names{};      // Of the variables that the engine has added and named.
  // As the narrator has counted them in the whole run.
  std::uint64_t decisions = 0;
  std::uint64_t conflicts = 0;
  bool optimal = false;
  std::map<std::string, std::string> bounds{};  // At the end of an optimisation.
  std::string verdict{};  // A few words that answer the user's question, if the status does not.
  std::vector<std::string> solution{};  // The value of each variable or vertex of the user.
};

// Whether clauses and graphs are few enough to draw.
inline bool is_drawable(const Formula& formula) {
  constexpr Var most_variables = 150;
  constexpr ClauseId most_clauses = 700;
  constexpr std::size_t most_literals = 3000;
  return formula.variable_count() <= most_variables && formula.clause_count() <= most_clauses &&
         formula.literal_count() <= most_literals;
}

}  // namespace satfolio::explain
