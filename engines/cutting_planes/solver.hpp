// Conflict-driven search on pseudo-Boolean constraints. Where CDCL resolves clauses, this adds
// inequalities so that the pivot cancels (Chai and Kuehlmann), after dividing the reason so that
// the sum stays violated (Elffers and Nordström). That can count, which resolution cannot.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/base/score_heap.hpp"
#include "engines/cutting_planes/derivation.hpp"
#include "engines/cutting_planes/lemma.hpp"
#include "engines/cutting_planes/store.hpp"
#include "engines/cutting_planes/trace.hpp"
#include "engines/engine.hpp"

namespace satfolio::cutting_planes {

struct SearchOptions {
  double decay = 0.05;
  unsigned restart_unit = 100;
  unsigned reduce_interval = 2000;
  unsigned degree_bits = 32;
  bool only_clauses = false;  // Weakens each constraint to a clause before it is used.

  void declare(ParameterTable& table);
};

class Solver {
 public:
  // After a refutation, the last step of `trace` is the contradiction.
  Solver(Var variables, const SearchOptions& options, std::uint64_t seed = 0,
         Observer* observer = nullptr, Trace* trace = nullptr);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  // At any time. A variable may stand in several terms. Throws Error past max_total_weight.
  void add(const LinearConstraint& constraint) { add(constraint, Origin::given); }
  // A clause that holds in all models that matter. It is added at the next restart.
  void receive(Literals clause) { inbox_.add(clause); }
  Var add_variable();
  // A part of the bound on an objective.
  void add_bound(const LinearConstraint& constraint) { add(constraint, Origin::bound); }
  // Lets it forget the bound so far. Precondition: the next one implies it.
  void retire_bound();
  void suggest_phases(const Model& phases);
  Status run(Budget& budget);
  // After a satisfiable run, until the next change.
  Model model() const;
  Statistics statistics() const;
  Progress progress() const;
  // Before any constraint is added. Each must then have its id, and none may be received.
  void prove_to(PbWriter& proof);
  // From now on, short learned constraints are added to `lemmas`.
  void report_to(std::vector<Lemma>& lemmas) { lemmas_ = &lemmas; }

 private:
  void add(const LinearConstraint& constraint, Origin origin);
  void resize(Var variables);
  Status step();
  Ref store_at_root();
  Ref store_scratch();
  void refute();
  void restart();
  void reduce();
  void decide();
  void undo_last();
  void backtrack(Level level);
  void show_trail();
  // `named` stands for a {} in `opening`.
  void show(std::string_view rule, const std::string& opening, const Derivation& derivation,
            Lit named = no_lit) const;
  void rebuild(bool thin_out);

  enum class Standing { still_violated, asserting, open };
  void analyze(Ref conflict);
  Standing look_one_level_down() const;
  void cancel(Lit pivot);
  void load(Derivation& derivation, Ref ref);
  void keep_small();
  void bump(Lit lit);
  void bump(Constraint& constraint) const;
  Level assertion_level();
  std::uint32_t count_false_levels(std::span<const Term> terms) const;
  void learn();
  void decay_activities();

  SearchOptions options_;
  std::uint64_t seed_;
  Observer* observer_;
  Trace* trace_;
  PbWriter* proof_ = nullptr;
  std::unordered_map<Ref, ProofId> ids_;  // Of the stored constraints, with a proof.
  std::vector<Lemma>* lemmas_ = nullptr;
  ClauseList inbox_;
  std::size_t shown_ = 0;  // Of the trail.
  Assignment assignment_;
  Store store_{assignment_};
  Derivation conflict_{assignment_};
  Derivation reason_{assignment_};
  LinearConstraint scratch_;
  bool inconsistent_ = false;
  std::size_t retired_terms_ = 0;

  ScoreHeap scores_;
  double score_step_ = 1;
  float activity_step_ = 1;
  std::vector<std::uint64_t> bumped_at_;  // By variable: the conflict.
  std::vector<bool> phases_;

  Ticks ticks_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t decisions_ = 0;
  std::uint64_t additions_ = 0;
  std::uint64_t restarts_ = 0;
  std::uint64_t reductions_ = 0;
  std::array<std::uint64_t, 3> learned_{};  // By form.
  std::uint64_t next_restart_;
  std::uint64_t next_reduction_;
};

}  // namespace satfolio::cutting_planes
