// Conflict analysis on bounds. It asks of each change only the weakest bound that the conflict
// needs, so a learned clause has one bound on each view and is as general as the links allow.
#pragma once

#include "engines/bounds/domains.hpp"

namespace satfolio::bounds {

class Analysis {
 public:
  Analysis(Domains& domains, View views) : domains_(domains), strongest_(views) {}

  // Precondition: there is a conflict above the root. `stamp` marks the clauses that it uses.
  void run(std::uint32_t stamp);

  // The bound to assert, then one of the highest level among the others.
  std::span<const Bound> learned() const { return learned_; }
  std::uint32_t glue() const { return glue_; }
  Level jump() const { return jump_; }
  // The changes that took part.
  std::span<const Position> involved() const { return involved_; }

 private:
  static constexpr std::int32_t unneeded = INT32_MIN;

  // What minimisation knows about a change.
  struct Memo {
    std::int32_t implied = unneeded;   // The clause implies its bounds up to this.
    std::int32_t missing = INT32_MAX;  // It is not known to imply those from this on.
  };

  void need(Bound bound);
  Position find_implication_point(std::uint32_t stamp);
  void keep_strongest(Position point);
  bool is_implied(Bound bound, Position before, unsigned depth);
  bool causes_are_implied(Position position, std::int32_t value, Position before, unsigned depth);
  void spell(Position point);

  Domains& domains_;
  std::vector<std::int32_t> needed_;  // By position.
  std::vector<Memo> memos_;           // Likewise.
  std::vector<Position> strongest_;   // By view: its change in the clause, or 0.
  std::vector<bool> has_level_;
  std::vector<Position> involved_;
  std::vector<Position> remembered_;
  std::vector<Position> earlier_;  // The needed changes below the level of the conflict.
  std::uint32_t open_ = 0;
  std::vector<Bound> learned_;
  std::uint32_t glue_ = 0;
  Level jump_ = 0;
};

}  // namespace satfolio::bounds
