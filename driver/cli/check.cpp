// satfolio check: verifies anyone's model or refutation.
#include "common/proof/check/check.hpp"

#include <fmt/format.h>

#include <sstream>

#include <filesystem>
#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/model_file.hpp"
#include "common/io/solver_output.hpp"
#include "common/io/text_file.hpp"
#include "driver/cli/answer_files.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* check_usage = R"(Usage: satfolio check FILE --model MODEL
       satfolio check FILE --proof PROOF [--trimmed OUT] [--core OUT]

Verifies a model, or a DRAT, PR, SR, RUP, LRAT, trace or resolution proof, from any solver. Of several
models it takes the last. Files may be compressed, and a proof binary or text. Prints 's VERIFIED'
and exits with 0, or else says why and exits with 1.
)";

int conclude(const CommandLine& line, const std::string& summary, const std::string& failure) {
  if (!line.has("quiet")) {
    print("c " + summary + "\n" + (failure.empty() ? "" : "c " + failure + "\n"));
  }
  print(failure.empty() ? "s VERIFIED\n" : "s NOT VERIFIED\n");
  return failure.empty() ? 0 : 1;
}

std::string place_among(bool follows_others) {
  return follows_others ? ", the last of several" : "";
}

int check_solution(const CommandLine& line, const Input& input, const std::string& path) {
  const SolverOutput output = read_output_with_values(path);
  const Judgement judgement = judge_output(input, output.values.value(), output.cost);
  const std::string summary =
      judgement.cost.empty() ? "a solution" : "a solution of cost " + judgement.cost;
  return conclude(line,
                  summary + place_among(output.has_earlier_values || judgement.follows_others),
                  judgement.fault);
}

// A variable that the model leaves out satisfies no clause.
int check_model(const CommandLine& line, const std::string& path, const StopFlag& stop) {
  const Input input = read_any_input(line, stop);
  if (!input.is_cnf()) {
    return check_solution(line, input, path);
  }
  refuse_queries(line, input);
  const Formula& formula = input.formula;
  const PartialModel given = read_partial_model(path, stop);
  const std::string summary =
      input.stated.empty()
          ? fmt::format("a model for {} clauses", formula.added_count())
          : fmt::format("a model for {} clauses and {} other constraints", input.own_clauses,
                        input.stated.parities.size() + input.stated.cardinalities.size() +
                            input.stated.gates.size());
  return conclude(line, summary + place_among(given.follows_others),
                  input.fault_in([&](Lit lit) { return given.is_true(lit); }));
}

// A first literal that comes again opens a witness in PR, and means nothing in DRAT. A proof that
// holds in either reading refutes the formula.
CheckResult check_either_reading(const Formula& formula, std::unique_ptr<Source> proof,
                                 const std::string& path, CheckOptions options,
                                 const StopFlag& stop) {
  CheckResult result = check_proof(formula, std::move(proof), path, options, stop);
  if (result.failure.empty() || !result.may_be_drat) {
    return result;
  }
  if (std::error_code missing; !std::filesystem::is_regular_file(path, missing)) {
    throw Error(
        path +
        " fails as a PR proof, and cannot be read again as DRAT; give --proof-format sr or drat");
  }
  options.format = ProofFormat::drat;
  CheckResult as_drat = check_proof(formula, open_file(path, stop), path, options, stop);
  return as_drat.failure.empty() ? as_drat : result;
}

int check_refutation(const CommandLine& line, const std::string& path, LimitedRun& run) {
  const StopFlag& stop = run.stop();
  FilesInUse files(line, {line.input_path(), path});
  const auto open_output = [&](const char* option, Content kind) -> std::unique_ptr<OutputFile> {
    const std::optional<std::string> output = line.text(option);
    if (!output) {
      return nullptr;
    }
    if (*output == "-") {
      throw Error(fmt::format("standard output holds the verdict; give --{} a file", option));
    }
    return std::make_unique<OutputFile>(files.claim(*output, kind), stop);
  };
  const ProofFormat trimmed_format =
      parse_proof_format(line.text("trimmed-format").value_or("drat-text"));
  check_proof_name(line.text("trimmed").value_or(""), trimmed_format, "--trimmed-format");
  const std::unique_ptr<OutputFile> trimmed = open_output("trimmed", Content::proof);
  const std::unique_ptr<OutputFile> core = open_output("core", Content::formula);
  CheckOptions options{.keep_refutation = trimmed || core};
  if (const auto format = line.text("proof-format")) {
    options.format = parse_proof_format(*format);
  }
  std::unique_ptr<Source> proof = open_file(path, stop);
  const Input input = read_formula(line, stop);
  const Formula& formula = input.formula;
  const CheckResult result = check_either_reading(formula, std::move(proof), path, options, stop);
  if (result.failure.empty() && trimmed) {
    write_refutation(formula, result.refutation, trimmed_format, *trimmed, stop);
  }
  if (result.failure.empty() && core) {
    write_dimacs(core_of(formula, result.refutation), input.names, std::nullopt, *core);
  }
  if (result.failure.empty()) {
    run.commit({trimmed.get(), core.get()});
  }
  const std::string by_substitution =
      result.substitution_lemmas == 0
          ? ""
          : fmt::format(", {} by substitution", result.substitution_lemmas);
  return conclude(line,
                  fmt::format("{}: checked {} of {} lemmas, {} as RAT{}; ignored {} deletions",
                              result.format, result.checked_lemmas, result.lemmas,
                              result.rat_lemmas, by_substitution, result.ignored_deletions),
                  result.failure);
}

}  // namespace

int check_command(const Arguments& arguments) {
  CommandLine line(check_usage);
  line.option("model", "MODEL", "competition output, a MiniSat result file or bare literals");
  line.option("proof", "PROOF", "the refutation");
  line.option("proof-format", "F",
              "drat, sr (also for PR), rup (which forbids RAT), lrat, trace or resolution; "
              "detected by default");
  line.option("trimmed", "OUT", "write the steps that the refutation needs");
  line.option("trimmed-format", "F",
              "drat-text (default), drat, sr, sr-text, rup, lrat, trace or resolution");
  line.option("core", "OUT", "write the clauses that the refutation needs, as DIMACS");
  line.add_input_options();
  line.flag("quiet,q", "print only the s line");
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const bool model = line.has("model");
  if (model == line.has("proof")) {
    throw Error("check needs either --model MODEL or --proof PROOF; see --help");
  }
  if (model && (line.has("trimmed") || line.has("core"))) {
    throw Error("--trimmed and --core go with --proof");
  }
  const std::string path = line.text(model ? "model" : "proof").value_or("");
  if (path == "-" && line.input_path() == "-") {
    throw Error("the formula and the answer cannot both come from standard input");
  }
  LimitedRun run(line);
  return model ? check_model(line, path, run.stop()) : check_refutation(line, path, run);
}

}  // namespace satfolio::cli
