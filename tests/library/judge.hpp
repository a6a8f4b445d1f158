// Makes each call on a solver, keeps the same facts as plain clauses, and compares the two.
#pragma once

#include <thread>

#include "tests/library/witnesses.hpp"

namespace satfolio::test::library {

// A broken promise throws Fault.
class Judge {
 public:
  explicit Judge(Size size) : size_(size) {}

  void perform(const Call& call);
  void finish();

 private:
  // What a callback throws when the sequence asks for that.
  struct Thrown {};

  // The last query, as far as the solver can still be asked about it.
  struct Last {
    enum class Is { unspecified, absent, unknown, model, core } is = Is::absent;
    Clauses clauses{};
    Numbers assumptions{};
    std::map<int, bool> values{};  // As read so far.
    bool core_is_checked = false;
  };

  // In judge.cpp.
  void note_clause(const Numbers& clause);
  void add_clause(const Numbers& clause);
  void add_constraint(const Call& call);
  void read(const Numbers& literals);
  void configure(const Call& call);
  void set_callback(const Call& call);
  void set_propagator(const Call& call);
  void open_proof();
  void close_proof();
  void misuse(const Call& call);
  void check_counts();
  void name(const Numbers& literals, bool in_formula);
  void require_own_thread() const;

  // In judge_queries.cpp.
  bool ask(const std::function<void()>& query);
  bool attempt(const std::function<void()>& work);
  void require_excuse(bool counts_apply) const;
  Clauses facts() const;
  Clauses take_query_facts();
  void solve(const Numbers& assumptions);
  void minimize(const Call& call);
  void enumerate(const Call& call);
  void minimal_core();
  void backbone();
  void repair();
  void sample();
  void follow_phases(const Numbers& assumptions);
  void propagate(const Numbers& assumptions);
  void fixed(int literal);
  bool value(int literal);
  void result(std::int64_t order);
  void check_model(std::int64_t order);
  void check_core();
  std::int64_t cost_of(const Truth& is_true) const;

  Size size_;
  std::thread::id thread_ = std::this_thread::get_id();
  Clauses given_;        // By `add_clause`.
  Clauses constraints_;  // The others, written out.
  Clauses query_clauses_;
  Calls costs_;
  std::set<int> in_formula_;
  std::set<int> named_;  // In any call.
  bool only_clauses_ = true;
  Last last_;

  std::string engine_ = "cdcl";
  std::int64_t threads_ = 0;
  std::map<std::string, std::int64_t> limits_;
  bool interrupted_ = false;  // For the next query.
  bool must_stop_ = false;    // In this one.
  bool may_stop_ = false;
  bool threw_ = false;
  Clauses learned_;
  std::map<std::string, std::uint64_t> statistics_;
  std::uint64_t solves_ = 0;

  std::unique_ptr<HiddenClauses> propagator_;
  std::unique_ptr<GrowingProof> proof_;
  Solver solver_;  // The last, since it may call the others as it ends.
};

}  // namespace satfolio::test::library
