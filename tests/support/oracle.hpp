// Slow and plain references for the tests. They share no reasoning with the engines.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engines/engine.hpp"

namespace satfolio::test {

// Tries every assignment.
bool brute_force(const Formula& formula, Literals assumptions = {});

// Variable v has bit v of `number`.
Model numbered_model(std::uint64_t number, Var variables);

Formula without_clause(const Formula& formula, ClauseId dropped);

// Up to `most_variables` variables and mixed clause lengths, near the threshold.
Formula random_formula(std::uint64_t seed, Var most_variables);

// Circuits, cardinality constraints and noise, small enough to solve at once and rich enough for
// every simplification to find something.
Formula structured_formula(std::uint64_t seed);

// Checks each DRAT step as it comes.
class ProofChecker : public Proof {
 public:
  explicit ProofChecker(const Formula& formula);

  void add(Literals clause) override;
  void remove(Literals clause) override;

  bool refuted() const { return refuted_; }
  // The first bad step, or "".
  const std::string& fault() const { return fault_; }

 private:
  using Clause = std::vector<Lit>;

  void store(Literals clause);
  bool follows_by_propagation(Literals clause) const;
  bool is_rat(Literals clause) const;
  void complain(const char* what, Literals clause);

  std::vector<Clause> clauses_;
  std::vector<bool> deleted_;
  std::vector<std::vector<std::size_t>> occurrences_;  // By literal.
  std::vector<std::size_t> short_clauses_;             // Of at most one literal.
  std::multimap<Clause, std::size_t> by_content_;
  bool refuted_ = false;
  std::string fault_;
};

struct Solved {
  Status status;
  Model model;
  Statistics statistics;
  std::string fault;  // What is wrong with the model or the proof, or "".

  std::string reason{};  // Why it gave up.

  std::uint64_t count(const std::string& statistic) const;
};

struct SolveOptions {
  Settings settings{};
  unsigned threads = 1;
  Ticks slice = unlimited_ticks;
  std::uint64_t seed = 0;
  Observer* observer = nullptr;
};

// Runs an engine to its outcome, and checks its model or its proof.
Solved solve(const std::string& engine, const Formula& formula, const SolveOptions& options = {});

}  // namespace satfolio::test
