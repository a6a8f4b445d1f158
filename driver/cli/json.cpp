// Builds the documents with nlohmann-json. docs/files.md describes them.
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

constexpr std::size_t exact_digits = 15;  // Many readers of JSON would round a longer number.

Json exact(const Integer& integer) {
  return integer.str().size() <= exact_digits ? Json(static_cast<std::int64_t>(integer))
                                              : Json(integer.str());
}

// Written as text, since a `double` would not keep a fraction's digits.
std::string cost_field(const std::string& name, const std::string& decimal) {
  const bool is_number = !decimal.empty() && decimal.size() <= exact_digits;
  return ",\"" + name + "\":" + (is_number ? decimal : compact(text_or_null(decimal)));
}

// A variable without a name has null, up to the last that has one.
Json naming_of(const Input& input) {
  Json json = Json::object();
  if (!variable_names(input).empty()) {
    json["names"] = variable_names(input);
  } else if (!input.names.empty() &&
             !is_sparsely_numbered(input.names.rbegin()->first,
                                   input.names.size() + input.formula.literal_count())) {
    Json& names = json["names"];
    for (const auto& [var, name] : input.names) {
      names[var] = name;
    }
  }
  for (std::size_t index = 0; input.problem && index < input.problem->integers.size(); ++index) {
    const IntegerVariable& integer = input.problem->integers[index];
    json["integers"].push_back({{"name", integer.name},
                                {"lowest", exact(integer.lowest)},
                                {"first_bit", integer.first + 1},
                                {"bits", integer.bits}});
  }
  return json;
}

std::vector<int> numbers_of(Literals literals) {
  std::vector<int> numbers(literals.size());
  std::ranges::transform(literals, numbers.begin(), &Lit::dimacs);
  return numbers;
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
  json.update(naming_of(input));
  if (answer.failed) {
    json["failed"] = numbers_of(*answer.failed);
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
  Answer answer{optimum.verdict, optimum.reason, optimum.method, {}, optimum.reports};
  answer.failed = optimum.failed;
  const bool shown = with_model && optimum.solution;
  Json json = answer_document(input, answer, status,
                              shown ? Json(solution_numbers(input, *optimum.solution)) : Json(),
                              seconds, nullptr);
  if (shown && json.contains("integers")) {
    const std::vector<Lit> values =
        std::get<Model>(*optimum.solution).literals(input.problem->variables);
    for (std::size_t index = 0; index < input.problem->integers.size(); ++index) {
      const IntegerVariable& integer = input.problem->integers[index];
      json["integers"][index]["value"] =
          exact(integer.value(Literals(values).subspan(integer.first, integer.bits)));
    }
  }
  std::string text = compact(json);
  text.pop_back();
  return text + cost_field("cost", text_of(optimum.cost)) +
         cost_field("lower_bound", text_of(optimum.lower_bound)) +
         cost_field("upper_bound", text_of(optimum.upper_bound)) + "}\n";
}

std::string listing_opening(const Input& input) {
  Json json = document();
  json.update(naming_of(input));
  std::string text = compact(json);
  text.pop_back();
  return text + R"(,"models":[)";
}

std::string listing_closing(const Enumerated& result, const char* status, const Cost& cost,
                            const std::optional<std::vector<Lit>>& failed) {
  Json json{{"status", status},
            {"count", result.count},
            {"complete", result.complete},
            {"reason", text_or_null(result.reason)}};
  if (failed) {
    json["failed"] = numbers_of(*failed);
  }
  return "]" + (cost ? cost_field("cost", cost->text()) : "") + "," + as_line(json).substr(1);
}

std::string finding_json(const Input& input, const Finding& finding, double seconds) {
  Json json = document();
  json["status"] = finding.status;
  json["reason"] = text_or_null(finding.reason);
  json["seconds"] = seconds;
  json["complete"] = finding.reason.empty();
  json[finding.name] =
      finding.literals ? Json(numbers_of(*finding.literals)) : Json(finding.constraints);
  if (!finding.literals) {
    json["labels"] = finding.labels;
  }
  if (finding.model != nullptr) {
    json["model"] = solution_numbers(input, *finding.model);
  }
  json.update(naming_of(input));
  return as_line(json);
}

}  // namespace satfolio::cli
