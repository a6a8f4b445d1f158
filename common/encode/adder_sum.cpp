// A sum in binary, by full and half adders (Warners; Eén and Sörensson). It is linear in the digits
// of the weights, and propagates little.
#include <bit>
#include <deque>

#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

class AdderSum : public EncodedSum {
 public:
  AdderSum(const BigTerms& terms, ClauseSink& sink) : sink_(sink) {
    std::deque<Lit> column;
    const unsigned digits = terms.empty() ? 0 : msb(terms.front().weight) + 1;
    for (unsigned digit = 0; digit < digits || !column.empty(); ++digit) {
      for (const BigTerm& term : terms) {
        if (bit_test(term.weight, digit)) {
          column.push_back(term.lit);
        }
      }
      std::deque<Lit> carries;
      while (column.size() > 1) {
        const auto end = column.begin() + (column.size() == 2 ? 2 : 3);
        const std::vector<Lit> inputs(column.begin(), end);
        column.erase(column.begin(), end);
        column.push_back(parity_of(inputs));
        carries.push_back(two_of(inputs));
      }
      digits_.push_back(column.empty() ? no_lit : column.front());
      column = std::move(carries);
    }
  }

  // A digit may pass the bound's only below one that falls short of it.
  std::vector<Lit> at_most(const Integer& bound) override {
    if (bound >> digits_.size() != 0) {
      return {};
    }
    const Lit condition = sink_.fresh();
    Lit level_so_far = condition;
    for (auto digit = static_cast<unsigned>(digits_.size()); digit-- > 0;) {
      const bool allowed = bit_test(bound, digit);
      if (digits_[digit] == no_lit) {
        if (allowed) {
          break;
        }
      } else if (allowed) {
        const Lit still_level = sink_.fresh();
        sink_.add({~level_so_far, ~digits_[digit], still_level});
        level_so_far = still_level;
      } else {
        sink_.add({~level_so_far, ~digits_[digit]});
      }
    }
    return {condition};
  }

 private:
  Lit parity_of(Literals inputs) {
    const Lit output = sink_.fresh();
    for (unsigned values = 0; values < 1U << inputs.size(); ++values) {
      std::vector<Lit> clause{output.negated_if(std::popcount(values) % 2 == 0)};
      for (std::size_t index = 0; index < inputs.size(); ++index) {
        clause.push_back(inputs[index].negated_if((values >> index & 1) != 0));
      }
      sink_.add_clause(clause);
    }
    return output;
  }

  // The carry: whether at least two of the two or three inputs are true.
  Lit two_of(Literals inputs) {
    const Lit output = sink_.fresh();
    for (std::size_t first = 0; first < inputs.size(); ++first) {
      const Lit next = inputs[(first + 1) % inputs.size()];
      sink_.add({~inputs[first], ~next, output});
      sink_.add({inputs[first], inputs.size() == 2 ? inputs[first] : next, ~output});
    }
    return output;
  }

  ClauseSink& sink_;
  std::vector<Lit> digits_;  // The lowest first; no_lit for one that is always 0.
};

}  // namespace

std::unique_ptr<EncodedSum> adder_sum(const BigTerms& terms, ClauseSink& sink) {
  return std::make_unique<AdderSum>(terms, sink);
}

}  // namespace satfolio
