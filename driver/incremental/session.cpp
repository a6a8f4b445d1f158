// A session's settings, and what it knows between queries.
#include "driver/incremental/session.hpp"

#include <algorithm>

#include "engines/registry.hpp"

namespace satfolio {

using incremental::Name;
using incremental::NamedLit;

void Session::reconfigure(const Request& request) {
  setup_.request = request;
  const auto incremental = std::ranges::find_if(request.engines, [](const std::string& name) {
    return find_engine(name).capabilities.incremental;
  });
  setup_.persistent = request.engines.empty()                ? "cdcl"
                      : incremental != request.engines.end() ? *incremental
                                                             : "";
  setup_.races =
      setup_.persistent.empty() || request.engines.size() != 1 || request.thread_count() != 1;
  refuted_ = false;
  forget_engines();
}

void Session::prove_to(ProofSink* proof) {
  forget_engines();
  setup_.proof = proof;
}

void Session::set_propagator(UserPropagator* propagator) {
  forget_engines();
  propagator_.reset();
  if (propagator != nullptr) {
    propagator_.emplace(*propagator, given_);
  }
}

void Session::collect_learned(ClauseList* clauses, std::size_t longest) {
  setup_.learned = clauses;
  setup_.longest_learned = longest;
}

void Session::forget_engines() {
  search_.forget_engines();
  query_.engine_has_model = false;
}

incremental::Counts Session::statistics() const {
  incremental::Counts counts = race_counts_;
  search_.add_statistics(counts);
  counts["queries"] = queries_;
  return counts;
}

bool Session::is_large() const {
  constexpr std::size_t many_literals = 1'000'000;
  return given_.formula().literal_count() > many_literals;
}

bool Session::knows(Var var) const {
  return given_.find(NamedLit(Name{var})) != no_lit ||
         given_.retired().value(Lit(var)) != Value::unset;
}

void Session::tidy() {
  if (given_.has_much_garbage()) {
    collect_garbage({});
  }
}

void Session::drop_unnumbered(const std::function<bool(NamedLit)>& spares) {
  forget_engines();
  collect_garbage(spares);
}

// Fixing a variable that no clause names is no step that a proof could take.
void Session::collect_garbage(const std::function<bool(NamedLit)>& spares) {
  preferences_.release_fixed(
      [this](Name name) { return propagator_ && propagator_->observes(name); });
  propagation_.reset();
  search_.collect_garbage(setup_.proof != nullptr, spares);
}

void Session::observe(Var var) {
  assert(propagator_);
  if (propagator_ && !propagator_->observes(Name{var})) {
    preferences_.keep(Name{var});
    propagator_->observe(Name{var});
  }
}

bool Session::is_decision(Lit lit) const {
  const Lit dense = given_.find(NamedLit(lit));
  return dense != no_lit && search_.has_engine() && search_.engine().is_decision(dense);
}

double Session::activity(Var var) const {
  const Lit dense = given_.find(NamedLit(Name{var}));
  return dense == no_lit
             ? 0
             : preferences_.activity(dense.var())
                   .value_or(search_.has_engine() ? search_.engine().activity(dense.var()) : 0);
}

bool Session::propagate(Literals assumptions, std::vector<Lit>& implied) {
  std::vector<Lit> dense;
  given_.densify(incremental::NamedLiterals(assumptions), dense);
  try {
    return (propagation_ ? *propagation_ : propagation_.emplace(given_)).propagate(dense, implied);
  } catch (...) {
    propagation_.reset();
    throw;
  }
}

bool Session::is_fixed(Lit lit) {
  if (!knows(lit.var())) {
    return false;
  }
  if (search_.has_engine() && search_.engine().is_fixed(given_.densify(NamedLit(lit)))) {
    return true;
  }
  std::vector<Lit> implied;
  return !propagate({}, implied) || (propagate(std::array{lit}, implied) && implied.empty());
}

}  // namespace satfolio
