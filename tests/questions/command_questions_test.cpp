// The commands that question a problem: against brute force in each format, and in the user's
// words.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tests/questions/rules.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Ints = Rules::Ints;

std::string joined(const Ints& literals, const char* positive, const char* negative,
                   const char* between, const Ints& weights = {}) {
  std::string text;
  for (std::size_t index = 0; index < literals.size(); ++index) {
    text += fmt::format("{}{}{}{}", index == 0 ? "" : between,
                        weights.empty() ? "" : fmt::format("+{} ", weights[index]),
                        literals[index] > 0 ? positive : negative, std::abs(literals[index]));
  }
  return text;
}

std::string line_of(const Rule& rule, const std::string& format) {
  const bool is_clause = rule.kind == Rule::Kind::clause;
  if (format == "expr") {
    return joined(rule.literals, "v", "!v", is_clause ? " | " : " ^ ");
  }
  if (format == "opb") {
    return is_clause
               ? "+1 " + joined(rule.literals, "x", "~x", " +1 ") + " >= 1 ;"
               : fmt::format("{} {} {} ;", joined(rule.literals, "x", "~x", " ", rule.weights),
                             std::array{"<=", ">=", "="}[rule.relation], rule.bound);
  }
  return (format == "wcnf" ? "h "
          : is_clause      ? ""
                           : "x") +
         joined(rule.literals, "", "-", " ") + " 0";
}

class Questioning : public Cli {
 protected:
  Questioning() {
    write("car.cnf",
          "c 1 Car\nc var 2 Petrol\nc 3 Electric\nc 4 Towbar\nc 5 Steam\np cnf 5 5\n"
          "1 0\n2 3 0\n-2 -3 0\n-4 2 0\n-5 0\n");
  }

  nlohmann::json json(const std::string& arguments) const {
    const Finished finished = run("satfolio " + arguments + " --json");
    EXPECT_NE(finished.code, 1) << arguments << "\n" << finished.err;
    return nlohmann::json::parse(finished.out);
  }

  void judge(Rules& rules, const std::string& file) const {
    const bool is_satisfiable = !rules.solutions({}).empty();
    rules.expect_smallest_repair(json("repair " + file)["repair"].get<Rules::Numbers>());
    if (!is_satisfiable) {
      return rules.expect_minimal_core(json("mus --verify " + file)["core"]);
    }
    EXPECT_EQ(json("backbone --verify " + file)["backbone"], rules.backbone({}));
    const Ints assumed = rules.literals(3);
    const std::string asked = file + " --assume " + joined(assumed, "", "-", ",");
    rules.expect_smallest_repair(assumed, json("repair " + asked)["repair"]);
    if (rules.solutions(assumed).empty()) {
      rules.expect_minimal_failure(json(asked)["failed"]);
    }
    for (const char* listing : {" --sample 999", " --models all"}) {
      const nlohmann::json listed = json(asked + listing);
      EXPECT_EQ(listed["models"].get<std::set<Ints>>(), rules.models(assumed, rules.variables));
      EXPECT_EQ(listed["count"], rules.solutions(assumed).size());
    }
  }
};

TEST_F(Questioning, EachFormatAgreesWithBruteForce) {
  using enum Rule::Kind;
  const std::map<std::string, std::vector<Rule::Kind>> formats{{"cnf", {clause, parity}},
                                                               {"expr", {clause, parity}},
                                                               {"opb", {clause, linear}},
                                                               {"wcnf", {clause}}};
  for (const auto& [format, kinds] : formats) {
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
      Rules rules(seed, kinds);
      // An expression numbers its names as they come.
      std::ranges::sort(rules.rules[0].literals, {}, [](int each) { return std::abs(each); });
      std::string text =
          format == "cnf" ? fmt::format("p cnf {} {}\n", rules.variables, rules.rules.size()) : "";
      for (const Rule& rule : rules.rules) {
        text += line_of(rule, format) + "\n";
      }
      SCOPED_TRACE(text);
      judge(rules, write("rules." + format, text));
    }
  }
}

TEST_F(Questioning, ModelsOfAProblemWithCostsAreItsOptima) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Rules rules(seed, {Rule::Kind::clause, Rule::Kind::linear});
    const Ints costly = rules.literals(3);
    std::string text =
        (seed % 2 == 0 ? "min: +1 " : "max: +1 ") + joined(costly, "x", "~x", " +1 ");
    text += " ;\n";
    for (const Rule& rule : rules.rules) {
      text += line_of(rule, "opb") + "\n";
    }
    std::map<int, std::set<Ints>> by_cost;
    for (const Ints& model : rules.models({}, rules.variables)) {
      const auto is_true = [&](int each) { return model[std::abs(each) - 1] == each; };
      by_cost[static_cast<int>(std::ranges::count_if(costly, is_true)) * (seed % 2 == 0 ? 1 : -1)]
          .insert(model);
    }
    const nlohmann::json listed = json("--models all " + write("a.opb", text));
    EXPECT_EQ(listed["models"].get<std::set<Ints>>(),
              by_cost.empty() ? std::set<Ints>() : by_cost.begin()->second)
        << text;
    EXPECT_TRUE(by_cost.empty() || listed["cost"] == std::abs(by_cost.begin()->first)) << text;
  }
}

TEST_F(Questioning, NamesServeAsWellAsNumbers) {
  expect_output("satfolio car.cnf --assume Towbar", 10, "c true: Car Petrol Towbar\n");
  expect_output("satfolio car.cnf --assume -Steam,Towbar,3", 20,
                "c failed assumptions: Towbar Electric\n");
  expect_output("satfolio backbone car.cnf", 10, "c backbone: Car -Steam\nb 1\nb -5\nb 0\n");
  expect_output("satfolio backbone -q car.cnf --assume Electric --project Towbar", 10, "b -4\nb 0");
  expect_output("satfolio repair car.cnf --assume Towbar,Petrol,Electric", 30, "v 3 0\n");
  EXPECT_EQ(json("car.cnf")["names"][3], "Towbar");
  expect_error("satfolio car.cnf --assume Tow", "'Tow'");
  expect_error("satfolio car.cnf --assume 6", "6");
  write("digits.cnf", "c var 1 2\nc var 2 1\np cnf 2 1\n-1 0\n");
  expect_output("satfolio digits.cnf --assume 2", 10, "v -1 2 0");
  write("bike.cnf", "c var 1 🚲\np cnf 1 0\n");
  expect_output("iconv -f UTF-8 -t UTF-16 bike.cnf | satfolio --assume 🚲", 10, "v 1 0");
}

TEST_F(Questioning, FilesThatWeWriteKeepTheNames) {
  for (const std::string writer :
       {"encode", "simplify --freeze 1-5", "gen shuffle", "mus --assume Towbar,Electric"}) {
    run("rm -f out.cnf; satfolio " + writer + " car.cnf -o out.cnf");
    expect_output("satfolio out.cnf --assume Towbar,Electric", 20, "s UNSATISFIABLE");
  }
}

TEST_F(Questioning, ACoreShowsLabelsOrTexts) {
  write("a.expr", "a -> b\nc | d  # spare\na\n!b\n");
  expect_output("satfolio mus a.expr", 20,
                "c 1: a -> b\nc 3: a\nc 4: !b\ns UNSATISFIABLE\nv 1 3 4 0");
  write("a.opb", "@need +1 x1 +1 x2 >= 2 ;\n+1 x3 >= 1 ;\n+1 x1 +1 x2 <= 1 ;\n");
  expect_output("satfolio mus a.opb", 20, "c 1: need\nc 3: +1 x1 +1 x2 <= 1\n");
  write("a.wcnf", "h 1 0\n4 2 0\nh -1 0\n");
  expect_output("satfolio mus a.wcnf", 20, "v 1 2 0");
  write("a.col", "p edge 4 4\ne 1 2\ne 3 4\ne 2 3\ne 1 3\n");
  expect_output("satfolio mus a.col --colors 2", 20, "v 1 3 4 0");
}

TEST_F(Questioning, EachRefutedQueryHasItsFailedAssumptions) {
  write("a.icnf", "p inccnf\n-1 -2 0\na 3 1 2 0\n");
  EXPECT_EQ(json("a.icnf")["failed"].get<std::set<int>>(), (std::set{1, 2}));
}

// Clause learning cannot count this far.
TEST_F(Questioning, ACoreOfCountingConstraintsIsFound) {
  constexpr int holes = 25;
  std::string text = "+1 x1 +1 x2 >= 0 ;\n";
  for (int line = 0; line <= 2 * holes; ++line) {
    const bool is_pigeon = line <= holes;
    for (int other = 0; other < holes + (is_pigeon ? 0 : 1); ++other) {
      text += fmt::format("+1 x{} ",
                          is_pigeon ? line * holes + other + 1 : other * holes + line - holes);
    }
    text += is_pigeon ? ">= 1 ;\n" : "<= 1 ;\n";
  }
  const nlohmann::json found = json("mus " + write("a.opb", text));
  EXPECT_EQ(found["core"].size(), 2 * holes + 1);
  EXPECT_EQ(found["core"][0], 2);
}

TEST_F(Questioning, SamplesAreSpreadAndFollowTheSeed) {
  run("satfolio gen planted --vars 200 --alpha 1.5 -o loose.cnf");
  const nlohmann::json samples = json("--sample 50 loose.cnf")["models"];
  std::set<int> literals;
  for (const nlohmann::json& model : samples) {
    literals.insert(model.begin(), model.end());
  }
  EXPECT_GE(literals.size(), 390);
  EXPECT_EQ(samples, json("--sample 50 loose.cnf")["models"]);
  EXPECT_NE(samples, json("--sample 50 --seed 1 loose.cnf")["models"]);
  expect_output("satfolio --sample 1 loose.cnf", 10, "not uniform");
}

TEST_F(Questioning, ALimitLeavesWhatIsKnownMarkedAsIncomplete) {
  run("sed -n '/^[-1-9]/s/^/901 /p' hard.cnf >easy.cnf; echo 902 0 >>easy.cnf");
  const std::string backbone =
      expect_output("satfolio backbone --timeout 1 easy.cnf", 0, "b 902\n");
  EXPECT_FALSE(contains(backbone, "b 0") || contains(backbone, "b 901"));
  const nlohmann::json repair = json("repair --timeout 1 hard.cnf");
  EXPECT_EQ(repair["complete"], false);
  EXPECT_FALSE(repair["repair"].empty());
  EXPECT_EQ(json("--sample 5 --timeout 0.3 hard.cnf")["complete"], false);
}

TEST_F(Questioning, TheManualShowsTheRealOutput) {
  std::istringstream manual(read_file(SATFOLIO_SOURCE_DIR "/docs/questions.md"));
  std::string script = "cd " SATFOLIO_SOURCE_DIR "/instances/problems; (\n";
  std::string shown;
  bool is_example = false;
  for (std::string line; std::getline(manual, line);) {
    if (line.starts_with("```")) {
      is_example = !is_example;
    } else if (is_example && line.starts_with("$ ")) {
      script += line.substr(2) + "\n";
    } else if (is_example) {
      shown += line + "\n";
    }
  }
  EXPECT_EQ(run(script + ") | grep -v '^c satfolio'").out, shown);
}

}  // namespace
}  // namespace satfolio::test
