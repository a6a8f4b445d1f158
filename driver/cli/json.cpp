// The one place that knows nlohmann-json. docs/formats.md describes the documents.
#include "driver/cli/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "driver/cli/output.hpp"
#include "engines/registry.hpp"

namespace satfolio::cli {
namespace {

using Json = nlohmann::ordered_json;

Json document() {
  return {{"version", 1}};
}

std::string as_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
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
  return as_line(json);
}

std::string features_json(const Features& features, const Plan& plan) {
  Json json = document();
  json["features"] = describe(features.named());
  json["probes"] = describe(features.probes);
  json["plan"] = describe(plan);
  return as_line(json);
}

std::string answer_json(const Answer& answer, std::optional<Var> model_variables, double seconds,
                        Portfolio* portfolio) {
  Json json = document();
  json["status"] = status_name(answer.verdict);
  json["reason"] = answer.reason.empty() ? Json() : Json(answer.reason);
  json["engine"] = answer.engine.empty() ? Json() : Json(answer.engine);
  json["model"] = nullptr;
  if (answer.verdict == Verdict::satisfiable && model_variables) {
    Json& model = json["model"] = Json::array();
    for (Var var = 0; var < *model_variables; ++var) {
      model.push_back(answer.model.literal(var).dimacs());
    }
  }
  json["seconds"] = seconds;
  json["features"] = portfolio != nullptr ? describe(portfolio->features().named()) : Json();
  json["probes"] = portfolio != nullptr ? describe(portfolio->features().probes) : Json();
  json["plan"] = portfolio != nullptr ? describe(portfolio->plan()) : Json();
  json["statistics"] = describe_all(answer.reports);
  return as_line(json);
}

}  // namespace satfolio::cli
