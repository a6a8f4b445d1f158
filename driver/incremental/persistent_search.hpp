// What a session keeps from one query to the next: its persistent engines, the cones that say what
// they have got, and the last model.
#pragma once

#include <deque>

#include "driver/incremental/checked_model.hpp"
#include "driver/incremental/parity_link.hpp"
#include "driver/incremental/preferences.hpp"
#include "driver/incremental/propagator_link.hpp"
#include "driver/incremental/query_race.hpp"

namespace satfolio::incremental {

using Counts = std::map<std::string, std::uint64_t>;

// `Var` and `Lit` are dense numbers.
class PersistentSearch {
 public:
  PersistentSearch(GivenClauses& given, Preferences& preferences)
      : given_(given), preferences_(preferences) {}

  bool has_engine() const { return !engines_.empty(); }
  // The one for short queries.
  PersistentEngine& engine() {
    assert(has_engine());
    return engines_.front();
  }
  const PersistentEngine& engine() const {
    assert(has_engine());
    return engines_.front();
  }
  // `proof` may be null.
  void start_engine(OracleEngine choice, ProofSink* proof);
  // What they have learned is lost, and the last model stays.
  void forget_engines();
  // Adds those of all engines so far.
  void add_statistics(Counts& counts) const;

  // Whether the engine lacks clauses or preferences, and how many literals that may be.
  bool is_behind() const { return cones_.has_new_clauses() || !preferences_.newly_kept().empty(); }
  std::size_t literals_behind() const {
    return has_engine() ? cones_.new_literals() : given_.formula().literal_count();
  }
  // Gives the engine what the query depends on, and the query. `propagator` may be null.
  void ask(NamedLiterals assumptions, PropagatorLink* propagator);
  // Whether a query that has taken so long is worth a new matrix of the XORs.
  bool matrix_is_due(Ticks spent) const {
    return given_.formula().declarations().size() > (parities_ ? parities_->parities() : 0) &&
           spent > (parities_ ? parities_->cost() : 0);
  }
  // For the first one, the engine starts anew as `choice`. The query must then be asked again.
  void build_matrix(OracleEngine choice);
  // After a satisfiable query: reads the engine's model, and checks it.
  void take_model();
  CheckedModel& model() { return model_; }

  // These two run a race for the query: one that the persistent engines join, or one of new
  // engines. The next query starts from the model, or has the refutation as a clause.
  RaceResult race(NamedLiterals assumptions, const Request& request, StopFlag& stop,
                  const RaceHooks& hooks);
  RaceResult race_afresh(NamedLiterals assumptions, const Request& request, StopFlag& stop,
                         const RaceHooks& hooks);

  // As in GivenClauses. It ends the last model. Precondition: with `spares`, there is no engine.
  void collect_garbage(bool only_fixed, const std::function<bool(NamedLit)>& spares);

 private:
  void catch_up(NamedLiterals assumptions);
  void load_batch();
  void load_everything();
  Literals in_order_of_reuse(Literals assumptions);
  void learn_from(RaceResult& result);

  GivenClauses& given_;
  Preferences& preferences_;
  Cones cones_{given_};
  CheckedModel model_{given_, cones_};
  std::optional<ParityLink> parities_;    // Of the first engine.
  std::deque<PersistentEngine> engines_;  // Each has had the same batches, or everything.
  Counts past_counts_;                    // Of engines that are gone.
  // What a race has found, until the engine has it.
  std::optional<Model> phases_;
  std::vector<SharedClausesPtr> inherited_;

  std::vector<Lit> assumptions_;
  std::vector<Lit> asked_;      // Those that the engine has got, in their order.
  LitMap<std::uint8_t> marks_;  // All 0 between calls.
  GrowingArray<Lit> found_;
};

}  // namespace satfolio::incremental
