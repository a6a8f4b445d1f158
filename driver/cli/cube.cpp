// satfolio cube: cuts a formula into cubes, for any incremental solver to conquer.
#include <fmt/format.h>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/writing.hpp"
#include "engines/dpll/dpll.hpp"

namespace satfolio::cli {

int cube_command(const Arguments& arguments) {
  constexpr std::uint64_t usual_depth = 10;
  constexpr std::uint64_t greatest_depth = 30;
  CommandLine line(
      "Usage: satfolio cube FILE -o OUT [--depth N]\n\n"
      "Writes FILE as iCNF, with one query for each branch that look-ahead leaves open at "
      "depth N.\n"
      "FILE is satisfiable exactly if one of the queries is.\n");
  line.option("output,o", "OUT", "write there; - is standard output");
  line.option("depth", "N", "decisions in a cube (default 10)");
  line.add_settings_option();
  line.add_input_options();
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const std::string path = line.text("output").value_or("");
  if (path.empty()) {
    throw Error("cube needs -o OUT; see --help");
  }
  const auto depth =
      static_cast<unsigned>(line.whole_number("depth", 0, greatest_depth).value_or(usual_depth));
  const Settings settings = line.request().settings_of("dpll");
  LimitedRun run(line);
  const StopFlag& stop = run.stop();
  OutputFile out(FilesInUse(line, {line.input_path()}).claim(path, Content::formula), stop);
  const Input input = read_formula(line, stop);
  std::vector<Query> queries;
  for (auto& cube : dpll::cut_into_cubes({input.formula, stop, settings}, depth)) {
    queries.push_back({input.formula.clause_count(), std::move(cube)});
  }
  const std::size_t cubes = queries.size();
  if (queries.empty()) {
    queries.push_back({input.formula.clause_count(), {}});
  }
  write_icnf(input.formula, input.names, queries, out);
  run.commit({&out});
  if (path != "-") {
    print(cubes == 0 ? "c look-ahead refuted every cube; the one query is the whole formula\n"
                     : fmt::format("c wrote {} cubes\n", cubes));
  }
  return 0;
}

}  // namespace satfolio::cli
