// Chooses between two arms by the UCB1 rule of Auer et al.: play the arm whose mean reward, plus a
// bonus for having been tried little, is highest.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace satfolio::cdcl {

class Bandit {
 public:
  std::size_t arm() const { return arm_; }

  // Pays the current arm and picks the next.
  void reward(double amount) {
    rewards_[arm_] += amount;
    plays_[arm_] += 1;
    arm_ = plays_[1] == 0 || bound(1) > bound(0) ? 1 : 0;
  }

 private:
  double bound(std::size_t arm) const {
    constexpr double exploration = 4;  // Cherif, Habet and Terrioux.
    return rewards_[arm] / plays_[arm] +
           std::sqrt(exploration * std::log(plays_[0] + plays_[1]) / plays_[arm]);
  }

  std::array<double, 2> rewards_{};
  std::array<double, 2> plays_{};
  std::size_t arm_ = 0;
};

}  // namespace satfolio::cdcl
