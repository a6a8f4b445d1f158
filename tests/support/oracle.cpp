// Brute force, random test formulas and a forward proof checker.
#include "tests/support/oracle.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/core/random.hpp"
#include "common/core/threshold.hpp"
#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"

namespace satfolio::test {
namespace {

std::vector<Lit> random_clause(Random& random, Var variables, std::size_t length) {
  std::vector<Lit> clause;
  while (clause.size() < length) {
    const Var var = random.below(variables);
    clause.emplace_back(var, random.coin());
  }
  return clause;
}

std::vector<Lit> sorted(Literals clause) {
  std::vector<Lit> result(clause.begin(), clause.end());
  std::sort(result.begin(), result.end());
  return result;
}

}  // namespace

bool brute_force(const Formula& formula, Literals assumptions) {
  Formula all = formula;
  for (const Lit lit : assumptions) {
    all.add_clause({lit});
  }
  for (std::uint32_t bits = 0; bits < 1U << all.variable_count(); ++bits) {
    const auto holds = [bits](Lit lit) { return ((bits >> lit.var() & 1) == 0) == lit.negative(); };
    ClauseId id = 0;
    while (id < all.clause_count() && std::any_of(all[id].begin(), all[id].end(), holds)) {
      ++id;
    }
    if (id == all.clause_count()) {
      return true;
    }
  }
  return false;
}

Formula random_formula(std::uint64_t seed, Var most_variables) {
  Random random(seed);
  const Var variables = 3 + random.below(most_variables - 2);
  const std::size_t shortest = 2 + random.below(3);
  const std::size_t spread = 1 + random.below(3);
  Formula formula;
  for (double density = 0.7 + 0.7 * random.real(); density > 0;) {
    const std::size_t length = random.chance(0.003) ? 1 : shortest + random.below(spread);
    formula.add_clause(random_clause(random, variables, length));
    density -= 1 / (threshold_ratio(length) * variables * (length == 2 ? 2 : 1));
  }
  return formula;
}

Formula structured_formula(std::uint64_t seed) {
  Random random(seed);
  Formula formula;
  switch (seed % 5) {
    case 0:
      formula = generate::circuit_miter({8, 20 + random.below(60), 0.3, 0.01}, seed);
      break;
    case 1:
      formula = generate::factoring(6, 1001 + 2 * random.below(1000));
      break;
    case 2:
      formula = random.coin() ? generate::pigeonhole(5) : generate::queens(6 + random.below(4));
      break;
    case 3:
      formula = generate::multiplier_miter(3);
      break;
    default:
      formula = generate::uniform(3, 60, 255, seed);
  }
  for (std::uint32_t noise = random.below(12); noise > 0; --noise) {
    formula.add_clause(random_clause(random, formula.variable_count(), 2 + random.below(3)));
  }
  return formula;
}

ProofChecker::ProofChecker(const Formula& formula) {
  for (const Literals clause : formula) {
    store(clause);
  }
}

void ProofChecker::store(Literals clause) {
  const std::size_t index = clauses_.size();
  clauses_.push_back(sorted(clause));
  deleted_.push_back(false);
  by_content_.emplace(clauses_.back(), index);
  if (clause.size() <= 1) {
    short_clauses_.push_back(index);
  }
  for (const Lit lit : clause) {
    occurrences_.resize(std::max<std::size_t>(occurrences_.size(), 2 * (lit.var() + 1)));
    occurrences_[lit.code()].push_back(index);
  }
}

void ProofChecker::complain(const char* what, Literals clause) {
  if (fault_.empty()) {
    fault_ = what;
    for (const Lit lit : clause) {
      fault_ += ' ';
      fault_ += std::to_string(lit.dimacs());
    }
  }
}

void ProofChecker::add(Literals clause) {
  if (!refuted_ && !follows_by_propagation(clause) && !is_rat(clause)) {
    complain("unjustified lemma:", clause);
  }
  refuted_ |= clause.empty();
  store(clause);
}

void ProofChecker::remove(Literals clause) {
  const auto found = by_content_.find(sorted(clause));
  if (found == by_content_.end()) {
    complain("deleted clause is absent:", clause);
    return;
  }
  deleted_[found->second] = true;
  by_content_.erase(found);
}

bool ProofChecker::follows_by_propagation(Literals clause) const {
  std::vector<char> is_false(occurrences_.size());
  std::vector<Lit> falsified;
  const auto contradicts = [&](Lit lit) {
    if (lit.code() < is_false.size() && is_false[lit.code()] == 0) {
      is_false[lit.code()] = 1;
      falsified.push_back(lit);
    }
    return lit.code() < is_false.size() && is_false[(~lit).code()] != 0;
  };
  const auto fails = [&](std::size_t index) {
    Lit last = no_lit;
    for (const Lit lit : clauses_[index]) {
      if (is_false[lit.code()] == 0 && std::exchange(last, lit) != no_lit) {
        return false;
      }
    }
    return !deleted_[index] && (last == no_lit || contradicts(~last));
  };
  bool conflict = std::any_of(clause.begin(), clause.end(), contradicts) ||
                  std::any_of(short_clauses_.begin(), short_clauses_.end(), fails);
  for (std::size_t next = 0; !conflict && next < falsified.size(); ++next) {
    const std::vector<std::size_t>& list = occurrences_[falsified[next].code()];
    conflict = std::any_of(list.begin(), list.end(), fails);
  }
  return conflict;
}

bool ProofChecker::is_rat(Literals clause) const {
  if (clause.empty() || clause[0].code() >= occurrences_.size()) {
    return !clause.empty();
  }
  const std::vector<std::size_t>& partners = occurrences_[(~clause[0]).code()];
  return std::all_of(partners.begin(), partners.end(), [&](std::size_t index) {
    Clause resolvent(clause.begin(), clause.end());
    std::remove_copy(clauses_[index].begin(), clauses_[index].end(), std::back_inserter(resolvent),
                     ~clause[0]);
    return deleted_[index] || follows_by_propagation(resolvent);
  });
}

Model numbered_model(std::uint64_t number, Var variables) {
  Model model(variables);
  for (Var var = 0; var < variables; ++var) {
    model.make_true(Lit(var, (number >> var & 1) == 0));
  }
  return model;
}

Formula without_clause(const Formula& formula, ClauseId dropped) {
  Formula rest(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (id != dropped) {
      rest.add_clause(formula[id]);
    }
  }
  return rest;
}

std::uint64_t Solved::count(const std::string& statistic) const {
  for (const Statistic& entry : statistics) {
    if (entry.name == statistic) {
      return std::get<std::uint64_t>(entry.value);
    }
  }
  throw std::out_of_range("no statistic " + statistic);
}

Solved solve(const std::string& engine, const Formula& formula, const SolveOptions& options) {
  const EngineInfo& info = find_engine(engine);
  for (const auto& [key, value] : options.settings) {
    check_setting(info, key, value);
  }
  const StopFlag stop;
  ProofChecker checker(formula);
  const auto running =
      create_engine(engine, {formula, stop, options.settings, options.seed, options.threads,
                             info.capabilities.proves ? &checker : nullptr, options.observer});
  Outcome outcome;
  while (outcome.status == Status::unfinished) {
    Budget budget(options.slice, stop);
    outcome = running->run(budget);
  }
  const Status status = outcome.status;
  Solved result{status, {}, running->statistics(), checker.fault(), outcome.reason};
  if (status == Status::satisfiable) {
    result.model = running->model();
    result.fault += first_falsified_clause(formula, result.model) ? "the model is wrong" : "";
  } else if (status == Status::unsatisfiable && info.capabilities.proves && !checker.refuted()) {
    result.fault += "the proof lacks the empty clause";
  }
  return result;
}

}  // namespace satfolio::test
