// The calls that state a formula or change a setting.
#include "tests/library/judge.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include "tests/support/files.hpp"

namespace satfolio::test::library {
namespace {

std::vector<WeightedLiteral> terms_of(const Call& call) {
  std::vector<WeightedLiteral> terms;
  for (const int literal : call.literals) {
    terms.push_back({call.weights.empty() ? 1 : call.weights[terms.size()], literal});
  }
  return terms;
}

bool constraint_holds(const Call& call, const Truth& is_true) {
  std::int64_t sum = 0;
  for (const WeightedLiteral term : terms_of(call)) {
    sum += is_true(term.literal) ? term.weight : 0;
  }
  if (call.kind == Kind::add_xor) {
    return sum % 2 == 1;
  }
  return (sum <= call.number || call.comparison == Comparison::at_least) &&
         (sum >= call.number || call.comparison == Comparison::at_most);
}

}  // namespace

std::string fault_of(const Calls& calls, Size size) {
  Judge judge(size);
  std::size_t done = 0;
  const auto place = [&] { return " in call " + std::to_string(done + 1); };
  try {
    for (; done < calls.size(); ++done) {
      judge.perform(calls[done]);
    }
    judge.finish();
    return "";
  } catch (const Fault& fault) {
    return fault.what + place();
  } catch (const std::exception& error) {
    std::string what = error.what();
    std::ranges::replace(what, ':', ';');
    return "it throws \"" + what + "\":" + place();
  }
}

void Judge::perform(const Call& call) {
  switch (call.kind) {
    case Kind::add_clause:
      return add_clause(call.literals);
    case Kind::add_query_clause:
    case Kind::add_xor:
    case Kind::add_cardinality:
    case Kind::add_linear:
    case Kind::add_soft_clause:
    case Kind::add_objective:
      return add_constraint(call);
    case Kind::read:
      return read(call.literals);
    case Kind::new_variable: {
      const int next = solver_.highest_variable() + 1;
      require(solver_.new_variable() == next, "a new variable is not the next", {next});
      return name({next}, true);
    }
    case Kind::solve:
      return solve(call.literals);
    case Kind::minimize:
      return minimize(call);
    case Kind::enumerate:
      return enumerate(call);
    case Kind::minimal_core:
      minimal_core();
      if (!propagator_ && size_ == Size::small) {
        backbone();
        repair();
        sample();
      }
      return;
    case Kind::value:
      for (const int literal : last_.is == Last::Is::model ? call.literals : Numbers()) {
        value(literal);
      }
      return;
    case Kind::result:
      return result(call.number);
    case Kind::propagate:
      return propagate(call.literals);
    case Kind::fixed:
      for (const int literal : call.literals) {
        fixed(literal);
      }
      return;
    case Kind::follow_phases:
      return follow_phases(call.literals);
    case Kind::set_propagator:
      return set_propagator(call);
    case Kind::set_terminate_callback:
    case Kind::set_learn_callback:
      return set_callback(call);
    case Kind::statistics:
      return check_counts();
    case Kind::features:
      attempt([&] { require(!solver_.features().empty(), "there are no features"); });
      return;
    case Kind::explain:
      if (constexpr std::size_t most_clauses = 100; given_.size() <= most_clauses) {
        attempt([&] { require(contains(solver_.explain(), "</html>"), "there is no page"); });
      }
      return;
    case Kind::open_proof:
      return open_proof();
    case Kind::close_proof:
      return close_proof();
    case Kind::move: {
      Solver other(std::move(solver_));
      solver_ = std::move(other);
      return;
    }
    case Kind::misuse:
      return misuse(call);
    default:
      return configure(call);
  }
}

void Judge::finish() {
  check_counts();
  close_proof();
}

void Judge::name(const Numbers& literals, bool in_formula) {
  for (const int variable : variables_of(literals)) {
    named_.insert(variable);
    if (in_formula) {
      in_formula_.insert(variable);
    }
  }
}

void Judge::require_own_thread() const {
  require(std::this_thread::get_id() == thread_, "a callback runs on another thread");
}

void Judge::note_clause(const Numbers& clause) {
  name(clause, true);
  given_.push_back(clause);
  if (proof_) {
    proof_->give(clause);
  }
}

void Judge::add_clause(const Numbers& clause) {
  note_clause(clause);
  solver_.add_clause(clause);
}

void Judge::add_constraint(const Call& call) {
  if (proof_) {
    return;
  }
  name(call.literals, call.kind != Kind::add_query_clause);
  only_clauses_ = false;
  switch (call.kind) {
    case Kind::add_query_clause:
      query_clauses_.push_back(call.literals);
      return solver_.add_query_clause(call.literals);
    case Kind::add_soft_clause:
      costs_.push_back(call);
      return solver_.add_soft_clause(call.literals, call.number);
    case Kind::add_objective:
      costs_.push_back(call);
      return solver_.add_objective(terms_of(call));
    case Kind::add_xor:
      solver_.add_xor(call.literals);
      break;
    case Kind::add_cardinality:
      solver_.add_cardinality(call.literals, call.comparison, call.number);
      break;
    default:
      solver_.add_linear(terms_of(call), call.comparison, call.number);
  }
  std::ranges::copy(
      clauses_for(call.literals, [&](const Truth& truth) { return constraint_holds(call, truth); }),
      std::back_inserter(constraints_));
}

void Judge::read(const Numbers& literals) {
  const Clauses clauses = split_at_zeros(literals);
  std::string text;
  for (const Numbers& clause : clauses) {
    for (const int literal : clause) {
      text += std::to_string(literal) + ' ';
    }
    text += "0\n";
  }
  if (!clauses.empty() && attempt([&] { solver_.read(Scratch().write("clauses.cnf", text)); })) {
    for (const Numbers& clause : clauses) {
      note_clause(clause);
    }
  }
}

void Judge::configure(const Call& call) {
  name(call.literals, false);
  switch (call.kind) {
    case Kind::set_phase:
      for (const int literal : call.literals) {
        solver_.set_phase(literal);
      }
      return;
    case Kind::clear_phase:
      for (const int variable : variables_of(call.literals)) {
        solver_.clear_phase(variable);
      }
      return;
    case Kind::interrupt:
      interrupted_ = true;
      return solver_.interrupt();
    case Kind::set_limit:
      limits_[call.text] = call.number;
      solver_.set_conflict_limit(limits_["conflicts"]);
      solver_.set_decision_limit(limits_["decisions"]);
      solver_.set_propagation_limit(limits_["propagations"]);
      return solver_.set_time_limit(1e-6 * static_cast<double>(limits_["microseconds"]));
    case Kind::set_engine:
      if (call.text != "dpll" || (!propagator_ && !proof_)) {
        solver_.set_engine(engine_ = call.text);
      }
      break;
    case Kind::set_threads:
      solver_.set_threads(threads_ = call.number);
      break;
    case Kind::set_seed:
      solver_.set_seed(call.number);
      break;
    default: {
      const std::size_t equals = call.text.find('=');
      solver_.set_option(call.text.substr(0, equals), call.text.substr(equals + 1));
    }
  }
  last_.is = Last::Is::unspecified;
}

// A number of 0 removes the callback.
void Judge::set_callback(const Call& call) {
  const auto throw_if_asked = [this, throws = call.text == "throw"] {
    if (throws) {
      threw_ = true;
      throw Thrown();
    }
  };
  if (call.kind == Kind::set_terminate_callback) {
    const std::function<bool()> stop_once = [=, this, left = call.number]() mutable {
      require_own_thread();
      if (--left != 0) {
        return false;
      }
      throw_if_asked();
      return may_stop_ = true;
    };
    return solver_.set_terminate_callback(call.number != 0 ? stop_once : nullptr);
  }
  const std::function<void(std::span<const int>)> keep =
      [=, this, most = call.number, count = 0](std::span<const int> clause) mutable {
        require_own_thread();
        learned_.emplace_back(clause.begin(), clause.end());
        require(std::ssize(clause) <= most, "a learned clause is too long", learned_.back());
        if (++count == 2) {
          throw_if_asked();
        }
      };
  solver_.set_learn_callback(call.number, call.number != 0 ? keep : nullptr);
}

void Judge::set_propagator(const Call& call) {
  if (proof_ || engine_ == "dpll") {
    return;
  }
  const auto reveal = [this, throws = call.text == "throw"](const Numbers& clause) mutable {
    require_own_thread();
    if (std::exchange(throws, false)) {
      threw_ = true;
      throw Thrown();
    }
    add_clause(clause);
  };
  std::unique_ptr<HiddenClauses> next;
  if (!call.literals.empty()) {
    next = std::make_unique<HiddenClauses>(solver_, split_at_zeros(call.literals), call.number,
                                           reveal);
  }
  solver_.set_propagator(next.get());
  propagator_ = std::move(next);
  for (const int variable : propagator_ ? propagator_->observed() : std::set<int>()) {
    name({variable}, false);
    solver_.observe(variable);
  }
  last_.is = Last::Is::unspecified;
}

void Judge::open_proof() {
  if (propagator_ || !only_clauses_ || engine_ == "dpll") {
    return;
  }
  close_proof();
  proof_ = std::make_unique<GrowingProof>();
  for (const Numbers& clause : given_) {
    proof_->give(clause);
  }
  solver_.open_proof([this](bool deleted, std::span<const int> clause) {
    require_own_thread();
    require(proof_ != nullptr, "a step comes after the proof was closed");
    proof_->step(deleted, {clause.begin(), clause.end()});
  });
  last_.is = Last::Is::unspecified;
}

void Judge::close_proof() {
  if (proof_) {
    solver_.close_proof();
    std::exchange(proof_, nullptr)->check_whole();
    last_.is = Last::Is::unspecified;
  }
}

// Later calls show that the solver is as it was.
void Judge::misuse(const Call& call) {
  constexpr std::array bad_literals{0, INT_MIN, INT_MAX, 268'435'456, -268'435'456};
  const int bad = bad_literals[call.number % bad_literals.size()];
  Call spoilt = call;
  Numbers& literals = spoilt.literals;
  literals.push_back(bad);
  std::vector<std::function<void()>> ways{
      [&] { solver_.add_clause(literals); },
      [&] { solver_.solve(literals); },
      [&] { solver_.propagate(literals); },
      [&] { solver_.fixed(bad); },
      [&] { solver_.set_phase(bad); },
      [&] { solver_.clear_phase(bad); },
      [&] { solver_.set_engine("cdcl,no-such-engine"); },
      [&] { solver_.set_option("cdcl.no-such-option", "1"); },
      [&] { solver_.set_option("cdcl.restart", "no-such-value"); },
      [&] { solver_.set_time_limit(-1); }};
  if (!proof_ && !propagator_) {
    ways.insert(
        ways.end(),
        {[&] { solver_.add_query_clause(literals); }, [&] { solver_.add_xor(literals); },
         [&] { solver_.add_cardinality(literals, Comparison::equal, 1); },
         [&] { solver_.add_linear(terms_of(spoilt), Comparison::at_least, 1); },
         [&] { solver_.add_soft_clause(literals, 1); },
         [&] { solver_.add_objective(terms_of(spoilt)); }, [&] { solver_.minimize(literals); },
         [&] { solver_.enumerate(literals, [](std::span<const int>) { return true; }); }});
  }
  const int way = static_cast<int>(call.number / bad_literals.size() % ways.size());
  const int highest = solver_.highest_variable();
  try {
    ways[way]();
  } catch (const std::invalid_argument&) {
    return require(solver_.highest_variable() == highest, "a refused call names variables", {way});
  }
  require(false, "a bad argument is accepted", {way, bad});
}

void Judge::check_counts() {
  const int highest = solver_.highest_variable();
  require(highest >= (in_formula_.empty() ? 0 : *in_formula_.rbegin()) &&
              highest <= (named_.empty() ? 0 : *named_.rbegin()),
          "the highest variable is wrong", {highest});
  require(solver_.clause_count() == given_.size(), "the count of clauses is wrong");
  const std::map<std::string, std::uint64_t> now = solver_.statistics();
  for (const char* key : {"queries", "conflicts", "decisions", "propagations", "restarts"}) {
    require(now.contains(key), "a statistic is missing");
    require(now.at(key) >= statistics_[key], "a statistic falls");
  }
  require(now.at("queries") >= solves_, "queries are not counted");
  statistics_ = now;
}

}  // namespace satfolio::test::library
