// One run of one solver on one formula: a line of a results file. docs/files.md has the fields.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/limits/limits.hpp"
#include "driver/selector/engine_progress.hpp"
#include "features/features.hpp"

namespace satfolio::study {

enum class RunStatus {
  satisfiable,
  unsatisfiable,
  optimum,
  unknown,
  timeout,
  memory,
  crash,
  flood,
  wrong
};

inline constexpr std::array<std::string_view, 9> status_names{
    "SATISFIABLE", "UNSATISFIABLE", "OPTIMUM", "UNKNOWN", "TIMEOUT",
    "MEMORY",      "CRASH",         "FLOOD",   "WRONG"};

inline std::string_view name_of(RunStatus status) {
  return status_names[static_cast<std::size_t>(status)];
}

struct SweepPoint {
  std::uint64_t k = 0;
  std::uint64_t variables = 0;
  double alpha = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the comparison that the compiler writes.
  auto operator<=>(const SweepPoint&) const = default;
};

struct Instance {
  std::string path;  // For a generated formula, its recipe.
  std::string family;
  std::string sha256{};
  std::optional<SweepPoint> sweep{};
  NamedValues features{};
  bool maximise = false;

  // Stays the same when the folder moves, but not when the file changes.
  std::string key() const;
};

struct Machine {
  std::string processor;
  std::uint64_t cores = 0;
  std::uint64_t memory_mb = 0;
  std::string system;
};

// The program that an outside solver's command starts. What is not known is "".
struct Program {
  std::string sha256;
  std::string version;
};

struct Record {
  std::string solver;
  bool external = false;
  std::vector<std::string> parameters;  // Options of `solve`, or an outside solver's command.
  std::uint64_t seed = 0;
  Limits limits;
  std::shared_ptr<const Instance> instance;

  RunStatus status = RunStatus::unknown;
  bool verified = false;  // A model was given, and it holds.
  std::string cost;       // In decimal, or "". A mere claim, unless `verified`.
  std::string detail;
  std::string engine;
  double wall_seconds = 0;
  double cpu_seconds = 0;
  double memory_mb = 0;
  NamedValues counters;

  std::string started;
  std::string build;
  Machine machine;
  // Older files lack these four.
  ProgressTrace trace;  // If one of our engines ran alone.
  std::string commit;
  Program program;
  std::uint64_t jobs = 0;
  // And these.
  bool shuffled = false;  // The formula was, by the seed.
  bool proved = false;    // A proof of unsatisfiability was given, and it holds.
  std::string expected;   // The name of a status, an optimum, or "".

  bool answered() const {
    return status == RunStatus::satisfiable ? cost.empty() : status < RunStatus::unknown;
  }
  // Whether its solution is better. Precondition: both have a cost, on the same problem.
  bool beats(const Record& other) const;
};

// Every line starts so.
inline constexpr std::string_view line_opening = "{\"version\":";

// With its line end.
std::string to_line(const Record& record);

// Records of the same formula share their `Instance`.
class RecordParser {
 public:
  // Throws Error with the bare cause.
  Record parse(std::string_view line);

 private:
  std::map<std::string, std::shared_ptr<const Instance>> instances_;
};

// Whether `line` is the start of a record, as a writer that was killed leaves it.
bool is_cut_short(std::string_view line);

}  // namespace satfolio::study
