// What the page can ask of the engines. A request and its answer are JSON; page/types.d.ts has
// their fields.
#include <charconv>
#include <nlohmann/json.hpp>

#include "common/base/error.hpp"
#include "common/base/threshold.hpp"
#include "driver/explain/explain_input.hpp"
#include "driver/study/generate/families.hpp"
#include "engines/optimise/method_info.hpp"
#include "engines/registry.hpp"

namespace satfolio::playground {
namespace {

using Json = nlohmann::ordered_json;

// Messages about the input start with this name, and the page finds the line after it.
constexpr const char* formula_path = "formula";

std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

// Numbers travel as text, because JavaScript's have only 53 bits.
std::uint64_t whole_number(const std::string& name, const std::string& text, std::uint64_t lowest,
                           std::uint64_t highest) {
  std::uint64_t number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (failure != std::errc() || end != text.data() + text.size() || number < lowest ||
      number > highest) {
    throw Error(name + " takes a whole number from " + std::to_string(lowest) + " to " +
                std::to_string(highest) + ", not '" + text + "'");
  }
  return number;
}

Json catalogue() {
  Json json{{"version", SATFOLIO_VERSION}};
  for (const EngineInfo& engine : all_engines()) {
    json["engines"].push_back({{"name", engine.name}, {"summary", engine.summary}});
  }
  for (const optimise::MethodInfo& method : optimise::all_methods()) {
    json["methods"].push_back({{"name", method.name}, {"summary", method.summary}});
  }
  for (const generate::Family& family : generate::all_families()) {
    Json parameters = Json::array();
    for (const generate::FamilyParameter& parameter : family.parameters) {
      parameters.push_back({{"name", parameter.name},
                            {"usual", std::to_string(parameter.usual)},
                            {"help", parameter.help}});
    }
    json["families"].push_back(
        {{"name", family.name}, {"summary", family.summary}, {"parameters", parameters}});
  }
  return json;
}

// A parameter that is left empty has the value that `satfolio gen` gives it.
generate::Values values_of(const generate::Family& family, const Json& given) {
  generate::Values values;
  for (const generate::FamilyParameter& parameter : family.parameters) {
    const std::string text = given.value(parameter.name, "");
    values[parameter.name] =
        text.empty() ? parameter.usual
                     : whole_number(parameter.name, text, parameter.lowest, parameter.highest);
  }
  if (values.contains("clauses") && given.value("clauses", "").empty()) {
    values["clauses"] = generate::clauses_at(threshold_ratio(values["k"]), values["vars"]);
  }
  return values;
}

Json generated(const Json& request) {
  constexpr std::size_t most_literals = 200'000;
  const generate::Family& family = generate::find_family(request.at("family"));
  const generate::Values values = values_of(family, request.at("values"));
  const std::string recipe = generate::recipe(family, values);
  const Formula formula = family.make(values);
  if (formula.literal_count() > most_literals) {
    throw Error("this formula has " + std::to_string(formula.literal_count()) +
                " literals, too many for the editor; '" + recipe + "' writes it to a file");
  }
  OutputFile file(formula_path);
  generate::write_generated(formula, recipe, file);
  file.commit();
  const StopFlag never;
  const auto source = open_file(formula_path, never);
  return {{"text", source->peek(source->size_hint())}};
}

Input input_of(const Json& request, const StopFlag& stop) {
  OutputFile file(formula_path);
  file.write(request.at("formula").get_ref<const std::string&>());
  file.commit();
  ReadOptions options{.format = std::nullopt, .names = true};
  options.relaxed = !request.at("relaxed").get_ref<const std::string&>().empty();
  if (const std::string format = request.at("format"); !format.empty()) {
    options.format = parse_input_format(format);
  }
  Input input = read_input(formula_path, options, stop);
  input.names.merge(generate::names_by_recipe(input.first_comment, input.formula));
  return input;
}

Question question_of(const Json& request) {
  Question question;
  question.valid = !request.at("valid").get_ref<const std::string&>().empty();
  if (const std::string bound = request.at("bound"); !bound.empty()) {
    question.bound = bound;
  }
  if (const std::string colours = request.at("colors"); !colours.empty()) {
    question.colours = whole_number("the number of colours", colours, 0, max_variables);
  }
  return question;
}

explain::Options options_of(const Json& request) {
  constexpr std::uint64_t most_steps = 100'000;
  constexpr std::uint64_t most_seconds = 3600;
  explain::Options options;
  if (const std::string engine = request.at("engine"); !engine.empty()) {
    options.engines = {engine};
  }
  options.request.admits_methods = true;
  for (const std::string setting : request.at("settings")) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) {
      throw Error("a setting is ENGINE.KEY=VALUE, not '" + setting + "'");
    }
    options.request.set(setting.substr(0, equals), setting.substr(equals + 1));
  }
  options.request.seed = whole_number("the seed", request.at("seed"), 0, UINT64_MAX);
  options.question = question_of(request);
  request.at("decisions").get_to(options.decisions);
  request.at("flips").get_to(options.flips);
  options.most_steps = whole_number("the number of steps", request.at("steps"), 1, most_steps);
  options.limits.seconds =
      static_cast<double>(whole_number("the time limit", request.at("seconds"), 1, most_seconds));
  return options;
}

Json explained(const Json& request) {
  StopFlag stop;
  const explain::Options options = options_of(request);
  Input input = input_of(request, stop);
  const std::vector<std::string> warnings = input.warnings;
  return {{"json", explain::explain_input(std::move(input), options, stop).json},
          {"warnings", warnings}};
}

Json answer_to(const char* text) {
  try {
    const Json request = Json::parse(text);
    const std::string call = request.at("call");
    return call == "catalogue"  ? catalogue()
           : call == "generate" ? generated(request)
                                : explained(request);
  } catch (const std::bad_alloc&) {
    return {{"error", "there is not enough memory for this in a browser"}};
  } catch (const std::exception& failure) {
    return {{"error", failure.what()}};
  }
}

}  // namespace

// The answer stays valid until the next call.
extern "C" const char* answer_request(const char* request) {
  static std::string answer;
  answer = text_of(answer_to(request));
  return answer.c_str();
}

}  // namespace satfolio::playground
