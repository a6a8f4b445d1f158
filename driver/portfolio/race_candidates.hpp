// Who can race under `auto`: the selector's candidates, and second runners of some of them.
#pragma once

#include "driver/portfolio/plan.hpp"
#include "driver/portfolio/race_history.hpp"

namespace satfolio {

// One kind of second runner works on the formula that `cdcl` has simplified. A prover repeats, with
// a proof, the clauses of a specialist that searches without one. A scout needs no model, since it
// finds out for itself whether a formula suits it.
class RaceCandidates {
 public:
  struct Scouting {
    std::string reason;  // Why a scout leads, if one does.
    bool is_first_look = false;
  };

  explicit RaceCandidates(const selector::Selector& model);

  // The model's come first.
  const std::vector<selector::Candidate>& candidates() const { return candidates_; }

  // `shares` has the model's candidates, and is extended to all.
  void add_simplified_runners(const RaceHistory& history, const Features& features,
                              std::vector<double>& shares) const;
  Scouting add_scouts(const RaceHistory& history, const Features& features, const Request& request,
                      std::vector<double>& shares) const;
  void add_provers(const RaceHistory& history, ProofFormat format,
                   std::vector<double>& shares) const;
  void assign_roles(Plan& plan) const;

 private:
  struct Second {
    std::size_t index;
    std::size_t original;
  };

  std::vector<selector::Candidate> candidates_;
  std::vector<Second> on_simplified_;
  std::vector<Second> provers_;
  std::vector<std::size_t> scouts_;
};

}  // namespace satfolio
