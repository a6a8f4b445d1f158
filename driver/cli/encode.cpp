// satfolio encode: writes any input as DIMACS.
#include <numeric>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {

int encode_command(const Arguments& arguments) {
  CommandLine line(R"(Usage: satfolio encode FILE -o OUT

Writes any input as plain DIMACS CNF. The variables of the input keep their numbers, and comments
'c var NUMBER NAME' give their names. If the encoding adds variables, a line 'c p show' projects the
models on those of the input. A proof for the input speaks of this CNF.
)");
  line.option("output,o", "OUT", "where to write; - for standard output");
  line.add_question_options();
  line.flag("break-symmetry",
            "for a graph: keep few of the colourings that differ only in the names of the colours, "
            "which is easier to solve");
  line.option("bound", "COST", "require a cost at least this good; without it, costs are left out");
  line.option("encoding", "E", "of weighted sums: auto (default), bdd, totaliser, sorter or adder");
  line.add_input_options();
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const std::optional<std::string> path = line.text("output");
  if (!path) {
    throw Error("encode needs -o OUT, or -o - for standard output");
  }
  Question question = line.question();
  question.breaks_symmetry = line.has("break-symmetry");
  LimitedRun run(line);
  const StopFlag& stop = run.stop();
  OutputFile out(FilesInUse(line, {line.input_path()}).claim(*path, Content::formula), stop);
  Input input = read_any_input(line, stop);
  refuse_queries(line, input);
  require_sound_projection(line, input);
  add_decision_form(input, question, stop);
  input.formula.name_variables(input.declared_variables);
  // Otherwise each value of the added variables would count as a solution of its own.
  if (const Var own = own_variables(input);
      !input.projection && own < input.formula.variable_count()) {
    std::vector<Var>& shown = input.projection.emplace().variables;
    shown.resize(own);
    std::iota(shown.begin(), shown.end(), 0);
  }
  write_dimacs(input.formula, input.names, input.projection, out);
  run.commit({&out});
  return 0;
}

}  // namespace satfolio::cli
