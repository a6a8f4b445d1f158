// The steps of a pseudo-Boolean proof, as one method writes them.
#pragma once

#include <span>
#include <string>
#include <unordered_map>

#include "common/proof/pb_log.hpp"

namespace satfolio {

class PbWriter;

// A constraint under derivation by the rules of cutting planes, as a text in postfix notation.
class Postfix {
 public:
  explicit Postfix(PbWriter& writer) : writer_(&writer) {}
  Postfix(PbWriter& writer, ProofId start) : writer_(&writer) { add(start); }

  void clear();
  bool is_empty() const { return summands_ == 0; }
  // Factors are not negative. A literal stands for "it is at least 0".
  Postfix& add(ProofId id, Wide factor = 1);

  Postfix& add(Lit lit, Wide factor);

  Postfix& add(const Postfix& other, Wide factor);
  // The same for positive factors of any size.
  Postfix& add_many(ProofId id, const Integer& factor);
  Postfix& add_many(Lit lit, const Integer& factor);
  // Takes out the term of a literal that is fixed.
  Postfix& drop_fixed(Lit lit, Wide weight, bool is_true);
  Postfix& multiply(Wide factor);
  Postfix& weaken(Var var);
  Postfix& saturate();
  // It rounds up.

  Postfix& divide(const Integer& divisor);

  // Writes the step, unless it is just a constraint that the proof has. Precondition: it is not
  // empty.
  ProofId finish();

 private:
  friend class PbWriter;

  template <class Number>
  void multiply_by(const Number& factor);
  template <class Number>
  Postfix& end_summand(const Number& factor);

  PbWriter* writer_;
  std::string text_;
  unsigned summands_ = 0;
  ProofId only_ = 0;  // If nothing was done to it.
};

// One thread at a time may use it. Variables beyond the proof's names are its own.
class PbWriter {
 public:
  // With `renaming`, variable i stands for the program's literal `renaming[i]`.
  explicit PbWriter(PbLog& log, Literals renaming = {})
      : log_(log), renaming_(renaming), family_(log.new_family()), later_family_(family_) {}

  PbLog& log() const { return log_; }
  // The variables from `first` on are new ones. Precondition: each call gives the same `first`.
  void forget_from(Var first);

  // These follow by unit propagation.
  ProofId add_clause(Literals clause);
  ProofId add_inequality(const BigTerms& terms, const Integer& degree);
  // Written only once.
  ProofId unit(Lit lit);
  ProofId program_clause(std::size_t number, Literals clause);
  // Each pair of them must fail by unit propagation. Precondition: there are two or more.
  ProofId add_at_most_one(Literals literals);

  // `clause` is a weakening of `stronger`.
  ProofId add_weakening(Literals clause, const Postfix& stronger);
  // `refutation` must be a contradiction. It may use `negation`, which is that of the inequality.
  static constexpr ProofId negation = UINT64_MAX;
  ProofId add_by_contradiction(const BigTerms& terms, const Integer& degree,
                               const Postfix& refutation);
  // Where the inequality fails, making `witness` true mends it, and breaks nothing.
  ProofId add_by_witness(const BigTerms& terms, const Integer& degree, Lit witness);

  // Where `lit` is true, and where it is false.
  struct Definition {
    ProofId if_true = 0;
    ProofId if_false = 0;
  };
  // The new literal `lit` says that the weights of the true `terms` add up to at least `degree`.
  Definition define(Lit lit, std::span<const Term> terms, Weight degree);

  void remove(std::span<const ProofId> ids);

 private:
  friend class Postfix;

  void write(Lit lit, std::string& text, bool as_variable = false) const;
  void write_clause(Literals clause);
  void write_inequality(const BigTerms& terms, const Integer& degree);
  void write_witness(Lit witness);
  ProofId send(unsigned count);

  PbLog& log_;
  Literals renaming_;
  unsigned family_;
  unsigned later_family_;  // Of the variables from `first_later_` on.
  Var first_later_ = no_var;
  std::unordered_map<Var, ProofId> units_;
  std::string text_;
};

}  // namespace satfolio
