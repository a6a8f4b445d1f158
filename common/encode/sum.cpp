// Choosing an encoding, by counting the clauses that each would make.
#include "common/encode/sum.hpp"

#include <algorithm>
#include <array>

#include "common/encode/justifier.hpp"
#include "common/encode/unary.hpp"

namespace satfolio {
namespace {

class CountingSink : public ClauseSink {
 public:
  struct Full : std::exception {};

  CountingSink(std::size_t limit, bool counts_meanings)
      : room_(limit), counts_meanings_(counts_meanings) {}

  // The highest variables, so that none is taken for an input.
  Lit fresh() override { return Lit(max_variables + made_++); }
  void add_clause(Literals /*clause*/) override { take_room(1); }
  void define(Lit /*lit*/, std::span<const Term> terms, Weight /*degree*/) override {
    constexpr std::size_t terms_per_clause = 4;  // In a proof, they take as long to write.
    take_room(counts_meanings_ ? terms.size() / terms_per_clause : 0);
  }

 private:
  void take_room(std::size_t clauses) {
    if (room_ < clauses) {
      throw Full();
    }
    room_ -= clauses;
  }

  std::size_t room_;
  bool counts_meanings_;
  Var made_ = 0;
};

std::unique_ptr<EncodedSum> build_sum(const BigTerms& terms, const Integer& most, Encoding encoding,
                                      ClauseSink& sink) {
  if (encoding == Encoding::adder) {
    return adder_sum(terms, sink);
  }
  if (encoding == Encoding::sorter || total_weight(terms) > max_total_weight) {
    return sorter_sum(terms, most, sink);
  }
  std::vector<Term> small;
  small.reserve(terms.size());
  for (const BigTerm& term : terms) {
    small.push_back({static_cast<Weight>(term.weight), term.lit});
  }
  const auto cap = static_cast<Weight>(std::min<Integer>(most, max_total_weight));
  return encoding == Encoding::bdd ? diagram_sum(std::move(small), sink)
                                   : totaliser_sum(small, cap, sink);
}

bool fits(const BigTerms& terms, const Integer& most, Encoding encoding, std::size_t limit,
          bool with_meanings = false) try {
  CountingSink counter(limit, with_meanings);
  build_sum(terms, most, encoding, counter)->at_most(most);
  return true;
} catch (const CountingSink::Full&) {
  return false;
}

// With equal weights, the sorter is a totaliser that turns into a network where that is smaller.
Encoding choose_encoding(const BigTerms& terms, const Integer& most,
                         std::span<const Encoding> preferred, std::size_t limit) {
  if (terms.empty() || terms.front().weight == terms.back().weight) {
    return Encoding::sorter;
  }
  const auto found = std::find_if(preferred.begin(), preferred.end(), [&](Encoding encoding) {
    return fits(terms, most, encoding, limit);
  });
  return found == preferred.end() ? Encoding::adder : *found;
}

// Only the variables of a totaliser have plain meanings.
Encoding provable_encoding(const BigTerms& terms, const Integer& most, std::size_t limit) {
  if (total_weight(terms) > max_total_weight ||
      !fits(terms, most, Encoding::totaliser, limit, true)) {
    throw Unprovable();
  }
  return Encoding::totaliser;
}

// A weight past the bound is as good as one just past it.
void prepare(BigTerms& terms, const Integer& most) {
  for (BigTerm& term : terms) {
    if (term.weight > most) {
      term.weight = most + 1;
    }
  }
  std::stable_sort(terms.begin(), terms.end(),
                   [](const BigTerm& a, const BigTerm& b) { return a.weight > b.weight; });
}

// The weight that the false literals may have.
Weight spare_weight(const LinearConstraint& constraint) {
  return constraint.total() - constraint.degree;
}

}  // namespace

// A diagram would grow with each new bound.
std::unique_ptr<EncodedSum> encode_sum(BigTerms terms, const Integer& most, Encoding encoding,
                                       std::size_t clause_limit, ClauseSink& sink) {
  constexpr std::array preferred{Encoding::totaliser, Encoding::sorter};
  prepare(terms, most);
  if (sink.needs_meanings()) {
    encoding = provable_encoding(terms, most, clause_limit);
  } else if (encoding == Encoding::automatic) {
    encoding = choose_encoding(terms, most, preferred, clause_limit);
  }
  return build_sum(terms, most, encoding, sink);
}

std::vector<Lit> encode_conditions(const LinearConstraint& constraint, Encoding encoding,
                                   ClauseSink& sink) {
  constexpr std::array preferred{Encoding::bdd, Encoding::sorter};
  // The size up to which better propagation is preferred to the small adder.
  constexpr std::size_t clauses_per_term = 300;
  const Integer spare = spare_weight(constraint);
  if (spare < 0) {
    const Lit never = sink.fresh();
    sink.add({~never});
    return {never};
  }
  BigTerms terms;
  for (const Term term : constraint.terms) {
    terms.push_back({term.weight, ~term.lit});
  }
  prepare(terms, spare);
  if (sink.needs_meanings()) {
    encoding = provable_encoding(terms, spare, clauses_per_term * terms.size());
  } else if (encoding == Encoding::automatic) {
    encoding = choose_encoding(terms, spare, preferred, clauses_per_term * terms.size());
  }
  return build_sum(terms, spare, encoding, sink)->at_most(spare);
}

void encode_constraint(const LinearConstraint& constraint, Encoding encoding, ClauseSink& sink) {
  if (encoding == Encoding::automatic && spare_weight(constraint) == 1 &&
      std::ranges::all_of(constraint.terms, [](Term term) { return term.weight == 1; })) {
    std::vector<Lit> negated;
    for (const Term term : constraint.terms) {
      negated.push_back(~term.lit);
    }
    encode_at_most_one(negated, sink);
    return;
  }
  for (const Lit condition : encode_conditions(constraint, encoding, sink)) {
    sink.add({condition});
  }
}

}  // namespace satfolio
