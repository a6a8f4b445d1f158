// Takes an engine's DRAT steps to the file and the format that the user wants, through the checker
// where the format needs antecedents or the user wants the refutation verified.
#pragma once

#include <optional>

#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

class ProofJob {
 public:
  // `file` may be null if only the verification is wanted.
  ProofJob(OutputFile* file, ProofFormat format, bool verify, bool adds_variables = true);

  // Leaves out the techniques whose steps the format cannot express. Throws Error if the request
  // asks for one.
  void restrict(Request& request) const;
  ProofTarget target();
  // After a refutation. Throws Interrupted, or std::logic_error if the proof does not check.
  void finish(const Formula& formula, const StopFlag& stop);

 private:
  OutputFile* file_;
  ProofFormat format_;
  bool adds_variables_;
  std::optional<OutputFile> spool_;
};

}  // namespace satfolio
