// From a command to a record.
#include "driver/study/run/trial.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cstring>
#include <fstream>

#include "driver/study/results/provenance.hpp"
#include "driver/study/run/claim.hpp"
#include "driver/study/run/supervisor.hpp"

namespace satfolio::study {
namespace {

// A {} inside a longer word may be part of a script, and so never gets the user's file name.
Command outside_command(Command words, const Prepared& prepared, std::uint64_t seed) {
  bool names_file = false;
  for (std::string& word : words) {
    names_file = names_file || word.find("{}") != std::string::npos;
    boost::replace_all(word, "{seed}", std::to_string(seed));
    boost::replace_all(word, "{}", word == "{}" ? prepared.path : prepared.safe_path);
  }
  if (!names_file) {
    words.push_back(prepared.path);
  }
  words[0] = find_program(words[0]);
  return words;
}

Command own_command(const Command& options, const Prepared& prepared, std::uint64_t seed,
                    double timeout) {
  Command words{this_program(), "solve"};
  words.insert(words.end(), options.begin(), options.end());
  words.insert(words.end(), {"--json", "--seed", std::to_string(seed), "--timeout",
                             fmt::to_string(timeout), prepared.path});
  return words;
}

std::string last_words(const std::filesystem::path& path) {
  constexpr std::streamoff kept = 200;
  std::ifstream file(path, std::ios::ate);
  file.seekg(std::max<std::streamoff>(file.tellg() - kept, 0));
  std::string last;
  for (std::string line; std::getline(file, line);) {
    last = line.empty() ? last : line;
  }
  return last.empty() ? "" : ": " + last;
}

void judge(Claim claim, const Usage& usage, const Job& job, const Formula& formula,
           Record& record) {
  record.engine = std::move(claim.engine);
  record.counters = std::move(claim.counters);
  if (usage.ending == Ending::memory || claim.detail == "out of memory") {
    record.status = RunStatus::memory;
  } else if (usage.ending == Ending::flood) {
    record.status = RunStatus::flood;
    record.detail = fmt::format("it printed more than {} MB", job.output_bytes >> 20);
  } else if (usage.wall_seconds >= record.limits.seconds) {
    record.status = RunStatus::timeout;
  } else if (usage.ending == Ending::signalled) {
    record.status = RunStatus::crash;
    record.detail =
        fmt::format("signal {} ({}){}", usage.code, strsignal(usage.code), last_words(job.err));
  } else if (!claim.status && usage.code != 0) {
    record.status = RunStatus::crash;
    record.detail = fmt::format("exit code {}{}", usage.code, last_words(job.err));
  } else if (claim.status == RunStatus::satisfiable && claim.model) {
    record.detail = fault_in(*claim.model, formula);
    record.verified = record.detail.empty();
    record.status = record.verified ? RunStatus::satisfiable : RunStatus::wrong;
  } else {
    record.status = claim.status.value_or(RunStatus::unknown);
    record.detail = claim.status == RunStatus::satisfiable ? "it gave no model" : claim.detail;
  }
}

}  // namespace

// Our own program stops itself at the limit and gets a moment to print its counters.
Record run_trial(const Contestant& contestant, const Prepared& prepared, std::uint64_t seed,
                 const Limits& limits, const StopFlag& stop) {
  constexpr double grace_seconds = 1;
  constexpr std::uint64_t chatter_bytes = 64 << 20;
  constexpr std::uint64_t bytes_per_variable = 16;
  Record record;
  record.solver = contestant.name;
  record.external = contestant.external;
  record.parameters = contestant.parameters;
  record.seed = seed;
  record.limits = limits;
  record.instance = prepared.instance;
  record.started = time_now();

  const TemporaryFolder folder;
  const Job job{contestant.external
                    ? outside_command(contestant.parameters, prepared, seed)
                    : own_command(contestant.parameters, prepared, seed, limits.seconds),
                {limits.seconds + (contestant.external ? 0 : grace_seconds), limits.megabytes},
                chatter_bytes + bytes_per_variable * prepared.model_variables,
                folder / "out",
                folder / "err"};
  const Usage usage = run_supervised(job, stop);
  record.wall_seconds = usage.wall_seconds;
  record.cpu_seconds = usage.cpu_seconds;
  record.memory_mb = usage.memory_mb;
  Claim claim;
  if (usage.ending == Ending::exited) {
    claim = contestant.external ? read_outside_claim(job.out, usage.code) : read_own_claim(job.out);
  }
  judge(std::move(claim), usage, job, prepared.formula, record);
  return record;
}

}  // namespace satfolio::study
