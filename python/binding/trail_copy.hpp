// The assignments of observed variables, and how many of them a Python propagator has heard.
//
// News waits here until the propagator is asked something. That takes the GIL once for a batch, and
// lets a propagator that was switched off catch up.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace satfolio::python {

class TrailCopy {
 public:
  bool is_heard(int literal) const {
    const std::size_t variable = std::abs(literal);
    return variable < variables_.size() && variables_[variable].heard;
  }
  bool is_true(int literal) const {
    const std::size_t variable = std::abs(literal);
    return variable < variables_.size() && variables_[variable].literal == literal;
  }
  std::size_t level() const { return starts_.size(); }

  void hear(int literal) {
    Variable& variable = variable_of(literal);
    // An assignment that was passed over must be told now, and on its own level.
    if (!variable.heard && variable.literal != 0) {
      rewind(0);
      told_ = 0;
    }
    variable.heard = true;
  }
  void ignore(int literal) {
    if (is_heard(literal)) {
      variable_of(literal).heard = false;
    }
  }
  void ignore_all() {
    for (Variable& variable : variables_) {
      variable.heard = false;
    }
  }

  void assign(int literal) {
    if (!is_true(literal)) {
      variable_of(literal).literal = literal;
      literals_.push_back(literal);
    }
  }
  void open_level() { starts_.push_back(literals_.size()); }
  void backtrack(std::size_t target) {
    if (target >= level()) {
      return;
    }
    for (; literals_.size() > starts_[target]; literals_.pop_back()) {
      variable_of(literals_.back()).literal = 0;
    }
    starts_.resize(target);
    rewind(target);
    told_ = std::min(told_, literals_.size());
  }

  using Levels = std::vector<std::vector<int>>;

  // Goes back to level 0, and returns the levels above it.
  Levels lift() {
    Levels levels(level());
    for (; level() != 0; backtrack(level() - 1)) {
      levels[level() - 1].assign(literals_.begin() + static_cast<std::ptrdiff_t>(starts_.back()),
                                 literals_.end());
    }
    return levels;
  }

  // Variables that have been fixed meanwhile stay so.
  void put_back(const Levels& levels) {
    backtrack(0);
    for (const std::vector<int>& literals : levels) {
      open_level();
      for (const int literal : literals) {
        if (!is_true(-literal)) {
          assign(literal);
        }
      }
    }
  }

  std::vector<int> heard_variables() const {
    std::vector<int> heard;
    for (int variable = 1; variable < std::ssize(variables_); ++variable) {
      if (is_heard(variable)) {
        heard.push_back(variable);
      }
    }
    return heard;
  }

  // The callbacks may call `hear`, so each round looks afresh at what is left to tell.
  void tell(auto on_backtrack, auto on_new_level, auto on_assignment) {
    while (true) {
      if (owes_backtrack_) {
        owes_backtrack_ = false;
        on_backtrack(told_level_);
      } else if (told_level_ < level() && starts_[told_level_] <= told_) {
        ++told_level_;
        on_new_level();
      } else if (told_ < literals_.size()) {
        const int literal = literals_[told_++];
        Variable& variable = variable_of(literal);
        if (variable.heard && !variable.told_as_fixed) {
          variable.told_as_fixed = told_level_ == 0;
          on_assignment(literal, told_level_ == 0);
        }
      } else {
        return;
      }
    }
  }

 private:
  struct Variable {
    int literal = 0;  // The true one, or 0.
    bool heard = false;
    bool told_as_fixed = false;
  };

  Variable& variable_of(int literal) {
    const std::size_t variable = std::abs(literal);
    variables_.resize(std::max(variables_.size(), variable + 1));
    return variables_[variable];
  }
  void rewind(std::size_t target) {
    if (told_level_ > target) {
      told_level_ = target;
      owes_backtrack_ = true;
    }
  }

  std::vector<Variable> variables_;
  std::vector<int> literals_;
  std::vector<std::size_t> starts_;  // Where each level above 0 begins in `literals_`.
  std::size_t told_ = 0;
  std::size_t told_level_ = 0;
  bool owes_backtrack_ = false;
};

}  // namespace satfolio::python
