// The loop, its heuristics, and the clauses that come and go.
#include "engines/bounds/search.hpp"

#include <algorithm>
#include <cmath>

namespace satfolio::bounds {
namespace {

// Set on job shops.
constexpr unsigned restart_unit = 100;
constexpr double decay = 0.96;
constexpr double reduction_unit = 1000;  // Conflicts.
constexpr double share_to_delete = 0.6;
constexpr std::uint32_t lasting_glue = 2;
constexpr std::uint32_t useful_glue = 4;  // Kept while it is in use, and shared.

}  // namespace

Search::Search(const Program& program, const EngineContext& context)
    : encoding_(program.encoding),
      context_(context),
      domains_(program),
      analysis_(domains_, encoding_.views()),
      restarts_(cdcl::Restarts::luby, restart_unit),
      open_integers_(encoding_.views() / 2) {
  Random random(stream_of("bounds", context.seed));
  heap_.resize(encoding_.views() / 2);
  for (Var integer = 0; integer < heap_.variable_count(); ++integer) {
    const bool is_boolean = encoding_.is_boolean(2 * integer);
    saved_.push_back(encoding_.least(2 * integer) + (is_boolean && random.coin() ? 1 : 0));
    heap_.set_score(integer, is_boolean ? random.real() / 1000 : 0);
    heap_.offer(integer);
  }

  std::span<const Bound> rest = program.bounds;
  for (const std::uint32_t size : program.clause_sizes) {
    add_at_root(rest.first(size), 0);
    rest = rest.subspan(size);
  }
}

void Search::add_at_root(std::span<const Bound> clause, std::uint32_t glue) {
  if (is_refuted_ ||
      std::ranges::any_of(clause, [this](Bound bound) { return domains_.holds(bound); })) {
    return;
  }
  open_.clear();
  std::ranges::copy_if(clause, std::back_inserter(open_),
                       [this](Bound bound) { return !domains_.holds(~bound); });
  is_refuted_ = open_.empty();
  if (glue != 0 && context_.proof != nullptr && !is_refuted_) {
    context_.proof->add(literals_of(open_));
  }
  if (open_.size() == 1) {
    domains_.raise(open_[0], {});
  } else if (!is_refuted_) {
    domains_.clauses()[domains_.add_clause(open_, glue)].last_use =
        static_cast<std::uint32_t>(reductions_);
  }
}

Status Search::step() {
  if (is_refuted_) {
    return Status::unsatisfiable;
  }
  if (!domains_.propagate()) {
    is_refuted_ = domains_.level() == 0;
    if (!is_refuted_) {
      learn();
    }
  } else if (domains_.level() != 0 && (restarts_.poll() || conflicts_ >= next_reduction_)) {
    backtrack(0);
  } else if (domains_.level() == 0 && conflicts_ >= next_reduction_) {
    reduce();
  } else if (domains_.level() == 0 && !inbox_.empty()) {
    for (const SharedClausesPtr& shared_clauses : std::exchange(inbox_, {})) {
      import(*shared_clauses);
    }
  } else if (!decide()) {
    return Status::satisfiable;
  }
  return Status::unfinished;
}

void Search::learn() {
  ++conflicts_;
  analysis_.run(static_cast<std::uint32_t>(reductions_));
  bump();
  const std::span<const Bound> clause = analysis_.learned();
  const std::uint32_t glue = std::max(analysis_.glue(), 1U);
  learned_bounds_ += clause.size();
  restarts_.on_conflict(glue);
  backtrack(analysis_.jump());
  if (context_.proof != nullptr) {
    context_.proof->add(literals_of(clause));
  }
  if (context_.sharing && glue <= useful_glue && clause.size() <= longest_shared_clause) {
    exported_.add(literals_of(clause), glue, context_.proof);
  }
  Cause cause;
  if (clause.size() > 1) {
    cause = {Cause::Kind::clause, domains_.add_clause(clause, glue)};
    domains_.clauses().back().last_use = static_cast<std::uint32_t>(reductions_);
  }
  domains_.raise(clause[0], cause);
}

// Once the Boolean variables are fixed, the links leave little choice. Deciding on the integers
// first was many times slower.
void Search::bump() {
  constexpr double largest_increment = 1e100;
  for (const Position position : analysis_.involved()) {
    if (const View view = domains_.trail()[position].bound.view; encoding_.is_boolean(view)) {
      heap_.set_score(view / 2, heap_.score(view / 2) + increment_);
    }
  }
  increment_ /= decay;
  if (increment_ > largest_increment) {
    heap_.scale(1 / increment_);
    increment_ = 1;
  }
}

void Search::backtrack(Level level) {
  domains_.backtrack(level, [this](Bound bound) {
    if (domains_.is_fixed(bound.view)) {
      saved_[bound.view / 2] = domains_.lower(bound.view & ~1U);
      heap_.offer(bound.view / 2);
    }
  });
}

void Search::import(const SharedClauses& shared_clauses) {
  std::vector<Bound> clause;
  for (std::size_t index = 0; index < shared_clauses.clauses.size(); ++index) {
    const Literals given = shared_clauses.clauses[index];
    if (!encoding_.translate(given, clause)) {
      continue;
    }
    if (context_.proof != nullptr) {
      context_.proof->adopt(shared_clauses.ids[index], given);
    }
    add_at_root(clause, shared_clauses.glues[index] + 1);
    if (context_.proof != nullptr && given.size() > 1) {
      context_.proof->remove(given);
    }
  }
  domains_.ticks += shared_clauses.clauses.literals().size();
}

// So that the proof can lose the clauses that these follow from.
void Search::prove_root() {
  for (; context_.proof != nullptr && proved_ < domains_.trail().size(); ++proved_) {
    const Bound bound = domains_.trail()[proved_].bound;
    if (bound.value == domains_.lower(bound.view)) {
      context_.proof->add(literals_of({&bound, 1}));
    }
  }
}

void Search::reduce() {
  prove_root();
  std::vector<StoredClause*> candidates;
  const auto remove = [this](StoredClause& clause) {
    if (clause.glue != 0 && context_.proof != nullptr) {
      context_.proof->remove(literals_of(domains_.bounds_of(clause)));
    }
    clause.size = 0;
  };
  for (StoredClause& clause : domains_.clauses()) {
    if (std::ranges::any_of(domains_.bounds_of(clause),
                            [this](Bound bound) { return domains_.holds(bound); })) {
      remove(clause);
    } else if (clause.glue > lasting_glue &&
               (clause.glue > useful_glue || clause.last_use + 1 < reductions_)) {
      candidates.push_back(&clause);
    }
  }
  std::ranges::stable_sort(candidates, {}, [](const StoredClause* clause) {
    return std::tuple(clause->last_use, ~clause->glue, ~clause->size);
  });
  candidates.resize(static_cast<std::size_t>(share_to_delete * candidates.size()));
  for (StoredClause* clause : candidates) {
    remove(*clause);
  }
  domains_.collect();
  next_reduction_ =
      conflicts_ + static_cast<std::uint64_t>(reduction_unit * std::sqrt(++reductions_));
  open_integers_ = 0;
  for (View view = 0; view < encoding_.views(); view += 2) {
    open_integers_ += domains_.is_fixed(view) ? 0 : 1;
  }
}

bool Search::decide() {
  while (!heap_.empty() && domains_.is_fixed(2 * heap_.top())) {
    heap_.pop();
  }
  if (heap_.empty()) {
    return false;
  }
  ++decisions_;
  const View view = 2 * heap_.top();
  const std::int32_t low = domains_.lower(view);
  const std::int32_t value = std::clamp(saved_[view / 2], low, -domains_.lower(view ^ 1));
  const Bound bound = value > low ? Bound{view, value} : ~Bound{view, value + 1};
  domains_.decide(bound);
  return true;
}

Model Search::model() const {
  Model model(context_.formula.variable_count());
  for (Var var = 0; var < model.variable_count(); ++var) {
    model.make_true(Lit(var, !domains_.holds(encoding_.bound_of(Lit(var)))));
  }
  return model;
}

Statistics Search::statistics() const {
  return {{"conflicts", conflicts_},
          {"decisions", decisions_},
          {"propagations", domains_.propagations},
          {"learned_bounds", learned_bounds_},
          {"reductions", reductions_}};
}

}  // namespace satfolio::bounds
