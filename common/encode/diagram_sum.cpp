// A sum as a decision diagram. Each node stands for the whole interval of bounds under which the
// rest of the sum behaves alike (Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell).
#include <map>
#include <optional>

#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

class DiagramSum : public EncodedSum {
 public:
  DiagramSum(std::vector<Term> terms, ClauseSink& sink)
      : terms_(std::move(terms)), sink_(sink), rest_(terms_.size() + 1), nodes_(terms_.size()) {
    for (std::size_t level = terms_.size(); level-- > 0;) {
      rest_[level] = rest_[level + 1] + terms_[level].weight;
    }
  }

  std::vector<Lit> at_most(const Integer& bound) override {
    if (bound >= rest_.front()) {
      return {};
    }
    // The bounds on the way from the root to the node that is being made.
    std::vector<Weight> path{static_cast<Weight>(bound)};
    for (;;) {
      const std::size_t level = path.size() - 1;
      const Weight left = path.back();
      if (const std::optional<Node> known = find(level, left)) {
        if (level == 0) {
          return {known->holds};
        }
        path.pop_back();
      } else if (const std::optional<Node> without = find(level + 1, left); !without) {
        path.push_back(left);
      } else if (const auto with = find(level + 1, left - terms_[level].weight)) {
        join(level, *without, *with);
      } else {
        path.push_back(left - terms_[level].weight);
      }
    }
  }

 private:
  static constexpr Weight unbounded = 2 * max_total_weight;

  // "The terms from this level on add up to at most b", for each b from `lowest` to `highest`.
  struct Node {
    Weight lowest;
    Weight highest;
    Lit holds;  // None for the two constants.
  };

  std::optional<Node> find(std::size_t level, Weight bound) const {
    if (bound < 0) {
      return Node{-unbounded, -1, no_lit};
    }
    if (bound >= rest_[level]) {
      return Node{rest_[level], unbounded, no_lit};
    }
    const auto found = nodes_[level].lower_bound(bound);
    const bool covers = found != nodes_[level].end() && found->second.lowest <= bound;
    return covers ? std::optional(found->second) : std::nullopt;
  }

  // `without` is never false, and `with` never true.
  void join(std::size_t level, const Node& without, const Node& with) {
    const Term term = terms_[level];
    const Node node{std::max(without.lowest, with.lowest + term.weight),
                    std::min(without.highest, with.highest + term.weight), sink_.fresh()};
    if (without.holds != no_lit) {
      sink_.add({~node.holds, without.holds});
    }
    if (with.holds != no_lit) {
      sink_.add({~node.holds, ~term.lit, with.holds});
    } else {
      sink_.add({~node.holds, ~term.lit});
    }
    nodes_[level].emplace(node.highest, node);
  }

  std::vector<Term> terms_;
  ClauseSink& sink_;
  std::vector<Weight> rest_;                   // By level: the weight of the terms from there on.
  std::vector<std::map<Weight, Node>> nodes_;  // By level, then by `highest`.
};

}  // namespace

std::unique_ptr<EncodedSum> diagram_sum(std::vector<Term> terms, ClauseSink& sink) {
  return std::make_unique<DiagramSum>(std::move(terms), sink);
}

}  // namespace satfolio
