// The public solver: files that it reads, and proofs that it writes.
#include <numeric>

#include "common/base/error.hpp"
#include "common/encode/decision_form.hpp"
#include "common/encode/expression_cnf.hpp"
#include "common/io/solution_text.hpp"
#include "driver/api/state.hpp"
#include "driver/files/content.hpp"

namespace satfolio {
namespace {

// What the file asks for beyond its constraints, which a solver cannot hold.
void warn_of_unused_parts(const std::string& path, bool takes_queries, Input& input) {
  if (input.projection) {
    input.warnings.push_back(
        path + ": the file's projection is not applied; a call that lists models takes its own");
  }
  if (!input.queries.empty() && !takes_queries) {
    input.warnings.push_back(
        path +
        ": the file's assumption lines are not applied, since no function takes its queries");
  }
}

// Its clauses hold if a new variable is true, which takes the number `selector`.
Formula under_selector(const Formula& formula, Var selector) {
  Formula result(formula.variable_count() + 1);
  std::vector<Lit> literals;
  for (const Literals clause : formula) {
    literals.assign(1, ~Lit(selector));
    for (const Lit lit : clause) {
      literals.emplace_back(lit.var() + (lit.var() < selector ? 0 : 1), lit.negative());
    }
    result.add_clause(literals);
  }
  return result;
}

}  // namespace

void Solver::State::add_clauses(const Formula& formula, ClauseId first, ClauseId end) {
  // Numbers count the tautologies, which the formula has dropped.
  const std::uint64_t before = first == 0 ? 0 : formula.number_of(first) - 1;
  for (ClauseId id = first; id < end; ++id) {
    session.add_clause(formula[id], clauses + formula.number_of(id) - before);
  }
  clauses += formula.number_of(end) - 1 - before;
}

void Solver::State::add_problem(const Problem& problem) {
  Polynomial terms = problem.objective;
  for (Integer& weight : terms.weights) {
    weight = problem.sense == Sense::maximise ? -weight : weight;
  }
  std::vector<PbConstraint> hard;
  std::vector<PbConstraint> penalised;
  for (const PbConstraint& constraint : problem.constraints) {
    (constraint.penalty ? penalised : hard).push_back(constraint);
  }
  if (!hard.empty()) {
    refuse_beside_proof("pseudo-Boolean constraints");
  }
  add_costs(0, terms, penalised);
  if (problem.top) {
    std::optional<Integer>& top = costs[0].top;
    top = std::min(top.value_or(*problem.top), *problem.top);
  }
  std::uint64_t last = 0;  // The two sides of a range have one number.
  for (PbConstraint& constraint : hard) {
    if (constraint.number != 0) {
      constraints += std::exchange(last, constraint.number) != constraint.number ? 1 : 0;
      if (const auto label = problem.labels.find(last); label != problem.labels.end()) {
        labels[constraints] = label->second;
      }
      constraint.number = constraints;
    }
    add_numbered(std::move(constraint));
  }
  add_clauses(problem.clauses, 0, problem.clauses.clause_count());
}

// In the order of the file.
void Solver::State::add_stated(const StatedConstraints& stated) {
  for (std::size_t parity = 0, sum = 0;
       parity < stated.parities.size() || sum < stated.cardinalities.size();) {
    if (sum == stated.cardinalities.size() ||
        (parity < stated.parities.size() &&
         stated.parity_numbers[parity] < stated.cardinality_numbers[sum])) {
      const Literals equation = stated.parities[parity++];
      add_constraint(api::SideConstraints::Parity{{equation.begin(), equation.end()}});
    } else {
      add_constraint(PbConstraint::of(stated.cardinalities[sum++]));
    }
  }
}

void Solver::State::add_file_encoding(const Formula& encoding, Var first_selector,
                                      const std::vector<std::string>& texts) {
  std::vector<Var> names(first_selector);
  std::iota(names.begin(), names.end(), 0);
  for (const std::string& text : texts) {
    const Lit selector = fresh_auxiliary();
    names.push_back(selector.var());
    add_constraint(PbConstraint::of(LinearConstraint::at_least(1, std::array{selector})));
    labels[constraints] = text;
  }
  add_encoding(encoding, std::move(names), &file_encodings);
}

void Solver::set_reading(const std::string& format, bool relaxed) try {
  state_->idle().reading = {
      .format = format.empty() ? std::nullopt : std::optional(parse_input_format(format)),
      .relaxed = relaxed};
} catch (const Error& error) {
  throw std::invalid_argument(error.what());
}

FileSummary Solver::read(const std::string& path, unsigned colors,
                         const std::function<void(std::span<const int>)>& on_query) {
  State& state = *state_;
  Input input;
  state.run_interruptibly([&] {
    ReadOptions options = state.reading;
    options.names = true;
    options.keep_assumptions = on_query != nullptr;
    input = read_input(path, options, state.supervisor.stop());
    if (input.problem && input.problem->decimal_places != 0) {
      throw std::invalid_argument(path +
                                  " has fractional weights, and the library's costs are integers; "
                                  "multiply the weights by 1e" +
                                  std::to_string(input.problem->decimal_places) +
                                  ", or use the satfolio program");
    }
    if (input.graph ? colors == 0 : colors != 0) {
      throw std::invalid_argument(input.graph ? "a graph needs a number of colours"
                                              : "a number of colours is only for a graph");
    }
    if (input.graph) {
      Question question;
      question.colours = colors;
      question.breaks_symmetry = false;  // Later clauses and assumptions may tell colours apart.
      add_decision_form(input, question, state.supervisor.stop());
      input.formula = under_selector(input.formula, own_variables(input));
    } else if (input.expression) {
      input.formula = encode_statements(*input.expression, state.supervisor.stop());
    }
  });
  warn_of_unused_parts(path, on_query != nullptr, input);
  FileSummary summary{static_cast<int>(own_variables(input)), {}, input.warnings};
  for (const auto& [var, name] : input.names) {
    summary.names[Lit(var).dimacs()] = name;
  }
  if (!input.stated.empty() || input.graph || input.expression) {
    state.refuse_beside_proof("a file that needs an encoding");
  }
  if (input.problem) {
    state.add_problem(*input.problem);
  }
  for (Var var = 0; var < variable_names(input).size(); ++var) {
    summary.names[Lit(var).dimacs()] = variable_names(input)[var];
  }
  state.variables = std::max<Var>(state.variables, summary.variables);
  const auto own = static_cast<Var>(summary.variables);
  if (input.graph) {
    state.add_file_encoding(input.formula, own, {path});
  } else if (input.expression) {
    std::vector<std::string> texts;
    std::ranges::transform(input.expression->statements, std::back_inserter(texts),
                           &Expression::Statement::text);
    state.add_file_encoding(input.formula, own, texts);
  } else if (input.format == InputFormat::aiger) {
    Formula gates(own);
    input.stated.encode(gates, StopFlag());
    state.idle().add_clauses(input.formula, 0, input.own_clauses);
    state.add_file_encoding(gates, own, {});
  } else if (!input.stated.empty()) {
    // Such a file has at most one query, which is about all of it.
    state.idle().add_clauses(input.formula, 0, input.own_clauses);
    state.add_stated(input.stated);
    if (on_query && !input.queries.empty()) {
      on_query(api::to_numbers(input.queries.front().assumptions));
    }
  } else if (input.is_cnf()) {
    ClauseId added = 0;
    for (const Query& query : on_query ? input.queries : std::vector<Query>()) {
      state.idle().add_clauses(input.formula, std::exchange(added, query.clauses), query.clauses);
      on_query(api::to_numbers(query.assumptions));
    }
    state.idle().add_clauses(input.formula, added, input.formula.clause_count());
  }
  return summary;
}

void Solver::State::prepare_for_proof() {
  if (idle().proof) {
    throw std::logic_error("a proof is open already");
  }
  if (is_beyond_clauses || has_propagator) {
    throw std::logic_error(
        "a proof speaks only of clauses, and the solver has query clauses, other constraints or a "
        "propagator");
  }
}

void Solver::open_proof(const std::string& path, const std::string& format) {
  if (format != "drat" && format != "drat-text") {
    throw std::invalid_argument("the library writes proofs as drat or drat-text, not as '" +
                                format + "'");
  }
  state_->prepare_for_proof();
  // Queries under assumptions may leave a proof in text that looks like any list of clauses.
  if (const Content earlier = content_of(path);
      earlier != Content::nothing && earlier != Content::proof &&
      (earlier != Content::bare_clauses || format == "drat")) {
    throw Error("refusing to replace " + path + ", which holds " + describe(earlier) +
                " and not a proof; remove it first, or name another file");
  }
  state_->session.prove_to(&state_->proof.emplace(path, parse_proof_format(format)).sink());
}

void Solver::open_proof(std::function<void(bool deleted, std::span<const int>)> step) {
  if (!step) {
    throw std::invalid_argument("a proof needs a function to take its steps");
  }
  state_->prepare_for_proof();
  const auto listener = [step = std::move(step)](bool deleted, Literals clause) {
    step(deleted, api::to_numbers(clause));
  };
  state_->session.prove_to(&state_->proof.emplace(listener).sink());
}

void Solver::close_proof() {
  State& state = state_->idle();
  if (!state.proof) {
    throw std::logic_error("no proof is open");
  }
  state.proof->deliver();
  state.session.prove_to(nullptr);
  try {
    state.proof->commit();
  } catch (...) {
    state.proof.reset();
    throw;
  }
  state.proof.reset();
}

}  // namespace satfolio
