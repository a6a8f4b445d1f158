// Model rotation (Marques-Silva and Lynce; Belov and Marques-Silva). An assignment that falsifies
// clauses of only one group shows that this group is necessary. Flipping a variable of such a
// clause often gives the same evidence for another group, at no cost in search.
#pragma once

#include "common/base/clause_list.hpp"
#include "common/base/index_set.hpp"
#include "common/base/model.hpp"
#include "common/base/occurrences.hpp"
#include "common/base/random.hpp"
#include "driver/queries/groups.hpp"

namespace satfolio {

class Rotation {
 public:
  Rotation(Groups& groups, std::uint64_t seed, const StopFlag& stop);

  // `model` falsifies only one of the groups that are left. Marks that group necessary, and every
  // other for which evidence turns up, and returns them. `effort` pays for a walk that goes on
  // where plain rotation ends.
  std::vector<Group> run(Model model, Ticks effort);

 private:
  bool is_hub(Var var) const;
  std::ptrdiff_t true_hubs(ClauseId id) const;
  bool is_false(ClauseId id) const { return true_literals_[id] == 0 && true_hubs(id) == 0; }
  void note_no_true_literal(ClauseId id);
  template <class Visit>
  void for_each_resting_on(Lit lit, Visit visit);
  void load();
  void flip(Var var);
  bool note_evidence();
  void rotate();
  void walk(Ticks effort);
  std::uint32_t break_count(Lit lit);

  Groups& groups_;
  const StopFlag& stop_;
  Occurrences occurrences_;
  Model model_;
  std::vector<std::uint32_t> true_literals_;  // By clause, without those of hubs.
  // A hub is a variable that stands in so many clauses that a flip must not visit them all. It
  // visits the exposed ones, which have a hub and no other true literal.
  ClauseList hubs_of_;  // By clause: its literals of hubs.
  IndexSet exposed_;
  std::vector<ClauseId> falsified_;        // Of the groups that are left.
  std::vector<std::uint32_t> visited_in_;  // By clause: the last run that rotated at it.
  std::uint32_t runs_ = 0;
  std::vector<Group> found_;
  Ticks ticks_ = 0;
  Random random_;
};

}  // namespace satfolio
