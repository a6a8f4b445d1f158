// satfolio engines: lists the registry.
#include <fmt/format.h>

#include "driver/cli/command_line.hpp"
#include "driver/cli/json.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/registry.hpp"

namespace satfolio::cli {
namespace {

std::string parameter_text(const std::vector<Parameter>& parameters) {
  std::string text;
  for (const Parameter& parameter : parameters) {
    const std::string setting = parameter.name + "=" + parameter.format(parameter.default_value);
    text += fmt::format("    {:<26}{} [{}]\n", setting, parameter.help, parameter.range());
  }
  return text;
}

std::string engine_text(const EngineInfo& engine) {
  const Capabilities& can = engine.capabilities;
  return fmt::format("{}: {}\n  {}{}{}{}{}\n", engine.name, engine.summary,
                     can.refutes ? "refutes" : "finds models only",
                     can.refutes && !can.complete ? " within its limits" : "",
                     can.proves ? ", proves" : "", can.incremental ? ", incremental" : "",
                     can.parallel ? ", parallel" : "") +
         parameter_text(list_parameters(engine));
}

}  // namespace

int engines_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio engines [--json]\n\n"
      "Lists the engines, what they can do, and their parameters with default and range.\n");
  line.flag("json", "print one JSON object");
  if (!line.parse(arguments, 0)) {
    return 0;
  }
  std::vector<std::string> texts;
  for (const EngineInfo& engine : all_engines()) {
    texts.push_back(engine_text(engine));
  }
  for (const optimise::MethodInfo& method : optimise::all_methods()) {
    texts.push_back(fmt::format("{}: {}\n  for {}\n{}", method.name, method.summary,
                                fmt::join(formats_of(method), ", "),
                                parameter_text(method.parameters())));
  }
  print(line.has("json") ? engines_json() : fmt::format("{}", fmt::join(texts, "\n")));
  return 0;
}

}  // namespace satfolio::cli
