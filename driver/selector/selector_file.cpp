// Writing, and reading with every index and number checked.
#include "driver/selector/selector_file.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "common/base/error.hpp"
#include "engines/registry.hpp"

namespace satfolio::selector {
namespace {

using Json = nlohmann::json;

constexpr int format_version = 1;
constexpr const char* format_name = "satfolio-selector";

void require(bool holds, const char* message) {
  if (!holds) {
    throw Error(message);
  }
}

const Json& list(const Json& json, const char* key) {
  if (!json.contains(key) || !json[key].is_array() || json[key].empty()) {
    throw Error(std::string("'") + key + "' must be a list that is not empty");
  }
  return json[key];
}

double within(const Json& json, double lowest, double highest, const char* message) {
  require(json.is_number() && json >= lowest && json <= highest, message);
  return json;
}

std::size_t index_in(const Json& json, std::size_t first, std::size_t end, const char* message) {
  require(json.is_number_unsigned() && json >= first && json < end, message);
  return json;
}

Candidate parse_candidate(const Json& json) {
  const EngineInfo& engine = find_engine(json.at("engine").get<std::string>());
  Candidate candidate{
      engine.name,
      {},
      within(json.at("ticks_per_second"), 1, 1e15, "a rate of ticks is out of range")};
  for (const auto& setting : json.at("settings").items()) {
    if (const std::optional<std::string> value =
            migrated_setting(engine.name, setting.key(), setting.value().get<std::string>())) {
      check_setting(engine, setting.key(), candidate.settings[setting.key()] = *value);
    }
  }
  return candidate;
}

Example parse_example(const Json& json, std::size_t candidates) {
  Example example{json.at("family"),
                  within(json.at("literals"), 1, 1e15, "a count of literals is out of range"),
                  {}};
  require(list(json, "seconds").size() == candidates,
          "an example needs one time for each candidate");
  for (const Json& time : json["seconds"]) {
    example.seconds.push_back(time.is_null() ? never
                                             : within(time, 0, 1e15, "a time is out of range"));
  }
  return example;
}

Tree parse_tree(const Json& json, const Selector& selector) {
  require(json.is_array() && !json.empty(), "a tree must be a list of nodes");
  Tree tree;
  for (const Json& item : json) {
    Node& node = tree.emplace_back();
    if (item.is_object()) {
      for (const Json& example : list(item, "leaf")) {
        node.examples.push_back(
            index_in(example, 0, selector.examples.size(), "a leaf names no example"));
      }
    } else {
      node = {index_in(item.at(0), 0, selector.inputs.size(), "a node names no input"), item.at(1),
              within(item.at(2), 0, 1, "a node's share is out of range"),
              index_in(item.at(3), tree.size() + 1, json.size(), "a node names no later node")};
    }
  }
  return tree;
}

Selector parse(std::string_view text) {
  const Json json = Json::parse(text);
  require(json.is_object() && json.contains("format") && json["format"] == format_name,
          "this is not a model from 'satfolio train'");
  if (!json.at("version").is_number() || json["version"] != format_version) {
    throw Error("this release reads models of version " + std::to_string(format_version) + " only");
  }
  Selector selector;
  for (const Json& item : list(json, "candidates")) {
    selector.candidates.push_back(parse_candidate(item));
  }
  require(selector.candidates[0].engine == "cdcl", "the first candidate must be cdcl");
  for (const Json& item : json.at("inputs")) {
    selector.inputs.push_back({item.at("name"), item.at("lowest"), item.at("highest")});
  }
  for (const Json& item : list(json, "examples")) {
    selector.examples.push_back(parse_example(item, selector.candidates.size()));
  }
  for (const Json& item : list(json, "trees")) {
    selector.trees.push_back(parse_tree(item, selector));
  }
  selector.weights = default_selector().weights;
  for (const Json& item : json.value("weights", Json::array())) {
    set_weight(selector.weights, item.at(0).get<std::string>(),
               within(item.at(1), -100, 100, "a weight is out of range"));
  }
  return selector;
}

Json describe(const Candidate& candidate) {
  return {{"engine", candidate.engine},
          {"settings", candidate.settings},
          {"ticks_per_second", candidate.ticks_per_second}};
}

Json describe(const Input& input) {
  return {{"name", input.name}, {"lowest", input.lowest}, {"highest", input.highest}};
}

// An infinite time becomes null.
Json describe(const Example& example) {
  return {{"family", example.family}, {"literals", example.literals}, {"seconds", example.seconds}};
}

Json describe(const Tree& tree) {
  Json nodes = Json::array();
  for (const Node& node : tree) {
    nodes.push_back(node.examples.empty()
                        ? Json{node.input, node.threshold, node.lower_share, node.upper}
                        : Json{{"leaf", node.examples}});
  }
  return nodes;
}

Json describe(const std::pair<std::string_view, double>& weight) {
  return Json::array({weight.first, weight.second});
}

template <class Items>
std::string one_a_line(const std::string& key, const Items& items) {
  std::string text = ",\n\"" + key + "\": [";
  for (const auto& item : items) {
    text += (&item == items.data() ? "\n" : ",\n") + describe(item).dump();
  }
  return text + "]";
}

}  // namespace

std::string to_json(const Selector& selector) {
  std::vector<std::pair<std::string_view, double>> weights;
  for (std::size_t sign = 0; sign < sign_count; ++sign) {
    weights.emplace_back(signs[sign].name, selector.weights[sign]);
  }
  return R"({"format": ")" + std::string(format_name) + R"(", "version": )" +
         std::to_string(format_version) + one_a_line("candidates", selector.candidates) +
         one_a_line("inputs", selector.inputs) + one_a_line("examples", selector.examples) +
         one_a_line("trees", selector.trees) + one_a_line("weights", weights) + "}\n";
}

Selector from_json(std::string_view text, const std::string& name) {
  try {
    return parse(text);
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  } catch (const Json::exception& error) {
    const std::string cause = error.what();
    throw Error(name + ": this is no whole model from 'satfolio train': " +
                cause.substr(cause.find(']') + 2));
  }
}

std::optional<std::string> migrated_setting(std::string_view engine, std::string_view key,
                                            std::string value) {
  constexpr std::array gone{"reuse-trail", "adapt-tiers", "transitive", "pigeonhole", "simulate"};
  if (engine != "circuit" && std::ranges::count(gone, key) != 0) {
    return std::nullopt;
  }
  return key.ends_with("branching") && value == "bandit" ? "vsids" : std::move(value);
}

}  // namespace satfolio::selector
