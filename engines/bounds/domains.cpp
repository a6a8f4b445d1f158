// Propagation along links and through watched clauses.
#include "engines/bounds/domains.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace satfolio::bounds {

Domains::Domains(const Program& program)
    : encoding_(program.encoding),
      latest_(encoding_.views()),
      trail_{{no_guard, 0, 0, 0, {}}},
      link_starts_(encoding_.views() + 2),
      watches_(encoding_.places()),
      watched_(encoding_.places() / 64 + 1) {
  for (View view = 0; view < encoding_.views(); ++view) {
    lower_.push_back(encoding_.least(view));
  }
  const auto for_each_entry = [&](auto enter) {
    for (const Link& given : program.links) {
      for (const Link& link : {given, given.mirrored()}) {
        enter(link.from, link);
        if (link.guard != no_guard) {
          enter(link.guard.view, link);
        }
      }
    }
  };
  for_each_entry([this](View view, const Link& /*link*/) { ++link_starts_[view + 2]; });
  std::partial_sum(link_starts_.begin(), link_starts_.end(), link_starts_.begin());
  links_.resize(link_starts_.back());
  for_each_entry([this](View view, const Link& link) { links_[link_starts_[view + 1]++] = link; });
}

void Domains::watch(Bound bound, Watch entry) {
  const std::size_t place = encoding_.place_of((~bound).value);
  watches_[place].push_back(entry);
  watched_[place / 64] |= std::uint64_t{1} << place % 64;
}

ClauseNumber Domains::add_clause(std::span<const Bound> clause, std::uint32_t glue) {
  const auto number = static_cast<ClauseNumber>(clauses_.size());
  clauses_.push_back({static_cast<std::uint32_t>(bounds_.size()),
                      static_cast<std::uint32_t>(clause.size()), glue, 0});
  bounds_.insert(bounds_.end(), clause.begin(), clause.end());
  watch(clause[0], {clause[1], number});
  watch(clause[1], {clause[0], number});
  return number;
}

void Domains::collect() {
  for (std::size_t word = 0; word < watched_.size(); ++word) {
    for (std::uint64_t& bits = watched_[word]; bits != 0; bits &= bits - 1) {
      watches_[64 * word + std::countr_zero(bits)].clear();
    }
  }
  const std::vector<Bound> old_bounds = std::exchange(bounds_, {});
  bounds_.reserve(old_bounds.size());
  for (const StoredClause& old : std::exchange(clauses_, {})) {
    if (old.size != 0) {
      add_clause(std::span(old_bounds).subspan(old.start, old.size), old.glue);
      clauses_.back().last_use = old.last_use;
    }
  }
  ticks += 2 * clauses_.size();
}

// Of the link's clauses that are false, the middle one leaves slack at both ends.
bool Domains::follow(std::uint32_t number) {
  const Link& link = links_[number];
  const std::int32_t premise = std::min(lower_[link.from], link.last);
  const Bound target{link.to, premise + link.offset};
  if (!holds(~target)) {
    if (holds(link.guard) && !holds(target) && premise >= link.first) {
      raise(target, {Cause::Kind::link, number});
    }
    return true;
  }
  if (holds(~link.guard) || premise < link.first) {
    return true;
  }
  const std::int32_t middle =
      std::midpoint(std::max(link.first, 1 - lower_[link.to ^ 1] - link.offset), premise);
  if (!holds(link.guard)) {
    raise(~link.guard, {Cause::Kind::failed_guard, number, middle});
    return true;
  }
  conflict_ = {link.guard, {link.from, middle}, ~Bound{link.to, middle + link.offset}};
  return false;
}

bool Domains::visit_watches(Bound passed) {
  const Bound falsified = ~passed;
  std::vector<Watch>& list = watches_[encoding_.place_of(passed.value)];
  auto kept = list.begin();
  bool consistent = true;
  for (const Watch entry : list) {
    *kept++ = entry;
    if (holds(entry.blocker) || !consistent) {
      continue;
    }
    ++ticks;
    const StoredClause& stored = clauses_[entry.clause];
    const std::span<Bound> clause(&bounds_[stored.start], stored.size);
    const Bound other = clause[0] == falsified ? clause[1] : clause[0];
    kept[-1].blocker = other;
    if (holds(other)) {
      continue;
    }
    const auto free =
        std::find_if(clause.begin() + 2, clause.end(), [this](Bound b) { return !holds(~b); });
    if (free != clause.end()) {
      clause[0] = other;
      clause[1] = std::exchange(*free, falsified);
      watch(clause[1], {other, entry.clause});
      --kept;
    } else if (!holds(~other)) {
      raise(other, {Cause::Kind::clause, entry.clause});
    } else {
      consistent = false;
      conflict_.resize(clause.size());
      std::ranges::transform(clause, conflict_.begin(), std::bit_not());
    }
  }
  list.erase(kept, list.end());
  return consistent;
}

// Links wait for the latest change of their view.
bool Domains::propagate() {
  while (propagated_ < trail_.size()) {
    const Position position = propagated_++;
    const Bound bound = trail_[position].bound;
    const std::size_t first = encoding_.place_of(trail_[position].old_value + 1);
    const std::size_t last = encoding_.place_of(bound.value);
    ++propagations;
    if (latest_[bound.view] == position) {
      const std::uint32_t end = link_starts_[bound.view + 1];
      ticks += 1 + (end - link_starts_[bound.view]) / 4;
      for (std::uint32_t number = link_starts_[bound.view]; number < end; ++number) {
        const Link& link = links_[number];
        // Few links have work, so one branch that is seldom taken picks them out.
        const std::int32_t reach = std::min(lower_[link.from], link.last) + link.offset;
        const std::int32_t slack = holds(link.guard) ? lower_[link.to] : -lower_[link.to ^ 1];
        const std::int32_t idle = holds(~link.guard) ? INT32_MAX : slack;
        if (reach > idle && !follow(number)) {
          return false;
        }
      }
    }
    for (std::size_t word = first / 64; word <= last / 64; ++word) {
      std::uint64_t bits = watched_[word];
      bits &= word == first / 64 ? ~std::uint64_t{0} << first % 64 : bits;
      bits &= word == last / 64 ? ~std::uint64_t{0} >> (63 - last % 64) : bits;
      for (; bits != 0; bits &= bits - 1) {
        const std::size_t below = last - (64 * word + std::countr_zero(bits));
        ++ticks;
        if (!visit_watches({bound.view, bound.value - static_cast<std::int32_t>(below)})) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace satfolio::bounds
