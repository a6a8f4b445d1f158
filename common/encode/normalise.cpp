// From any linear inequality to constraints with small positive weights.
#include "common/encode/normalise.hpp"

#include <algorithm>

namespace satfolio {
namespace {

void saturate_and_divide(BigTerms& terms, Integer& degree, Premise& premise) {
  Integer factor;
  bool saturates = false;
  for (BigTerm& term : terms) {
    if (term.weight > degree) {
      term.weight = degree;
      saturates = true;
    }
    if (factor != 1) {
      factor = gcd(factor, term.weight);
    }
  }
  if (factor > 1) {
    degree = (degree + factor - 1) / factor;
    for (BigTerm& term : terms) {
      term.weight /= factor;
    }
  }
  if (premise.writer != nullptr && (saturates || factor > 1)) {
    premise.id = Postfix(*premise.writer, premise.id).saturate().divide(factor).finish();
  }
}

BigTerms negated(BigTerms terms) {
  for (BigTerm& term : terms) {
    term.weight = -term.weight;
  }
  return terms;
}

// Chooses the bits of the carry, which are the last terms of `lowest`, from the highest down, so
// that `lowest` is at least `degree` and less than `degree` + `base`. Returns these two.
std::pair<ProofId, ProofId> prove_carry(const BigTerms& lowest, std::size_t bits,
                                        const Integer& degree, Weight base, PbWriter& writer) {
  BigTerms terms(lowest.begin(), lowest.end() - static_cast<std::ptrdiff_t>(bits));
  std::pair ids(writer.add_inequality(terms, degree),
                writer.add_inequality(negated(terms), 1 - degree - (Integer(base) << bits)));
  for (const BigTerm* bit = &lowest.back(); terms.size() < lowest.size(); --bit) {
    terms.push_back(*bit);
    ids.first = writer.add_by_witness(terms, degree, ~bit->lit);
    ids.second = writer.add_by_witness(negated(terms), 1 - degree + bit->weight, bit->lit);
  }
  return ids;
}

// Long addition in base B. With the sum H * B + L and the degree h * B + l, the constraint holds
// exactly if some carry c has L + B - l >= B * c and H + c >= h + 1. This adds the first of those,
// and leaves the second.
void split_off_lowest_digit(BigTerms& terms, Integer& degree, LinearSink& sink, Premise& premise) {
  constexpr unsigned digit_bits = 16;
  constexpr Weight base = Weight{1} << digit_bits;
  BigTerms lowest;
  for (BigTerm& term : terms) {
    lowest.push_back({term.weight % base, term.lit});
    term.weight >>= digit_bits;
  }
  const Integer lowest_degree = degree % base - base;
  const Integer largest_carry = (total_weight(lowest) - lowest_degree) / base;
  std::size_t bits = 0;
  for (Integer place = 1; place <= largest_carry; place *= 2, ++bits) {
    const Lit carry = sink.fresh();
    lowest.push_back({-place * base, carry});
    terms.push_back({place, carry});
  }
  Premise of_lowest = premise;
  if (premise.writer != nullptr) {
    const auto [enough, no_more] = prove_carry(lowest, bits, lowest_degree, base, *premise.writer);
    of_lowest.id = enough;
    premise.id = Postfix(*premise.writer, premise.id).add(no_more).divide(base).finish();
  }
  add_at_least(std::move(lowest), lowest_degree, {}, sink, of_lowest);
  degree = (degree >> digit_bits) + 1;
  std::erase_if(terms, [](const BigTerm& term) { return term.weight == 0; });
}

}  // namespace

Integer make_positive(BigTerms& terms) {
  std::stable_sort(terms.begin(), terms.end(),
                   [](const BigTerm& a, const BigTerm& b) { return a.lit.var() < b.lit.var(); });
  Integer constant;
  BigTerms merged;
  const auto flip = [&](BigTerm& term) {
    constant += term.weight;
    term = {-term.weight, ~term.lit};
  };
  for (BigTerm& term : terms) {
    if (merged.empty() || merged.back().lit.var() != term.lit.var()) {
      merged.push_back(std::move(term));
      continue;
    }
    if (merged.back().lit != term.lit) {
      flip(term);
    }
    merged.back().weight += term.weight;
  }
  std::erase_if(merged, [](const BigTerm& term) { return term.weight == 0; });
  for (BigTerm& term : merged) {
    if (term.weight < 0) {
      flip(term);
    }
  }
  terms = std::move(merged);
  return constant;
}

void add_at_least(BigTerms terms, Integer degree, Literals unless, LinearSink& sink,
                  Premise premise) {
  degree -= make_positive(terms);
  if (degree <= 0) {
    return;
  }
  for (const Lit lit : unless) {
    terms.push_back({degree, lit});
  }
  saturate_and_divide(terms, degree, premise);
  if (total_weight(terms) < degree) {
    sink.add_clause({});
    return;
  }
  while (total_weight(terms) > max_total_weight) {
    split_off_lowest_digit(terms, degree, sink, premise);
  }
  LinearConstraint constraint{{}, static_cast<Weight>(degree), premise.id};
  std::vector<Lit> literals;
  for (const BigTerm& term : terms) {
    constraint.terms.push_back({static_cast<Weight>(term.weight), term.lit});
    literals.push_back(term.lit);
  }
  if (constraint.degree == 1) {
    sink.add_clause(literals);
  } else {
    sink.add_linear(constraint);
  }
}

void add_at_most(BigTerms terms, const Integer& bound, Literals unless, LinearSink& sink,
                 Premise premise) {
  add_at_least(negated(std::move(terms)), -bound, unless, sink, premise);
}

}  // namespace satfolio
