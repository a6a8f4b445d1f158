// satfolio engines: lists the registry.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "driver/cli/command_line.hpp"
#include "driver/cli/json.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/writing.hpp"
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
  const char* const answers = !can.refutes   ? "finds models, but cannot show unsatisfiability"
                              : can.complete ? "answers SAT or UNSAT"
                                             : "answers SAT or UNSAT, or gives up if unsuited";
  return fmt::format("{}: {}\n  {}{}{}{}\n", engine.name, engine.summary, answers,
                     can.proves ? "; writes proofs" : "", can.incremental ? "; incremental" : "",
                     can.parallel ? "; can use several threads" : "") +
         parameter_text(list_parameters(engine));
}

std::string engines_json_for(const std::function<bool(const std::string&)>& is_wanted) {
  auto json = nlohmann::ordered_json::parse(engines_json());
  for (const char* list : {"engines", "methods"}) {
    std::erase_if(json[list].get_ref<nlohmann::ordered_json::array_t&>(),
                  [&](const nlohmann::ordered_json& entry) {
                    return !is_wanted(entry.at("name").get<std::string>());
                  });
  }
  return json.dump() + "\n";
}

}  // namespace

int engines_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio engines [NAME...] [--json]\n\n"
      "Lists the engines, or only the named ones, with what each can do. A parameter is shown as\n"
      "KEY=DEFAULT, with its allowed values in brackets. Change it with --set ENGINE.KEY=VALUE.\n");
  line.flag("json", "print one JSON object");
  line.add_limit_options();
  if (!line.parse(arguments, SIZE_MAX)) {
    return 0;
  }
  const LimitedRun run(line);
  Request named;
  named.admits_methods = true;
  if (line.has("operand")) {
    named.choose_engines(fmt::format("{}", fmt::join(line.operands(), ",")));
  }
  const auto is_wanted = [&](const std::string& name) {
    return named.engines.empty() || std::ranges::count(named.engines, name) != 0;
  };
  if (line.has("json")) {
    print(named.engines.empty() ? engines_json() : engines_json_for(is_wanted));
    return 0;
  }
  std::vector<std::string> texts;
  for (const EngineInfo& engine : all_engines()) {
    if (is_wanted(engine.name)) {
      texts.push_back(engine_text(engine));
    }
  }
  for (const optimise::MethodInfo& method : optimise::all_methods()) {
    if (is_wanted(method.name)) {
      texts.push_back(fmt::format("{}: {}\n  for files in the formats {}\n{}", method.name,
                                  method.summary, fmt::join(formats_of(method), ", "),
                                  parameter_text(method.parameters())));
    }
  }
  print(fmt::format("{}", fmt::join(texts, "\n")));
  return 0;
}

}  // namespace satfolio::cli
