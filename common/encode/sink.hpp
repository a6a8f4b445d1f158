// Where an encoding puts its variables and clauses.
#pragma once

#include "common/base/budget.hpp"
#include "common/base/error.hpp"
#include "common/base/formula.hpp"
#include "common/base/linear.hpp"

namespace satfolio {

class ClauseSink {
 public:
  virtual ~ClauseSink() = default;

  virtual Lit fresh() = 0;
  // A variable may stand in `clause` twice.
  virtual void add_clause(Literals clause) = 0;
  void add(std::initializer_list<Lit> clause) { add_clause(clause); }

  // Then the encoding must say what each of its variables means, which only some can.
  virtual bool needs_meanings() const { return false; }
  // The fresh `lit` stands for "the weights of the true `terms` add up to at least `degree`".
  virtual void define(Lit /*lit*/, std::span<const Term> /*terms*/, Weight /*degree*/) {}
};

// Throws Interrupted when `stop` is raised.
class FormulaSink : public ClauseSink {
 public:
  FormulaSink(Formula& formula, const StopFlag& stop) : formula_(formula), stop_(stop) {}

  Lit fresh() override {
    if (formula_.variable_count() >= max_variables) {
      throw Error("the encoding needs more than " + std::to_string(max_variables) + " variables");
    }
    return Lit(formula_.add_variable());
  }
  void add_clause(Literals clause) override {
    stop_.throw_if_raised();
    formula_.add_clause(clause);
  }

 private:
  Formula& formula_;
  const StopFlag& stop_;
};

}  // namespace satfolio
