// Clause learning on bounds (lazy clause generation, by Ohrimenko, Stuckey and Codish). Each step
// is one that unit propagation could take on the formula, so the learned clauses are its proof.
#pragma once

#include "common/base/random.hpp"
#include "common/base/score_heap.hpp"
#include "engines/bounds/analysis.hpp"
#include "engines/cdcl/search/restart.hpp"
#include "engines/engine.hpp"

namespace satfolio::bounds {

class Search {
 public:
  // Precondition: no clause of the program is empty.
  Search(const Program& program, const EngineContext& context);

  // Works until the next conflict or decision. A refutation leaves the empty clause to the caller.
  Status step();
  Ticks take_ticks() { return 1 + std::exchange(domains_.ticks, 0); }
  Model model() const;
  Statistics statistics() const;
  std::uint64_t open_integers() const { return open_integers_; }

  SharedClauses export_clauses() { return std::exchange(exported_, {}); }
  void receive(const SharedClausesPtr& shared_clauses) { inbox_.push_back(shared_clauses); }

 private:
  void add_at_root(std::span<const Bound> clause, std::uint32_t glue);
  void learn();
  void bump();
  void backtrack(Level level);

  void import(const SharedClauses& shared_clauses);
  void prove_root();
  void reduce();
  bool decide();
  Literals literals_of(std::span<const Bound> clause) {
    return encoding_.literals_of(clause, literals_);
  }

  const Encoding& encoding_;
  const EngineContext& context_;
  Domains domains_;
  Analysis analysis_;
  ScoreHeap heap_;                   // Of integers.
  std::vector<std::int32_t> saved_;  // By integer: its last value.

  double increment_ = 1;
  cdcl::RestartPolicy restarts_;
  bool is_refuted_ = false;
  Position proved_ = 1;  // The proof has the changes at the root before this one.
  std::uint64_t next_reduction_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t decisions_ = 0;
  std::uint64_t reductions_ = 0;
  std::uint64_t learned_bounds_ = 0;
  std::uint64_t open_integers_;
  SharedClauses exported_;
  std::vector<SharedClausesPtr> inbox_;
  std::vector<Bound> open_;
  std::vector<Lit> literals_;
};

}  // namespace satfolio::bounds
