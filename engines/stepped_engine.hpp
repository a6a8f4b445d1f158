// The base of engines whose method is one coroutine from start to end.
#pragma once

#include <optional>

#include "common/base/work.hpp"
#include "engines/engine.hpp"
#include "engines/giving_up.hpp"

namespace satfolio {

class SteppedEngine : public Engine {
 public:
  Outcome run(Budget& budget) final {
    if (!work_) {
      work_.emplace(solve());
    }
    try {
      return work_->run(budget) ? outcome_ : Outcome{};
    } catch (const GivingUp& reason) {
      return {Status::gave_up, reason.what()};
    }
  }
  Model model() const final { return model_; }

 protected:
  explicit SteppedEngine(EngineContext context) : context_(std::move(context)) {}

  // Ends with `co_return` of one of the conclusions below.
  virtual Work solve() = 0;

  void satisfied(Model model) {
    model_ = std::move(model);
    model_.resize(formula().variable_count());
    outcome_ = {Status::satisfiable};
  }
  // The empty clause must follow from the proof so far by unit propagation.
  void refuted() {
    prove({});
    outcome_ = {Status::unsatisfiable};
  }
  void give_up(std::string reason) { outcome_ = {Status::gave_up, std::move(reason)}; }
  void end_proving() { give_up("it has proved its clauses for the other engines"); }

  void prove(Literals clause) const {
    if (context_.proof != nullptr) {
      context_.proof->add(clause);
    }
  }
  // Whether to build the text for `tell`.
  bool observed() const { return wants_detail(context_.observer); }
  void tell(std::string_view rule, const std::string& text, Literals literals = {}) const {
    if (observed()) {
      context_.observer->tell(rule, text, literals);
    }
  }
  // Precondition: `observed()`.
  void show(std::string_view rule, const std::string& text, Literals literals,
            const Facts& facts) const {
    context_.observer->show(rule, text, literals, facts);
  }
  // Runs another engine until it has an outcome, or has spent `limit`.
  Work finish(Engine& engine, Outcome& outcome, Ticks limit = unlimited_ticks) const {
    constexpr Ticks slice = 20'000;
    for (Ticks spent = 0; outcome.status == Status::unfinished && spent < limit;) {
      Budget budget(slice, context_.stop);
      outcome = engine.run(budget);
      spent += budget.spent();
      co_yield budget.spent();
    }
  }

  const EngineContext& context() const { return context_; }
  const Formula& formula() const { return context_.formula; }

 private:
  EngineContext context_;
  std::optional<Work> work_;
  Outcome outcome_;
  Model model_;
};

}  // namespace satfolio
