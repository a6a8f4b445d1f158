// A formula that grows and is solved many times, under assumptions. A single incremental engine
// lives from query to query; any other choice of engines starts afresh on each.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "driver/portfolio/portfolio.hpp"
#include "engines/oracle.hpp"

namespace satfolio {

// Literals in this interface are the caller's, with any gaps in their numbers.
class Session : private Observer {
 public:
  explicit Session(StopFlag& stop) : stop_(stop) {}

  // What was learned is forgotten, since the engine starts anew.
  void reconfigure(const Request& request);
  void limit_memory(std::uint64_t megabytes) { request_.memory_limit = megabytes; }
  const Request& request() const { return request_; }
  void report_learned(std::function<void(Literals)> listener);

  const StopFlag& stop() const { return stop_; }
  // Whether a clause or an assumption has named `var`.
  bool knows(Var var) const {
    return var < dense_of_caller_.size() && dense_of_caller_[var] != no_var;
  }
  // The clauses so far, in dense names and under their own numbers.
  const Formula& formula() const { return formula_; }

  void add_clause(Literals clause);
  // `poll` is called at least every few milliseconds, and may raise the stop flag.
  Answer solve(Literals assumptions, const std::function<void()>& poll = {});

  // After a satisfiable query. A variable that was never named is false.
  bool is_true(Lit lit) const;
  // After an unsatisfiable query: assumptions that cannot all hold, sorted.
  const std::vector<Lit>& failed_assumptions() const { return failed_; }

  // Sets the known variables whose values `branches` is about.
  void project(const std::vector<Var>& variables);
  // After a satisfiable query under `assumptions`: projected literals of the model that, with
  // those, imply the values of all projected variables.
  Literals branches(Literals assumptions);

 private:
  bool is_incremental() const;
  std::vector<Lit>& densified(Literals literals);
  Literals for_engine(Literals literals);
  void update_engine();
  Answer solve_incrementally(Literals assumptions, const std::function<void()>& poll);
  Answer solve_afresh(Literals assumptions, const std::function<void()>& poll);
  void learn(Literals clause) override;

  StopFlag& stop_;
  Request request_;
  std::function<void(Literals)> listener_;

  // Variables get dense numbers in the order of their first use.
  std::vector<Var> dense_of_caller_;
  std::vector<Var> caller_of_dense_;
  Formula formula_;

  std::optional<Oracle> oracle_;
  std::vector<Var> engine_of_dense_;
  std::vector<Var> caller_of_engine_;  // no_var for the engine's own.
  ClauseId clauses_in_engine_ = 0;

  std::vector<Var> projection_;
  bool engine_has_projection_ = true;

  Model model_;
  std::vector<Lit> failed_;
  std::vector<Lit> scratch_;
};

}  // namespace satfolio
