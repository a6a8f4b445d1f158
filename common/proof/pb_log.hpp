// A proof of an optimum, or that a pseudo-Boolean problem has no solution, in the format of the
// checker VeriPB 3 (Bogaerts, Gocht, McCreesh and Nordström). Each better solution adds the
// constraint that the cost is lower still, and the proof ends in a contradiction.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "common/io/output_file.hpp"
#include "common/problem/integer.hpp"

namespace satfolio {

// All methods of a race write one log, each through a `PbWriter`. Safe to use from any thread,
// once the variables have their names.
class PbLog {
 public:
  // The problem's file has `given` inequalities, which have the first ids.
  PbLog(OutputFile& file, ProofId given, bool has_objective);

  // By variable: its positive literal, as the checker knows it. That may be a negation.
  std::vector<std::string> names;

  // Appends whole steps that add `count` constraints, and returns the id of the last.
  ProofId append(std::string_view steps, unsigned count);
  // For the names of a writer's own variables.
  unsigned new_family() { return ++families_; }
  // The id that a clause of the program has got, or 0. The caller derives it then.
  ProofId id_of_clause(std::size_t clause);
  void note_clause(std::size_t clause, ProofId id);

  // Precondition: `cost` is below all before it.
  void improve(const Integer& cost);
  // The constraint that a solution costs less than `cost`. Precondition: `improve` has heard of it.
  ProofId bound_below(const Integer& cost);
  // That of the lowest cost so far, or 0.
  ProofId last_bound();

  // `solution` lists its true literals, and is absent if there is none. No method may still run.
  void conclude(const std::optional<std::string>& solution);

 private:
  std::mutex mutex_;
  OutputFile& file_;
  ProofId last_;
  bool has_objective_;
  std::atomic<unsigned> families_{0};
  std::vector<ProofId> clauses_;
  std::map<Integer, ProofId> bounds_;
};

}  // namespace satfolio
