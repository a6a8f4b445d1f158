// From the pieces of the XORs to one matrix over the caller's variables.
#include "driver/incremental/parity_link.hpp"

namespace satfolio::incremental {

void ParityLink::drop(PersistentEngine& engine) {
  engine.ask({});  // At level 0, no reason of the matrix is needed any more.
  matrix_.reset();
  columns_.clear();
  parities_ = 0;
}

// Eliminating the auxiliary variables joins the pieces again.
void ParityLink::build(const GivenClauses& given, PersistentEngine& engine, const StopFlag& stop) {
  constexpr std::size_t most_rows = 2000;
  constexpr std::size_t most_bytes = 32 << 20;
  cdcl::Solver& solver = engine.solver();
  drop(engine);
  std::vector<gauss::Equation> equations;
  std::vector<bool> is_callers;
  for (const Declaration& parity : given.formula().declarations()) {
    std::vector<Lit> piece;
    for (const Lit dense : given.formula()[parity.first]) {
      const Lit lit = piece.emplace_back(untyped(engine.in_engine(dense)));
      is_callers.resize(std::max<std::size_t>(is_callers.size(), lit.var() + 1));
      is_callers[lit.var()] = !is_auxiliary(untyped(given.named(dense)));
    }
    equations.push_back(gauss::Equation::of(piece));
  }
  parities_ = equations.size();
  gauss::Elimination result;
  Budget budget(unlimited_ticks, stop);
  gauss::eliminate(std::move(equations), is_callers, most_bytes, result).run(budget);
  stop.throw_if_raised();
  cost_ = budget.spent();
  if (result.end == gauss::Elimination::End::contradiction) {
    solver.add_clause({});
  }
  std::erase_if(result.remaining, [&](const gauss::Equation& row) {
    if (row.variables.size() == 1) {
      solver.add_clause(std::array{Lit(row.variables[0], !row.odd)});
    }
    return row.variables.size() == 1;
  });
  if (result.end != gauss::Elimination::End::reduced || result.remaining.empty() ||
      result.remaining.size() > most_rows) {
    return;
  }
  auto matrix =
      std::make_unique<gauss::ParityPropagator>(static_cast<Var>(is_callers.size()), nullptr);
  matrix->add_system(result.remaining);
  for (const Var var : matrix->variables()) {
    solver.observe(var);
  }
  columns_.resize(is_callers.size(), Column::ignored);
  for (const Var var : matrix->variables()) {
    if (const Lit lit(var, solver.is_fixed(~Lit(var))); solver.is_fixed(lit)) {
      matrix->assign(lit);
    } else {
      columns_[var] = Column::free;
    }
  }
  matrix_ = std::move(matrix);
}

void ParityLink::assign(Lit lit) {
  if (lit.var() < columns_.size() && columns_[lit.var()] == Column::free) {
    columns_[lit.var()] = Column::assigned;
    matrix_->assign(lit);
  }
}

void ParityLink::unassign(Var var) {
  if (var < columns_.size() && columns_[var] == Column::assigned) {
    columns_[var] = Column::free;
    matrix_->unassign(var);
  }
}

}  // namespace satfolio::incremental
