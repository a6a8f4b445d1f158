// Options in, progress and a summary out.
#include "driver/cli/study_options.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "common/base/error.hpp"
#include "common/io/compress.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/progress.hpp"
#include "driver/cli/writing.hpp"
#include "driver/study/report/tables.hpp"
#include "driver/study/run/run_monitor.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {
namespace {

using study::BenchedSolver;
using study::Command;

std::pair<std::string, Command> named_words(const std::string& text, const char* option) {
  const std::size_t equals = text.find('=');
  Command words = study::split_command(equals == std::string::npos ? "" : text.substr(equals + 1));
  if (equals == 0 || words.empty()) {
    throw Error(
        fmt::format("--{} takes a name, '=' and a command or options, not '{}'", option, text));
  }
  return {text.substr(0, equals), std::move(words)};
}

// Later options win, so a variant's own come last. A mistake in them shows before any run.
BenchedSolver own_solver(std::string name, const Command& own, const CommandLine& line) {
  Command options{"--threads", line.text("threads").value_or("1")};
  for (const std::string& setting : line.values("set")) {
    options.insert(options.end(), {"--set", setting});
  }
  options.insert(options.end(), own.begin(), own.end());
  CommandLine check("Options of a variant:");
  check.admit_methods();
  check.add_engine_options();
  if (!check.parse(options, 0)) {
    throw Error(
        "a variant takes --engine, --set, --threads, --selector, --no-sharing, --as-racer and "
        "--deterministic");
  }
  check.request();
  BenchedSolver own_one{std::move(name), false, std::move(options)};
  if (line.has("proofs")) {
    own_one.ask_for_proofs();
  }
  return own_one;
}

std::vector<BenchedSolver> read_benched_solvers(const CommandLine& line) {
  std::vector<BenchedSolver> benched_solvers;
  for (const std::string& engine : line.list("engines")) {
    benched_solvers.push_back(own_solver(engine, {"--engine", engine}, line));
  }
  for (const std::string& text : line.values("variant")) {
    const auto [name, options] = named_words(text, "variant");
    benched_solvers.push_back(own_solver(name, options, line));
  }
  for (const std::string& text : line.values("external")) {
    const auto [name, command] = named_words(text, "external");
    study::find_program(command[0]);
    benched_solvers.push_back({name, true, command});
    if (line.has("proofs") && !benched_solvers.back().writes_proofs()) {
      log_warning(printable(name) + " is asked for no proofs, since its command has no {proof}");
    }
  }
  if (benched_solvers.empty()) {
    throw Error("name the solvers with --engines, --variant or --external");
  }
  std::set<std::string> names;
  for (const BenchedSolver& benched : benched_solvers) {
    if (!names.insert(valid_utf8(benched.name)).second) {
      throw Error("two solvers have the name '" + benched.name + "'");
    }
  }
  return benched_solvers;
}

}  // namespace

void add_study_options(CommandLine& line) {
  line.option("engines", "A,B,...", "engines to compare, each alone; auto may be among them");
  line.option("variant", "NAME=OPTIONS", "as in luby='--engine cdcl --set cdcl.restart=luby'");
  line.option("external", "NAME=COMMAND",
              "an outside solver, as in kissat='kissat -q {}'; {} is the file, {seed} the seed, "
              "{result} a result file like MiniSat's, {proof} a proof that is then checked");
  line.add_settings_option();
  line.option("threads", "N", "for each of our own runs (default 1)");
  line.option("timeout", "SECONDS", "wall time a run (default 60, or 4 times the CPU limit)");
  line.option("cpu-limit", "SECONDS", "processor time a run, which reports then score");
  line.option("memory-limit", "MB", "resident memory a run, with all its processes");
  line.option("repeats", "N", "runs on each formula, with consecutive seeds (default 1)");
  line.flag("shuffle", "permute the variables and clauses of a formula for each repeat");
  line.flag("proofs", "let our own runs write proofs, and check those");
  line.option("seed", "N", "the first seed (default 0)");
  line.option("jobs,j", "N", "runs at once (default 1)");
  line.option("output,o", "RESULTS.jsonl", "append there; runs that it has are not repeated");
  line.flag("quiet,q", "print no progress and no summary");
}

study::Study read_study(const CommandLine& line) {
  constexpr double usual_timeout = 60;
  constexpr double longest_timeout = 1e9;
  constexpr std::uint64_t most_repeats = 100'000;
  constexpr std::uint64_t most_jobs = 1024;
  if (line.text("output").value_or("-") == "-") {
    throw Error("name the results file with -o RESULTS.jsonl");
  }
  constexpr double wall_per_processor = 4;
  Limits limits = line.limits();
  limits.processor_seconds = std::min(limits.processor_seconds, longest_timeout);
  limits.seconds = std::min(
      line.positive_number("timeout").value_or(limits.processor_seconds != 0
                                                   ? wall_per_processor * limits.processor_seconds
                                                   : usual_timeout),
      longest_timeout);
  return {read_benched_solvers(line),
          {},
          line.whole_number("seed", 0, INT64_MAX).value_or(0),
          line.whole_number("repeats", 1, most_repeats).value_or(1),
          limits,
          static_cast<unsigned>(line.whole_number("jobs", 1, most_jobs).value_or(1)),
          line.has("shuffle")};
}

int conduct(const study::Study& study, const CommandLine& line, StopFlag& stop) {
  // The runs have their own limits. This is for reading their formulas and checking their answers.
  const Watchdog watchdog(within_the_machine({}), stop);
  study::ResultsFile file(line.text("output").value_or(""));
  if (compressor_for(file.path())) {
    log_warning(file.path() + " grows line by line, so it is not compressed, whatever its name");
  }
  study::Tally tally;
  {
    ProgressBar bar(!line.has("quiet"));
    tally = study::run_study(
        study, file, stop,
        {[&](const study::Tally& now) { bar.update(now.total - now.left(), now.total); },
         [](const std::string& warning) {
           erase_progress_line();
           log_warning(printable(warning));
         }});
  }
  if (tally.left() != 0) {
    throw Error(fmt::format("{} with {} of {} runs left; the same command resumes",
                            describe(stop.reason()), tally.left(), tally.total));
  }
  if (!line.has("quiet") && !file.records().empty()) {
    print(fmt::format("{} runs made, and {} found in {}\n\n", tally.finished, tally.earlier,
                      file.path()) +
          as_text(study::tables_of(study::compare(file.records(), {}), study::Shown::always)));
  }
  if (tally.unreadable != 0) {
    throw Error(fmt::format("{} runs were left out, because their files could not be read",
                            tally.unreadable));
  }
  return 0;
}

}  // namespace satfolio::cli
