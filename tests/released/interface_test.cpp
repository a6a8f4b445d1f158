// The JSON fields and the exit codes of each release are still the same.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/released/released.hpp"

namespace satfolio::test {
namespace {

// Which settings a plan has, and which counters an engine, is no part of the format. The changelog
// names the counters that are gone.
constexpr std::array may_go{".settings.", "reused_levels", "transitive_clauses",
                            "exhaustive_simulations", "pigeonhole_arguments"};

std::pair<std::string, std::string> two_columns(const std::string& line) {
  const std::size_t tab = line.find('\t');
  return {line.substr(0, tab), line.substr(tab + 1)};
}

// Adds "PATH: TYPE" for each value, and "PATH" alone, which is all that a null promises. In a path,
// an element of a list goes by its name, rule or engine, so their order and number may change.
void add_fields(const nlohmann::json& value, const std::string& place,
                std::set<std::string>& fields) {
  fields.insert(place);
  if (!value.is_null()) {
    fields.insert(place + ": " + value.type_name());
  }
  if (value.is_object()) {
    for (const auto& field : value.items()) {
      add_fields(field.value(), place + "." + field.key(), fields);
    }
  } else if (value.is_array()) {
    for (const nlohmann::json& element : value) {
      std::string label;
      for (const char* key : {"engine", "rule", "name"}) {
        label = element.contains(key) ? element.at(key).dump() : label;
      }
      add_fields(element, std::string(place).append("[").append(label).append("]"), fields);
    }
  }
}

std::vector<std::string> lost_fields(const std::string& then, const std::string& now) {
  std::set<std::string> promised;
  std::set<std::string> present;
  add_fields(nlohmann::json::parse(then), "", promised);
  add_fields(nlohmann::json::parse(now), "", present);
  std::vector<std::string> lost;
  std::set_difference(promised.begin(), promised.end(), present.begin(), present.end(),
                      std::back_inserter(lost));
  return lost;
}

TEST(LostFields, AreThoseThatAreGoneOrHaveAnotherType) {
  using Fields = std::vector<std::string>;
  EXPECT_EQ(lost_fields(R"({"a":1,"b":null})", R"({"a":2.5,"b":"x","c":0})"), Fields());
  EXPECT_EQ(lost_fields(R"({"a":1,"b":null})", R"({"a":"1"})"), Fields({".a: number", ".b"}));
  EXPECT_EQ(lost_fields(R"([{"name":"x","a":null}])", R"([{"name":"x"},{"name":"y","a":1}])"),
            Fields({R"(["x"].a)"}));
}

TEST_P(Released, EveryJsonFieldIsStillThereWithItsType) {
  const std::vector<std::string> lines = lines_in(read("json.tsv"));
  ASSERT_EQ(lines.size(), 16U);
  for (const std::string& line : lines) {
    const auto [command, then] = two_columns(line);
    // Some counts appear only when an engine ends, which a slow build must have time for.
    const std::string limit = command.starts_with("satfolio explain") ? " --timeout 200" : "";
    const std::string now = run(command + limit).out;
    std::string lost;
    for (const std::string& field : lost_fields(then, now)) {
      const auto is_it = [&](const char* part) { return contains(field, part); };
      lost += std::ranges::any_of(may_go, is_it) ? "" : field + "\n";
    }
    EXPECT_EQ(lost, "") << command;
    for (const char* key : {"version", "status", "cost", "count"}) {
      EXPECT_EQ(nlohmann::json::parse(now)[key], nlohmann::json::parse(then)[key]) << command;
    }
  }
}

TEST_P(Released, CommandsEndWithTheSameExitCodes) {
  const std::vector<std::string> lines = lines_in(read("commands.tsv"));
  ASSERT_GT(lines.size(), 50U);
  for (const std::string& line : lines) {
    const auto [command, code] = two_columns(line);
    const Finished finished = run(command);
    EXPECT_EQ(finished.code, std::stoi(code)) << command << "\n" << finished.err;
  }
}

}  // namespace
}  // namespace satfolio::test
