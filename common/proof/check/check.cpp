// Picks the checker for a proof.
#include "common/proof/check/check.hpp"

#include "common/proof/check/drat.hpp"
#include "common/proof/check/lrat.hpp"
#include "common/proof/check/resolution.hpp"

namespace satfolio {

CheckResult check_proof(const Formula& formula, std::unique_ptr<Source> proof,
                        const std::string& name, const CheckOptions& options,
                        const StopFlag& stop) {
  check::StepReader reader(std::move(proof), name, options.format, formula.added_count(), stop);
  if (reader.layout() == check::Layout::trace || reader.layout() == check::Layout::resolution) {
    CheckResult result = check::check_resolutions(formula, reader, options, stop);
    result.format = reader.layout() == check::Layout::trace ? "trace" : "resolution";
    return result;
  }
  CheckResult result = reader.has_hints() ? check::check_lrat(formula, reader, options, stop)
                                          : check::check_drat(formula, reader, options, stop);
  if (!result.failure.empty() && reader.has_hints() && reader.repeats_pivot()) {
    throw check::ForeignProof(name, "LSR or LPR");
  }
  result.may_be_drat = !options.format && reader.repeats_pivot() && !reader.has_substitutions();
  const char* clausal = options.format == ProofFormat::rup ? "RUP"
                        : reader.has_substitutions()       ? "SR"
                        : reader.repeats_pivot()           ? "PR"
                                                           : "DRAT";
  result.format = reader.is_binary() ? "binary " : "text ";
  result.format += reader.has_hints() ? "LRAT" : clausal;
  return result;
}

}  // namespace satfolio
