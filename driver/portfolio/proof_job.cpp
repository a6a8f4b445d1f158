// A proof that must be checked goes to a temporary file first.
#include "driver/portfolio/proof_job.hpp"

#include "common/base/error.hpp"
#include "common/proof/check/check.hpp"
#include "engines/registry.hpp"

namespace satfolio {

ProofJob::ProofJob(OutputFile* file, ProofFormat format, bool verify, bool adds_variables)
    : file_(file),
      format_(file != nullptr ? format : ProofFormat::sr),
      adds_variables_(allows(format_, StepKind::rat) && (adds_variables || file == nullptr)) {
  if (verify || names_antecedents(format_)) {
    spool_.emplace();
  }
}

// Factoring writes RAT steps, and `cdcl` can do without it.
void ProofJob::restrict(Request& request) const {
  if (adds_variables_) {
    return;
  }
  for (const EngineInfo& engine : all_engines()) {
    for (const Parameter& parameter : engine.parameters()) {
      if (parameter.name != "factor") {
        continue;
      }
      Settings& settings = request.settings[engine.name];
      if (parameter.parse(settings.try_emplace(parameter.name, "false").first->second) != 0) {
        throw Error("a proof in the format '" + name_of(format_) +
                    "' without new variables cannot express the steps of " + engine.name + "." +
                    parameter.name + "; use --proof-format drat, drat-text or lrat");
      }
    }
  }
}

ProofTarget ProofJob::target() {
  return {spool_ ? *spool_ : *file_, format_, adds_variables_};
}

void ProofJob::finish(const Formula& formula, const StopFlag& stop) {
  if (!spool_) {
    return;
  }
  const CheckOptions options{adds_variables_ ? spooled_format(format_) : ProofFormat::rup,
                             names_antecedents(format_)};
  const CheckResult result =
      check_proof(formula, spool_->read_back(stop), "the proof", options, stop);
  if (!result.failure.empty()) {
    throw std::logic_error("internal error: the refutation fails its check: " + result.failure);
  }
  if (options.keep_refutation) {
    write_refutation(formula, result.refutation, format_, *file_, stop);
  } else if (file_ != nullptr) {
    file_->append(*spool_);
  }
}

}  // namespace satfolio
