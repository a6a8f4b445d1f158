// Accounts of time, and shedding.
#include "driver/race/roster.hpp"

#include <algorithm>

#include "common/base/assertions.hpp"

namespace satfolio {

// The first slice, with its first passes over the problem, costs several times the building.
double Roster::Seat::credit_to_start() const {
  constexpr double start_over_building = 6;
  return started ? 0 : start_over_building * terms.building;
}

std::size_t Roster::place_of(const Worker& worker) const {
  return std::ranges::find(seats_, &worker, &Seat::worker) - seats_.begin();
}

// Debts stay. Credit that a worker could not use, because it has only one thread, does not.
void Roster::start_plan(unsigned threads) {
  constexpr double most_credit = 100'000;
  assert(threads >= 1);
  threads_ = threads;
  for (Seat& seat : seats_) {
    seat.terms.share = 0;
    seat.credit = std::min(seat.credit, most_credit + seat.credit_to_start());
  }
}

void Roster::enter(Worker& worker, const Terms& terms) {
  assert(terms.share >= 0 && terms.pace > 0 && terms.threads >= 1);
  const std::size_t place = place_of(worker);
  if (place == seats_.size()) {
    seats_.push_back({&worker});
  }
  // A claim has counted the threads of the old terms.
  assert(!seats_[place].claimed || seats_[place].terms.threads == terms.threads);
  seats_[place].terms = terms;
}

void Roster::rest(const Worker& worker) {
  seats_.at(place_of(worker)).terms.share = 0;
}

bool Roster::has_share(const Worker& worker) const {
  return seats_.at(place_of(worker)).terms.share > 0;
}

unsigned Roster::threads() const {
  return std::min(threads_, static_cast<unsigned>(std::ranges::count_if(seats_, &Seat::is_live)));
}

Roster::Seat* Roster::furthest_behind() {
  constexpr double least_credit = 25'000;  // So that a small share starts late.
  Seat* next = nullptr;
  double shortest = 0;
  for (Seat& seat : seats_) {
    if (seat.is_live() && !seat.claimed) {
      const double wait = (least_credit + seat.credit_to_start() - seat.credit) / seat.terms.share;
      if (next == nullptr || wait < shortest) {
        next = &seat;
        shortest = wait;
      }
    }
  }
  return next;
}

bool Roster::counts_its_claims() const {
  unsigned claimed = 0;
  for (const Seat& seat : seats_) {
    claimed += seat.claimed ? seat.terms.threads : 0;
  }
  return claimed == busy_;
}

Worker* Roster::claim() {
  assert(counts_its_claims());
  if (busy_ == 0 && std::ranges::none_of(seats_, &Seat::is_live)) {
    revive_best();
  }
  while (Seat* const seat = furthest_behind()) {
    if (busy_ != 0 && busy_ + seat->terms.threads > threads_) {
      break;
    }
    if (!seat->started && (overran_ || !has_room(seat->terms.megabytes)) && any_is_running()) {
      shed(*seat);
      continue;
    }
    assert(seat->worker->outcome.status == Status::unfinished);
    busy_ += seat->terms.threads;
    seat->claimed = true;
    return seat->worker;
  }
  return nullptr;
}

// The worker pays for its time, and all the live ones earn their shares of it.
double Roster::release(Worker& worker, Ticks spent) {
  Seat& own = seats_.at(place_of(worker));
  assert(own.claimed && busy_ >= own.terms.threads);
  const double time =
      static_cast<double>(spent) / own.terms.pace + (own.started ? 0 : own.terms.building);
  double shares = 0;
  for (const Seat& seat : seats_) {
    shares += seat.is_live() ? seat.terms.share : 0;
  }
  const double time_per_share = shares > 0 ? time / shares : 0;
  for (Seat& seat : seats_) {
    seat.credit += seat.is_live() ? time_per_share * seat.terms.share : 0;
  }
  own.credit -= time;
  own.claimed = false;
  own.started = true;
  own.finished = worker.outcome.status != Status::unfinished;
  busy_ -= own.terms.threads;
  return time;
}

// Workers that are being built have yet to take their memory.
bool Roster::has_room(std::uint64_t megabytes) {
  if (memory_.limit == 0) {
    return true;
  }
  for (const Seat& seat : seats_) {
    megabytes += seat.claimed && !seat.started ? seat.terms.megabytes : 0;
  }
  const bool room = has_headroom(memory_.limit, megabytes);
  short_of_memory_ = short_of_memory_ || !room;
  return room;
}

void Roster::shed(Seat& seat) {
  assert(!seat.claimed);
  seat.revivable = !seat.revived && (!seat.started || seat.worker->can_restart());
  seat.finished = true;
  seat.worker->drop();
  seat.worker->outcome = {Status::gave_up, "it was shed to stay within the memory limit"};
  return_free_memory();
}

// The last worker that can run is never shed. One that is at work goes when its slice ends.
bool Roster::shed_least_promising() {
  Seat* least = nullptr;
  std::size_t live = 0;
  for (Seat& seat : seats_) {
    if (seat.holds_memory()) {
      live += seat.is_live() ? 1 : 0;
      least = least == nullptr || seat.terms.share <= least->terms.share ? &seat : least;
    }
  }
  if (least == nullptr || least->claimed || live <= (least->is_live() ? 1 : 0)) {
    return false;
  }
  shed(*least);
  return true;
}

void Roster::relieve_memory() {
  constexpr double period = 0.002;
  if (memory_.limit == 0 || clock_.seconds() < next_look_) {
    return;
  }
  if (has_room(0)) {
    next_look_ = clock_.seconds() + period;
  } else {
    shed_least_promising();
  }
}

bool Roster::any_is_running() const {
  return std::ranges::any_of(
      seats_, [](const Seat& seat) { return seat.is_live() && seat.holds_memory(); });
}

// It counts as started at once, so that a smaller share does not take its room.
void Roster::revive_best() {
  assert(busy_ == 0);
  const auto claim_of = [](const Seat& seat) { return seat.revivable ? seat.terms.share : 0; };
  const auto best = std::ranges::max_element(seats_, {}, claim_of);
  if (best != seats_.end() && claim_of(*best) > 0) {
    assert(best->finished && !best->revived);
    best->revivable = best->finished = false;
    best->revived = best->started = true;
    best->worker->outcome = {};
    best->worker->prepare_restart();
  }
}

bool Roster::make_room() {
  assert(busy_ == 0);
  if (!memory_.recovers || seats_.size() == 1) {
    return false;
  }
  overran_ = short_of_memory_ = true;
  for (Seat& seat : seats_) {
    if (seat.finished) {
      seat.worker->drop();
    } else if (seat.started && !seat.worker->is_built()) {
      shed(seat);  // The stop has cut it off.
    }
  }
  return_free_memory();
  while (!has_room(0) && shed_least_promising()) {
  }
  if (!any_is_running()) {
    revive_best();
  }
  return std::ranges::any_of(seats_, &Seat::is_live) && resident_megabytes() < memory_.limit;
}

}  // namespace satfolio
