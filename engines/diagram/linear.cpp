// A node serves a whole interval of degrees (Abío et al.), so each is built once.
#include "engines/diagram/linear.hpp"

#include <algorithm>
#include <map>

namespace satfolio::diagram {
namespace {

class LinearBuilder {
 public:
  struct Interval {
    Weight lowest;
    Weight highest;
    Node node;
  };

  LinearBuilder(Table& table, const std::vector<Term>& terms)
      : table_(table), terms_(terms), rest_(terms.size() + 1), known_(terms.size()) {
    for (std::size_t index = terms.size(); index-- > 0;) {
      rest_[index] = rest_[index + 1] + terms[index].weight;
    }
  }

  // The terms from `index` on add up to at least `degree`.
  Interval build(std::size_t index, Weight degree) {
    constexpr Weight endless = 4 * max_total_weight;
    if (degree <= 0) {
      return {-endless, 0, true_node};
    }
    if (degree > rest_[index]) {
      return {rest_[index] + 1, endless, false_node};
    }
    if (const auto found = known_[index].lower_bound(degree);
        found != known_[index].end() && found->second.lowest <= degree) {
      return found->second;
    }
    table_.admit(++intervals_);
    const auto [weight, lit] = terms_[index];
    const Interval without = build(index + 1, degree);
    const Interval with = build(index + 1, degree - weight);
    const Interval both{std::max(without.lowest, with.lowest + weight),
                        std::min(without.highest, with.highest + weight),
                        lit.negative() ? table_.make(lit.var(), with.node, without.node)
                                       : table_.make(lit.var(), without.node, with.node)};
    return known_[index][both.highest] = both;
  }

 private:
  Table& table_;
  const std::vector<Term>& terms_;
  std::vector<Weight> rest_;
  std::vector<std::map<Weight, Interval>> known_;  // By index, and by highest degree.
  std::size_t intervals_ = 0;
};

}  // namespace

Node of_linear(Table& table, LinearConstraint constraint) {
  if (constraint.terms.size() > most_variables) {
    throw TooLarge();
  }
  std::ranges::sort(constraint.terms, [](Term a, Term b) { return a.lit < b.lit; });
  return LinearBuilder(table, constraint.terms).build(0, constraint.degree).node;
}

}  // namespace satfolio::diagram
