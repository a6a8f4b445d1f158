// Builds the documents with nlohmann-json. docs/formats.md describes them.
#include "driver/cli/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "common/io/solution_text.hpp"
#include "driver/study/results/trace_json.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/registry.hpp"

namespace satfolio::cli {
namespace {

using Json = nlohmann::ordered_json;

Json document() {
  return {{"version", 1}};
}

std::string compact(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string as_line(const Json& json) {
  return compact(json) + "\n";
}

Json number(double value) {
  constexpr double exact_limit = 0x1p62;
  const bool whole = value == std::floor(value) && std::abs(value) < exact_limit;
  return whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json describe(const Parameter& parameter) {
  constexpr std::array kinds{"flag", "integer", "real", "choice"};
  Json json{{"name", parameter.name}, {"type", kinds[static_cast<std::size_t>(parameter.kind)]}};
  if (parameter.kind == Parameter::Kind::flag) {
    json["default"] = parameter.default_value != 0;
  } else if (parameter.kind == Parameter::Kind::choice) {
    json["default"] = parameter.format(parameter.default_value);
    json["choices"] = parameter.choices;
  } else {
    json["default"] = number(parameter.default_value);
    json["minimum"] = number(parameter.minimum);
    json["maximum"] = number(parameter.maximum);
  }
  json["help"] = parameter.help;
  return json;
}

Json describe(const NamedValues& values) {
  Json json = Json::object();
  for (const auto& [name, value] : values) {
    json[name] = number(value);
  }
  return json;
}

Json describe(const Plan& plan) {
  Json entries = Json::array();
  for (const PlanEntry& entry : plan.entries) {
    entries.push_back({{"engine", entry.engine},
                       {"share", entry.share},
                       {"threads", entry.threads},
                       {"settings", entry.settings}});
  }
  return {{"reason", plan.reason}, {"workers", plan.workers}, {"engines", entries}};
}

Json describe(const EngineReport& report) {
  Json json{{"engine", report.engine}, {"seconds", report.seconds}, {"ticks", report.ticks}};
  if (report.outcome.status == Status::gave_up) {
    json["gave_up"] = report.outcome.reason;
  }
  for (const Statistic& statistic : report.statistics) {
    std::visit([&](const auto& value) { json[statistic.name] = value; }, statistic.value);
  }
  if (!report.trace.empty()) {
    json["trace"] = study::trace_to_json(report.trace);
  }
  return json;
}

template <class Items>
Json describe_all(const Items& items) {
  Json list = Json::array();
  for (const auto& item : items) {
    list.push_back(describe(item));
  }
  return list;
}

Json text_or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

// Written as text, since a `double` would not keep a fraction's digits. Many readers of JSON would
// round a longer number.
std::string cost_field(const std::string& name, const std::string& decimal) {
  constexpr std::size_t exact_digits = 15;
  const bool is_number = !decimal.empty() && decimal.size() <= exact_digits;
  return ",\"" + name + "\":" + (is_number ? decimal : compact(text_or_null(decimal)));
}

Json answer_document(const Input& input, const Answer& answer, const char* status, Json model,
                     double seconds, Portfolio* portfolio) {
  Json json = document();
  json["status"] = status;
  json["reason"] = text_or_null(answer.reason);
  json["engine"] = text_or_null(answer.engine);
  json["model"] = std::move(model);
  json["seconds"] = seconds;
  json["features"] = portfolio != nullptr ? describe(portfolio->features().named()) : Json();
  json["probes"] = portfolio != nullptr ? describe(portfolio->features().probes) : Json();
  json["plan"] = portfolio != nullptr ? describe(portfolio->plan()) : Json();
  json["statistics"] = describe_all(answer.reports);
  if (!variable_names(input).empty()) {
    json["names"] = variable_names(input);
  }
  return json;
}

}  // namespace

std::string engines_json() {
  Json json = document();
  for (const EngineInfo& engine : all_engines()) {
    const Capabilities& can = engine.capabilities;
    json["engines"].push_back({{"name", engine.name},
                               {"summary", engine.summary},
                               {"capabilities",
                                {{"refutes", can.refutes},
                                 {"complete", can.complete},
                                 {"proves", can.proves},
                                 {"incremental", can.incremental},
                                 {"parallel", can.parallel}}},
                               {"parameters", describe_all(list_parameters(engine))}});
  }
  for (const optimise::MethodInfo& method : optimise::all_methods()) {
    json["methods"].push_back({{"name", method.name},
                               {"summary", method.summary},
                               {"formats", formats_of(method)},
                               {"parameters", describe_all(method.parameters())}});
  }
  return as_line(json);
}

std::string features_json(const Features& features, const Plan& plan) {
  Json json = document();
  json["features"] = describe(features.named());
  json["probes"] = describe(features.probes);
  json["plan"] = describe(plan);
  return as_line(json);
}

std::string answer_json(const Input& input, const Answer& answer, const char* status,
                        bool with_model, double seconds, Portfolio* portfolio) {
  const bool shown = with_model && answer.verdict == Verdict::satisfiable;
  return as_line(answer_document(input, answer, status,
                                 shown ? Json(solution_numbers(input, answer.model)) : Json(),
                                 seconds, portfolio));
}

std::string optimum_json(const Input& input, const Optimum& optimum, const char* status,
                         bool with_model, double seconds) {
  const Answer answer{optimum.verdict, optimum.reason, optimum.method, {}, optimum.reports};
  const bool shown = with_model && optimum.solution;
  std::string text = compact(answer_document(
      input, answer, status, shown ? Json(solution_numbers(input, *optimum.solution)) : Json(),
      seconds, nullptr));
  text.pop_back();
  return text + cost_field("cost", text_of(optimum.cost)) +
         cost_field("lower_bound", text_of(optimum.lower_bound)) +
         cost_field("upper_bound", text_of(optimum.upper_bound)) + "}\n";
}

std::string names_json(const Input& input) {
  return variable_names(input).empty() ? ""
                                       : "\"names\":" + compact(Json(variable_names(input))) + ",";
}

}  // namespace satfolio::cli
