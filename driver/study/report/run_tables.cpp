// The tables that list or count runs, scored or not.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "driver/study/report/statistics.hpp"
#include "driver/study/report/tables.hpp"
#include "driver/study/run/command.hpp"

namespace satfolio::study {
namespace {

template <class Visit>
void for_each_run(const Comparison& comparison, Visit visit) {
  const std::vector<const Row*> rows = comparison.all_rows();
  for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
    for (const Row* row : rows) {
      for (const Run& run : row->cells[solver].runs) {
        visit(solver, *row, run);
      }
    }
  }
}

// So that reasons which differ only in a count are one reason. A name such as 2-SAT stays.
std::string without_numbers(const std::string& text) {
  std::string result;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" ,;:()", start), text.size());
    const std::string word = text.substr(start, end - start);
    const bool is_number =
        !word.empty() && word.find_first_not_of("0123456789.-") == std::string::npos;
    result += is_number ? "N" : word;
    result += text.substr(end, 1);
    start = end + 1;
  }
  return result;
}

bool is_wanted(const std::string& counter, const ReportOptions& options) {
  return options.counters.empty() || std::ranges::count(options.counters, counter) != 0;
}

// With the first digits of a hash; the results have them all.
std::string build_of(const Record& record) {
  std::string text = record.external ? "outside" : record.build;
  if (!record.program.version.empty()) {
    text += ", " + record.program.version;
  }
  if (!record.program.sha256.empty()) {
    text += fmt::format(", SHA-256 {:.12}", record.program.sha256);
  }
  if (!record.external && !record.commit.empty()) {
    text += fmt::format(", commit {:.12}{}", record.commit,
                        record.commit.ends_with("-dirty") ? "-dirty" : "");
  }
  return text;
}

}  // namespace

Table faults_table(const Comparison& comparison) {
  constexpr std::size_t most_listed = 10;
  Table table{"Wrong answers, contradictions and crashes",
              {"solver", "formula", "seed", "status", "detail"}};
  std::vector<std::size_t> counts(comparison.solvers.size());
  for_each_run(comparison, [&](std::size_t solver, const Row& row, const Run& run) {
    if ((run.disputed || run.status >= RunStatus::crash) && ++counts[solver] <= most_listed) {
      table.rows.push_back({run.record->solver, row.instance->path, run.record->seed,
                            std::string(name_of(run.status)), run.detail});
    }
  });
  for (std::size_t solver = 0; solver < counts.size(); ++solver) {
    if (counts[solver] > most_listed) {
      table.notes.push_back(fmt::format("There are {} more of {}; --table runs lists all.",
                                        counts[solver] - most_listed, comparison.solvers[solver]));
    }
  }
  return table;
}

Table unconfirmed_table(const Comparison& comparison) {
  Table table{"Refutations that nothing confirms", {"solver", "formula", "detail"}};
  const Cell* listed = nullptr;
  for_each_run(comparison, [&](std::size_t solver, const Row& row, const Run& run) {
    if (run.unconfirmed && std::exchange(listed, &row.cells[solver]) != &row.cells[solver]) {
      table.rows.push_back({run.record->solver, row.instance->path, run.detail});
    }
  });
  table.notes = {"The options --proofs and --expect of bench can confirm them."};
  return table;
}

Table optima_table(const Comparison& comparison) {
  std::map<std::size_t, std::array<std::size_t, 3>> counts;
  for_each_run(comparison, [&](std::size_t solver, const Row& row, const Run& run) {
    if (row.cheapest == nullptr && run.record->cost.empty()) {
      return;
    }
    auto& [found, best, proved] = counts[solver];
    if (row.cheapest != nullptr && run.record->verified && !run.record->cost.empty()) {
      ++found;
      best += row.cheapest->beats(*run.record) ? 0 : 1;
    }
    proved += run.solved ? 1 : 0;
  });
  Table table{"Runs on problems with costs",
              {"solver", "found a solution", "no verified one is better", "proved it optimal"},
              {},
              {"A cost counts only with a verified solution."}};
  for (const auto& [solver, count] : counts) {
    table.rows.push_back({comparison.solvers[solver], count[0], count[1], count[2]});
  }
  return table;
}

Table outcomes_table(const Comparison& comparison) {
  std::map<std::tuple<std::size_t, RunStatus, std::string>, std::size_t> counts;
  for_each_run(comparison, [&](std::size_t solver, const Row&, const Run& run) {
    ++counts[{solver, run.status,
              run.status <= RunStatus::timeout ? without_numbers(run.detail) : ""}];
  });
  Table table{"How the runs ended", {"solver", "status", "runs", "reason"}};
  for (const auto& [outcome, count] : counts) {
    const auto& [solver, status, reason] = outcome;
    table.rows.push_back({comparison.solvers[solver], std::string(name_of(status)), count, reason});
  }
  return table;
}

Table counters_table(const Comparison& comparison) {
  std::map<std::pair<std::size_t, std::string>, std::vector<double>> values;
  for_each_run(comparison, [&](std::size_t solver, const Row&, const Run& run) {
    for (const auto& [name, value] : run.record->counters) {
      if (is_wanted(name, comparison.options)) {
        values[{solver, name}].push_back(value);
      }
    }
  });
  Table table{"Counters", {"solver", "counter", "runs", "mean", "median", "largest"}};
  for (const auto& [key, seen] : values) {
    double sum = 0;
    for (const double value : seen) {
      sum += value;
    }
    table.rows.push_back({comparison.solvers[key.first], key.second, seen.size(), sum / seen.size(),
                          quantile(seen, 0.5), quantile(seen, 1)});
  }
  return table;
}

Table setup_table(const Comparison& comparison) {
  struct Runs {
    std::size_t count = 0;
    std::set<std::string> dates;
  };
  std::map<std::tuple<std::size_t, std::string, std::string, std::string, std::uint64_t>, Runs>
      setups;
  for_each_run(comparison, [&](std::size_t solver, const Row&, const Run& run) {
    const Record& record = *run.record;
    Runs& runs = setups[{
        solver, join_command(record.parameters), build_of(record),
        fmt::format("{}, {} cores", record.machine.processor, record.machine.cores), record.jobs}];
    ++runs.count;
    runs.dates.insert(record.started.substr(0, record.started.find('T')));
  });
  Table table{"Set-up",
              {"solver", "runs", "options or command", "build", "machine", "jobs", "date"}};
  for (const auto& [setup, runs] : setups) {
    const auto& [solver, command, build, machine, jobs] = setup;
    const std::string& first = *runs.dates.begin();
    table.rows.push_back(
        {comparison.solvers[solver], runs.count, command, build, machine,
         jobs == 0 ? Entry() : jobs,
         runs.dates.size() == 1 ? first : fmt::format("{} to {}", first, *runs.dates.rbegin())});
  }
  return table;
}

Table runs_table(const Comparison& comparison) {
  const std::vector<std::string>& counters = comparison.options.counters;
  Table table{"Runs",
              {"solver", "formula", "family", "seed", "status", "wall seconds", "CPU seconds",
               "memory MB", "detail", "cost"}};
  table.heads.insert(table.heads.end(), counters.begin(), counters.end());
  add_sweep_heads(comparison, table);
  for_each_run(comparison, [&](std::size_t, const Row& row, const Run& run) {
    const Record& record = *run.record;
    table.rows.push_back({record.solver, row.instance->path, row.instance->family, record.seed,
                          std::string(name_of(run.status)), record.wall_seconds, record.cpu_seconds,
                          record.memory_mb, run.detail,
                          record.verified || run.solved ? record.cost : ""});
    for (const std::string& name : counters) {
      table.rows.back().emplace_back(value_of(record.counters, name));
    }
    add_sweep_entries(row, table);
  });
  return table;
}

}  // namespace satfolio::study
