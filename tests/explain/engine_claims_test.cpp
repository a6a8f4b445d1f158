// What the sentences of every CNF engine claim, checked against the truth table of the formula.
#include <cmath>
#include <set>

#include "driver/study/generate/generators.hpp"
#include "engines/registry.hpp"
#include "tests/explain/reading.hpp"
#include "tests/explain/truth_table.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

using Tally = std::map<std::string, int>;

class EngineClaims {
 public:
  EngineClaims(const nlohmann::json& document, Tally& tally)
      : clauses_(document["clauses"].get<std::vector<Numbers>>()),
        variables_(document["variables"]),
        engine_(document["runs"][0]["engine"]),
        kind_(document["runs"][0]["kind"]),
        tally_(tally) {
    for (const Numbers& clause : clauses_) {
      models_ &= rows_with_any(clause);
    }
  }

  void check(const nlohmann::json& step) {
    const std::string rule = step["rule"];
    const std::string text = step["text"];
    EXPECT_FALSE(contains(text, "{}") || contains(text, "because .") ||
                 contains(text, " 1 clauses"));
    EXPECT_EQ(rule == "Backjump" && kind_ == "tree", step.value("title", "") == "Backtrack");
    // Clauses against symmetry remove models, and a table has no columns for added variables.
    beyond_table_ = beyond_table_ || contains(text, "New clauses keep") || contains(text, "aux");
    if (!beyond_table_) {
      check_values(step, rule, text);
      check_derived(step, rule, text);
      check_pictures(step, rule, text);
    }
    if (rule == "Decide") {
      check_decision(step, text);
    } else if (engine_ == "probsat" && rule.ends_with("Flip")) {
      check_chances(step, text);
    }
    follow(step, rule, text);
  }

  bool satisfiable() const { return models_.any(); }

 private:
  void claim(const std::string& what, bool holds) {
    ++tally_[what];
    EXPECT_TRUE(holds) << what;
  }
  bool implied(const Rows& rows) const { return (models_ & ~rows).none(); }

  Rows models_left() const {
    Rows rows = models_;
    for (const auto& entry : levels_) {
      rows &= rows_with(entry.first);
    }
    return rows;
  }

  void check_values(const nlohmann::json& step, const std::string& rule, const std::string& text) {
    const Rows before = kind_ == "walk" ? models_ : models_left();
    Rows after = before;
    for (const int lit : step.value("set", Numbers())) {
      after &= rows_with(lit);
    }
    if (contains(text, "must hold") || contains(text, "follows") || rule == "Force") {
      claim("forced", after == before && literals_in(text).at(0) == step["set"][0]);
    } else if (contains(text, "no harm") || contains(text, "without loss") || rule == "Component") {
      claim("harmless", after.any() == before.any());
      models_ = contains(text, "without loss") ? after : models_;
    } else if (rule == "Assign") {
      claim("a model", after.any());
    } else if (rule == "Conflict" || contains(text, "refutes these") ||
               contains(text, "force both")) {
      claim("a dead end", before.none());
    } else if (rule == "Fail" || rule == "Pigeonhole" || contains(text, "finds no model.")) {
      claim("no model", models_.none());
    } else if (rule == "Symmetry") {
      check_symmetry(literals_in(text), before);
    }
  }

  void check_symmetry(const Numbers& pairs, const Rows& models) {
    bool closed = true;
    for (std::size_t row = 0; row < table_rows; ++row) {
      std::size_t image = row;
      for (std::size_t index = 0; index < pairs.size() && models[row]; index += 2) {
        const std::size_t bit = std::size_t{1} << (pairs[index] - 1);
        image = true_in(row, pairs[index + 1]) ? image | bit : image & ~bit;
      }
      closed = closed && models[image] == models[row];
    }
    claim("a symmetry", closed);
  }

  void check_derived(const nlohmann::json& step, const std::string& rule, const std::string& text) {
    for (const char* field : {"clause", "resolvent"}) {
      if (step.contains(field)) {
        claim("clause of " + rule, implied(rows_with_any(step[field])));
      }
    }
    if (rule == "Resolvent") {
      claim("a resolvent", implied(rows_with_any(literals_in(text.substr(text.find(" give "))))));
    }
    if (contains(text, "≥") || contains(text, "≤")) {
      claim("an inequality", implied(rows_of_inequality(text)));
    }
    for (std::size_t end = 0; (end = text.find(']', end + 1)) != std::string::npos;) {
      const std::size_t start = text.rfind('[', end);
      Rows odd;
      for (const int lit : literals_in(text.substr(start, end - start))) {
        odd ^= rows_with(lit);
      }
      claim("an equation", implied(text[end - 1] == '1' ? odd : ~odd));
    }
  }

  void check_pictures(const nlohmann::json& step, const std::string& rule,
                      const std::string& text) {
    if (rule == "Rows") {
      check_rows(step, text);
    } else if (step.contains("root")) {
      check_diagram(step, rule);
    } else if (rule == "Contradiction") {
      const Numbers cycle = step["cycle"];
      bool linked = cycle.front() == cycle.back() && std::ranges::count(cycle, -cycle[0]) != 0;
      for (std::size_t index = 1; index < cycle.size(); ++index) {
        linked = linked && std::ranges::any_of(clauses_, [&](const Numbers& clause) {
                   return std::set(clause.begin(), clause.end()) ==
                          std::set{-cycle[index - 1], cycle[index]};
                 });
      }
      claim("a cycle", linked);
    }
  }

  void check_rows(const nlohmann::json& step, const std::string& text) {
    const Numbers columns = step["columns"];
    Numbers found;
    for (int number = step["rows"][0]; number <= step["rows"][1]; ++number) {
      std::size_t row = 0;
      for (std::size_t place = 0; place < columns.size(); ++place) {
        row |= static_cast<std::size_t>((number - 1) >> place & 1) << (columns[place] - 1);
      }
      if (models_[row]) {
        found.push_back(number);
      }
    }
    const std::string count = found.empty() ? "none" : std::to_string(found.size());
    claim("rows", step["models"] == found && contains(text, count + " satisf"));
  }

  void check_diagram(const nlohmann::json& step, const std::string& rule) {
    std::map<int, Rows> meaning{{0, Rows()}, {1, ~Rows()}};
    std::vector<Numbers> nodes = step["nodes"];
    std::ranges::reverse(nodes);
    for (const Numbers& node : nodes) {
      meaning[node.at(0)] = (rows_with(-node.at(1)) & meaning.at(node.at(2))) |
                            (rows_with(node.at(1)) & meaning.at(node.at(3)));
    }
    const Rows rows = meaning.at(step["root"][0]);
    claim("a diagram", implied(rows) && step["value"] == nodes.size());
    if (const int var = step["literal"]; rule == "Quantify") {
      const Rows either =
          (bucket_ & rows_with(-var)) | (bucket_ & rows_with(var)) >> (1 << (var - 1));
      claim("quantified", rows == (either | either << (1 << (var - 1))));
    }
    bucket_ = rows;
  }

  // How often `lit` stands in the open clauses with that many free literals.
  int occurrences(int lit, std::ptrdiff_t length) const {
    return static_cast<int>(std::ranges::count_if(clauses_, [&](const Numbers& clause) {
      return !levels_.contains(-lit) && std::ranges::count(clause, lit) != 0 &&
             std::ranges::none_of(clause, [&](int each) { return levels_.contains(each); }) &&
             std::ranges::count_if(clause, [&](int each) { return !levels_.contains(-each); }) ==
                 length;
    }));
  }

  // Böhm's vector, or Eisele's count.
  Numbers score_of(int var) const {
    Numbers vector;
    int count = 0;
    for (int length = 2; length <= variables_; ++length) {
      const int positive = occurrences(var, length);
      const int negative = occurrences(-var, length);
      vector.push_back(positive + negative + std::min(positive, negative));
      count += (positive + negative) * (length == 2 ? 4 : 1);
    }
    return engine_ == "boehm" ? vector : Numbers{count};
  }

  void check_decision(const nlohmann::json& step, const std::string& text) {
    const int lit = step["set"][0];
    EXPECT_EQ(step.value("forced", false), after_backtrack_);
    EXPECT_EQ(text.starts_with("Try "), !after_backtrack_);
    if (contains(text, "no conflict") || contains(text, "grows") || contains(text, "queue")) {
      claim("conflicts so far", contains(text, "no conflict") == (conflicts_ == 0));
    } else if (contains(text, "the guess gives")) {
      claim("a lucky sign", (lit > 0) == guesses_true_);
    } else if (!after_backtrack_ && (engine_ == "boehm" || engine_ == "eisele")) {
      const Numbers chosen = score_of(std::abs(lit));
      for (int var = 1; var <= variables_; ++var) {
        claim("the best score", score_of(var) <= chosen);
      }
    }
  }

  // By the formulas of Balint and Schöning, for cb = 2.5. Another test checks the break counts.
  void check_chances(const nlohmann::json& step, const std::string& text) {
    const bool short_clauses =
        std::ranges::all_of(clauses_, [](const Numbers& clause) { return clause.size() <= 3; });
    const auto weight = [&](const nlohmann::json& score) {
      const double breaks = score["values"][0];
      return short_clauses ? std::pow(0.9 + breaks, -2.5) : std::pow(2.5, -breaks);
    };
    double total = 0;
    for (const auto& score : step["scores"]) {
      total += weight(score);
    }
    std::size_t place = text.find("chances");
    for (const auto& score : step["scores"]) {
      place = text.find('%', place + 1);
      const double said = std::stod(text.substr(text.rfind(' ', place))) / 100;
      claim("a chance", std::abs(score["values"][1].get<double>() - weight(score) / total) < 1e-5 &&
                            std::abs(said - weight(score) / total) < 6e-4);
    }
    EXPECT_FALSE(contains(text, "greed") || step["rule"] == "GreedyFlip");
  }

  void follow(const nlohmann::json& step, const std::string& rule, const std::string& text) {
    after_backtrack_ = rule == "Backjump" && kind_ == "tree";
    conflicts_ += rule == "Conflict" ? 1 : 0;
    guesses_true_ = rule == "Lucky" ? contains(text, "in turn true") : guesses_true_;
    if (rule == "Backjump" || rule == "Restart") {
      std::erase_if(levels_, [&](const auto& entry) { return entry.second > step["level"]; });
    } else if (rule == "Start") {
      levels_.clear();
    } else if (rule == "Release") {
      levels_.erase(step["literal"].get<int>());
    }
    for (const int lit : step.value("set", Numbers())) {
      EXPECT_EQ(levels_.erase(-lit), rule.ends_with("Flip") ? 1U : 0U);
      levels_[lit] = step.value("level", 0);
    }
  }

  std::vector<Numbers> clauses_;
  int variables_;
  std::string engine_;
  std::string kind_;
  Tally& tally_;
  Rows models_ = ~Rows();
  Rows bucket_;
  std::map<int, int> levels_;  // Of the true literals.
  int conflicts_ = 0;
  bool beyond_table_ = false;
  bool after_backtrack_ = false;
  bool guesses_true_ = false;
};

std::vector<Formula> formulas_with_claims() {
  std::vector<Formula> formulas{Formula{{1, 2}, {-1, 3}}, Formula{{1}, {-1}, {2, 3}},
                                generate::pigeonhole(3), generate::tseitin(6, 3, 1)};
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    formulas.push_back(random_formula(seed, table_variables));
    formulas.push_back(planted_formula(seed, table_variables));
    formulas.push_back(generate::uniform(3, table_variables, 46 + 5 * seed, seed));
    formulas.push_back(generate::uniform(2, 8, 7 + 3 * seed, seed));
  }
  std::erase_if(formulas,
                [](const Formula& each) { return each.variable_count() > table_variables; });
  return formulas;
}

void check_counts(const nlohmann::json& run) {
  Tally steps;
  for (const auto& step : run["steps"]) {
    const std::string rule = step["rule"];
    steps["decisions"] += rule == "Decide" && !step.contains("forced") ? 1 : 0;
    steps["conflicts"] += rule == "Conflict" && run["kind"] != "survey" ? 1 : 0;
    steps["flips"] += rule.ends_with("Flip") ? 1 : 0;
  }
  const bool hides_decisions =
      run["engine"] == "gauss" || run["engine"] == "symmetry" || run["engine"] == "bounds";
  for (const auto& [name, count] : steps) {
    if (run["counts"].contains(name) && !run["cut"] && !hides_decisions) {
      EXPECT_EQ(run["counts"][name], count) << name;
    }
  }
}

TEST(Narrations, EveryEngineSaysWhatIsTrue) {
  std::vector<std::string> lines{"probsat cb=2.5",
                                 "dpll method=planes",
                                 "dpll method=lists",
                                 "dpll method=lists cube-depth=1",
                                 "cdcl lucky=false",
                                 "cdcl lucky=false preprocess=false mode=stable",
                                 "cdcl lucky=false preprocess=false chrono-levels=0",
                                 "cdcl lucky=false sweep=false probe=false",
                                 "gsat weighting=true tabu=2",
                                 "walksat tabu=3",
                                 "sp messages=beliefs",
                                 "sp backtrack=0.6",
                                 "symmetry fix=false",
                                 "cutting-planes recover=false",
                                 "auto"};
  std::ranges::remove_copy(engine_names(), std::back_inserter(lines), "probsat");
  Tally tally;
  const std::vector<Formula> formulas = formulas_with_claims();
  for (const std::string& line : lines) {
    for (std::size_t index = 0; index < formulas.size(); ++index) {
      Input input;
      input.formula = formulas[index];
      input.declared_variables = input.formula.variable_count();
      const nlohmann::json document = explained(input, options_from(line, 150));
      const nlohmann::json& run = document["runs"][0];
      EngineClaims claims(document, tally);
      for (const auto& step : run["steps"]) {
        claims.check(step);
        EXPECT_FALSE(contains(line, "beliefs") && contains(step["text"], "urvey"));
        ASSERT_FALSE(HasFailure()) << line << ", formula " << index << ": " << step;
      }
      check_counts(run);
      EXPECT_NE(run["status"], claims.satisfiable() ? "UNSATISFIABLE" : "SATISFIABLE");
      ASSERT_FALSE(HasFailure()) << line << ", formula " << index;
    }
  }
  for (const char* what : {"forced",
                           "harmless",
                           "a model",
                           "a dead end",
                           "no model",
                           "a symmetry",
                           "clause of Learn",
                           "clause of Derive",
                           "clause of Resolve",
                           "a resolvent",
                           "an inequality",
                           "an equation",
                           "a cycle",
                           "rows",
                           "a diagram",
                           "quantified",
                           "conflicts so far",
                           "a lucky sign",
                           "the best score",
                           "a chance"}) {
    EXPECT_GT(tally[what], 0) << what;
  }
}

// Unit propagation on the input and the derived clauses, as a reader would do it.
bool leads_to_conflict(const std::vector<Numbers>& clauses, std::set<int> values) {
  for (std::size_t known = SIZE_MAX; known != values.size();) {
    known = values.size();
    for (Numbers clause : clauses) {
      std::erase_if(clause, [&](int lit) { return values.contains(-lit); });
      if (clause.empty()) {
        return true;
      }
      if (clause.size() == 1) {
        values.insert(clause[0]);
      }
    }
  }
  return false;
}

TEST(Narrations, ARefutationInPreprocessingIsShownWhole) {
  const nlohmann::json document = explained(
      read_input(SATFOLIO_SOURCE_DIR "/instances/lessons/branching-unsat.cnf", {}, StopFlag()),
      options_from("cdcl", 2000));
  std::vector<Numbers> clauses = document["clauses"];
  ASSERT_FALSE(leads_to_conflict(clauses, {}));
  const nlohmann::json& steps = document["runs"][0]["steps"];
  for (const auto& step : steps) {
    if (step["rule"] == "Derive" || step["rule"] == "Learn") {
      std::set<int> negated;
      for (const int lit : step["clause"]) {
        negated.insert(-lit);
      }
      EXPECT_TRUE(leads_to_conflict(clauses, negated)) << step;
      clauses.push_back(step["clause"]);
    }
  }
  EXPECT_TRUE(leads_to_conflict(clauses, {}));
  EXPECT_EQ(steps.at(steps.size() - 2)["rule"], "Conflict");
}

}  // namespace
}  // namespace satfolio::test
