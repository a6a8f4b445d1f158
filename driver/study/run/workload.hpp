// The formulas of a study: files that were found, or the points of a sweep.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/io/input.hpp"
#include "driver/study/generate/families.hpp"
#include "driver/study/results/record.hpp"
#include "driver/study/run/temporary_folder.hpp"

namespace satfolio::study {

struct Item {
  Instance instance;
  bool plain = true;             // Any solver can read the file as it is.
  generate::Values generator{};  // Of `uniform`, for a sweep.
  bool relaxed = false;          // As in ReadOptions.
  std::string expected{};        // As in Record.
};

// The files that `paths` name, and the formulas in those that are folders, at any depth. Symbolic
// links are followed, and `warn` hears of broken ones. A family is the folder that holds a file.
// Throws Error, or Interrupted.
std::vector<Item> find_formulas(const std::vector<std::string>& paths, const StopFlag& stop,
                                const std::function<void(const std::string&)>& warn);

struct Sweep {
  std::uint64_t k;
  std::vector<std::uint64_t> sizes;
  std::vector<double> alphas;
  std::uint64_t samples;
  std::uint64_t seed;
};

// Every point gets its first sample before any gets its second. Throws Error.
std::vector<Item> sweep_formulas(const Sweep& sweep);

// A formula that is ready for its runs.
struct Prepared {
  // Its files go below `parent`. With a seed to `shuffle` by, it must be CNF. Throws Error if the
  // file is no such formula, or Interrupted.
  Prepared(const Item& item, std::optional<std::uint64_t> shuffle, const Limits& limits,
           const std::filesystem::path& parent, const StopFlag& stop);

  TemporaryFolder folder;
  Input input;
  bool has_costs = false;
  std::string path;       // Plain text, and DIMACS for any CNF.
  std::string safe_path;  // The same, under a name with no character that a shell would act on.
  std::shared_ptr<const Instance> instance;

 private:
  void generate_formula(const Item& item, Instance& described, const StopFlag& stop);
  void provide_dimacs(const Item& item);
  void shuffle_by(std::uint64_t seed);
  void unpack_problem(Instance& described);
};

}  // namespace satfolio::study
