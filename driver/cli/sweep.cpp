// satfolio sweep: runs solvers over random formulas, by alpha and size.
#include <cmath>

#include "driver/cli/signals.hpp"
#include "driver/cli/study_options.hpp"

namespace satfolio::cli {

int sweep_command(const Arguments& arguments) {
  constexpr std::uint64_t usual_length = 3;
  constexpr std::uint64_t longest_clause = 100;
  constexpr std::uint64_t usual_samples = 10;
  constexpr std::uint64_t most_samples = 1'000'000;
  constexpr double largest_size = 1e8;
  CommandLine line(
      "Usage: satfolio sweep --k 3 --vars N --alpha FROM:TO:STEP --samples S --engines A,B "
      "-o RESULTS.jsonl\n\n"
      "Does as 'satfolio bench' on uniform random k-SAT. --seed also chooses the formulas. The\n"
      "same command resumes, and one with more points or samples runs only those.\n");
  line.option("k", "K", "literals a clause (default 3)");
  line.option("vars", "N", "variables: a number, FROM:TO:STEP, or a list of those");
  line.option("alpha", "FROM:TO:STEP", "clauses a variable, in the same forms");
  line.option("samples", "S", "formulas a point (default 10)");
  add_study_options(line);
  if (!line.parse(arguments, 0)) {
    return 0;
  }
  study::Study study = read_study(line);
  study::Sweep sweep{line.whole_number("k", 1, longest_clause).value_or(usual_length),
                     {},
                     line.series("alpha"),
                     line.whole_number("samples", 1, most_samples).value_or(usual_samples),
                     study.first_seed};
  for (const double size : line.series("vars")) {
    if (size != std::floor(size) || size < sweep.k || size > largest_size) {
      throw Error("--vars takes whole numbers from --k to 100,000,000");
    }
    sweep.sizes.push_back(static_cast<std::uint64_t>(size));
  }
  if (sweep.sizes.empty() || sweep.alphas.empty()) {
    throw Error("a sweep needs --vars and --alpha; see --help");
  }
  study.items = study::sweep_formulas(sweep);
  return conduct(study, line, stop_on_signals());
}

}  // namespace satfolio::cli
