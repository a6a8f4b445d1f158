// Which variables a query depends on. A clause that is no definition is a constraint. The cone of a
// variable is itself and the cones of the variables in its definition. Every query depends on the
// cones of the constraints, whose variables are called required, and on those of its assumptions.
// Any model of that much extends to the other definitions, so engines get a definition only once a
// cone has reached it.
#pragma once

#include "driver/incremental/definitions.hpp"

namespace satfolio::incremental {

// What the engines have yet to hear, in dense numbers.
struct Batch {
  std::vector<Var> variables;
  std::vector<ClauseId> clauses;
  std::vector<Var> required;
};

class Cones {
 public:
  explicit Cones(const GivenClauses& given) : given_(given), definitions_(given) {}

  const Definitions& definitions() const { return definitions_; }
  // It is worked out only once a second cone has reached `var`.
  TwoInputGate gate(Var var) const {
    return states_[var] == State::summarised ? gates_[var] : TwoInputGate();
  }
  // These two are about the clauses that `take_new_clauses` has yet to see.
  bool has_new_clauses() const { return seen_ != given_.formula().clause_count(); }
  std::size_t new_literals() const;

  // Sorts them into definitions and constraints. It must follow any new variable.
  void take_new_clauses();
  void require(Var var);
  void select(Literals assumptions);

  // These three are about the last `select`. The cone leaves out the required variables.
  std::span<const Var> cone() const { return {cone_.data(), cone_size_}; }
  Literals relevant_assumptions() const { return relevant_; }
  // They are on variables that nothing selected names or defines, so they can always hold.
  Literals idle_assumptions() const { return idle_; }

  // The required variables, other than those that were a unit clause before.
  std::span<const Var> open_required() const { return open_required_; }
  // Those units, since the caller last cleared the list.
  std::vector<Lit>& new_units() { return new_units_; }
  // A clause binds if it is a constraint or defines a required variable. Each joins this list as it
  // comes to bind, and the check of a model works the list off.
  std::vector<ClauseId>& unchecked() { return unchecked_; }

  // Valid until the next change. Call `clear_batch` once the engines have it.
  const Batch& batch();
  void clear_batch();

  // Precondition: the batch is empty. All binding clauses are unchecked afterwards.
  void follow(const Collection& collection);
  // As if no clause had been seen.
  void clear();

 private:
  enum class State : std::uint8_t { unloaded, loaded, summarised, required };

  void add_constraint(ClauseId id);
  void load(Var var);
  void mark_required(Var var);
  void require_inputs();
  void summarise(Var var);
  void reach(Var var);
  void close_cone();

  const GivenClauses& given_;
  Definitions definitions_;
  ClauseId seen_ = 0;
  GrowingArray<State> states_;
  std::vector<bool> binding_;  // By clause.
  std::vector<Var> open_required_;
  std::vector<Lit> new_units_;
  std::vector<ClauseId> unchecked_;
  Batch batch_;
  std::vector<std::uint64_t> keys_;
  std::vector<Var> pending_;

  GrowingArray<TwoInputGate> gates_;    // Of the variables that two cones have reached.
  GrowingArray<std::uint8_t> reached_;  // Between calls, 1 for the required variables only.
  LitMap<std::uint8_t> assumed_;        // All 0 between calls.
  GrowingArray<Var> cone_;              // It has room for all variables, and one more.
  std::size_t cone_size_ = 0;
  std::vector<Lit> relevant_;
  std::vector<Lit> idle_;
};

}  // namespace satfolio::incremental
