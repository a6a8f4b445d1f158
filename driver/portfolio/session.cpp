// Keeps an incremental engine in step with the caller's clauses.
#include "driver/portfolio/session.hpp"

#include <algorithm>
#include <numeric>

#include "driver/portfolio/limits.hpp"
#include "engines/registry.hpp"

namespace satfolio {

void Session::reconfigure(const Request& request) {
  request_ = request;
  oracle_.reset();
}

void Session::report_learned(std::function<void(Literals)> listener) {
  if (static_cast<bool>(listener) != static_cast<bool>(listener_)) {
    oracle_.reset();
  }
  listener_ = std::move(listener);
}

std::vector<Lit>& Session::densified(Literals literals) {
  scratch_.clear();
  for (const Lit lit : literals) {
    if (lit.var() >= dense_of_caller_.size()) {
      dense_of_caller_.resize(lit.var() + 1, no_var);
    }
    Var& dense = dense_of_caller_[lit.var()];
    if (dense == no_var) {
      caller_of_dense_.push_back(lit.var());
      dense = formula_.add_variable();
    }
    scratch_.emplace_back(dense, lit.negative());
  }
  return scratch_;
}

Literals Session::for_engine(Literals literals) {
  scratch_.clear();
  for (const Lit lit : literals) {
    scratch_.emplace_back(engine_of_dense_[lit.var()], lit.negative());
  }
  return scratch_;
}

void Session::add_clause(Literals clause) {
  formula_.add_clause(densified(clause));
}

bool Session::is_true(Lit lit) const {
  return knows(lit.var()) ? model_.is_true(Lit(dense_of_caller_[lit.var()], lit.negative()))
                          : lit.negative();
}

bool Session::is_incremental() const {
  return request_.engines.size() == 1 && request_.thread_count() == 1 &&
         (oracle_ || find_engine(request_.engines[0]).capabilities.incremental);
}

void Session::project(const std::vector<Var>& variables) {
  projection_ = variables;
  engine_has_projection_ = false;
}

Literals Session::branches(Literals assumptions) {
  scratch_.clear();
  if (oracle_) {
    for (const Lit lit : oracle_->branches()) {
      scratch_.emplace_back(caller_of_engine_[lit.var()], lit.negative());
    }
    return scratch_;
  }
  // Without an engine to say what is implied, every query assumes a prefix of the projection.
  for (const Var var : std::span(projection_).subspan(assumptions.size())) {
    scratch_.emplace_back(var, !is_true(Lit(var)));
  }
  return scratch_;
}

Answer Session::solve(Literals assumptions, const std::function<void()>& poll) {
  const std::vector<Lit> dense = densified(assumptions);
  failed_.assign(assumptions.begin(), assumptions.end());
  Answer answer;
  try {
    answer = is_incremental() ? solve_incrementally(dense, poll) : solve_afresh(dense, poll);
  } catch (const Interrupted&) {
    answer.reason = describe(stop_.reason());
  } catch (...) {
    oracle_.reset();  // It may be half way through an edit; the clauses are safe here.
    throw;
  }
  model_ = std::exchange(answer.model, {});
  std::sort(failed_.begin(), failed_.end());
  failed_.erase(std::unique(failed_.begin(), failed_.end()), failed_.end());
  return answer;
}

void Session::update_engine() {
  if (!oracle_) {
    const std::string& name = request_.engines[0];
    Observer* observer = listener_ ? this : nullptr;
    oracle_.emplace(OracleEngine{name, request_.settings_of(name), request_.seed, stop_,
                                 create_engine, true, observer},
                    &formula_);
    engine_of_dense_.resize(formula_.variable_count());
    std::iota(engine_of_dense_.begin(), engine_of_dense_.end(), 0);
    caller_of_engine_ = caller_of_dense_;
    clauses_in_engine_ = formula_.clause_count();
    engine_has_projection_ = projection_.empty();
  }
  while (engine_of_dense_.size() < formula_.variable_count()) {
    const Var var = oracle_->fresh().var();
    caller_of_engine_.resize(var + 1, no_var);
    caller_of_engine_[var] = caller_of_dense_[engine_of_dense_.size()];
    engine_of_dense_.push_back(var);
  }
  for (; clauses_in_engine_ < formula_.clause_count(); ++clauses_in_engine_) {
    oracle_->add_simple_clause(for_engine(formula_[clauses_in_engine_]));
  }
  if (!std::exchange(engine_has_projection_, true)) {
    std::vector<Var> variables = projection_;
    for (Var& var : variables) {
      var = engine_of_dense_[dense_of_caller_[var]];
    }
    oracle_->project(variables);
  }
}

Answer Session::solve_incrementally(Literals assumptions, const std::function<void()>& poll) {
  update_engine();
  oracle_->ask(for_engine(assumptions));
  while (oracle_->is(Status::unfinished)) {
    if (poll) {
      poll();
    }
    stop_.throw_if_raised();
    oracle_->advance();
  }
  Answer answer{.engine = request_.engines[0]};
  if (oracle_->is(Status::satisfiable)) {
    answer.verdict = Verdict::satisfiable;
    answer.model = oracle_->model();
    // The engine's numbers are never lower, so the values can move down in place.
    if (!engine_of_dense_.empty() && engine_of_dense_.back() + 1 != engine_of_dense_.size()) {
      for (Var dense = 0; dense < formula_.variable_count(); ++dense) {
        answer.model.make_true(Lit(dense, !answer.model.is_true(Lit(engine_of_dense_[dense]))));
      }
    }
    answer.model.resize(formula_.variable_count());
    verify_model(formula_, assumptions, answer.model, answer.engine);
  } else {
    answer.verdict = Verdict::unsatisfiable;
    failed_.clear();
    for (const Lit lit : oracle_->core()) {
      failed_.emplace_back(caller_of_engine_[lit.var()], lit.negative());
    }
  }
  return answer;
}

Answer Session::solve_afresh(Literals assumptions, const std::function<void()>& poll) {
  const Formula assumed = with_units(formula_, assumptions);
  const auto after_slice = [&](const Runner& /*runner*/) {
    if (poll) {
      poll();
    }
  };
  return Portfolio(assumed, request_, stop_).solve(nullptr, {after_slice});
}

void Session::learn(Literals clause) {
  std::vector<Lit> renamed;
  for (const Lit lit : clause) {
    if (lit.var() >= caller_of_engine_.size() || caller_of_engine_[lit.var()] == no_var) {
      return;
    }
    renamed.emplace_back(caller_of_engine_[lit.var()], lit.negative());
  }
  listener_(renamed);
}

}  // namespace satfolio
