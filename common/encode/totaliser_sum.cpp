// The generalised totaliser (Joshi, Martins and Manquinho): a tree with a literal for each value
// that a part of the sum can take.
#include <map>

#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

class TotaliserSum : public EncodedSum {
 public:
  TotaliserSum(const std::vector<Term>& terms, Weight most, ClauseSink& sink)
      : too_much_(most + 1), sink_(sink), reached_(values_of(terms)) {}

  std::vector<Lit> at_most(const Integer& bound) override {
    const auto above =
        reached_.upper_bound(static_cast<Weight>(std::min<Integer>(bound, too_much_)));
    return above == reached_.end() ? std::vector<Lit>() : std::vector{~above->second};
  }

 private:
  using Values = std::map<Weight, Lit>;

  Values values_of(std::span<const Term> terms) {
    if (terms.size() <= 1) {
      return terms.empty() ? Values() : Values{{terms[0].weight, terms[0].lit}};
    }
    const Values left = values_of(terms.first(terms.size() / 2));
    const Values right = values_of(terms.subspan(terms.size() / 2));
    Values sum;
    const auto output = [&](Weight value) {
      const auto [entry, is_new] = sum.try_emplace(std::min(value, too_much_), no_lit);
      if (is_new) {
        sink_.define(entry->second = sink_.fresh(), terms, entry->first);
      }
      return entry->second;
    };
    for (const auto& [value, lit] : right) {
      sink_.add({~lit, output(value)});
    }
    for (const auto& [value, lit] : left) {
      sink_.add({~lit, output(value)});
      for (auto other = right.begin(); other != right.end() && value < too_much_; ++other) {
        sink_.add({~lit, ~other->second, output(value + other->first)});
        if (value + other->first >= too_much_) {
          break;
        }
      }
    }
    // Each value implies the lower ones, so the first pair that is too much covers the rest.
    for (auto higher = std::next(sum.begin()); higher != sum.end(); ++higher) {
      sink_.add({~higher->second, std::prev(higher)->second});
    }
    return sum;
  }

  Weight too_much_;
  ClauseSink& sink_;
  Values reached_;
};

}  // namespace

std::unique_ptr<EncodedSum> totaliser_sum(const std::vector<Term>& terms, Weight most,
                                          ClauseSink& sink) {
  return std::make_unique<TotaliserSum>(terms, most, sink);
}

}  // namespace satfolio
