// The highest glue of a clause that goes to other engines. With a budget of literals for each
// conflict it adapts, since the glue of learned clauses differs widely from formula to formula.
#pragma once

#include <algorithm>
#include <cstdint>

namespace satfolio::cdcl {

class ExportLimit {
 public:
  void set_budget(double literals_per_conflict) { budget_ = literals_per_conflict; }

  bool admits(std::uint32_t glue, std::uint64_t conflicts) {
    constexpr std::uint64_t period = 256;
    constexpr std::uint32_t lowest = 2;
    constexpr std::uint32_t highest = 16;
    if (budget_ != 0 && conflicts >= conflicts_ + period) {
      const bool has_room =
          static_cast<double>(literals_) < budget_ * static_cast<double>(conflicts - conflicts_);
      glue_ = std::clamp(has_room ? glue_ + 1 : glue_ - 1, lowest, highest);
      conflicts_ = conflicts;
      literals_ = 0;
    }
    return glue <= glue_;
  }
  void charge(std::size_t literals) { literals_ += literals; }

 private:
  double budget_ = 0;
  std::uint32_t glue_ = 4;
  std::uint64_t conflicts_ = 0;
  std::uint64_t literals_ = 0;  // Since then.
};

}  // namespace satfolio::cdcl
