// Presents the user's propagator to an engine, and checks what it answers.
#pragma once

#include <unordered_map>

#include "driver/incremental/persistent_engine.hpp"
#include "satfolio/user_propagator.hpp"

namespace satfolio::incremental {

// It outlives the engines, so the user sees one search however often they start afresh.
// `Var` and `Lit` are the engine's numbers.
class PropagatorLink : public Propagator {
 public:
  PropagatorLink(UserPropagator& user, const GivenClauses& given) : user_(user), given_(given) {}

  // Precondition: it is new.
  void observe(Name name);
  bool observes(Name name) const { return observed_.contains(name); }
  // The engine is gone, and another is about to be built.
  void detach();
  void attach(PersistentEngine& persistent) { persistent_ = &persistent; }
  // Tells the engine of the variables that were observed since the last call.
  void catch_up();
  // The engine has found a model.
  void check_model();

 private:
  std::span<const Var> variables() const override { return in_engine_; }
  void assign(Lit lit) override;
  void unassign(Var /*var*/) override {}
  void open_level() override;
  void backtrack(std::uint32_t level) override;
  Lit decide() override;
  Ticks propagate(std::vector<Lit>& implied) override;
  void explain(Lit /*implied*/, std::vector<Lit>& reason) const override { reason = reason_; }
  bool has_reasons_ready() const override { return true; }
  Ticks justify(Literals /*reason*/) override { return 0; }

  NamedLit observed_literal(int number, const char* source) const;
  Value value(NamedLit named) const;
  bool is_in_engine(NamedLit named) const {
    return observed_.at(named.var()).place < in_engine_.size();
  }
  Lit in_engine(NamedLit named) const {
    return untyped(persistent_->in_engine(given_.find(named)));
  }

  struct Observed {
    std::size_t place;  // In `names_`.
    Value value = Value::unset;
  };

  UserPropagator& user_;
  const GivenClauses& given_;
  PersistentEngine* persistent_ = nullptr;
  std::vector<Name> names_;
  std::unordered_map<Name, Observed> observed_;
  std::vector<Var> in_engine_;   // For the first of `names_`.
  std::vector<NamedLit> trail_;  // As the user has heard it.
  std::vector<std::size_t> level_starts_;
  std::vector<Lit> reason_;  // Of the literal that it has implied last.
};

}  // namespace satfolio::incremental
