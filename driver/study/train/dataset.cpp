// Picking candidates, and gathering their times.
#include "driver/study/train/dataset.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/base/error.hpp"
#include "driver/portfolio/request.hpp"
#include "driver/selector/selector_file.hpp"
#include "driver/study/report/comparison.hpp"
#include "driver/study/report/statistics.hpp"
#include "engines/registry.hpp"

namespace satfolio::study {
namespace {

constexpr double usual_ticks_per_second = 5e7;

std::optional<selector::Candidate> candidate_of(const Record& record) {
  Request request;
  request.admits_methods = true;
  const std::vector<std::string>& words = record.parameters;
  for (std::size_t index = 0; index < words.size() && !record.external; ++index) {
    const std::size_t equals = words[index].find('=');
    const std::string option = words[index].substr(0, equals);
    if (option == "--deterministic" || option == "--no-sharing" || option == "--as-racer" ||
        (equals == std::string::npos && ++index == words.size())) {
      continue;
    }
    const std::string value = words[index].substr(equals == std::string::npos ? 0 : equals + 1);
    if (option == "--engine") {
      request.choose_engines(value);
    } else if (option == "--set") {
      const std::string key = value.substr(0, value.find('='));
      const std::size_t dot = key.find('.');
      if (const auto today = selector::migrated_setting(key.substr(0, dot), key.substr(dot + 1),
                                                        value.substr(value.find('=') + 1))) {
        request.set(key, *today);
      }
    } else if (option == "--threads") {
      request.threads = value == "1" ? 1 : 2;
    }
  }
  if (request.engines.size() != 1 || request.thread_count() != 1 ||
      is_only_a_method(request.engines[0])) {
    return std::nullopt;
  }
  return selector::Candidate{request.engines[0], request.settings_of(request.engines[0]),
                             usual_ticks_per_second};
}

// Returns the scouts' solvers, by engine.
std::map<std::string, std::string> choose_candidates(const std::vector<Record>& records,
                                                     Dataset& dataset) {
  std::map<std::string, std::string> scouts;
  std::vector<std::string> seen;
  for (const Record& record : records) {
    if (std::ranges::count(seen, record.solver) != 0) {
      continue;
    }
    seen.push_back(record.solver);
    const auto candidate = candidate_of(record);
    if (candidate && find_engine(candidate->engine).race.scouts) {
      scouts.emplace(candidate->engine, record.solver);
    } else if (candidate) {
      const bool leads = candidate->engine == "cdcl" &&
                         (dataset.candidates.empty() || dataset.candidates[0].engine != "cdcl");
      const std::size_t place = leads ? 0 : dataset.names.size();
      dataset.candidates.insert(dataset.candidates.begin() + place, *candidate);
      dataset.names.insert(dataset.names.begin() + place, record.solver);
    } else {
      dataset.notes.push_back("'" + record.solver +
                              "' is left out: it is not one of our engines on one thread");
    }
  }
  if (dataset.candidates.empty() || dataset.candidates[0].engine != "cdcl") {
    throw Error("the results need runs of cdcl on one thread, since every plan falls back on it");
  }
  return scouts;
}

double engine_seconds(const Record& record) {
  return std::clamp(value_of(record.counters, "seconds").value_or(record.wall_seconds), 0.0,
                    record.wall_seconds);
}

// A run that is late only by another solver's shorter limit still counts here.
bool is_trusted(const Run& run, const Row& row) {
  return run.record->answered() && run.status != RunStatus::wrong && row.truth != Truth::disputed;
}

// The run with the median time.
Recording recording_of(const Cell& cell, const Row& row) {
  std::vector<Recording> all;
  for (const Run& run : cell.runs) {
    const Record& record = *run.record;
    all.push_back({is_trusted(run, row) ? rounded(engine_seconds(record)) : selector::never,
                   record.trace, record.status == RunStatus::unknown});
  }
  std::ranges::sort(all, {}, &Recording::seconds);
  return all.empty() ? Recording() : all[(all.size() - 1) / 2];
}

// The cells are those of the candidates, and then those of the scouts.
Sample sample_of(const Row& row, const std::map<std::string, std::string>& scouts) {
  Sample sample{{row.instance->family, 1, {}}, {}, selector::never};
  const std::size_t candidates = row.cells.size() - scouts.size();
  for (const Cell& cell : std::span(row.cells).first(candidates)) {
    double cut_off = 0;
    for (const Run& run : cell.runs) {
      const Record& record = *run.record;
      cut_off = std::max(cut_off, record.status == RunStatus::timeout ? record.limits.seconds : 0);
      sample.overhead = std::min(sample.overhead, record.wall_seconds - engine_seconds(record));
      if (record.instance->features.size() > sample.features.size()) {
        sample.features = record.instance->features;
      }
    }
    const double seconds = sample.recordings.emplace_back(recording_of(cell, row)).seconds;
    sample.example.seconds.push_back(seconds);
    sample.cut_offs.push_back(seconds == selector::never ? cut_off : 0);
  }
  std::size_t cell = candidates;
  for (const auto& scout : scouts) {
    sample.scouts[scout.first] = recording_of(row.cells[cell++], row);
  }
  sample.example.literals = std::max(1.0, value_of(sample.features, "literals").value_or(1));
  return sample;
}

// An engine's rate matters on the formulas that it solves.
double ticks_per_second(const std::vector<const Row*>& rows, std::size_t candidate) {
  constexpr double measurable = 0.005;
  std::vector<double> rates;
  for (const Row* row : rows) {
    for (const Run& run : row->cells[candidate].runs) {
      const double ticks = value_of(run.record->counters, "ticks").value_or(0);
      if (run.record->answered() && engine_seconds(*run.record) > measurable && ticks > 0) {
        rates.push_back(ticks / engine_seconds(*run.record));
      }
    }
  }
  return rates.empty() ? usual_ticks_per_second
                       : rounded(std::clamp(quantile(rates, 0.5), 1e3, 1e12));
}

}  // namespace

double Sample::best_seconds() const {
  double best = std::ranges::min(example.seconds);
  for (const auto& scout : scouts) {
    best = std::min(best, scout.second.seconds);
  }
  return best;
}

double rounded(double value) {
  return std::strtod(fmt::format("{:.3g}", value).c_str(), nullptr);
}

Dataset make_dataset(const std::vector<Record>& records) {
  Dataset dataset;
  const std::map<std::string, std::string> scouts = choose_candidates(records, dataset);
  std::vector<std::string> solvers = dataset.names;
  for (const auto& scout : scouts) {
    solvers.push_back(scout.second);
  }
  const Comparison comparison = compare(records, {solvers});
  const std::vector<const Row*> rows = comparison.all_rows();
  for (std::size_t candidate = 0; candidate < dataset.candidates.size(); ++candidate) {
    dataset.candidates[candidate].ticks_per_second = ticks_per_second(rows, candidate);
  }
  for (const Row* row : rows) {
    Sample sample = sample_of(*row, scouts);
    if (!sample.features.empty() &&
        (sample.best_seconds() != selector::never || sample.general_ran_longest())) {
      dataset.samples.push_back(std::move(sample));
    }
    for (const Cell& cell : row->cells) {
      dataset.limit =
          std::max(dataset.limit, cell.runs.empty() ? 0 : cell.runs[0].record->limits.seconds);
    }
  }
  if (std::ranges::none_of(dataset.samples, &Sample::is_solved)) {
    throw Error("no engine solved any formula, so there is nothing to learn from");
  }
  if (dataset.samples.size() < rows.size()) {
    dataset.notes.push_back(
        fmt::format("formulas that have no features, or neither an answer nor a long run of cdcl, "
                    "are left out: {}",
                    rows.size() - dataset.samples.size()));
  }
  return dataset;
}

}  // namespace satfolio::study
