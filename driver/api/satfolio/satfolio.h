/* All of satfolio/solver.hpp for C, and for languages that call C. A function does what the member
 * of the same name does there.
 *
 * A function that returns `int` gives a negative SATFOLIO_ERROR_ code if it fails, and otherwise
 * SATFOLIO_OK or the answer that its comment names. An array comes with its length, has no 0 at its
 * end, and may be null if it is empty. Arrays and texts that a function hands out belong to the
 * solver, and last until the next call of that function. Those that a callback gets last until it
 * returns. A callback must return, and not leave by longjmp. */
#ifndef SATFOLIO_SATFOLIO_H
#define SATFOLIO_SATFOLIO_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): this is a C header. */
#include <stdint.h> /* NOLINT(modernize-deprecated-headers) */

#ifdef __cplusplus
extern "C" {
#endif

/* The pointer that ipasir_init gives is one of these, and the IPASIR functions take any of them. */
typedef struct satfolio_solver satfolio_solver;

enum {
  SATFOLIO_OK = 0,
  SATFOLIO_ERROR_ARGUMENT = -1, /* A bad literal, name, value or pointer. Nothing has changed. */
  SATFOLIO_ERROR_STATE = -2,    /* A call at the wrong time, or a propagator that broke a rule. */
  SATFOLIO_ERROR_RUNTIME = -3,  /* A bad file, or a stop of work that has no partial result. */
  SATFOLIO_ERROR_MEMORY = -4,
  SATFOLIO_ERROR_OTHER = -5
};

enum { SATFOLIO_UNKNOWN = 0, SATFOLIO_SATISFIABLE = 10, SATFOLIO_UNSATISFIABLE = 20 };

enum { SATFOLIO_AT_MOST = 0, SATFOLIO_AT_LEAST = 1, SATFOLIO_EQUAL = 2 };

/* Three numbers, with dots between them. */
const char* satfolio_version(void);

/* A new solver, or a null pointer if there is no memory. */
satfolio_solver* satfolio_new(void);
/* Does nothing with a null pointer. */
void satfolio_delete(satfolio_solver* solver);
/* Why the last call on `solver` that failed did so, also one of IPASIR; "" if none has. */
const char* satfolio_last_error(const satfolio_solver* solver);

/* The formula. */

int satfolio_add_clause(satfolio_solver* solver, const int32_t* literals, size_t count);
int satfolio_add_query_clause(satfolio_solver* solver, const int32_t* literals, size_t count);
int satfolio_add_xor(satfolio_solver* solver, const int32_t* literals, size_t count);
/* `comparison` is SATFOLIO_AT_MOST, SATFOLIO_AT_LEAST or SATFOLIO_EQUAL. */
int satfolio_add_cardinality(satfolio_solver* solver, const int32_t* literals, size_t count,
                             int comparison, int64_t bound);
int satfolio_add_linear(satfolio_solver* solver, const int32_t* literals, const int64_t* weights,
                        size_t count, int comparison, int64_t bound);

typedef struct satfolio_variable_name {
  int32_t variable;
  const char* name;
} satfolio_variable_name;

typedef struct satfolio_file_summary {
  int32_t variables;
  const satfolio_variable_name* names;
  size_t name_count;
  const char* const* warnings;
  size_t warning_count;
} satfolio_file_summary;

/* `on_query` and `summary` may be null. */
int satfolio_read(satfolio_solver* solver, const char* path, uint32_t colors, void* data,
                  void (*on_query)(void* data, const int32_t* assumptions, size_t count),
                  satfolio_file_summary* summary);

/* For `satfolio_read`, as the program's --format and --relaxed. A null `format` is detected. */
int satfolio_set_reading(satfolio_solver* solver, const char* format, int relaxed);

/* These three return the number. */
int satfolio_new_variable(satfolio_solver* solver);
int satfolio_highest_variable(satfolio_solver* solver);
int64_t satfolio_clause_count(satfolio_solver* solver);

/* Queries. */

/* Returns SATFOLIO_SATISFIABLE, SATFOLIO_UNSATISFIABLE or SATFOLIO_UNKNOWN. */
int satfolio_solve(satfolio_solver* solver, const int32_t* assumptions, size_t count);

/* These three return 1 for yes and 0 for no. */
int satfolio_value(satfolio_solver* solver, int32_t literal);
int satfolio_failed(satfolio_solver* solver, int32_t assumption);
int satfolio_fixed(satfolio_solver* solver, int32_t literal);

int satfolio_model(satfolio_solver* solver, const int32_t** literals, size_t* count);
int satfolio_failed_assumptions(satfolio_solver* solver, const int32_t** literals, size_t* count);
int satfolio_reason(satfolio_solver* solver, const char** text);

typedef struct satfolio_core {
  const uint64_t* clauses;
  size_t count;
  int minimal;
} satfolio_core;

/* Returns as satfolio_solve does. */
int satfolio_minimal_core(satfolio_solver* solver, satfolio_core* core);

int satfolio_core_constraints(satfolio_solver* solver, const uint64_t** constraints, size_t* count);
int satfolio_label(satfolio_solver* solver, uint64_t constraint, const char** text);

typedef struct satfolio_fixed_literals {
  const int32_t* literals;
  size_t count;
  int complete;
} satfolio_fixed_literals;

typedef struct satfolio_given_up {
  const int32_t* assumptions;
  size_t assumption_count;
  const uint64_t* clauses;
  size_t clause_count;
  const uint64_t* constraints;
  size_t constraint_count;
  int smallest;
} satfolio_given_up;

/* These two return as satfolio_solve does. */
int satfolio_backbone(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                      satfolio_fixed_literals* backbone);
int satfolio_repair(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                    satfolio_given_up* repair);

typedef struct satfolio_samples {
  const int32_t* literals; /* The models one after the other, each `width` long. */
  size_t models;
  size_t width;
  int complete;
} satfolio_samples;

int satfolio_sample(satfolio_solver* solver, const int32_t* variables, size_t count,
                    uint64_t most_models, const int32_t* assumptions, size_t assumption_count,
                    satfolio_samples* samples);

typedef struct satfolio_model_count {
  uint64_t models;
  int complete;
} satfolio_model_count;

/* `on_model` returns non-zero to go on. Without one, the models are only counted. `found` may be
 * null. */
int satfolio_enumerate(satfolio_solver* solver, const int32_t* variables, size_t count, void* data,
                       int (*on_model)(void* data, const int32_t* literals, size_t count),
                       satfolio_model_count* found);

/* Returns 1 if no clause became false, and 0 if one did. */
int satfolio_propagate(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                       const int32_t** literals, size_t* literal_count);

/* Optimisation. */

int satfolio_add_soft_clause(satfolio_solver* solver, const int32_t* literals, size_t count,
                             int64_t weight);
int satfolio_add_objective(satfolio_solver* solver, const int32_t* literals, const int64_t* weights,
                           size_t count);

int satfolio_add_soft_clause_at(satfolio_solver* solver, const int32_t* literals, size_t count,
                                int64_t weight, unsigned priority);
int satfolio_add_objective_at(satfolio_solver* solver, const int32_t* literals,
                              const int64_t* weights, size_t count, unsigned priority);
int satfolio_clear_costs(satfolio_solver* solver);
int satfolio_cost(satfolio_solver* solver, unsigned priority, int64_t* cost);
/* A null pointer removes the target. */
int satfolio_set_target(satfolio_solver* solver, const int64_t* cost);
int satfolio_set_gap(satfolio_solver* solver, double gap);
int satfolio_set_bound_callback(satfolio_solver* solver, void* data,
                                void (*on_bound)(void* data, int64_t lower_bound));

typedef struct satfolio_minimum {
  int64_t cost;
  int64_t lower_bound;
  int optimal;
} satfolio_minimum;

/* Returns as satfolio_solve does. `on_solution` may be null, and returns non-zero to go on. */
int satfolio_minimize(satfolio_solver* solver, const int32_t* assumptions, size_t count, void* data,
                      int (*on_solution)(void* data, int64_t cost), satfolio_minimum* minimum);

/* Steering the search. */

int satfolio_set_engine(satfolio_solver* solver, const char* engine);
int satfolio_set_option(satfolio_solver* solver, const char* name, const char* value);
int satfolio_set_threads(satfolio_solver* solver, uint32_t threads);
int satfolio_set_seed(satfolio_solver* solver, uint64_t seed);
int satfolio_set_phase(satfolio_solver* solver, int32_t literal);
int satfolio_clear_phase(satfolio_solver* solver, int32_t variable);
int satfolio_set_activities(satfolio_solver* solver, const int32_t* variables,
                            const double* activities, size_t count);
int satfolio_activity(satfolio_solver* solver, int32_t variable, double* activity);

/* As in satfolio/user_propagator.hpp. Any function may be null. */
typedef struct satfolio_propagator {
  void (*on_assignment)(void* data, int32_t literal);
  void (*on_new_level)(void* data);
  void (*on_backtrack)(void* data, size_t level);
  int32_t (*propagate)(void* data);
  /* Points `clause` at the literals and returns their number. They are copied at once. */
  size_t (*reason)(void* data, int32_t literal, const int32_t** clause);
  int32_t (*decide)(void* data);
  void (*check_model)(void* data, const int32_t* literals, size_t count);
} satfolio_propagator;

/* Copies `propagator`; a null pointer removes it. */
int satfolio_set_propagator(satfolio_solver* solver, void* data,
                            const satfolio_propagator* propagator);
int satfolio_observe(satfolio_solver* solver, int32_t variable);
/* Returns 1 for yes and 0 for no. */
int satfolio_is_decision(satfolio_solver* solver, int32_t literal);

/* Limits for each query; 0 is no limit. */

int satfolio_set_time_limit(satfolio_solver* solver, double seconds);
int satfolio_set_memory_limit(satfolio_solver* solver, uint64_t megabytes);
int satfolio_set_conflict_limit(satfolio_solver* solver, uint64_t conflicts);
int satfolio_set_decision_limit(satfolio_solver* solver, uint64_t decisions);
int satfolio_set_propagation_limit(satfolio_solver* solver, uint64_t propagations);

/* Safe from any thread, and in a signal handler. */
void satfolio_interrupt(satfolio_solver* solver);
/* A query stops when `should_stop` returns non-zero. A null pointer removes it. */
int satfolio_set_terminate_callback(satfolio_solver* solver, void* data,
                                    int (*should_stop)(void* data));

/* Watching the search. */

/* A null pointer removes the callback. */
int satfolio_set_learn_callback(satfolio_solver* solver, size_t max_length, void* data,
                                void (*learned)(void* data, const int32_t* literals, size_t count));

typedef struct satfolio_statistic {
  const char* name;
  uint64_t value;
} satfolio_statistic;

typedef struct satfolio_feature {
  const char* name;
  double value;
} satfolio_feature;

/* Both lists are sorted by name. */
int satfolio_statistics(satfolio_solver* solver, const satfolio_statistic** entries, size_t* count);
int satfolio_features(satfolio_solver* solver, const satfolio_feature** entries, size_t* count);
/* `engines` may be null for the default. */
int satfolio_explain(satfolio_solver* solver, const char* engines, const char** html);

/* Proofs. */

/* `format` may be null for the default. */
int satfolio_open_proof(satfolio_solver* solver, const char* path, const char* format);
int satfolio_open_proof_callback(satfolio_solver* solver, void* data,
                                 void (*step)(void* data, int deleted, const int32_t* literals,
                                              size_t count));
int satfolio_close_proof(satfolio_solver* solver);

#ifdef __cplusplus
}
#endif

#endif
