// The formula as CDCL holds it, and the edits that keep its parts and the proof in step. Search and
// simplification work on a SolverState and keep their own state to themselves.
#pragma once

#include <array>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/random.hpp"
#include "common/base/reconstruction.hpp"
#include "common/proof/proof.hpp"
#include "engines/cdcl/options.hpp"
#include "engines/cdcl/state/clause_arena.hpp"
#include "engines/cdcl/state/counters.hpp"
#include "engines/cdcl/state/export_limit.hpp"
#include "engines/cdcl/state/recent_clauses.hpp"
#include "engines/cdcl/state/trail.hpp"
#include "engines/cdcl/state/variables.hpp"
#include "engines/cdcl/state/watches.hpp"
#include "engines/shared_clauses.hpp"

namespace satfolio::cdcl {

// A way to simplify the formula.
enum class Technique {
  none,
  substitution,
  congruence,
  vivification,
  subsumption,
  sweeping,
  probing,
  factoring,
  elimination
};

// Has the clauses for which `outside_clause` stands.
class Explainer {
 public:
  virtual ~Explainer() = default;

  // Valid while `forced` stays on the trail.
  virtual Literals reason_for(Lit forced) = 0;
  virtual Literals conflict() const = 0;
};

// Every clause is implied by the irredundant ones. All binary clauses count as irredundant.
class SolverState {
 public:
  SolverState(const Options& initial_options, std::uint64_t seed, const StopFlag& stop_flag,
              Proof* proof)
      : options(initial_options),
        tie_seed(seed),
        random(stream_of("cdcl", seed)),
        stop(stop_flag),
        proof_(proof) {}

  Var variable_count() const { return variables.inner_count(); }
  // At the root level: the variables that are neither fixed nor removed.
  Var active_count() const { return variable_count() - variables.removed_count() - trail.size(); }
  bool is_active(Var var) const { return trail.is_free(Lit(var)); }
  // Roughly the ticks of one pass over the irredundant clauses.
  Ticks size() const { return irredundant_clauses + variable_count(); }

  // Pairwise at-most-one constraints make it so. A circuit has about two binary clauses a variable.
  bool is_mostly_pairs() const;

  // Unset for a removed variable.
  Value outer_value(OuterLit outer) const {
    return variables.has_inner(outer.var()) ? trail.value(variables.inner(outer))
                                            : variables.fixed_value(outer);
  }
  // Whether it is true without any decision.
  bool is_outer_unit(OuterLit outer) const {
    return outer_value(outer) == Value::yes &&
           (!variables.has_inner(outer.var()) || trail.level_of(variables.inner(outer)) == 0);
  }

  void add_variables(Var count);
  void revive_variable(OuterVar outer);
  // Takes a variable out whose irredundant clauses are gone.
  void remove_variable(Var var);
  // Keeps a clause that is about to go, with `witness` among its literals, for reconstruction.
  void save_for_reconstruction(Lit witness, Literals clause);

  bool proving() const { return proof_ != nullptr; }
  Proof& proof() const { return *proof_; }
  void prove_to(Proof* proof) { proof_ = proof; }
  bool proof_has_outer_names() const {
    return proof_names_.empty() || proof_names_.back() == input_variables + proof_names_.size() - 1;
  }
  void prove(Literals clause) {
    if (proving()) {
      proof_->add(proof_clause(clause));
    }
  }
  void prove(std::initializer_list<Lit> clause) { prove(Literals(clause)); }
  void log_deletion(Literals clause) {
    if (proving()) {
      proof_->remove(proof_clause(clause));
    }
  }
  void log_deletion(std::initializer_list<Lit> clause) { log_deletion(Literals(clause)); }
  // The clause in outer names; valid until the next call.
  Literals outer_clause(Literals clause);

  // Keeps a clause that the proof has for other engines, if it is good enough.
  void offer(Literals clause, std::uint32_t glue);
  // Stores another engine's clause `outer`, of which `open` has no value at the root.
  void adopt(Literals outer, SharedId id, Literals open, std::uint32_t glue);

  // These store a clause that the proof already has. `store_clause` does not watch it.
  void store_binary(Lit a, Lit b);
  ClauseRef store_clause(Literals literals, bool redundant, std::uint32_t glue);
  void watch(ClauseRef ref) {
    const Clause& clause = arena[ref];
    watches.add_watch(clause[0], {clause[1], ref});
    watches.add_watch(clause[1], {clause[0], ref});
  }
  void unwatch(ClauseRef ref);
  // Stores and watches an irredundant clause of any length. A unit waits on the trail.
  void add_clause(Literals clause);

  // These write the proof step too. At a root conflict they make the formula inconsistent.
  void derive_empty();
  void derive_unit(Lit lit);
  void derive_binary(Lit a, Lit b);
  // A learned clause that is sure to stay for long, and is shared. Precondition: no literal has a
  // value.
  void derive_lemma(Literals clause);
  // Stores a clause whose other literals are false, the latest in second place, and assigns the
  // first. Returns no_clause unless it has three or more.
  ClauseRef assert_learned(Literals clause, std::uint32_t glue);

  // A deleted clause's watches stay until `unwatch`, a reduction or `rebuild` drops them.
  void delete_clause(Clause& clause);
  void delete_binary(Lit a, Lit b);
  // For callers that take a binary clause out of its two lists themselves.
  void note_binary_deleted(Lit a, Lit b);
  // Replaces the literals of an unwatched clause by `literals`, which it implies together with the
  // other clauses. Returns whether it is still in the arena, which takes three or more.
  bool rewrite_clause(Clause& clause, Literals literals);
  void make_irredundant(Clause& clause);

  // Precondition: the reason for `forced` is no binary clause.
  Literals long_reason(Lit forced, Reason reason) const {
    if (reason.clause() == outside_clause) [[unlikely]] {
      return explainer->reason_for(forced);
    }
    return arena[reason.clause()].literals();
  }

  // Calls `visit(lit)` for the false literals of the clause that forced `forced`.
  template <class Visit>
  void for_each_antecedent(Lit forced, Visit visit) const {
    const Reason reason = trail.reason_of(forced);
    if (reason.is_binary()) {
      visit(reason.other());
      return;
    }
    for (const Lit lit : long_reason(forced, reason)) {
      if (lit != forced) {
        visit(lit);
      }
    }
  }

  // Calls `visit(Literals)` once for each binary clause. They all count as irredundant.
  template <class Visit>
  void for_each_binary(Visit visit) const {
    for (const Lit lit : AllLiterals(variable_count())) {
      for (const Lit other : watches[lit].binaries()) {
        if (lit < other) {
          visit(Literals(std::array{lit, other}));
        }
      }
    }
  }

  // Likewise for each irredundant clause, binary ones first.
  template <class Visit>
  void for_each_irredundant(Visit visit) const {
    for_each_binary(visit);
    for (const ClauseRef ref : arena.all()) {
      if (!arena[ref].redundant) {
        visit(arena[ref].literals());
      }
    }
  }

  Options options;
  ClauseArena arena;
  Watches watches;
  Trail trail;
  Variables variables;
  Reconstruction reconstruction;
  Counters counters;
  SharedClauses shared_clauses;
  Var input_variables = 0;   // The outer variables after them get fresh names in a proof.
  Var shared_variables = 0;  // The outer variables that other engines know; none if it runs alone.
  std::uint64_t tie_seed;
  Random random;
  ExportLimit export_limit;
  RecentClauses exchanged;
  const StopFlag& stop;
  Explainer* explainer = nullptr;

  Ticks ticks = 0;
  std::uint64_t irredundant_clauses = 0;
  Technique technique = Technique::none;  // The one at work, for an observer.
  bool inconsistent = false;

  bool restorable = false;          // Removed variables may have to come back.
  std::uint32_t cleaned_units = 0;  // How many root literals no clause mentions any more.

 private:
  Literals proof_clause(Literals clause);
  void leave_proof(Literals clause, bool redundant);
  void grow_arrays();
  void note_added(Literals clause);
  void note_removed(Literals clause);

  Proof* proof_;
  std::vector<Var> proof_names_;  // Of the outer variables after the input's.
  std::vector<Lit> outer_clause_;
};

// A limit on the ticks of one run of a technique.
class Effort {
 public:
  Effort(const SolverState& state, Ticks ticks) : state_(state), end_(state.ticks + ticks) {}

  // Whether the technique should go on.
  bool remains() const {
    return state_.ticks < end_ && !state_.inconsistent && !state_.stop.raised();
  }
  void extend(Ticks ticks) { end_ += ticks; }
  Ticks left() const { return remains() ? end_ - state_.ticks : 0; }

 private:
  const SolverState& state_;
  Ticks end_;
};

}  // namespace satfolio::cdcl
