// What the methods that translate to CNF share.
#pragma once

#include <unordered_map>

#include "common/encode/sum_encoding.hpp"
#include "engines/optimise/method.hpp"

namespace satfolio::optimise {

struct TranslationOptions {
  Encoding encoding = Encoding::automatic;

  void declare(ParameterTable& table) {
    table.choice("encoding", encoding, encoding_names(), "how a weighted sum becomes clauses");
  }
};

// The program as clauses, and an oracle for them. Any proof gets these, and what the oracle learns.
class Translation : private Proof {
 public:
  // May throw Unprovable.
  Translation(const MethodContext& context, Encoding encoding);

  const Formula& formula() const { return formula_; }
  // A new oracle, in the place of any earlier one. See `oracle_engine` for `growing`.
  Oracle& start(bool growing = true);
  Oracle* oracle() { return oracle_ ? &*oracle_ : nullptr; }
  const Oracle* oracle() const { return oracle_ ? &*oracle_ : nullptr; }
  // For an encoding whose unit clauses follow from `premise`, if it has any.
  ClauseSink& sink(ProofId premise = 0);
  // `own`, and the main counts of all its oracles.
  Statistics with_counts(Statistics own) const;
  // Null without a proof.
  Justifier* justifier() { return justifier_ ? &*justifier_ : nullptr; }

 private:
  void add(Literals clause) override;
  void add_by(const Substitution& substitution, Literals clause) override;
  void remove(Literals clause) override;
  Var fresh_variable() override;

  const MethodContext& context_;
  std::optional<PbWriter> writer_;
  std::optional<Justifier> justifier_;
  Formula formula_;
  std::unordered_multimap<std::uint64_t, ProofId> learned_;  // By the hash of the clause.
  std::vector<ProofId> unwanted_;
  Var added_variables_ = 0;
  Statistics past_counts_{{"conflicts", std::uint64_t{}},
                          {"decisions", std::uint64_t{}},
                          {"propagations", std::uint64_t{}},
                          {"restarts", std::uint64_t{}}};
  std::optional<Oracle> oracle_;
};

}  // namespace satfolio::optimise
