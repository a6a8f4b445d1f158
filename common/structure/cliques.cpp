// Covers the graph of literals that exclude each other with greedy maximal cliques.
#include <algorithm>
#include <numeric>
#include <utility>

#include "common/structure/cardinality.hpp"

namespace satfolio {
namespace {

using Role = Cardinalities::Role;

class CliqueFinder {
 public:
  CliqueFinder(const Formula& formula, Cardinalities& found, Budget& budget)
      : found_(found),
        budget_(budget),
        starts_(2 * std::size_t{formula.variable_count()} + 2),
        beside_first_(formula.variable_count(), no_lit),
        stamps_(formula.variable_count()) {
    const auto for_each_edge = [&](auto visit) {
      for (ClauseId id = 0; id < formula.clause_count(); ++id) {
        if (const Literals pair = formula[id]; pair.size() == 2 && found.roles[id] == Role::plain) {
          visit(~pair[0], Edge{~pair[1], id});
          visit(~pair[1], Edge{~pair[0], id});
        }
      }
    };
    for_each_edge([&](Lit from, Edge /*edge*/) { ++starts_[from.code() + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    edges_.resize(starts_.back());
    for_each_edge([&](Lit from, Edge edge) { edges_[starts_[from.code() + 1]++] = edge; });
    budget.spend(edges_.size());
  }

  // Each edge is tried from its busier end, whose neighbours are marked once for all its edges.
  void cover_edges_of(Lit first) {
    for (const Edge edge : edges_of(first)) {
      beside_first_[edge.to] = first;
    }
    for (const Edge edge : edges_of(first)) {
      if (found_.roles[edge.clause] == Role::plain && !budget_.exhausted() &&
          std::pair(degree(edge.to), edge.to.code()) < std::pair(degree(first), first.code())) {
        grow(first, edge.to);
      }
    }
  }

 private:
  struct Edge {
    Lit to;
    ClauseId clause;
  };
  struct Candidate {
    Lit lit;
    std::uint32_t neighbours;
  };

  std::uint32_t degree(Lit lit) const { return starts_[lit.code() + 1] - starts_[lit.code()]; }
  std::span<const Edge> edges_of(Lit lit) {
    budget_.spend(1 + degree(lit) / 4);
    return {edges_.data() + starts_[lit.code()], degree(lit)};
  }

  // The candidate with the most neighbours among the others joins first.
  void rank_candidates(Lit first, Lit second) {
    candidates_.clear();
    ++stamp_;
    for (const Edge edge : edges_of(second)) {
      if (beside_first_[edge.to] == first && std::exchange(stamps_[edge.to], stamp_) != stamp_) {
        candidates_.push_back({edge.to, 0});
      }
    }
    for (Candidate& candidate : candidates_) {
      for (const Edge edge : edges_of(candidate.lit)) {
        candidate.neighbours += stamps_[edge.to] == stamp_ ? 1 : 0;
      }
    }
    std::sort(candidates_.begin(), candidates_.end(), [](Candidate a, Candidate b) {
      return std::pair(a.neighbours, a.lit.code()) < std::pair(b.neighbours, b.lit.code());
    });
  }

  void grow(Lit first, Lit second) {
    rank_candidates(first, second);
    if (candidates_.empty()) {
      return;
    }
    std::vector<Lit> clique{first, second};
    while (!candidates_.empty()) {
      clique.push_back(candidates_.back().lit);
      ++stamp_;
      for (const Edge edge : edges_of(clique.back())) {
        stamps_[edge.to] = stamp_;
      }
      std::erase_if(candidates_, [this](Candidate other) { return stamps_[other.lit] != stamp_; });
    }
    mark_clauses(clique);
    found_.constraints.push_back({1, std::move(clique)});
  }

  void mark_clauses(Literals clique) {
    ++stamp_;
    for (const Lit member : clique) {
      for (const Edge edge : edges_of(member)) {
        if (stamps_[edge.to] == stamp_) {
          found_.roles[edge.clause] = Role::implied;
        }
      }
      stamps_[member] = stamp_;
    }
  }

  Cardinalities& found_;
  Budget& budget_;
  BigVector<std::uint32_t> starts_;
  RawVector<Edge> edges_;
  LitMap<Lit> beside_first_;
  LitMap<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
  std::vector<Candidate> candidates_;
};

}  // namespace

void find_cliques(const Formula& formula, Cardinalities& found, Budget& budget) {
  CliqueFinder finder(formula, found, budget);
  for (const Lit lit : AllLiterals(formula.variable_count())) {
    if (budget.exhausted()) {
      break;
    }
    finder.cover_edges_of(lit);
  }
}

}  // namespace satfolio
