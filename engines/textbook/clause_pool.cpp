// Resolution and subsumption on sorted clauses.
#include "engines/textbook/clause_pool.hpp"

#include <algorithm>

namespace satfolio::textbook {
namespace {

// Estimates that include the occurrence lists and the allocator's overhead.
constexpr std::size_t bytes_per_clause = 64;
constexpr std::size_t bytes_per_literal = 28;

bool subsumes(const Clause& small, const Clause& large) {
  return !small.empty() && std::includes(large.begin(), large.end(), small.begin(), small.end());
}

}  // namespace

std::optional<Clause> resolve(const Clause& a, const Clause& b, Var pivot) {
  Clause resolvent;
  resolvent.reserve(a.size() + b.size());
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(resolvent));
  std::erase_if(resolvent, [pivot](Lit lit) { return lit.var() == pivot; });
  const auto clash =
      std::adjacent_find(resolvent.begin(), resolvent.end(), [](Lit x, Lit y) { return x == ~y; });
  return clash == resolvent.end() ? std::optional(std::move(resolvent)) : std::nullopt;
}

bool ClausePool::add(Clause clause) {
  std::sort(clause.begin(), clause.end());
  std::uint64_t signature = 0;
  for (const Lit lit : clause) {
    signature |= std::uint64_t{1} << lit.code() % 64;
  }
  for (const Lit lit : clause) {
    std::vector<Occurrence>& list = occurrences_[lit];
    if (list.size() > 2 * std::size_t{counts_[lit]}) {
      std::erase_if(list, [this](Occurrence other) { return clauses_[other.id].empty(); });
    }
    ticks_ += 1 + list.size() / 4;
    for (const Occurrence other : list) {
      if ((other.signature & ~signature) == 0 && subsumes(clauses_[other.id], clause)) {
        return false;
      }
    }
  }
  const Lit rarest = *std::min_element(clause.begin(), clause.end(),
                                       [this](Lit a, Lit b) { return counts_[a] < counts_[b]; });
  for (const Occurrence other : occurrences_[rarest]) {
    if ((signature & ~other.signature) == 0 && subsumes(clause, clauses_[other.id])) {
      remove(other.id);
    }
  }
  for (const Lit lit : clause) {
    occurrences_[lit].push_back({signature, numbered()});
    ++counts_[lit];
  }
  bytes_ += bytes_per_clause + bytes_per_literal * clause.size();
  clauses_.push_back(std::move(clause));
  return true;
}

Clause ClausePool::remove(ClauseId id) {
  for (const Lit lit : clauses_[id]) {
    --counts_[lit];
  }
  bytes_ -= bytes_per_literal * clauses_[id].size();
  return std::exchange(clauses_[id], {});
}

std::vector<ClauseId> ClausePool::with(Lit lit) const {
  std::vector<ClauseId> ids;
  for (const Occurrence occurrence : occurrences_[lit]) {
    if (!clauses_[occurrence.id].empty()) {
      ids.push_back(occurrence.id);
    }
  }
  return ids;
}

std::vector<Clause> ClausePool::extract(Lit lit) {
  std::vector<Clause> extracted;
  for (const ClauseId id : with(lit)) {
    extracted.push_back(remove(id));
  }
  occurrences_[lit] = std::vector<Occurrence>();
  return extracted;
}

}  // namespace satfolio::textbook
