// The polynomial watchdog (Bailleux, Boufkhad and Roussel): one unary count for each binary digit
// of the weights, every second output of which is a carry. A tare, whose digits are free variables,
// tops the bound up to a multiple of the highest digit (Paxian, Reimer and Becker).
#include "common/encode/sum.hpp"
#include "common/encode/unary.hpp"

namespace satfolio {
namespace {

class SorterSum : public EncodedSum {
 public:
  SorterSum(BigTerms terms, const Integer& most, ClauseSink& sink) {
    if (terms.empty()) {
      return;
    }
    unit_ = terms.front().weight;
    for (const BigTerm& term : terms) {
      unit_ = gcd(unit_, term.weight);
    }
    for (BigTerm& term : terms) {
      term.weight /= unit_;
    }
    const unsigned top = msb(terms.front().weight);
    const Integer too_much = ((most / unit_ >> top) + 1) << top;
    for (unsigned digit = 0; digit <= top; ++digit) {
      std::vector<Lit> inputs;
      for (const BigTerm& term : terms) {
        if (bit_test(term.weight, digit)) {
          inputs.push_back(term.lit);
        }
      }
      if (digit < top) {
        inputs.push_back(tare_.emplace_back(sink.fresh()));
      }
      const Unary carries = every_second(count_, 1);
      const auto needed = static_cast<std::size_t>(
          std::min<Integer>(too_much >> digit, inputs.size() + carries.size()));
      count_ = add_unary(count_unary(inputs, needed, sink), carries, needed, sink);
    }
  }

  std::vector<Lit> at_most(const Integer& bound) override {
    const Integer units = bound / unit_;
    const Integer highest = units >> tare_.size();
    if (highest >= count_.size()) {
      return {};
    }
    std::vector<Lit> conditions{~count_[static_cast<std::size_t>(highest)]};
    for (unsigned digit = 0; digit < tare_.size(); ++digit) {
      conditions.push_back(tare_[digit].negated_if(bit_test(units, digit)));
    }
    return conditions;
  }

  bool is_monotone() const override { return tare_.empty(); }

 private:
  Integer unit_ = 1;
  std::vector<Lit> tare_;
  Unary count_;  // Of the highest digit.
};

}  // namespace

std::unique_ptr<EncodedSum> sorter_sum(const BigTerms& terms, const Integer& most,
                                       ClauseSink& sink) {
  return std::make_unique<SorterSum>(terms, most, sink);
}

}  // namespace satfolio
