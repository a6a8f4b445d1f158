// Records as JSON.
#include "driver/study/results/record.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "common/base/error.hpp"
#include "common/problem/decimal.hpp"
#include "driver/study/results/trace_json.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json text_or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

std::string optional_text(const Json& json, const char* name) {
  const Json text = json.value(name, Json());
  return text.is_null() ? "" : text.get<std::string>();
}

Json to_json(const NamedValues& values) {
  constexpr double exact_limit = 0x1p62;
  Json json = Json::object();
  for (const auto& [name, value] : values) {
    const bool whole = value == std::floor(value) && std::abs(value) < exact_limit;
    json[name] = whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
  }
  return json;
}

NamedValues named_values(const Json& json) {
  NamedValues values;
  for (const auto& item : json.items()) {
    if (item.value().is_number()) {
      values.emplace_back(item.key(), item.value().get<double>());
    }
  }
  return values;
}

double amount(const Json& json, const char* name) {
  constexpr double most = 1e15;
  const auto value = json.at(name).get<double>();
  if (!(value >= 0 && value <= most)) {
    throw Error(std::string("'") + name + "' is out of range");
  }
  return value;
}

RunStatus parse_status(const std::string& name) {
  const auto* const found = std::find(status_names.begin(), status_names.end(), name);
  if (found == status_names.end()) {
    throw Error("there is no status '" + name + "'");
  }
  return static_cast<RunStatus>(found - status_names.begin());
}

Record parse_run(const Json& json) {
  Record record;
  json.at("solver").get_to(record.solver);
  json.at("external").get_to(record.external);
  json.at("parameters").get_to(record.parameters);
  json.at("seed").get_to(record.seed);
  record.limits = {amount(json, "timeout"), json.at("memory_limit").get<std::uint64_t>()};
  if (record.limits.seconds == 0) {
    throw Error("'timeout' is out of range");
  }
  record.status = parse_status(json.at("status").get<std::string>());
  json.at("verified").get_to(record.verified);
  json.at("detail").get_to(record.detail);
  if (const Json cost = json.value("cost", Json()); !cost.is_null()) {
    const std::optional<Decimal> value = parse_decimal(cost.get<std::string>());
    if (!value) {
      throw Error("'cost' is no number");
    }
    record.cost = value->text();
  }
  if (record.status == RunStatus::optimum && record.cost.empty()) {
    throw Error("this optimum has no 'cost'");
  }
  json.at("engine").get_to(record.engine);
  record.wall_seconds = amount(json, "wall_seconds");
  record.cpu_seconds = amount(json, "cpu_seconds");
  record.memory_mb = amount(json, "memory_mb");
  record.counters = named_values(json.at("counters"));
  json.at("started").get_to(record.started);
  json.at("build").get_to(record.build);
  const Json& machine = json.at("machine");
  record.machine = {machine.at("processor"), machine.at("cores"), machine.at("memory_mb"),
                    machine.at("system")};
  record.commit = optional_text(json, "commit");
  if (const Json program = json.value("program", Json()); !program.is_null()) {
    record.program = {optional_text(program, "sha256"), optional_text(program, "version")};
  }
  record.jobs = json.value("jobs", record.jobs);
  record.limits.processor_seconds = json.contains("cpu_limit") ? amount(json, "cpu_limit") : 0;
  record.shuffled = json.value("shuffled", false);
  record.proved = json.value("proved", false);
  record.expected = optional_text(json, "expected");
  record.trace = trace_from_json(json.value("trace", Json::array()));
  return record;
}

}  // namespace

bool Record::beats(const Record& other) const {
  return instance->maximise ? parse_decimal(cost) > parse_decimal(other.cost)
                            : parse_decimal(cost) < parse_decimal(other.cost);
}

std::string Instance::key() const {
  return valid_utf8(
      sweep ? path : sha256 + "/" + family + "/" + std::filesystem::path(path).filename().string());
}

std::string to_line(const Record& record) {
  const Instance& instance = *record.instance;
  Json sweep;
  if (instance.sweep) {
    sweep = {{"k", instance.sweep->k},
             {"variables", instance.sweep->variables},
             {"alpha", instance.sweep->alpha}};
  }
  Json program;
  if (record.external) {
    program = {{"sha256", text_or_null(record.program.sha256)},
               {"version", text_or_null(record.program.version)}};
  }
  return dump({{"version", format_version},
               {"solver", record.solver},
               {"instance", instance.path},
               {"family", instance.family},
               {"seed", record.seed},
               {"status", name_of(record.status)},
               {"verified", record.verified},
               {"proved", record.proved},
               {"expected", text_or_null(record.expected)},
               {"shuffled", record.shuffled},
               {"cost", text_or_null(record.cost)},
               {"maximise", instance.maximise},
               {"detail", record.detail},
               {"wall_seconds", record.wall_seconds},
               {"cpu_seconds", record.cpu_seconds},
               {"memory_mb", record.memory_mb},
               {"timeout", record.limits.seconds},
               {"cpu_limit", record.limits.processor_seconds},
               {"memory_limit", record.limits.megabytes},
               {"external", record.external},
               {"parameters", record.parameters},
               {"engine", record.engine},
               {"counters", to_json(record.counters)},
               {"trace", trace_to_json(record.trace)},
               {"sha256", instance.sha256},
               {"sweep", sweep},
               {"features", to_json(instance.features)},
               {"started", record.started},
               {"build", record.build},
               {"commit", text_or_null(record.commit)},
               {"program", program},
               {"jobs", record.jobs},
               {"machine",
                {{"processor", record.machine.processor},
                 {"cores", record.machine.cores},
                 {"memory_mb", record.machine.memory_mb},
                 {"system", record.machine.system}}}}) +
         "\n";
}

Record RecordParser::parse(std::string_view line) try {
  const Json json = Json::parse(line, nullptr, false);
  if (!json.is_object() || !json.contains("version")) {
    throw Error("this is not a result of 'satfolio bench' or 'satfolio sweep'");
  }
  if (json["version"] != format_version) {
    throw Error("this result has version " + dump(json["version"]) + ", and this release reads " +
                std::to_string(format_version));
  }
  Record record = parse_run(json);
  Instance instance{json.at("instance"), json.at("family"), json.at("sha256")};
  instance.maximise = json.value("maximise", false);
  if (const Json& sweep = json.at("sweep"); !sweep.is_null()) {
    instance.sweep = {sweep.at("k"), sweep.at("variables"), amount(sweep, "alpha")};
  }
  std::shared_ptr<const Instance>& known = instances_[instance.key()];
  if (!known || known->features.size() < json.at("features").size()) {
    instance.features = named_values(json.at("features"));
    known = std::make_shared<const Instance>(std::move(instance));
  }
  record.instance = known;
  return record;
} catch (const Json::exception& error) {
  const std::string cause = error.what();
  throw Error("this result is damaged: " + cause.substr(cause.find("] ") + 2));
}

bool is_cut_short(std::string_view line) {
  return (line.starts_with(line_opening) || line_opening.starts_with(line)) && !Json::accept(line);
}

}  // namespace satfolio::study
