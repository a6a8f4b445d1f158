// Cubes only guide decisions, so the answer is right whatever becomes of them. Splitting on the
// best VSIDS score, following the leader closely, and giving followers all its clauses gain
// nothing.
#include "driver/portfolio/team.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio {

// A follower that starts again forgets much, so that happens ever more rarely.
bool Team::wants_formula(const Runner& leader) const {
  constexpr double tolerated = 0.03;  // Of the variables.
  const auto* const shown = leader.progress.as<progress::Clauses>();
  return members_.size() > 1 && leader.engine && shown != nullptr && leader.ticks >= 3 * ticks_ &&
         static_cast<double>(leader.engine->reshaping() - reshaping_) > tolerated * shown->left;
}

void Team::note_formula(const Runner& leader) {
  assert(leader.engine && leader.team_role != TeamRole::follower);
  reshaping_ = leader.engine->reshaping();
  ticks_ = leader.ticks;
  start_over();
}

// A part that nobody works on might hold the only models.
void Team::start_over() {
  for (Member& member : members_) {
    member.report = {};
    member.next_cube.emplace();
  }
}

Team::Member& Team::member_of(const Runner& runner) {
  const auto found = std::ranges::find(members_, &runner, &Member::runner);
  return found != members_.end() ? *found : members_.emplace_back(Member{&runner, turns_});
}

// A report no longer counts if the member is about to get another cube.
void Team::collect(const Runner& runner) {
  constexpr std::uint64_t rounds_of_absence = 50;
  Member& member = member_of(runner);
  member.last_turn = ++turns_;
  member.report = runner.engine && !member.next_cube ? runner.engine->cube_report() : CubeReport();
  const bool is_outdated = member.report.state == CubeReport::State::outdated;
  const std::uint64_t absence = rounds_of_absence * members_.size();
  if (std::erase_if(members_,
                    [&](const Member& other) { return other.last_turn + absence < turns_; }) != 0 ||
      is_outdated) {
    start_over();
  }
}

// An idle member searches the whole formula until there is a cube to cut. The largest is cut first.
void Team::deliver(Runner& runner) {
  constexpr std::size_t deepest = 20;
  Member& member = member_of(runner);
  const auto depth_of = [&](const Member& other) {
    return &other != &member && other.report.is_open() && other.report.split != no_var
               ? other.report.decisions.size()
               : deepest;
  };
  if (!member.next_cube && !(member.has_part && member.report.is_open())) {
    if (Member& donor = *std::ranges::min_element(members_, {}, depth_of);
        depth_of(donor) < deepest) {
      const CubeReport cut = std::exchange(donor.report, {});
      assert(&donor != &member && std::ranges::count(cut.decisions, cut.split, &Lit::var) == 0);
      donor.next_cube.emplace(cut.decisions).emplace_back(cut.split);
      member.next_cube.emplace(cut.decisions).emplace_back(cut.split, true);
    } else if (members_.size() > 1 && !member.report.is_open()) {
      member.next_cube.emplace();
    }
  }
  if (member.next_cube) {
    member.has_part = !member.next_cube->empty();
    member.report = {};
    runner.cube = std::exchange(member.next_cube, {});
  }
}

}  // namespace satfolio
