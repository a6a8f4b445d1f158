// Picks the checker for a proof.
#include "common/proof/check/check.hpp"

#include "common/core/error.hpp"
#include "common/proof/check/drat.hpp"
#include "common/proof/check/lrat.hpp"

namespace satfolio {

CheckResult check_proof(const Formula& formula, std::unique_ptr<Source> proof,
                        const std::string& name, const CheckOptions& options,
                        const StopFlag& stop) {
  if (options.format == ProofFormat::trace || options.format == ProofFormat::resolution) {
    throw Error("only DRAT, SR, RUP and LRAT proofs can be checked");
  }
  check::StepReader reader(std::move(proof), name, options.format, stop);
  CheckResult result = reader.has_hints() ? check::check_lrat(formula, reader, options, stop)
                                          : check::check_drat(formula, reader, options, stop);
  const char* clausal = options.format == ProofFormat::rup ? "RUP"
                        : reader.has_substitutions()       ? "SR"
                                                           : "DRAT";
  result.format = reader.is_binary() ? "binary " : "text ";
  result.format += reader.has_hints() ? "LRAT" : clausal;
  return result;
}

}  // namespace satfolio
