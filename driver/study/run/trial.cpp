// From a command to a record.
#include "driver/study/run/trial.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <cassert>
#include <cstring>
#include <fstream>

#include "driver/study/results/provenance.hpp"
#include "driver/study/run/claim.hpp"
#include "driver/study/run/run_monitor.hpp"

namespace satfolio::study {
namespace {

constexpr const char* result_file = "satfolio-result";
constexpr const char* proof_file = "satfolio-proof";
constexpr std::array<std::string_view, 4> proof_options{"--proof", "{proof}", "--proof-format",
                                                        "sr"};

// A {} inside a longer word may be part of a script, and so never gets the user's file name.
Command outside_command(Command words, const Prepared& prepared, std::uint64_t seed,
                        const std::filesystem::path& folder) {
  bool names_file = false;
  for (std::string& word : words) {
    names_file = names_file || word.find("{}") != std::string::npos;
    boost::replace_all(word, "{seed}", std::to_string(seed));
    boost::replace_all(word, "{result}", (folder / result_file).string());
    boost::replace_all(word, "{proof}", (folder / proof_file).string());
    boost::replace_all(word, "{}", word == "{}" ? prepared.path : prepared.safe_path);
  }
  if (!names_file) {
    words.push_back(prepared.path);
  }
  words[0] = find_program(words[0]);
  return words;
}

// The study has judged the formula already. It can check no proof beyond CNF.
Command own_command(const BenchedSolver& benched, const Prepared& prepared, std::uint64_t seed,
                    const Limits& limits, const std::filesystem::path& folder) {
  Command words{this_program(), "solve"};
  const bool drops_proof = benched.writes_proofs() && !prepared.input.is_cnf();
  std::replace_copy(benched.parameters.begin(),
                    benched.parameters.end() - (drops_proof ? std::ssize(proof_options) : 0),
                    std::back_inserter(words), std::string("{proof}"),
                    (folder / proof_file).string());
  if (limits.processor_seconds != 0) {
    words.insert(words.end(), {"--cpu-limit", fmt::to_string(limits.processor_seconds)});
  }
  words.insert(words.end(),
               {"--json", "--record-progress", "--relaxed", "--seed", std::to_string(seed),
                "--timeout", fmt::to_string(limits.seconds), prepared.path});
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
  } else if (is_out_of_time(record.limits, usage)) {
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

// A proof that is missing, in a format that we cannot read, or too slow to check confirms nothing.
void check_refutation(const std::filesystem::path& proof, const Prepared& prepared, Record& record,
                      const StopFlag& stop) {
  constexpr double checking_per_solving = 10;
  constexpr std::uint64_t output_bytes = 1 << 20;
  const TemporaryFolder folder(prepared.folder.path());
  const Job job{{this_program(), "check", "--relaxed", prepared.path, "--proof", proof},
                {checking_per_solving * record.limits.seconds},
                output_bytes,
                folder.path()};
  const Usage usage = run_monitored(job, stop);
  const std::string verdict = last_words(job.out());
  record.proved = usage.ending == Ending::exited && usage.code == 0;
  if (verdict.ends_with("s NOT VERIFIED")) {
    record.status = RunStatus::wrong;
    record.detail = "its proof fails the check";
  } else if (!record.proved) {
    record.detail = usage.ending == Ending::timeout ? "the check of its proof took too long"
                                                    : "its proof could not be checked";
  }
}

}  // namespace

void BenchedSolver::ask_for_proofs() {
  assert(!external);
  parameters.insert(parameters.end(), proof_options.begin(), proof_options.end());
}

bool BenchedSolver::writes_proofs() const {
  return std::ranges::any_of(parameters, [](const std::string& word) {
    return word.find("{proof}") != std::string::npos;
  });
}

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
  const double grace = benched.external ? 0 : grace_seconds;
  const Job job{benched.external
                    ? outside_command(benched.parameters, prepared, seed, folder.path())
                    : own_command(benched, prepared, seed, limits, folder.path()),
                {limits.seconds + grace, limits.megabytes,
                 limits.processor_seconds == 0 ? 0 : limits.processor_seconds + grace},
                chatter_bytes + bytes_per_variable * prepared.input.model_variables(),
                folder.path()};
  const Usage usage = run_monitored(job, stop);
  record.wall_seconds = usage.wall_seconds;
  record.cpu_seconds = usage.cpu_seconds;
  record.memory_mb = usage.memory_mb;
  judge(read_claim(benched.external, usage, job, prepared), usage, job, prepared, record);
  if (record.status == RunStatus::unsatisfiable && benched.writes_proofs() &&
      prepared.input.is_cnf()) {
    check_refutation(folder / proof_file, prepared, record, stop);
  }
  return record;
}

}  // namespace satfolio::study
