// Who solved what, and in what time.
#include "driver/study/report/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "common/base/error.hpp"
#include "common/problem/decimal.hpp"
#include "driver/study/report/statistics.hpp"

namespace satfolio::study {
namespace {

using Records = std::vector<const Record*>;

std::vector<std::string> choose_solvers(const std::vector<Record>& records,
                                        const std::vector<std::string>& wanted) {
  std::vector<std::string> present;
  for (const Record& record : records) {
    if (std::ranges::count(present, record.solver) == 0) {
      present.push_back(record.solver);
    }
  }
  for (const std::string& name : wanted) {
    if (std::ranges::count(present, name) == 0) {
      throw Error(fmt::format("the results have no solver '{}'; they have {}", name,
                              fmt::join(present, ", ")));
    }
    if (std::ranges::count(wanted, name) > 1) {
      throw Error(fmt::format("the solver '{}' is named twice", name));
    }
  }
  return wanted.empty() ? present : wanted;
}

std::vector<std::size_t> choose_peers(const std::vector<Record>& records,
                                      const Comparison& comparison) {
  const std::vector<std::string>& solvers = comparison.solvers;
  std::set<std::string> names(comparison.options.peers.begin(), comparison.options.peers.end());
  for (const std::string& name : names) {
    if (std::ranges::count(solvers, name) == 0) {
      throw Error(fmt::format("the peer '{}' is not among the solvers, which are {}", name,
                              fmt::join(solvers, ", ")));
    }
  }
  for (const Record& record : records) {
    if (record.external && comparison.options.peers.empty()) {
      names.insert(record.solver);
    }
  }
  std::vector<std::size_t> peers;
  for (std::size_t solver = 0; solver < solvers.size(); ++solver) {
    if (names.contains(solvers[solver])) {
      peers.push_back(solver);
    }
  }
  return peers;
}

// The length of the start that all paths have in common, up to a slash.
std::size_t common_folder_length(const std::vector<Record>& records) {
  std::string_view common = records[0].instance->path;
  for (const Record& record : records) {
    const std::string& path = record.instance->path;
    const auto end = std::mismatch(common.begin(), common.end(), path.begin(), path.end()).first;
    common = common.substr(0, end - common.begin());
  }
  return common.rfind('/') + 1;
}

void require_counter(const std::vector<Record>& records, const std::string& name) {
  std::set<std::string> present;
  for (const Record& record : records) {
    for (const auto& counter : record.counters) {
      present.insert(counter.first);
    }
  }
  if (!present.contains(name)) {
    throw Error(fmt::format("the results have no counter '{}'; they have {}", name,
                            present.empty() ? "none" : fmt::to_string(fmt::join(present, ", "))));
  }
}

std::vector<Records> group_by_formula(const std::vector<Record>& records) {
  std::map<std::string, std::size_t> places;
  std::vector<Records> groups;
  for (const Record& record : records) {
    const std::size_t place = places.emplace(record.instance->key(), groups.size()).first->second;
    groups.resize(places.size());
    groups[place].push_back(&record);
  }
  return groups;
}

Truth truth_of(const Records& records, const std::string& expected) {
  const auto anyone_says = [&](RunStatus status) {
    return std::ranges::count(records, status, &Record::status) != 0;
  };
  if (std::ranges::any_of(records, &Record::verified)) {
    return Truth::satisfiable;
  }
  if (std::ranges::any_of(records, &Record::proved) ||
      expected == name_of(RunStatus::unsatisfiable)) {
    return Truth::unsatisfiable;
  }
  if (!expected.empty()) {
    return Truth::satisfiable;
  }
  if (anyone_says(RunStatus::satisfiable) || anyone_says(RunStatus::optimum)) {
    return anyone_says(RunStatus::unsatisfiable) ? Truth::disputed : Truth::satisfiable;
  }
  return anyone_says(RunStatus::unsatisfiable) ? Truth::unsatisfiable : Truth::open;
}

const Record* cheapest_of(const Records& records) {
  const Record* cheapest = nullptr;
  for (const Record* record : records) {
    if (record->verified && !record->cost.empty() &&
        (cheapest == nullptr || record->beats(*cheapest))) {
      cheapest = record;
    }
  }
  return cheapest;
}

// The latest expectation counts, unless what was checked is against it.
std::string expectation_of(const Records& records, const Record* cheapest, Comparison& comparison) {
  Record expected;
  for (const Record* record : records) {
    expected.expected = record->expected.empty() ? expected.expected : record->expected;
  }
  expected.cost = parse_decimal(expected.expected) ? expected.expected : "";
  const bool is_refuted =
      expected.expected == name_of(RunStatus::unsatisfiable)
          ? std::ranges::any_of(records, &Record::verified)
          : std::ranges::any_of(records, &Record::proved) ||
                (cheapest != nullptr && !expected.cost.empty() && cheapest->beats(expected));
  if (is_refuted && !expected.expected.empty()) {
    comparison.notes.push_back(
        fmt::format("The expected answer for {} is wrong: a checked solution or proof refutes {}.",
                    records[0]->instance->path, expected.expected));
  }
  return is_refuted ? "" : expected.expected;
}

bool is_confirmed(const Record& refutation, const Row& row, const Records& records) {
  return !row.expected.empty() || std::ranges::any_of(records, [&](const Record* other) {
    return other->proved ||
           (other->status == RunStatus::unsatisfiable && other->solver != refutation.solver);
  });
}

bool is_beaten(const Record& record, const Row& row) {
  return row.cheapest != nullptr && row.cheapest->beats(record);
}

// Of two optima that differ, neither of which a verified solution beats, the bare claim is in
// doubt.
bool has_rival_optimum(const Record& record, const Row& row, const Records& records) {
  return !record.verified && std::ranges::any_of(records, [&](const Record* other) {
    return other->status == RunStatus::optimum && other->cost != record.cost &&
           !is_beaten(*other, row);
  });
}

Run judge_run(const Record& record, const Row& row, const Records& records,
              const Comparison& comparison) {
  const Truth truth = row.truth;
  const ReportOptions& options = comparison.options;
  Run run{&record, record.status, record.detail};
  run.seconds = options.cost == "cpu" ? record.cpu_seconds : record.wall_seconds;
  if (record.status == RunStatus::unsatisfiable && truth == Truth::satisfiable) {
    run.status = RunStatus::wrong;
    run.detail = std::ranges::any_of(records, &Record::verified)
                     ? "it says UNSATISFIABLE, but another run gave a verified model"
                     : "it says UNSATISFIABLE, but a solution is expected";
  } else if ((record.status == RunStatus::satisfiable || record.status == RunStatus::optimum) &&
             truth == Truth::unsatisfiable) {
    run.status = RunStatus::wrong;
    run.detail = fmt::format("it claims a solution, but the formula is {} to have none",
                             row.expected.empty() ? "proved" : "expected");
  } else if (record.status == RunStatus::optimum && parse_decimal(row.expected) &&
             row.expected != record.cost) {
    run.status = RunStatus::wrong;
    run.detail =
        fmt::format("it says that {} is optimal, but {} is expected", record.cost, row.expected);
  } else if (record.status == RunStatus::optimum && is_beaten(record, row)) {
    run.status = RunStatus::wrong;
    run.detail = fmt::format("it says that {} is optimal, but a verified solution has {}",
                             record.cost, row.cheapest->cost);
  } else if (record.status == RunStatus::optimum && has_rival_optimum(record, row, records)) {
    run.disputed = true;
    run.detail = "another run names another optimum, and this one gave no solution";
  } else if (record.status == RunStatus::optimum && truth != Truth::disputed &&
             (row.cheapest == nullptr || row.cheapest->cost != record.cost)) {
    run.detail = fmt::format("no verified solution has its cost of {}", record.cost);
  } else if (record.answered() && truth == Truth::disputed) {
    run.disputed = true;
    run.detail = "another run says the opposite, and no model settles it";
  } else if ((record.answered() || run.gave_up()) &&
             std::max(comparison.limits_processor ? 0 : record.wall_seconds, run.seconds) >
                 comparison.limit) {
    run.status = RunStatus::timeout;
  } else {
    run.solved = record.answered();
  }
  run.unconfirmed = run.solved && record.status == RunStatus::unsatisfiable &&
                    !is_confirmed(record, row, records);
  run.cost = run.solved ? run.spent(options) : unsolved_cost;
  return run;
}

void summarise(Cell& cell, double penalty_seconds) {
  std::vector<double> costs;
  for (const Run& run : cell.runs) {
    const double charged = run.solved ? run.seconds : penalty_seconds;
    cell.solved += run.solved ? 1 : 0;
    cell.timed_out += run.status == RunStatus::timeout ? 1 : 0;
    cell.gave_up += run.gave_up() ? 1 : 0;
    cell.seconds += run.solved ? run.seconds : 0;
    cell.penalised += charged;
    cell.logarithm += std::log10(1 + charged);
    if (run.cost) {
      costs.push_back(*run.cost);
    }
  }
  for (double* sum : {&cell.solved, &cell.timed_out, &cell.gave_up, &cell.seconds, &cell.penalised,
                      &cell.logarithm}) {
    *sum /= std::max<std::size_t>(cell.runs.size(), 1);
  }
  if (!costs.empty()) {
    cell.cost = quantile(costs, 0.5);
  }
}

void find_limit(const std::vector<Record>& records, Comparison& comparison) {
  std::set<double> limits;
  std::set<std::string> processors;
  std::string& cost = comparison.options.cost;
  const bool all_limit_processor = std::ranges::all_of(records, [&](const Record& record) {
    return record.limits.processor_seconds != 0 ||
           std::ranges::count(comparison.solvers, record.solver) == 0;
  });
  cost = !cost.empty() ? cost : all_limit_processor ? "cpu" : "wall";
  comparison.limits_processor = all_limit_processor && cost == "cpu";
  for (const Record& record : records) {
    if (std::ranges::count(comparison.solvers, record.solver) != 0) {
      limits.insert(comparison.limits_processor ? record.limits.processor_seconds
                                                : record.limits.seconds);
      processors.insert(record.machine.processor);
    }
  }
  comparison.limit = *limits.begin();
  if (limits.size() > 1) {
    comparison.notes.push_back(fmt::format(
        "The time limits differ. All runs are held to the shortest, {} s.", comparison.limit));
  }
  if (processors.size() > 1) {
    comparison.notes.emplace_back("The runs come from different processors.");
  }
}

void note_mixed_builds(const std::vector<Record>& records, Comparison& comparison) {
  std::map<std::string, std::set<std::string>> builds;
  for (const Record& record : records) {
    if (const std::string& build = record.external ? record.program.sha256 : record.commit;
        !build.empty()) {
      builds[record.solver].insert(build);
    }
  }
  for (const std::string& solver : comparison.solvers) {
    if (const std::size_t count = builds[solver].size(); count > 1) {
      comparison.notes.push_back(
          fmt::format("The runs of {} come from {} different builds.", solver, count));
    }
  }
}

// An outside solver that gets no seed runs the same command, and ours counts the same work.
bool are_identical(const std::vector<Run>& runs) {
  const auto is_as_first = [&first = *runs[0].record](const Run& run) {
    const Record& record = *run.record;
    const auto takes_seed = [](const std::string& word) {
      return word.find("{seed}") != std::string::npos;
    };
    const std::optional<double> ticks = value_of(record.counters, "ticks");
    return !record.shuffled &&
           (record.external ? std::ranges::none_of(record.parameters, takes_seed)
                            : ticks && ticks == value_of(first.counters, "ticks"));
  };
  return std::ranges::all_of(runs, is_as_first);
}

void note_identical_repeats(Comparison& comparison) {
  for (std::size_t solver = 0; solver < comparison.solvers.size(); ++solver) {
    std::size_t repeated = 0;
    std::size_t identical = 0;
    for (const Row* row : comparison.all_rows()) {
      if (const std::vector<Run>& runs = row->cells[solver].runs; runs.size() > 1) {
        ++repeated;
        identical += are_identical(runs) ? 1 : 0;
      }
    }
    if (identical != 0) {
      comparison.notes.push_back(fmt::format(
          "The repeats of {} were identical on {} of {} formulas, so each of those is one sample. "
          "With --shuffle, bench makes them differ.",
          comparison.solvers[solver], identical, repeated));
    }
  }
}

}  // namespace

const char* name_of(Truth truth) {
  constexpr std::array names{"SAT", "UNSAT", "open", "disputed"};
  return names[static_cast<std::size_t>(truth)];
}

const Cell& Row::best() const {
  return *std::ranges::min_element(cells, {}, &Cell::penalised);
}

std::string Comparison::par_name() const {
  return fmt::format("PAR-{:g}", options.penalty);
}

std::string Comparison::cost_name() const {
  return options.cost_is_time() ? (options.cost == "cpu" ? "CPU seconds" : "seconds")
                                : options.cost;
}

std::vector<const Row*> Comparison::all_rows() const {
  std::vector<const Row*> all;
  for (const auto* part : {&rows, &partial_rows}) {
    for (const Row& row : *part) {
      all.push_back(&row);
    }
  }
  return all;
}

Comparison compare(const std::vector<Record>& records, const ReportOptions& options) {
  if (records.empty()) {
    throw Error("the results hold no runs");
  }
  for (const std::string& counter : options.counters) {
    require_counter(records, counter);
  }
  if (!options.cost.empty() && !options.cost_is_time()) {
    require_counter(records, options.cost);
  }
  Comparison comparison{options, choose_solvers(records, options.solvers)};
  const std::vector<std::string>& solvers = comparison.solvers;
  comparison.peers = choose_peers(records, comparison);
  find_limit(records, comparison);
  note_mixed_builds(records, comparison);
  const std::size_t folder_length = common_folder_length(records);
  for (const Records& group : group_by_formula(records)) {
    // Solvers that the report leaves out still testify to the truth.
    const Record* const cheapest = cheapest_of(group);
    const std::string expected = expectation_of(group, cheapest, comparison);
    Row row{group[0]->instance.get(),
            truth_of(group, expected),
            cheapest,
            std::vector<Cell>(solvers.size()),
            group[0]->instance->path.substr(folder_length),
            expected};
    for (const Record* record : group) {
      if (const auto name = std::ranges::find(solvers, record->solver); name != solvers.end()) {
        row.cells[name - solvers.begin()].runs.push_back(
            judge_run(*record, row, group, comparison));
      }
    }
    std::size_t ran = 0;
    for (Cell& cell : row.cells) {
      summarise(cell, comparison.penalty_seconds());
      ran += cell.runs.empty() ? 0 : 1;
    }
    if (ran != 0) {
      (ran == solvers.size() ? comparison.rows : comparison.partial_rows).push_back(std::move(row));
    }
  }
  note_identical_repeats(comparison);
  if (!comparison.partial_rows.empty()) {
    comparison.notes.push_back(
        fmt::format("Formulas that not every solver ran are not scored: {} of them. --solvers "
                    "narrows the comparison.",
                    comparison.partial_rows.size()));
  }
  return comparison;
}

}  // namespace satfolio::study
