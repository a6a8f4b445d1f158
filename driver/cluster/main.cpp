// satfolio-mpi: rank 0 reads the formula and prints the answer, and all ranks search.
#include <fmt/format.h>

#include "common/base/error.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/failures.hpp"
#include "driver/cli/other_solvers.hpp"
#include "driver/cli/output.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cluster/rounds.hpp"
#include "driver/cluster/wire.hpp"

namespace satfolio::cluster {
namespace {

constexpr const char* cluster_usage = R"(Usage: mpirun -n RANKS satfolio-mpi [options] FILE

Solves a CNF formula on several machines. Each rank has one thread unless --threads says more.
)";

void declare_options(cli::CommandLine& line) {
  line.add_engine_options();
  line.option("seed", "N", "seed of rank 0; the others count on from it (default 0)");
  line.add_limit_options();
  line.add_effort_options();
  line.option("patience", "SECONDS", "how long a silent rank is waited for (default 60)");
  line.add_input_options();
  line.flag("json", "print one JSON object instead of the competition format");
  line.flag("quiet,q", "print only the s and v lines");
  line.flag("verbose,v", "also print the traffic");
  line.flag("no-model,n", "do not print the model");
}

// Rank 0 keeps answering while it reads, so that a long read is not taken for a lost rank. Absent
// if a limit or a signal came first.
std::optional<Input> share_input(Link& link, const cli::CommandLine& line, const StopFlag& stop) {
  constexpr std::chrono::milliseconds heartbeat{100};
  std::optional<Input> input;
  Words words;
  if (link.rank() != 0) {
    while (words.empty()) {
      link.broadcast(words, 0);
    }
    if (words.front() != no_var) {
      input.emplace().formula = unpack_formula(words);
    }
    return input;
  }
  std::future<Input> reading =
      std::async(std::launch::async, [&] { return read_formula(line, stop); });
  while (reading.wait_for(heartbeat) != std::future_status::ready) {
    link.broadcast(words, 0);
  }
  try {
    words = pack(input.emplace(reading.get()).formula);
  } catch (const Interrupted&) {
    words = {no_var};
  }
  link.broadcast(words, 0);
  return input;
}

// It ends the process without waiting for the engines.
[[noreturn]] void solve(Link& link, const cli::CommandLine& line) {
  Request request = line.request();
  if (request.deterministic) {
    throw Error("a run on several ranks cannot be deterministic");
  }
  request.threads = std::max(request.threads, 1U);
  link.set_patience(line.positive_number("patience").value_or(Link::usual_patience));
  StopFlag& stop = cli::stop_on_signals();
  cli::Report report(
      {line.has("quiet"), line.has("verbose"), line.has("json"), !line.has("no-model")});
  if (link.rank() != 0) {
    report.log_no_progress();
  }
  const Watchdog watchdog(within_the_machine(line.limits()), stop, {},
                          [&] { report.log_progress(); });
  const std::optional<Input> input = share_input(link, line, stop);
  std::optional<Rounds> rounds;
  const Answer answer = input ? rounds.emplace(link, input->formula, request, stop).run()
                              : Answer{.reason = std::string(describe(stop.reason()))};
  if (link.rank() == 0) {
    if (rounds && line.has("verbose")) {
      const Traffic& traffic = rounds->traffic();
      report.comments({fmt::format(
          "{} ranks met {} times, with blocks of {} words; rank 0 sent {} of {} words of clauses",
          link.ranks(), traffic.rounds, traffic.block_words, traffic.sent_words,
          traffic.offered_words)});
    }
    const Input none;
    report.answer(answer, input ? *input : none, nullptr);
  }
  link.finish();
  std::_Exit(link.rank() == 0 ? cli::exit_code(answer.verdict) : 0);
}

}  // namespace
}  // namespace satfolio::cluster

int main(int argc, char** argv) {
  using namespace satfolio;
  std::optional<cluster::Link> link;
  const int code = cli::run_logging_failures([&] {
    cli::CommandLine line(cluster::cluster_usage);
    cluster::declare_options(line);
    if (line.parse(
            cli::with_own_options({argv + 1, argv + argc}, line, cli::Emulation::none).arguments,
            1)) {
      cluster::solve(link.emplace(), line);
    }
    return 0;
  });
  // With a link, only a failure leads here, and the other ranks must end too.
  if (link) {
    cluster::Link::abort();
  }
  return code;
}
