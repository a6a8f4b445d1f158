// Copies of one engine that divide the search. Copies that simplify apart soon have different
// variables, and then cannot use each other's clauses. So only the leader adds and eliminates
// variables, and the followers start again on a copy of its formula whenever that has moved away.
// Each member works on a cube, and one that has refuted its own gets half of another's.
#pragma once

#include "driver/portfolio/runner.hpp"

namespace satfolio {

// Not safe for several threads. The runner must be at rest.
class Team {
 public:
  // Whether the leader should offer its formula after its next slice.
  bool wants_formula(const Runner& leader) const;
  void note_formula(const Runner& leader);

  void collect(const Runner& runner);
  void deliver(Runner& runner);

 private:
  struct Member {
    const Runner* runner;
    std::uint64_t last_turn = 0;
    bool has_part = false;  // Its cube is not the whole formula.
    CubeReport report{};
    std::optional<std::vector<Lit>> next_cube{};
  };

  Member& member_of(const Runner& runner);
  void start_over();

  std::vector<Member> members_;
  std::uint64_t turns_ = 0;
  std::uint64_t reshaping_ = 0;  // These two are the leader's, at its last offer.
  Ticks ticks_ = 0;
};

}  // namespace satfolio
