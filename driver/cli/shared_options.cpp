// The options that several subcommands share: their help, and the request and limits that they
// stand for.
#include <algorithm>

#include "common/base/error.hpp"
#include "common/io/text_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/log.hpp"
#include "driver/selector/selector_file.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/registry.hpp"

namespace satfolio::cli {

void CommandLine::add_input_options() {
  option("format", "F",
         ("input format: " + std::string(input_format_list) + "; detected by default").c_str());
  flag("strict", "refuse input that would otherwise get a warning");
  flag("relaxed", "read input whose meaning is in doubt, such as a file that seems cut short");
}

void CommandLine::add_overwrite_option() {
  flag("overwrite", "let an output replace a file that is no earlier output of its kind");
}

void CommandLine::add_question_options() {
  flag("valid", "ask whether an expression is always true; if not, print a counterexample");
  flag("distribute", "turn an expression into clauses by distribution, with no new variables");
  option("colors", "K", "ask whether K colours are enough for a graph");
}

void CommandLine::admit_methods() {
  admits_methods_ = true;
}

void CommandLine::add_settings_option() {
  option("set", "ENGINE.KEY=VALUE", "set a parameter; 'satfolio engines' lists them");
}

void CommandLine::add_engine_options() {
  std::string engines =
      "auto (the default) picks the engines; or name one, or A,B,... to run side by side:";
  for (const std::string& name : engine_names()) {
    engines += " " + name;
  }
  if (admits_methods_) {
    engines += "; for MaxSAT, pseudo-Boolean and colouring problems also:";
    for (const optimise::MethodInfo& method : optimise::all_methods()) {
      engines += is_only_a_method(method.name) ? " " + method.name : "";
    }
  }
  option("engine", "NAME", engines.c_str());
  add_settings_option();
  option("threads", "N",
         "threads to use (default: 1 for a single named engine, otherwise one for each processor "
         "core, at most 8)");
  flag("deterministic", "make a run on several threads reproducible");
  flag("no-sharing", "do not let the engines exchange clauses or assignments");
  flag("as-racer", "let a named engine give up on a formula that does not suit it, as under auto");
  option("selector", "MODEL.json", "pick the engines with this model from 'satfolio train'");
}

void CommandLine::add_limit_options() {
  option("timeout", "SECONDS", "limit on wall time, reading included");
  option("cpu-limit", "SECONDS", "limit on the processor time of all threads");
  option("memory-limit", "MB", "limit on resident memory (default: 90% of the machine's)");
}

void CommandLine::add_effort_options() {
  option("conflicts", "N", "give up after N conflicts; the default engine is then cdcl");
  option("decisions", "N", "give up after N decisions; the default engine is then cdcl");
}

Limits CommandLine::limits() const {
  return {positive_number("timeout").value_or(0),
          whole_number("memory-limit", 1, UINT32_MAX).value_or(0),
          positive_number("cpu-limit").value_or(0)};
}

std::string CommandLine::input_path() const {
  return has("operand") ? operands().front() : "-";
}

Question CommandLine::question() const {
  Question question{has("valid"), has("distribute"), whole_number("colors", 0, max_variables),
                    text("bound")};
  const std::vector<std::string> names = encoding_names();
  const auto found = std::ranges::find(names, text("encoding").value_or(names.front()));
  if (found == names.end()) {
    throw Error("--encoding takes auto, bdd, totaliser, sorter or adder");
  }
  question.encoding = static_cast<Encoding>(found - names.begin());
  return question;
}

Request CommandLine::request() const {
  Request request = tuning();
  request.choose_engines(text("engine").value_or("auto"));
  if (request.selector && !request.engines.empty()) {
    throw Error("--selector is for --engine auto");
  }
  // The other engines of auto count no conflicts, and would go on for ever.
  if (request.effort.any() && request.engines.empty()) {
    request.engines = {"cdcl"};
  }
  return request;
}

Request CommandLine::tuning() const {
  Request request;
  request.admits_methods = admits_methods_;
  for (const std::string& setting : values("set")) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw Error("--set takes ENGINE.KEY=VALUE, not '" + setting + "'");
    }
    request.set(setting.substr(0, equals), setting.substr(equals + 1));
  }
  request.threads = static_cast<unsigned>(whole_number("threads", 1, max_threads).value_or(0));
  request.seed = whole_number("seed", 0, UINT64_MAX).value_or(0);
  request.deterministic = has("deterministic");
  request.sharing = !has("no-sharing");
  request.as_racer = has("as-racer");
  request.records_traces = has("record-progress");
  request.memory_limit = limits().megabytes;
  request.memory_ceiling = within_the_machine(limits()).megabytes;
  // To an engine 0 is no limit, so it gets the least that there is.
  const auto effort = [this](const char* name) -> std::uint64_t {
    const std::optional<std::uint64_t> most = whole_number(name, 0, UINT64_MAX);
    return most ? std::max<std::uint64_t>(*most, 1) : 0;
  };
  request.effort = {effort("conflicts"), effort("decisions")};
  if (const auto path = text("selector")) {
    request.selector =
        std::make_shared<const selector::Selector>(selector::from_json(read_text(*path), *path));
  }
  return request;
}

}  // namespace satfolio::cli
