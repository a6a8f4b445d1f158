// One run: starts the solver, and judges what it says.
#pragma once

#include "driver/study/run/command.hpp"
#include "driver/study/run/workload.hpp"

namespace satfolio::study {

struct BenchedSolver {
  std::string name;
  bool external;
  // Options of `solve`, or an outside command in which {} is the file, {seed} the seed,
  // {result} a file for an answer in MiniSat's form, and {proof} one for a proof.
  Command parameters;

  // Our own solver writes the proof that can hold all reasoning.
  void ask_for_proofs();
  bool writes_proofs() const;
};

// Throws Interrupted if `stop` is raised meanwhile.
Record run_trial(const BenchedSolver& benched, const Prepared& prepared, std::uint64_t seed,
                 const Limits& limits, const StopFlag& stop);

}  // namespace satfolio::study
