// A solution is written only at the end, where the checker holds it against the problem alone. So
// it needs no values for the methods' variables, and a method can use another's cost.
#include "common/proof/pb_log.hpp"

namespace satfolio {

PbLog::PbLog(PbProof& proof)
    : proof_(proof),
      temporary_(std::in_place),
      file_(*temporary_),
      last_(proof.opening_.last_),
      families_(proof.opening_.families_) {}

ProofId PbLog::append(std::string_view steps, unsigned count) {
  last_bound();
  file_.write(steps);
  return last_ += count;
}

ProofId& PbLog::id_of_clause(std::size_t clause) {
  clauses_.resize(std::max(clauses_.size(), clause + 1));
  return clauses_[clause];
}

ProofId PbLog::bound_below(const Integer& cost) {
  ProofId& id = bounds_[cost];
  if (id == 0) {
    file_.write("obji " + cost.str() + ";\n");
    id = ++last_;
  }
  return id;
}

ProofId PbLog::last_bound() {
  if (solutions_ != proof_.solutions_) {
    const std::lock_guard lock(proof_.mutex_);
    solutions_ = proof_.solutions_;
    bound_below(proof_.cost_);
  }
  return bounds_.empty() ? 0 : bounds_.begin()->second;
}

PbProof::PbProof(OutputFile& file, ProofId given, bool has_objective)
    : opening_(*this, file, given), has_objective_(has_objective) {
  file.write("pseudo-Boolean proof version 3.0\nf " + std::to_string(given) + ";\n");
}

void PbProof::improve(const Integer& cost) {
  const std::lock_guard lock(mutex_);
  cost_ = cost;
  ++solutions_;
}

void PbProof::choose(std::shared_ptr<PbLog> log) {
  log->append("rup >= 1;\n", 1);
  const std::lock_guard lock(mutex_);
  chosen_ = std::move(log);
}

// With no log chosen, the solution costs the least that any assignment can, or has no cost.
void PbProof::conclude(const std::optional<std::string>& solution) {
  OutputFile& file = opening_.file_;
  if (chosen_) {
    file.append(chosen_->file_);
  } else if (has_objective_) {
    opening_.last_bound();
  }
  std::string conclusion = solution ? "SAT" : "UNSAT";
  if (has_objective_) {
    const std::string optimum = solution ? cost_.str() : "INF";
    conclusion = "BOUNDS " + optimum + " " + optimum;
  }
  file.write("output NONE;\nconclusion " + conclusion + (solution ? " :" + *solution : "") +
             ";\nend pseudo-Boolean proof;\n");
}

}  // namespace satfolio
