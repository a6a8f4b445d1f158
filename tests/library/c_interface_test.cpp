// Each function of satfolio.h, its errors, and its use together with IPASIR.
#include <algorithm>
#include <map>
#include <set>

#include "satfolio/ipasir.h"
#include "satfolio/satfolio.h"
#include "tests/library/calls.hpp"
#include "tests/library/child.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test::library {
namespace {

class CInterface : public Cli {
 protected:
  ~CInterface() override { satfolio_delete(solver); }

  void add(const Clauses& clauses) {
    for (const Numbers& clause : clauses) {
      ASSERT_EQ(satfolio_add_clause(solver, clause.data(), clause.size()), SATFOLIO_OK);
    }
  }
  int ask(const Numbers& assumptions = {}) {
    return satfolio_solve(solver, assumptions.data(), assumptions.size());
  }
  int load_file(const std::string& name) {
    return satfolio_read(solver, path(name).c_str(), 0, nullptr, nullptr, nullptr);
  }
  Numbers list(int (*function)(satfolio_solver*, const int32_t**, size_t*)) {
    const int32_t* literals = nullptr;
    size_t count = 0;
    EXPECT_EQ(function(solver, &literals, &count), SATFOLIO_OK);
    return {literals, literals + count};
  }
  void expect_failure(int status, int code, const std::string& part) {
    EXPECT_EQ(status, code);
    EXPECT_PRED2(contains, satfolio_last_error(solver), part);
  }
  static void collect(void* clauses, const int32_t* literals, size_t count) {
    static_cast<Clauses*>(clauses)->emplace_back(literals, literals + count);
  }

  satfolio_solver* solver = satfolio_new();
};

TEST_F(CInterface, AnswersQueries) {
  EXPECT_STREQ(satfolio_version(), SATFOLIO_VERSION);
  add({{1, 2}, {-1, 3}});
  EXPECT_EQ(satfolio_clause_count(solver), 2);
  EXPECT_EQ(satfolio_highest_variable(solver), 3);
  ASSERT_EQ(ask({-2}), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(list(satfolio_model), (Numbers{1, -2, 3}));
  EXPECT_EQ(satfolio_value(solver, -2), 1);
  EXPECT_EQ(satfolio_value(solver, -3), 0);
  EXPECT_EQ(satfolio_new_variable(solver), 4);
  ASSERT_EQ(ask({4, -2, -3}), SATFOLIO_UNSATISFIABLE);
  EXPECT_EQ(list(satfolio_failed_assumptions).size(), 2);
  EXPECT_EQ(satfolio_failed(solver, -3), 1);
  EXPECT_EQ(satfolio_failed(solver, 4), 0);

  const int32_t not_two = -2;
  const int32_t* forced = nullptr;
  size_t count = 0;
  ASSERT_EQ(satfolio_propagate(solver, &not_two, 1, &forced, &count), 1);
  EXPECT_EQ(Numbers(forced, forced + count), (Numbers{-2, 1, 3}));
  EXPECT_EQ(satfolio_add_query_clause(solver, &not_two, 1), SATFOLIO_OK);
  EXPECT_EQ(ask({2}), SATFOLIO_UNSATISFIABLE);
  EXPECT_EQ(ask({2}), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(satfolio_fixed(solver, 3), 0);
  add({{1}, {-3}});
  satfolio_core core{};
  ASSERT_EQ(satfolio_minimal_core(solver, &core), SATFOLIO_UNSATISFIABLE);
  EXPECT_EQ(Numbers(core.clauses, core.clauses + core.count), (Numbers{2, 3, 4}));
  EXPECT_EQ(core.minimal, 1);
}

TEST_F(CInterface, AnswersQuestionsAboutAllModels) {
  write("a.opb", "@both +1 x1 +1 x2 >= 2 ;\n+1 x3 +1 x4 >= 1 ;\n");
  ASSERT_EQ(load_file("a.opb"), SATFOLIO_OK);
  const Numbers wishes{-1, -3};
  satfolio_fixed_literals backbone{};
  ASSERT_EQ(satfolio_backbone(solver, &wishes[1], 1, &backbone), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(Numbers(backbone.literals, backbone.literals + backbone.count), (Numbers{1, 2, -3, 4}));
  satfolio_given_up repair{};
  ASSERT_EQ(satfolio_repair(solver, wishes.data(), 2, &repair), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(Numbers(repair.assumptions, repair.assumptions + repair.assumption_count), Numbers{-1});
  const Numbers shown{3, 4};
  satfolio_samples samples{};
  ASSERT_EQ(satfolio_sample(solver, shown.data(), 2, 9, nullptr, 0, &samples), SATFOLIO_OK);
  EXPECT_EQ(std::tuple(samples.models, samples.width, samples.complete), std::tuple(3, 2, 1));

  add({{-2}});
  satfolio_core core{};
  ASSERT_EQ(satfolio_minimal_core(solver, &core), SATFOLIO_UNSATISFIABLE);
  const uint64_t* constraints = nullptr;
  size_t count = 0;
  ASSERT_EQ(satfolio_core_constraints(solver, &constraints, &count), SATFOLIO_OK);
  ASSERT_EQ(count, 1);
  const char* label = nullptr;
  ASSERT_EQ(satfolio_label(solver, constraints[0], &label), SATFOLIO_OK);
  EXPECT_STREQ(label, "both");
  expect_failure(satfolio_label(solver, 3, &label), SATFOLIO_ERROR_ARGUMENT, "no constraint 3");
}

TEST_F(CInterface, CountsAndMinimisesUnderConstraints) {
  const Numbers all{1, 2, 3, 4};
  const std::vector<int64_t> weights{1, 2, 4, 8};
  const auto models = [&] {
    satfolio_model_count found{};
    EXPECT_EQ(satfolio_enumerate(solver, all.data(), 4, nullptr, nullptr, &found), SATFOLIO_OK);
    return found.complete == 1 ? found.models : 0;
  };
  satfolio_add_xor(solver, all.data(), 4);
  EXPECT_EQ(models(), 8);
  satfolio_add_cardinality(solver, all.data(), 4, SATFOLIO_AT_MOST, 2);
  EXPECT_EQ(models(), 4);
  satfolio_add_linear(solver, all.data(), weights.data(), 4, SATFOLIO_AT_LEAST, 2);
  EXPECT_EQ(models(), 3);
  Clauses seen;
  const auto first_only = [](void* data, const int32_t* literals, size_t count) {
    collect(data, literals, count);
    return 0;
  };
  satfolio_enumerate(solver, all.data(), 4, &seen, first_only, nullptr);
  EXPECT_EQ(seen.size(), 1);

  const int32_t not_two = -2;
  satfolio_add_objective(solver, all.data(), weights.data(), 4);
  satfolio_add_soft_clause(solver, &not_two, 1, 5);
  int64_t last = 0;
  const auto note = [](void* data, int64_t cost) {
    *static_cast<int64_t*>(data) = cost;
    return 1;
  };
  satfolio_minimum best{};
  ASSERT_EQ(satfolio_minimize(solver, nullptr, 0, &last, note, &best), SATFOLIO_SATISFIABLE);
  EXPECT_EQ((std::vector<int64_t>{best.cost, best.lower_bound, best.optimal, last}),
            (std::vector<int64_t>{4, 4, 1, 4}));
  EXPECT_EQ(list(satfolio_model), (Numbers{-1, -2, 3, -4}));
}

TEST_F(CInterface, MinimisesByPriorityAndStopsAtATarget) {
  const std::array<int32_t, 2> both{1, 2};
  const std::array<int64_t, 2> weights{1, 50};
  satfolio_add_clause(solver, both.data(), 2);
  satfolio_add_objective(solver, both.data(), weights.data(), 2);
  satfolio_add_objective_at(solver, both.data(), weights.data(), 1, 4);
  int64_t bound = 0;
  satfolio_set_bound_callback(solver, &bound,
                              [](void* data, int64_t now) { *static_cast<int64_t*>(data) = now; });
  satfolio_minimum best{};
  ASSERT_EQ(satfolio_minimize(solver, nullptr, 0, nullptr, nullptr, &best), SATFOLIO_SATISFIABLE);
  int64_t first = -1;
  satfolio_cost(solver, 4, &first);
  EXPECT_EQ((std::vector<int64_t>{first, best.cost, bound, best.optimal}),
            (std::vector<int64_t>{0, 50, 50, 1}));

  satfolio_clear_costs(solver);
  satfolio_add_objective(solver, both.data(), weights.data(), 2);
  satfolio_set_phase(solver, 2);
  satfolio_set_target(solver, &weights[1]);
  satfolio_minimize(solver, nullptr, 0, nullptr, nullptr, &best);
  EXPECT_EQ((std::vector<int64_t>{best.cost, best.optimal}), (std::vector<int64_t>{50, 0}));
  satfolio_set_target(solver, nullptr);
  satfolio_minimize(solver, nullptr, 0, nullptr, nullptr, &best);
  EXPECT_EQ(best.cost, 1);
  expect_failure(satfolio_set_gap(solver, -0.5), SATFOLIO_ERROR_ARGUMENT, "gap");
}

TEST_F(CInterface, TurnsEachErrorIntoACodeAndAMessage) {
  EXPECT_STREQ(satfolio_last_error(solver), "");
  const int32_t zero = 0;
  expect_failure(satfolio_add_clause(solver, &zero, 1), SATFOLIO_ERROR_ARGUMENT, "0");
  expect_failure(satfolio_add_clause(solver, nullptr, 1), SATFOLIO_ERROR_ARGUMENT, "null");
  expect_failure(satfolio_add_cardinality(solver, nullptr, 0, 7, 1), SATFOLIO_ERROR_ARGUMENT, "7");
  expect_failure(satfolio_set_engine(solver, nullptr), SATFOLIO_ERROR_ARGUMENT, "engine");
  expect_failure(satfolio_set_engine(solver, std::string(5000, 'x').c_str()),
                 SATFOLIO_ERROR_ARGUMENT, "xxx");
  expect_failure(satfolio_model(solver, nullptr, nullptr), SATFOLIO_ERROR_ARGUMENT, "null");
  expect_failure(satfolio_value(solver, 1), SATFOLIO_ERROR_STATE, "query");
  expect_failure(load_file("absent.cnf"), SATFOLIO_ERROR_RUNTIME, "absent.cnf");
  EXPECT_EQ(satfolio_solve(nullptr, nullptr, 0), SATFOLIO_ERROR_ARGUMENT);
  EXPECT_EQ(satfolio_clause_count(nullptr), SATFOLIO_ERROR_ARGUMENT);
  satfolio_interrupt(nullptr);
  satfolio_delete(nullptr);
  EXPECT_EQ(ask(), SATFOLIO_SATISFIABLE);

  load_file("hard.cnf");
  satfolio_set_terminate_callback(solver, nullptr, [](void*) -> int { throw 1; });
  expect_failure(ask(), SATFOLIO_ERROR_OTHER, "callback");
}

TEST_F(CInterface, ReportsALackOfMemory) {
  if (is_sanitized) {
    GTEST_SKIP() << "the sanitizers need an unlimited address space";
  }
  const std::string said = in_child([&] {
    leave_room(1 << 20);
    int status = SATFOLIO_OK;
    for (int32_t variable = 1; status == SATFOLIO_OK; ++variable) {
      const std::array clause{variable, -(variable + 1)};
      status = satfolio_add_clause(solver, clause.data(), 2);
    }
    limit_address_space(RLIM_INFINITY);
    return std::to_string(status) + " " + satfolio_last_error(solver) + " " + std::to_string(ask());
  });
  EXPECT_EQ(said, "-4 out of memory 10");
}

TEST_F(CInterface, ReadsFiles) {
  satfolio_file_summary file{};
  ASSERT_EQ(
      satfolio_read(solver, write("a.expr", "rain & !sun").c_str(), 0, nullptr, nullptr, &file),
      SATFOLIO_OK);
  ASSERT_EQ(file.name_count, 2);
  EXPECT_EQ(file.names[1].variable, 2);
  EXPECT_STREQ(file.names[1].name, "sun");
  EXPECT_EQ(satfolio_read(solver, write("a.cnf", "p cnf 9 5\n1 9 0\n").c_str(), 0, nullptr, nullptr,
                          &file),
            SATFOLIO_ERROR_RUNTIME);
  satfolio_set_reading(solver, nullptr, 1);
  satfolio_read(solver, path("a.cnf").c_str(), 0, nullptr, nullptr, &file);
  EXPECT_EQ(file.variables, 9);
  ASSERT_EQ(file.warning_count, 1);
  EXPECT_PRED2(contains, file.warnings[0], "5");
  Clauses queries;
  satfolio_read(solver, write("a.icnf", "p inccnf\na 1 2 0\n3 0\na -1 0\n").c_str(), 0, &queries,
                collect, nullptr);
  EXPECT_EQ(queries, (Clauses{{1, 2}, {-1}}));
}

TEST_F(CInterface, EachLimitEndsAQuery) {
  load_file("hard.cnf");
  const auto reason = [&] {
    const char* text = "";
    EXPECT_EQ(ask(), SATFOLIO_UNKNOWN);
    EXPECT_EQ(satfolio_reason(solver, &text), SATFOLIO_OK);
    return std::string(text);
  };
  for (const auto& [word, set] : std::map<std::string, int (*)(satfolio_solver*, uint64_t)>{
           {"conflict", satfolio_set_conflict_limit},
           {"decision", satfolio_set_decision_limit},
           {"propagation", satfolio_set_propagation_limit},
           {"memory", satfolio_set_memory_limit}}) {
    set(solver, 1);
    EXPECT_PRED2(contains, reason(), word);
    set(solver, 0);
  }
  satfolio_interrupt(solver);
  EXPECT_EQ(reason(), "interrupted");
  satfolio_set_terminate_callback(solver, nullptr, [](void*) { return 1; });
  EXPECT_EQ(reason(), "interrupted");
  satfolio_set_terminate_callback(solver, nullptr, nullptr);
  satfolio_set_time_limit(solver, 0.02);
  EXPECT_PRED2(contains, reason(), "time");
}

TEST_F(CInterface, ShowsTheSearch) {
  load_file("unsat.cnf");
  EXPECT_EQ(satfolio_set_engine(solver, "chaff"), SATFOLIO_OK);
  EXPECT_EQ(satfolio_set_option(solver, "chaff.restart", "luby"), SATFOLIO_OK);
  EXPECT_EQ(satfolio_set_threads(solver, 1), SATFOLIO_OK);
  EXPECT_EQ(satfolio_set_seed(solver, 3), SATFOLIO_OK);
  ASSERT_EQ(satfolio_open_proof(solver, path("proof").c_str(), nullptr), SATFOLIO_OK);
  Clauses learned;
  satfolio_set_learn_callback(solver, 100, &learned, collect);
  EXPECT_EQ(ask(), SATFOLIO_UNSATISFIABLE);
  EXPECT_FALSE(learned.empty());
  ASSERT_EQ(satfolio_close_proof(solver), SATFOLIO_OK);
  expect_output("satfolio check unsat.cnf --proof proof", 0, "s VERIFIED");

  Clauses lemmas;
  satfolio_open_proof_callback(solver, &lemmas,
                               [](void* data, int deleted, const int32_t* literals, size_t count) {
                                 if (deleted == 0) {
                                   collect(data, literals, count);
                                 }
                               });
  EXPECT_EQ(ask(), SATFOLIO_UNSATISFIABLE);
  satfolio_close_proof(solver);
  EXPECT_NE(std::ranges::count(lemmas, Numbers()), 0);

  const auto number = [&]<class Entry>(int (*get)(satfolio_solver*, const Entry**, size_t*),
                                       const std::string& name) {
    const Entry* entries = nullptr;
    size_t count = 0;
    get(solver, &entries, &count);
    const Entry* found =
        std::find_if(entries, entries + count, [&](Entry entry) { return entry.name == name; });
    return found != entries + count ? found->value : 0;
  };
  EXPECT_EQ(number(satfolio_statistics, "queries"), 2);
  EXPECT_EQ(number(satfolio_features, "variables"), 20);
  const char* page = "";
  EXPECT_EQ(satfolio_explain(solver, nullptr, &page), SATFOLIO_OK);
  EXPECT_PRED2(contains, page, "</html>");
}

TEST_F(CInterface, FollowsPhases) {
  add({{1, 2}, {-1, -2}});
  for (const int variable : {1, 2}) {
    satfolio_set_phase(solver, variable);
    satfolio_set_phase(solver, variable - 3);
    ASSERT_EQ(ask(), SATFOLIO_SATISFIABLE);
    EXPECT_EQ(satfolio_value(solver, variable), 1);
    EXPECT_EQ(satfolio_clear_phase(solver, variable), SATFOLIO_OK);
  }
}

// It decides 1, holds that 1 implies 2, and refuses models with 3.
struct CTheory {
  satfolio_solver* solver;
  std::map<int, size_t> levels{};
  size_t level = 0;
  int models_after_deciding = 0;

  static CTheory& of(void* data) { return *static_cast<CTheory*>(data); }
  bool is_open(int variable) const {
    return !levels.contains(variable) && !levels.contains(-variable);
  }
};

constexpr satfolio_propagator c_theory{
    [](void* data, int32_t literal) {
      CTheory::of(data).levels[literal] = CTheory::of(data).level;
    },
    [](void* data) { ++CTheory::of(data).level; },
    [](void* data, size_t level) {
      CTheory::of(data).level = level;
      std::erase_if(CTheory::of(data).levels, [&](auto entry) { return entry.second > level; });
    },
    [](void* data) {
      return CTheory::of(data).levels.contains(1) && !CTheory::of(data).levels.contains(2) ? 2 : 0;
    },
    [](void*, int32_t, const int32_t** clause) {
      static constexpr std::array<int32_t, 2> reason{2, -1};
      *clause = reason.data();
      return reason.size();
    },
    [](void* data) { return CTheory::of(data).is_open(1) ? 1 : 0; },
    [](void* data, const int32_t* literals, size_t count) {
      if (satfolio_is_decision(CTheory::of(data).solver, 1) == 1) {
        ++CTheory::of(data).models_after_deciding;
      }
      if (const int32_t not_three = -3; std::count(literals, literals + count, 3) != 0) {
        satfolio_add_clause(CTheory::of(data).solver, &not_three, 1);
      }
    }};

TEST_F(CInterface, JoinsAPropagator) {
  CTheory theory{solver};
  ASSERT_EQ(satfolio_set_propagator(solver, &theory, &c_theory), SATFOLIO_OK);
  for (const int variable : {1, 2, 3}) {
    EXPECT_EQ(satfolio_observe(solver, variable), SATFOLIO_OK);
  }
  EXPECT_EQ(ask({3}), SATFOLIO_UNSATISFIABLE);
  ASSERT_EQ(ask(), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(list(satfolio_model), (Numbers{1, 2, -3}));
  EXPECT_GT(theory.models_after_deciding, 0);
  EXPECT_EQ(ask({1, -2}), SATFOLIO_UNSATISFIABLE);

  const satfolio_propagator idle{};
  ASSERT_EQ(satfolio_set_propagator(solver, nullptr, &idle), SATFOLIO_OK);
  satfolio_observe(solver, 1);
  EXPECT_EQ(ask({1, -2}), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(satfolio_set_propagator(solver, nullptr, nullptr), SATFOLIO_OK);
  EXPECT_EQ(ask({3}), SATFOLIO_UNSATISFIABLE);
}

TEST_F(CInterface, SharesItsSolverWithIpasir) {
  satfolio_delete(std::exchange(solver, static_cast<satfolio_solver*>(ipasir_init())));
  for (const int literal : {1, 2, 0}) {
    ipasir_add(solver, literal);
  }
  add({{-1, 3}});
  int polls = 0;
  ipasir_set_terminate(solver, &polls, [](void* data) { return ++*static_cast<int*>(data); });
  ipasir_set_terminate(solver, nullptr, nullptr);
  ipasir_assume(solver, -2);
  ASSERT_EQ(ipasir_solve(solver), 10);
  EXPECT_EQ(polls, 0);
  EXPECT_EQ(list(satfolio_model), (Numbers{1, -2, 3}));
  ASSERT_EQ(ask({-3}), SATFOLIO_SATISFIABLE);
  EXPECT_EQ(ipasir_val(solver, 1), -1);

  // A bad assumption spoils one query, and a lost clause all.
  ipasir_assume(solver, 0);
  EXPECT_EQ(ipasir_solve(solver), 0);
  EXPECT_EQ(ipasir_solve(solver), 10);
  ipasir_add(solver, INT32_MAX);
  ipasir_add(solver, 0);
  EXPECT_EQ(ipasir_solve(solver), 0);
  EXPECT_PRED2(contains, satfolio_last_error(solver), "2147483647");
  expect_failure(ask(), SATFOLIO_ERROR_STATE, "ipasir_add");
}

}  // namespace
}  // namespace satfolio::test::library
