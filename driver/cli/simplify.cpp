// satfolio simplify: preprocesses for another solver, and maps that solver's model back.
#include <fmt/format.h>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/model_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/output.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/writing.hpp"
#include "driver/preprocess/preprocess.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* simplify_usage =
    R"(Usage: satfolio simplify FILE -o OUT [--map MAP] [--freeze VARS]
       satfolio simplify FILE --map MAP --extend MODEL

The first form writes a smaller formula that is satisfiable exactly if FILE is. The second takes any
solver's model of it, and prints a verified model of FILE. The variables of 'c p show' and 'c ind'
lines are frozen, and OUT has the same projection.
)";

int write_simplified(const CommandLine& line, const std::string& path, LimitedRun& run) {
  const StopFlag& stop = run.stop();
  std::vector<Var> frozen = line.variables("freeze");
  const Settings settings = line.request().settings_of("cdcl");
  FilesInUse files(line, {line.input_path()});
  OutputFile out(files.claim(path, Content::formula), stop);
  std::unique_ptr<OutputFile> map;
  if (const auto map_path = line.text("map")) {
    map = std::make_unique<OutputFile>(files.claim(*map_path, Content::map), stop);
  }
  Input input = read_formula(line, stop);
  require_sound_projection(line, input);
  if (const std::optional<Projection>& projection = input.projection) {
    frozen.insert(frozen.end(), projection->variables.begin(), projection->variables.end());
    std::ranges::sort(frozen);
    frozen.erase(std::unique(frozen.begin(), frozen.end()), frozen.end());
  }
  const ClauseId clauses = input.formula.clause_count();
  const Var variables = input.model_variables();
  const Preprocessed result =
      preprocess(std::move(input.formula), variables, frozen, settings, stop);
  write_dimacs(result.formula, input.names, input.projection, out);
  if (map) {
    write_reconstruction(result.map, *map);
  }
  run.commit({&out, map.get()});
  if (path != "-" && line.text("map") != "-") {
    print(fmt::format("c simplified {} clauses to {}{}\n", clauses, result.formula.clause_count(),
                      result.formula.has_empty_clause() ? ", the empty one: unsatisfiable" : ""));
  }
  return 0;
}

int print_extended(const CommandLine& line, const std::string& model_path, const StopFlag& stop) {
  if (!line.has("map") || line.operands().empty()) {
    throw Error("--extend needs --map, and the original FILE to verify the model against");
  }
  const Input input = read_formula(line, stop);
  Answer answer{Verdict::satisfiable};
  answer.model = extend_model(input.formula, read_reconstruction(*line.text("map"), stop),
                              read_model(model_path, stop));
  Report({.quiet = true}).answer(answer, input, nullptr);
  return exit_code(answer.verdict);
}

}  // namespace

int simplify_command(const Arguments& arguments) {
  CommandLine line(simplify_usage);
  line.option("output,o", "OUT", "write the simplified formula there; - is standard output");
  line.option("map", "MAP", "the reconstruction file, written with -o and read with --extend");
  line.option("freeze", "VARS", "keep these variables, as in 1,4,10-20");
  line.option("extend", "MODEL", "map this model of the simplified formula back");
  line.add_settings_option();
  line.add_input_options();
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  if (line.has("output") == line.has("extend")) {
    throw Error("simplify needs either -o OUT or --extend MODEL; see --help");
  }
  LimitedRun run(line);
  return line.has("output") ? write_simplified(line, *line.text("output"), run)
                            : print_extended(line, *line.text("extend"), run.stop());
}

}  // namespace satfolio::cli
