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

class PbProof;

// A sequence of steps. One thread at a time may use it.
class PbLog {
 public:
  // The steps of one method. They go on from the proof's opening, and count only if it is chosen.
  explicit PbLog(PbProof& proof);

  PbProof& proof() const { return proof_; }
  // Appends whole steps that add `count` constraints, and returns the id of the last. They may rely
  // on the lowest cost so far.
  ProofId append(std::string_view steps, unsigned count);
  // For the names of a writer's own variables.
  unsigned new_family() { return ++families_; }
  // The id that a clause of the program has got, or 0 until the caller sets it.
  ProofId& id_of_clause(std::size_t clause);

  // The constraint that a solution costs less than `cost`. Precondition: one costs that much.
  ProofId bound_below(const Integer& cost);
  // That of the lowest cost so far, or 0.
  ProofId last_bound();

 private:
  friend class PbProof;
  PbLog(PbProof& proof, OutputFile& file, ProofId given)
      : proof_(proof), file_(file), last_(given) {}

  PbProof& proof_;
  std::optional<OutputFile> temporary_;
  OutputFile& file_;
  ProofId last_;
  unsigned families_ = 0;
  std::vector<ProofId> clauses_;
  std::uint64_t solutions_ = 0;  // That it has heard of.
  std::map<Integer, ProofId> bounds_;
};

// What the methods of a race have in common. Once the opening is written, any thread may use it.
class PbProof {
 public:
  // The problem's file has `given` inequalities, which have the first ids.
  PbProof(OutputFile& file, ProofId given, bool has_objective);

  // By variable: its positive literal, as the checker knows it. That may be a negation.
  std::vector<std::string> names;

  PbLog& opening() { return opening_; }
  // Precondition: `cost` is below all before it.
  void improve(const Integer& cost);
  // Precondition: unit propagation refutes what `log` has derived.
  void choose(std::shared_ptr<PbLog> log);
  // `solution` lists its true literals, and is absent if there is none. No method may still run.
  void conclude(const std::optional<std::string>& solution);

 private:
  friend class PbLog;

  PbLog opening_;
  bool has_objective_;
  std::atomic<std::uint64_t> solutions_{0};
  std::mutex mutex_;
  Integer cost_;
  std::shared_ptr<PbLog> chosen_;
};

}  // namespace satfolio
