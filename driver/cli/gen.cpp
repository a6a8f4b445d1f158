// satfolio gen: writes generated formulas.
#include <fmt/format.h>

#include <filesystem>

#include "common/base/error.hpp"
#include "common/base/threshold.hpp"
#include "common/io/dimacs.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/writing.hpp"
#include "driver/study/generate/families.hpp"
#include "driver/study/generate/generators.hpp"
#include "driver/study/run/command.hpp"

namespace satfolio::cli {
namespace {

using generate::Family;

std::string overview() {
  std::string text =
      "Usage: satfolio gen FAMILY [options] [-o FILE]\n\n"
      "Writes a formula as DIMACS. The same options give the same file on every platform, and its\n"
      "first line holds them. 'satfolio gen FAMILY --help' lists a family's options.\n\n"
      "Families:\n";
  for (const Family& family : generate::all_families()) {
    text += fmt::format("  {:18}{}\n", family.name, family.summary);
  }
  return text + fmt::format("  {:18}{}\n", "shuffle", "an existing file in another order");
}

int shuffle(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio gen shuffle FILE [options]\n\n"
      "Renames the variables, and reorders the clauses and their literals.\n");
  line.option("seed", "N", "seed of the random choices (default 0)");
  line.flag("flip", "also flip the sign of about half the variables");
  line.option("output,o", "FILE", "default: standard output");
  line.add_input_options();
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  const std::uint64_t seed = line.whole_number("seed", 0, UINT64_MAX).value_or(0);
  const std::string output = line.text("output").value_or("-");
  LimitedRun run(line);
  OutputFile file(FilesInUse(line, {line.input_path()}).claim(output, Content::formula));
  Input input = read_formula(line, run.stop());
  require_sound_projection(line, input);
  std::vector<Lit> renamed;
  Formula formula = generate::shuffled(input.formula, line.has("flip"), seed, &renamed);
  const auto new_name = [&](Var var) { return var < renamed.size() ? renamed[var] : Lit(var); };
  VariableNames names;
  for (const auto& [var, name] : input.names) {
    names[new_name(var).var()] = (new_name(var).negative() ? "not_" : "") + name;
  }
  if (input.projection) {
    for (Var& var : input.projection->variables) {
      var = new_name(var).var();
    }
    std::ranges::sort(input.projection->variables);
  }
  formula.name_variables(input.projection ? input.declared_variables : 0);
  file.write(fmt::format("c satfolio gen shuffle {} --seed {}{}\n",
                         study::join_command({line.input_path()}), seed,
                         line.has("flip") ? " --flip" : ""));
  write_dimacs(formula, names, input.projection, file);
  run.commit({&file});
  return 0;
}

bool has_parameter(const Family& family, const std::string& name) {
  return std::any_of(family.parameters.begin(), family.parameters.end(),
                     [&](const auto& parameter) { return parameter.name == name; });
}

void declare_options(const Family& family, CommandLine& line) {
  for (const generate::FamilyParameter& parameter : family.parameters) {
    const std::string usual =
        parameter.name == "clauses" ? "" : fmt::format(" (default {})", parameter.usual);
    line.option(parameter.name.c_str(), "N", (parameter.help + usual).c_str());
  }
  if (has_parameter(family, "clauses")) {
    line.option("alpha", "A", "clauses a variable, instead of --clauses");
  }
  if (has_parameter(family, "seed")) {
    line.option("count", "N", "write N files, with consecutive seeds, into the folder -o");
  } else {
    line.option("seed", "N", "has no effect: this family is not random");
  }
  if (family.names) {
    line.flag("names", "add comments that name the variables, if there are at most 200");
  }
  line.option("output,o", "FILE", "default: standard output");
  line.add_limit_options();
  line.add_overwrite_option();
}

generate::Values read_values(const Family& family, const CommandLine& line) {
  generate::Values values;
  for (const auto& [name, lowest, highest, usual, help] : family.parameters) {
    values[name] = line.whole_number(name.c_str(), lowest, highest).value_or(usual);
  }
  if (line.has("clauses") && line.has("alpha")) {
    throw Error("give --clauses or --alpha, not both");
  }
  if (values.contains("clauses") && !line.has("clauses")) {
    values["clauses"] = generate::clauses_at(
        line.positive_number("alpha").value_or(threshold_ratio(values["k"])), values["vars"]);
  }
  return values;
}

void write_one(const Family& family, const generate::Values& values, const CommandLine& line,
               const std::string& path, LimitedRun& run) {
  OutputFile file(FilesInUse(line, {}).claim(path, Content::formula));
  const Formula formula = family.make(values);
  generate::write_generated(
      formula, generate::recipe(family, values), file,
      line.has("names") ? generate::names_of(family, values, formula) : VariableNames());
  run.commit({&file});
}

}  // namespace

int gen_command(const Arguments& arguments) {
  if (arguments.empty() || arguments[0].starts_with('-')) {
    if (arguments.empty() || (arguments[0] != "--help" && arguments[0] != "-h")) {
      throw Error("name a family first; 'satfolio gen --help' lists them");
    }
    print(overview());
    return 0;
  }
  const Arguments options(arguments.begin() + 1, arguments.end());
  if (arguments[0] == "shuffle") {
    return shuffle(options);
  }
  const Family& family = generate::find_family(arguments[0]);
  CommandLine line(
      fmt::format("Usage: satfolio gen {} [options]\n\nWrites {}.\n", family.name, family.summary));
  declare_options(family, line);
  if (!line.parse(options, 0)) {
    return 0;
  }
  generate::Values values = read_values(family, line);
  const std::string output = line.text("output").value_or("-");
  constexpr std::uint64_t most_files = 1'000'000;
  const auto count = line.whole_number("count", 1, most_files);
  LimitedRun run(line);
  if (!count) {
    write_one(family, values, line, output, run);
    return 0;
  }
  if (output == "-") {
    throw Error("--count writes several files; name their folder with -o");
  }
  std::filesystem::create_directories(output);
  for (std::uint64_t made = 0; made < *count; ++made, ++values["seed"]) {
    std::string name = family.name;
    for (const generate::FamilyParameter& parameter : family.parameters) {
      name += fmt::format("-{}{}", parameter.name, values[parameter.name]);
    }
    write_one(family, values, line, fmt::format("{}/{}.cnf", output, name), run);
  }
  return 0;
}

}  // namespace satfolio::cli
