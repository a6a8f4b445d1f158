// Gauss-Jordan elimination on the caller's XORs, within a persistent engine. Their clauses stay, so
// the matrix only adds consequences sooner, and may lack the latest XORs or be dropped.
#pragma once

#include "driver/incremental/persistent_engine.hpp"
#include "engines/gauss/parity_propagator.hpp"

namespace satfolio::incremental {

// It serves one engine. As a Propagator, it speaks in the engine's numbers.
class ParityLink : public Propagator {
 public:
  // The matrix has seen so many declarations, and took so long to build.
  std::size_t parities() const { return parities_; }
  Ticks cost() const { return cost_; }

  // Precondition: `engine` has the variables of all declarations, and hides none.
  void build(const GivenClauses& given, PersistentEngine& engine, const StopFlag& stop);
  // For when the engine is about to reuse variables. It ends the engine's query.
  void drop(PersistentEngine& engine);

 private:
  // The engine may tell of a root value again, and of variables that only an earlier matrix had.
  enum class Column : std::uint8_t { ignored, free, assigned };

  std::span<const Var> variables() const override {
    return matrix_ ? matrix_->variables() : std::span<const Var>();
  }
  void assign(Lit lit) override;
  void unassign(Var var) override;
  Ticks propagate(std::vector<Lit>& implied) override {
    return matrix_ ? matrix_->propagate(implied) : 0;
  }
  void explain(Lit implied, std::vector<Lit>& reason) const override {
    matrix_->explain(implied, reason);
  }
  Ticks justify(Literals /*reason*/) override { return 0; }

  std::unique_ptr<gauss::ParityPropagator> matrix_;
  std::vector<Column> columns_;  // By variable.
  std::size_t parities_ = 0;
  Ticks cost_ = 0;
};

}  // namespace satfolio::incremental
