// The objective as core-guided search rewrites it (OLL: Andres, Kaufmann, Matheis and Schaub;
// Morgado, Dodaro and Marques-Silva). Invariant: a solution costs `lower`, plus the weights of the
// soft literals that it makes false, plus those of the counts that are not yet encoded.
#pragma once

#include <map>

#include "common/encode/unary.hpp"
#include "engines/optimise/translation.hpp"

namespace satfolio::optimise {

class Reformulation {
 public:
  // Precondition: the translation has an oracle.
  Reformulation(const Task& task, Translation& translation);

  const Integer& lower() const { return lower_; }
  // 0 for a literal that is not soft.
  Integer weight_of(Lit lit) const;
  // Those of at least that weight, heaviest first.
  std::vector<Lit> softs(const Integer& least) const;
  // The highest weight below `limit`, or 0.
  Integer heaviest_below(const Integer& limit) const;

  // One of these soft literals is false. Counting whether more are waits for `relax_one`, so that
  // more cores are found on a small formula first (Berg and Järvisalo).
  void pay_for_core(Literals core);
  // At most one of these soft literals is true.
  void pay_for_exclusion(Literals group);

  bool has_waiting() const { return !waiting_.empty(); }
  // Encodes one waiting count, and returns its soft literal.
  Lit relax_one();
  // Requires each soft literal whose loss would cost `upper`. Returns how many there were.
  std::size_t harden(const Integer& upper);

  // These do nothing without a proof. The second derives that a better solution loses less than the
  // gap in soft literals.
  ProofId prove_core(Literals core);
  void prove_bound();

 private:
  // "Fewer than `limit` literals of a core are false."
  struct Count {
    std::size_t core;
    std::size_t limit;
  };
  struct Soft {
    Integer weight;
    std::optional<Count> next{};  // Becomes soft when this one first stands in a core.
  };
  struct Core {
    Totaliser totaliser;
    Integer weight;
    std::size_t payment;
  };
  // In a proof: the losses of a core or an exclusion are at least what has been paid for, and the
  // counts that are encoded.
  struct Payment {
    ProofId id;
    Integer weight;
  };

  Integer take_least_weight(Literals literals);
  void prove_count(Payment& payment, Lit reached, std::size_t count);

  Task task_;
  Oracle& oracle_;
  ClauseSink& sink_;  // For encodings.
  Justifier* justifier_;
  std::vector<Payment> payments_;
  Integer lower_;
  std::map<Lit, Soft> softs_;
  std::vector<Core> cores_;
  std::vector<Count> waiting_;
  bool hardened_ = false;  // From then on, cores hold only for better solutions.
};

}  // namespace satfolio::optimise
