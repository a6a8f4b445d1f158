// Who can race under `auto`: the selector's candidates, and second runners of some of them.
#pragma once

#include "driver/portfolio/plan.hpp"
#include "driver/portfolio/tried.hpp"

namespace satfolio {

// A borrower works on the formula that `cdcl` has simplified. An adviser repeats, with a proof, the
// findings of a specialist that searches without one.
class Roster {
 public:
  explicit Roster(const selector::Selector& model);

  // The model's come first.
  const std::vector<selector::Candidate>& candidates() const { return candidates_; }

  // `shares` has the model's candidates, and is extended to all.
  void seat_borrowers(const Tried& tried, const Features& features,
                      std::vector<double>& shares) const;
  void seat_advisers(const Tried& tried, ProofFormat format, std::vector<double>& shares) const;
  void assign_roles(Plan& plan) const;

 private:
  struct Second {
    std::size_t index;
    std::size_t original;
  };

  std::vector<selector::Candidate> candidates_;
  std::vector<Second> borrowers_;
  std::vector<Second> advisers_;
};

}  // namespace satfolio
