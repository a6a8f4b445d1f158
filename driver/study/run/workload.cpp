// Finding, generating and unpacking.
#include "driver/study/run/workload.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "common/base/random.hpp"
#include "common/io/detect.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/text_file.hpp"
#include "common/problem/problem.hpp"
#include "driver/study/generate/generators.hpp"
#include "driver/study/results/provenance.hpp"
#include "driver/study/run/claim.hpp"
#include "driver/study/run/run_monitor.hpp"

namespace satfolio::study {
namespace {

namespace fs = std::filesystem;

bool has_formula_name(const fs::path& path) {
  const std::string name = unpacked_name(path.filename());
  return !name.starts_with('.') &&
         (name.ends_with(".cnf") || name.ends_with(".dimacs") || name.ends_with(".sat") ||
          name.ends_with(".knf") || format_of_name(name));
}

using Warn = std::function<void(const std::string&)>;

// A folder that several links lead to is entered once, so a cycle of links ends. Linked folders
// come last, so that a folder goes by its own name if it can.
std::vector<fs::path> formulas_below(const fs::path& top, const Warn& warn) {
  std::vector<fs::path> files;
  std::set<fs::path> entered;
  for (std::set<std::pair<bool, fs::path>> waiting{{false, top}}; !waiting.empty();) {
    const auto [linked, folder] = *waiting.begin();
    waiting.erase(waiting.begin());
    if (!entered.insert(fs::canonical(folder)).second) {
      continue;
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
      std::error_code broken;
      const fs::file_status target = entry.status(broken);
      if (fs::is_directory(target)) {
        waiting.emplace(linked || entry.is_symlink(), entry.path());
      } else if (has_formula_name(entry.path()) && fs::is_regular_file(target)) {
        files.push_back(entry.path());
      } else if (has_formula_name(entry.path()) && !fs::exists(target)) {
        warn(entry.path().string() + " is a broken link, and is left out");
      }
    }
  }
  return files;
}

std::vector<fs::path> files_at(const fs::path& path, const Warn& warn) {
  if (fs::is_regular_file(path)) {
    return {path};
  }
  if (!fs::is_directory(path)) {
    throw Error(path.string() +
                (fs::exists(path)
                     ? " is not a regular file, and a study reads each formula many times"
                     : ": there is no such file or folder"));
  }
  std::vector<fs::path> files = formulas_below(path, warn);
  if (files.empty()) {
    throw Error(
        "the folder " + path.string() +
        " has no .cnf, .dimacs, .sat, .knf, .expr, .aag, .aig, .col, .opb, .wbo, .wcnf, .lp "
        "or .mps file, plain or compressed");
  }
  std::sort(files.begin(), files.end());
  return files;
}

// In a process of its own, like a run. The features are left out if that fails.
NamedValues measure_apart(const Prepared& prepared, Limits limits, const StopFlag& stop) {
  constexpr double shortest_limit = 10;
  constexpr std::uint64_t output_bytes = 1 << 20;
  limits.seconds = std::max(limits.seconds, shortest_limit);
  limits.processor_seconds = 0;
  const TemporaryFolder folder(prepared.folder.path());
  const Job job{
      {this_program(), "features", "--json", prepared.path}, limits, output_bytes, folder.path()};
  run_monitored(job, stop);
  return read_features(job.out());
}

}  // namespace

std::vector<Item> find_formulas(const std::vector<std::string>& paths, const StopFlag& stop,
                                const Warn& warn) {
  std::vector<Item> items;
  std::set<std::string> keys;
  for (const std::string& path : paths) {
    for (const fs::path& file : files_at(path, warn)) {
      const Digest digest = digest_of(file, stop);
      const fs::path folder = fs::absolute(file).lexically_normal().parent_path();
      Item item{{file, folder.filename(), digest.sha256}, digest.plain};
      if (keys.insert(item.instance.key()).second) {
        items.push_back(std::move(item));
      }
    }
  }
  return items;
}

// A formula's seed depends only on its point and its number, so a sweep can be widened later.
std::vector<Item> sweep_formulas(const Sweep& sweep) {
  constexpr double most_formulas = 2e6;
  constexpr double alpha_scale = 1e6;
  if (1.0 * sweep.samples * sweep.sizes.size() * sweep.alphas.size() > most_formulas) {
    throw Error("a sweep has at most 2,000,000 formulas");
  }
  const generate::Family& uniform = generate::find_family("uniform");
  std::vector<Item> items;
  for (std::uint64_t sample = 0; sample < sweep.samples; ++sample) {
    for (const std::uint64_t size : sweep.sizes) {
      for (const double alpha : sweep.alphas) {
        std::uint64_t seed = sweep.seed;
        for (const std::uint64_t part :
             {sweep.k, size, static_cast<std::uint64_t>(std::llround(alpha * alpha_scale)),
              sample}) {
          seed = mix_bits(seed) + part;
        }
        const generate::Values values{{"k", sweep.k},
                                      {"vars", size},
                                      {"clauses", generate::clauses_at(alpha, size)},
                                      {"seed", seed}};
        items.push_back({{generate::recipe(uniform, values), fmt::format("k{}-n{}", sweep.k, size),
                          "", SweepPoint{sweep.k, size, alpha}},
                         true,
                         values});
      }
    }
  }
  return items;
}

Prepared::Prepared(const Item& item, std::optional<std::uint64_t> shuffle, const Limits& limits,
                   const fs::path& parent, const StopFlag& stop)
    : folder(parent), path(folder / "formula.cnf"), safe_path(path) {
  Instance described = item.instance;
  if (described.sweep) {
    generate_formula(item, described, stop);
  } else {
    input = read_input(fs::absolute(described.path),
                       {.format = std::nullopt, .relaxed = item.relaxed}, stop);
    if (input.is_cnf()) {
      provide_dimacs(item);
      described.features = measure_apart(*this, limits, stop);
    } else if (shuffle) {
      throw Error(described.path + " is not CNF, and only that can be shuffled");
    } else {
      unpack_problem(described);
    }
  }
  if (shuffle) {
    shuffle_by(*shuffle);
  }
  instance = std::make_shared<const Instance>(std::move(described));
}

void Prepared::generate_formula(const Item& item, Instance& described, const StopFlag& stop) {
  input.formula = generate::find_family("uniform").make(item.generator);
  OutputFile file(path);
  generate::write_generated(input.formula, described.path, file);
  file.commit();
  described.sha256 = digest_of(path, stop).sha256;
  described.features = measure(input.formula, stop).named();
}

// A file that any solver can read stays where it is.
void Prepared::provide_dimacs(const Item& item) {
  if (!input.queries.empty()) {
    throw Error(item.instance.path + " has iCNF queries, and a study takes one formula a file");
  }
  if (item.plain && input.format == InputFormat::dimacs && input.warnings.empty() &&
      input.stated.empty()) {
    path = fs::absolute(item.instance.path);
    fs::create_symlink(path, safe_path);
  } else {
    OutputFile file(path);
    write_dimacs(input.formula, file);
    file.commit();
  }
}

void Prepared::shuffle_by(std::uint64_t seed) {
  input.formula = generate::shuffled(input.formula, false, seed);
  path = safe_path = folder / "shuffled.cnf";
  OutputFile file(path);
  write_dimacs(input.formula, file);
  file.commit();
}

void Prepared::unpack_problem(Instance& described) {
  has_costs = input.graph || (input.problem && input.problem->sense != Sense::decide);
  described.maximise = input.problem && input.problem->sense == Sense::maximise;
  path = safe_path = folder / ("problem." + std::string(name_of(input.format)));
  OutputFile file(path);
  file.write(read_text(fs::absolute(described.path)));
  file.commit();
}

}  // namespace satfolio::study
