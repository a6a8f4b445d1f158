// One proof that several engines write at once. Each has a buffer of its own, and a clause that
// several hold stays in the proof until the last has let go.
#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "common/core/clause_list.hpp"
#include "common/proof/held_clauses.hpp"

namespace satfolio {

// Any thread may call it.
class ProofLog {
 public:
  // Every engine holds the formula's clauses, even one that has yet to start, so they are deleted
  // only if there is a `single_writer`.
  ProofLog(ProofSink& sink, Var variables, bool single_writer)
      : sink_(sink), next_variable_(variables), single_writer_(single_writer) {}

  // Ends the holds that `Proof::share` has made on these clauses.
  void release(const ClauseList& clauses, std::span<const SharedId> ids);

 private:
  friend class ProofBuffer;

  SharedId new_id();
  void release_locked(SharedId id, Literals clause);

  ProofSink& sink_;
  std::atomic<Var> next_variable_;
  bool single_writer_;
  std::mutex mutex_;
  std::vector<std::uint32_t> holders_;  // By id.
  std::vector<SharedId> free_ids_;
};

// A hold starts at once and ends only with a flush, so no step comes after the deletion of a clause
// that it needs.
class ProofBuffer : public Proof {
 public:
  explicit ProofBuffer(ProofLog& log) : log_(log) {}

  void add(Literals clause) override;
  void add_by(const Substitution& substitution, Literals clause) override;
  void remove(Literals clause) override;
  Var fresh_variable() override;
  SharedId share(Literals clause) override;
  void adopt(SharedId id, Literals clause) override;

  // Must come before another engine hears of a shared clause.
  void flush();

 private:
  void buffer(SharedId action, Literals clause);

  ProofLog& log_;
  HeldClauses held_;  // Other than the formula's.
  ClauseList steps_;
  std::vector<SharedId> actions_;  // By step: an addition, a deletion, or the id to release.
  bool refuted_ = false;
};

}  // namespace satfolio
