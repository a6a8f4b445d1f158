// The opening, the costs and the conclusion. A solution is written only at the end, where the
// checker holds it against the problem alone, so it needs no values for the methods' variables.
#include "common/proof/pb_log.hpp"

#include <cassert>

namespace satfolio {

PbLog::PbLog(OutputFile& file, ProofId given, bool has_objective)
    : file_(file), last_(given), has_objective_(has_objective) {
  file_.write("pseudo-Boolean proof version 3.0\nf " + std::to_string(given) + ";\n");
}

ProofId PbLog::append(std::string_view steps, unsigned count) {
  const std::lock_guard lock(mutex_);
  if (has_objective_ || bounds_.empty()) {
    file_.write(steps);
  }
  return last_ += count;
}

ProofId PbLog::id_of_clause(std::size_t clause) {
  const std::lock_guard lock(mutex_);
  return clause < clauses_.size() ? clauses_[clause] : 0;
}

void PbLog::note_clause(std::size_t clause, ProofId id) {
  const std::lock_guard lock(mutex_);
  clauses_.resize(std::max(clauses_.size(), clause + 1));
  clauses_[clause] = id;
}

// Without an objective, a solution ends the proof. What methods still conclude from it is dropped.
void PbLog::improve(const Integer& cost) {
  const std::lock_guard lock(mutex_);
  assert(bounds_.empty() || cost < bounds_.begin()->first);
  if (has_objective_) {
    file_.write("obji " + cost.str() + ";\n");
  }
  bounds_.emplace(cost, ++last_);
}

ProofId PbLog::bound_below(const Integer& cost) {
  const std::lock_guard lock(mutex_);
  return bounds_.at(cost);
}

ProofId PbLog::last_bound() {
  const std::lock_guard lock(mutex_);
  return bounds_.empty() ? 0 : bounds_.begin()->second;
}

void PbLog::conclude(const std::optional<std::string>& solution) {
  std::string conclusion = solution ? "SAT" : "UNSAT";
  if (has_objective_) {
    const std::string optimum = solution ? bounds_.begin()->first.str() : "INF";
    conclusion = "BOUNDS " + optimum + " " + optimum;
  }
  file_.write("output NONE;\nconclusion " + conclusion + (solution ? " :" + *solution : "") +
              ";\nend pseudo-Boolean proof;\n");
}

}  // namespace satfolio
