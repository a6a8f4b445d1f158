// Goes through the holes, and keeps proving that the pigeons placed so far are no more than those
// holes have room for. Only pigeons with seats both behind and ahead are counted with variables, so
// n pigeons take O(n^3) steps, and a board far fewer.
#include "engines/pigeonhole/pigeonhole.hpp"

#include <map>
#include <set>

#include "common/proof/lemmas.hpp"

namespace satfolio::pigeonhole {
namespace {

using Seat = Argument::Seat;

// A literal for `a or (b and c)`.
Lit define_or_and(Lit a, Lit b, Lit c, Proof& proof, Lemmas& definitions) {
  if (a == true_lit || b == false_lit || c == false_lit) {
    return a;
  }
  if (a == false_lit && c == true_lit) {
    return b;
  }
  const Lit gate(proof.fresh_variable());
  definitions.add({gate, ~a});
  definitions.add({gate, ~b, ~c});
  definitions.add({~gate, a, b});
  definitions.add({~gate, a, c});
  return gate;
}

// Counts in unary how many of the seats from a given pigeon on are taken.
class Tally {
 public:
  Tally(std::vector<Seat> seats, Proof& proof)
      : seats_(std::move(seats)), proof_(&proof), definitions_(proof) {}

  const std::vector<Seat>& seats() const { return seats_; }
  Lit at_least(std::int64_t count, std::uint32_t from) {
    const auto seat = std::ranges::lower_bound(seats_, from, {}, &Seat::pigeon);
    if (count <= 0 || count > seats_.end() - seat) {
      return count <= 0 ? true_lit : false_lit;
    }
    const auto [gate, is_new] = gates_.try_emplace({seat->pigeon, count});
    if (is_new) {
      const Lit without = at_least(count, seat->pigeon + 1);
      const Lit with = at_least(count - 1, seat->pigeon + 1);
      gate->second = define_or_and(without, seat->lit, with, *proof_, definitions_);
    }
    return gate->second;
  }
  void remove() { definitions_.remove(); }

 private:
  std::vector<Seat> seats_;
  Proof* proof_;
  Lemmas definitions_;
  std::map<std::pair<std::uint32_t, std::int64_t>, Lit> gates_;
};

// A hole in which each pigeon has one literal, for any of its seats there.
class CountedHole {
 public:
  CountedHole(const Argument::Hole& hole, Proof& proof, Lemmas& lemmas)
      : lemmas_(lemmas), tally_(merged(hole.seats, proof), proof) {
    prove_room(0, hole.room + 1);
  }

  Tally take_tally() { return std::move(tally_); }

 private:
  std::vector<Seat> merged(const std::vector<Seat>& seats, Proof& proof) {
    std::vector<Seat> each;
    for (const Seat seat : seats) {
      if (each.empty() || each.back().pigeon != seat.pigeon) {
        each.push_back({seat.pigeon, false_lit});
        literals_.emplace_back();
      }
      each.back().lit = define_or_and(each.back().lit, seat.lit, true_lit, proof, lemmas_);
      literals_.back().push_back(seat.lit);
    }
    return each;
  }

  // Proves `clause_`, which negates some seats, or that fewer than `count` pigeons from `first` on
  // sit here.
  void prove_room(std::int64_t first, std::int64_t count) {
    const std::size_t kept = lemmas_.size();
    for (auto index = std::ssize(literals_) - count; count > 0 && index >= first; --index) {
      for (const Lit lit : literals_[index]) {
        clause_.push_back(~lit);
        prove_room(index + 1, count - 1);
        if (count == 1 && literals_[index].size() > 1) {
          lemmas_.add(clause_);
        }
        clause_.pop_back();
      }
      clause_.push_back(~tally_.at_least(count, tally_.seats()[index].pigeon));
      lemmas_.conclude(kept, clause_);
      clause_.pop_back();
    }
  }

  Lemmas& lemmas_;
  std::vector<std::vector<Lit>> literals_;  // By place in the tally.
  Tally tally_;
  std::vector<Lit> clause_;
};

// The step from the pigeons placed before a hole to those placed after it.
class Addition {
 public:
  struct Pigeon {
    std::uint32_t number;
    Lit before = false_lit;
    Lit here = false_lit;
    bool is_done = false;             // It has no later seat, so it is placed.
    std::int64_t done_from_here = 0;  // Among it and the later pigeons.
  };

  Addition(std::vector<Pigeon> pigeons, Tally& before, Tally& hole, Tally& after, Proof& proof)
      : pigeons_(std::move(pigeons)), before_(before), hole_(hole), after_(after), lemmas_(proof) {
    std::int64_t done = 0;
    for (std::size_t index = pigeons_.size(); index-- > 0;) {
      Pigeon& pigeon = pigeons_[index];
      pigeon.done_from_here = done += pigeon.is_done ? 1 : 0;
      if (pigeon.is_done) {
        lemmas_.add({pigeon.before, pigeon.here});
      }
    }
  }

  // Returns the bound afterwards on the pigeons that are not done, and the lemmas that it took.
  std::pair<std::int64_t, std::size_t> prove(std::int64_t bound, std::int64_t room) {
    prove(0, bound + 1, room);
    const std::int64_t next = bound + room - pigeons_.front().done_from_here;
    lemmas_.conclude(0, std::array{~after_.at_least(next + 1, 0)});
    return {next, proved_.size()};
  }

 private:
  // From pigeon `index` on: if fewer than `earlier` were placed and at most `room` sit in the hole,
  // then fewer than `earlier + room` are placed now.
  void prove(std::size_t index, std::int64_t earlier, std::int64_t room) {
    if (index == pigeons_.size() || earlier <= 0 || room < 0 ||
        !proved_.emplace(index, earlier, room).second) {
      return;
    }
    const Pigeon& pigeon = pigeons_[index];
    const Lit too_many = after_.at_least(earlier + room - pigeon.done_from_here, pigeon.number);
    if (too_many == false_lit) {
      return;
    }
    if (!pigeon.is_done) {
      prove(index + 1, earlier, room);
    }
    if (pigeon.here != false_lit) {
      prove(index + 1, earlier, room - 1);
    }
    if (pigeon.before != false_lit) {
      prove(index + 1, earlier - 1, room);
    }
    lemmas_.add({~too_many, before_.at_least(earlier, pigeon.number),
                 hole_.at_least(room + 1, pigeon.number)});
  }

  std::vector<Pigeon> pigeons_;
  Tally& before_;
  Tally& hole_;
  Tally& after_;
  Lemmas lemmas_;
  std::set<std::tuple<std::size_t, std::int64_t, std::int64_t>> proved_;
};

// Checkers look at every clause for each definition, so those go that are no longer needed.
void remove_implied(const Formula& formula, std::span<const Cardinalities::Role> roles,
                    Proof& proof) {
  for (ClauseId id = 0; id < roles.size(); ++id) {
    if (roles[id] == Cardinalities::Role::implied) {
      proof.remove(formula[id]);
    }
  }
}

std::vector<Addition::Pigeon> pigeons_at(const Tally& placed, const Tally& hole,
                                         std::vector<std::uint32_t>& seats_left) {
  std::map<std::uint32_t, Addition::Pigeon> by_number;
  for (const Seat seat : placed.seats()) {
    by_number[seat.pigeon].before = seat.lit;
  }
  for (const Seat seat : hole.seats()) {
    by_number[seat.pigeon].here = seat.lit;
    by_number[seat.pigeon].is_done = --seats_left[seat.pigeon] == 0;
  }
  std::vector<Addition::Pigeon> pigeons;
  for (const auto& [number, pigeon] : by_number) {
    pigeons.emplace_back(pigeon).number = number;
  }
  return pigeons;
}

}  // namespace

Work prove_argument(const Argument& argument, const Formula& formula,
                    std::span<const Cardinalities::Role> roles, Proof& proof) {
  constexpr Ticks ticks_per_lemma = 30;
  Lemmas lemmas(proof);
  for (const Lit unit : argument.units) {
    lemmas.add({unit});
  }
  std::vector<Tally> holes;
  std::vector<std::uint32_t> seats_left(argument.pigeons);
  for (const Argument::Hole& hole : argument.holes) {
    holes.push_back(CountedHole(hole, proof, lemmas).take_tally());
    for (const Seat seat : holes.back().seats()) {
      ++seats_left[seat.pigeon];
    }
    co_yield ticks_per_lemma* hole.seats.size() * hole.seats.size();
  }
  remove_implied(formula, roles, proof);
  Tally placed({}, proof);
  std::int64_t bound = 0;
  for (std::size_t index = 0; index < holes.size() && bound >= 0; ++index) {
    const std::vector<Addition::Pigeon> pigeons = pigeons_at(placed, holes[index], seats_left);
    std::vector<Seat> seats;
    for (const Addition::Pigeon& pigeon : pigeons) {
      if (!pigeon.is_done) {
        seats.push_back(
            {pigeon.number, define_or_and(pigeon.before, pigeon.here, true_lit, proof, lemmas)});
      }
    }
    Tally next(std::move(seats), proof);
    std::size_t steps = 0;
    std::tie(bound, steps) = Addition(pigeons, placed, holes[index], next, proof)
                                 .prove(bound, argument.holes[index].room);
    if (bound >= 0) {
      placed.remove();
      holes[index].remove();
    }
    placed = std::move(next);
    co_yield ticks_per_lemma* steps;
  }
}

}  // namespace satfolio::pigeonhole
