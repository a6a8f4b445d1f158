// From a command to a record.
#include "driver/study/run/trial.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cstring>
#include <fstream>

#include "driver/study/results/provenance.hpp"
#include "driver/study/run/claim.hpp"
#include "driver/study/run/run_monitor.hpp"

namespace satfolio::study {
namespace {

constexpr const char* result_file = "satfolio-result";

// A {} inside a longer word may be part of a script, and so never gets the user's file name.
Command outside_command(Command words, const Prepared& prepared, std::uint64_t seed,
                        const std::string& result_path) {
  bool names_file = false;
  for (std::string& word : words) {
    names_file = names_file || word.find("{}") != std::string::npos;
    boost::replace_all(word, "{seed}", std::to_string(seed));
    boost::replace_all(word, "{result}", result_path);
    boost::replace_all(word, "{}", word == "{}" ? prepared.path : prepared.safe_path);
  }
  if (!names_file) {
    words.push_back(prepared.path);
  }
  words[0] = find_program(words[0]);
  return words;
}

// The study has judged the formula already.
Command own_command(const Command& options, const Prepared& prepared, std::uint64_t seed,
                    double timeout) {
  Command words{this_program(), "solve"};
  words.insert(words.end(), options.begin(), options.end());
  words.insert(words.end(),
               {"--json", "--record-progress", "--relaxed", "--seed", std::to_string(seed),
                "--timeout", fmt::to_string(timeout), prepared.path});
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

// The best solution of a run that states no verdict, or none in time, counts if it holds. The last
// `o` line may be of a later solution that was never printed, so only the values are judged.
void keep_best_solution(const Claim& claim, const Prepared& prepared, Record& record) {
  if (claim.values) {
    const Judgement judgement = judge_output(prepared.input, *claim.values, "");
    record.verified = judgement.fault.empty();
    if (record.verified) {
      record.cost = judgement.cost;
    } else {
      record.detail = "its last solution is cut short or wrong: " + judgement.fault;
    }
  } else if (!claim.cost.empty()) {
    record.detail = fmt::format("it named the cost {}, but gave no solution", claim.cost);
  }
}

bool states_a_solution(const Claim& claim) {
  return claim.status == RunStatus::satisfiable || claim.status == RunStatus::optimum;
}

void judge_answer(const Claim& claim, const Prepared& prepared, Record& record) {
  record.status = claim.status.value_or(RunStatus::unknown);
  record.detail = claim.detail;
  if (record.status == RunStatus::optimum && !prepared.has_costs) {
    record.status = RunStatus::satisfiable;
  }
  if (!states_a_solution(claim)) {
    if (prepared.has_costs && record.status == RunStatus::unknown) {
      keep_best_solution(claim, prepared, record);
    }
  } else if (claim.values) {
    const Judgement judgement = judge_claim(claim, prepared.input);
    record.verified = judgement.fault.empty();
    record.detail = judgement.fault;
    record.cost = record.verified ? judgement.cost : "";
    record.status = record.verified ? record.status : RunStatus::wrong;
  } else if (!prepared.has_costs) {
    record.detail = "it gave no model";
  } else if (claim.cost.empty()) {
    record.status = RunStatus::unknown;
    record.detail = "it gave neither a solution nor a cost";
  } else {
    keep_best_solution(claim, prepared, record);
    record.cost = claim.cost;  // So that a report can hold the claim against other runs.
  }
}

// Only output that the solver finished by itself can be called wrong.
void judge_late_answer(const Claim& claim, const Usage& usage, const Prepared& prepared,
                       Record& record) {
  const bool whole = usage.ending == Ending::exited || usage.exited_on_request;
  if (whole && claim.values && states_a_solution(claim)) {
    judge_answer(claim, prepared, record);
  } else {
    keep_best_solution(claim, prepared, record);
  }
}

Claim read_claim(bool external, const Usage& usage, const Job& job, const Prepared& prepared) {
  if (usage.ending != Ending::exited && usage.ending != Ending::timeout) {
    return {};
  }
  if (!external) {
    return read_own_claim(job.out());
  }
  if (usage.ending == Ending::exited) {
    Claim claim = read_outside_claim(job.out(), usage.code);
    add_result_file(job.folder / result_file, claim);
    return claim;
  }
  if (!prepared.has_costs) {
    return {};
  }
  return usage.exited_on_request ? read_outside_claim(job.out(), 0) : read_cut_off_claim(job.out());
}

void judge(Claim claim, const Usage& usage, const Job& job, const Prepared& prepared,
           Record& record) {
  record.engine = std::move(claim.engine);
  record.counters = std::move(claim.counters);
  record.trace = std::move(claim.trace);
  if (usage.ending == Ending::memory || claim.detail == "out of memory") {
    record.status = RunStatus::memory;
  } else if (usage.ending == Ending::flood) {
    record.status = RunStatus::flood;
    record.detail = fmt::format("it printed more than {} MB", job.output_bytes >> 20);
  } else if (usage.wall_seconds >= record.limits.seconds) {
    if (prepared.has_costs) {
      judge_late_answer(claim, usage, prepared, record);
    }
    record.status = record.status == RunStatus::wrong ? RunStatus::wrong : RunStatus::timeout;
  } else if (usage.ending == Ending::signalled) {
    record.status = RunStatus::crash;
    record.detail =
        fmt::format("signal {} ({}){}", usage.code, strsignal(usage.code), last_words(job.err()));
  } else if (!claim.status && usage.code != 0) {
    record.status = RunStatus::crash;
    record.detail = fmt::format("exit code {}{}", usage.code, last_words(job.err()));
  } else {
    judge_answer(claim, prepared, record);
  }
}

}  // namespace

// Our own program stops itself at the limit and gets a moment to print its counters.
Record run_trial(const BenchedSolver& benched, const Prepared& prepared, std::uint64_t seed,
                 const Limits& limits, const StopFlag& stop) {
  constexpr double grace_seconds = 1;
  constexpr std::uint64_t chatter_bytes = 64 << 20;
  constexpr std::uint64_t bytes_per_variable = 16;
  Record record;
  record.solver = benched.name;
  record.external = benched.external;
  record.parameters = benched.parameters;
  record.seed = seed;
  record.limits = limits;
  record.instance = prepared.instance;
  record.started = time_now();

  const TemporaryFolder folder(prepared.folder.path());
  const Job job{benched.external
                    ? outside_command(benched.parameters, prepared, seed, folder / result_file)
                    : own_command(benched.parameters, prepared, seed, limits.seconds),
                {limits.seconds + (benched.external ? 0 : grace_seconds), limits.megabytes},
                chatter_bytes + bytes_per_variable * prepared.input.model_variables(),
                folder.path()};
  const Usage usage = run_monitored(job, stop);
  record.wall_seconds = usage.wall_seconds;
  record.cpu_seconds = usage.cpu_seconds;
  record.memory_mb = usage.memory_mb;
  judge(read_claim(benched.external, usage, job, prepared), usage, job, prepared, record);
  return record;
}

}  // namespace satfolio::study
