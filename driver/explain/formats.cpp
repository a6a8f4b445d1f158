// The page is the JSON document with the scripts of page/ around it.
#include "driver/explain/formats.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>

#include "driver/text/escape.hpp"
#include "driver/text/table.hpp"

namespace satfolio::explain {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view markup =
#include "explain.html.inc"
    ;
constexpr std::string_view style =
#include "explain.css.inc"
    ;
// The player comes last, because it starts at once.
constexpr std::string_view scripts =
#include "drawing.js.inc"
#include "formula_views.js.inc"
#include "guess_views.js.inc"
#include "learning_views.js.inc"
#include "optimise_views.js.inc"
#include "race_views.js.inc"
#include "replay.js.inc"
#include "textbook_views.js.inc"
#include "tree_views.js.inc"
#include "views.js.inc"
    "\n"
#include "player.js.inc"
    ;

const char* status_of(const Narration& narration) {
  constexpr std::array verdicts{"UNKNOWN", "SATISFIABLE", "UNSATISFIABLE"};
  return narration.optimal ? "OPTIMUM FOUND"
                           : verdicts[static_cast<std::size_t>(narration.answer.verdict)];
}

// What every engine counts alike comes first, and ticks last.
int place_of_count(const std::string& name) {
  constexpr std::array<std::string_view, 3> first{"decisions", "conflicts", "flips"};
  return name.starts_with("ticks")
             ? 4
             : static_cast<int>(std::ranges::find(first, name) - first.begin());
}

Table work_table(const std::vector<Narration>& narrations) {
  Table table{"Work in the whole run", {""}, {{"answer"}}};
  for (const Narration& narration : narrations) {
    table.heads.push_back(narration.engine);
    table.rows[0].emplace_back(status_of(narration));
    for (const auto& [key, count] : narration.counts) {
      const std::string name = key == "sweeps" ? "iterations" : key;
      auto row =
          std::ranges::find(table.rows, name, [](const auto& entries) { return entries[0].text; });
      std::vector<Entry>& entries =
          row != table.rows.end() ? *row : table.rows.emplace_back(1, name);
      entries.resize(table.heads.size() - 1);
      entries.emplace_back(count);
    }
  }
  for (std::vector<Entry>& entries : table.rows) {
    entries.resize(table.heads.size());
  }
  std::stable_sort(table.rows.begin() + 1, table.rows.end(), [](const auto& a, const auto& b) {
    return place_of_count(a[0].text) < place_of_count(b[0].text);
  });
  if (narrations.size() > 1) {
    table.notes.emplace_back("Each engine counts ticks in its own way, so do not compare those.");
  }
  return table;
}

// What the variables stand for whose names are too long to use.
std::vector<std::string> legend_of(const Wording& wording) {
  constexpr std::size_t most_lines = 200;
  std::vector<std::string> lines;
  for (const auto& entry : wording.names()) {
    if (std::string line = wording.legend(entry.first);
        !line.empty() && lines.size() < most_lines) {
      lines.push_back(std::move(line));
    }
  }
  return lines;
}

Json numbers(Literals literals) {
  Json list = Json::array();
  for (const Lit lit : literals) {
    list.push_back(lit.dimacs());
  }
  return list;
}

Json object_of(const NamedValues& values) {
  Json json = Json::object();
  for (const auto& [name, value] : values) {
    json[name] = value;
  }
  return json;
}

Json describe(const Step& step) {
  Json json{{"rule", step.rule}, {"text", step.text}};
  const auto put = [&](const char* key, bool present, auto make) {
    if (present) {
      json[key] = make();
    }
  };
  put("set", !step.set.empty(), [&] { return numbers(step.set); });
  put("literal", step.lit != no_lit, [&] { return step.lit.dimacs(); });
  put("level", step.level.has_value(), [&] { return step.level.value_or(0); });
  put("value", step.value.has_value(), [&] { return step.value.value_or(0); });
  put("clause", step.clause.has_value(),
      [&] { return numbers(step.clause.value_or(std::vector<Lit>())); });
  put("resolvent", step.resolvent.has_value(),
      [&] { return numbers(step.resolvent.value_or(std::vector<Lit>())); });
  put("engine", !step.engine.empty(), [&] { return step.engine; });
  put("shares", !step.shares.empty(), [&] { return object_of(step.shares); });
  put("dictated", step.dictated, [] { return true; });
  put("forced", step.forced, [] { return true; });
  put("title", !step.title.empty(), [&] { return step.title; });
  const auto put_all = [&](const auto& fields) {
    for (const auto& [key, value] : fields) {
      json[key] = value;
    }
  };
  put_all(step.lists);
  put_all(step.tables);
  put_all(step.texts);
  for (const Score& score : step.scores) {
    json["scores"].push_back({{"literal", score.lit.dimacs()}, {"values", score.values}});
    if (score.tabu) {
      json["scores"].back()["tabu"] = true;
    }
  }
  for (const std::vector<Survey>& clause : step.surveys) {
    Json edges = Json::array();
    for (const Survey survey : clause) {
      edges.push_back(survey.lit.dimacs());
      edges.push_back(std::lround(100 * survey.eta));
    }
    json["surveys"].push_back(std::move(edges));
  }
  return json;
}

Json describe(const Narration& narration) {
  constexpr std::array kinds{"tree", "learning", "walk", "survey", "race", "other", "optimize"};
  Json json{{"engine", narration.engine},
            {"kind", kinds[static_cast<std::size_t>(narration.kind)]},
            {"status", status_of(narration)},
            {"ending", narration.ending},
            {"cut", narration.cut},
            {"counts", object_of(narration.counts)},
            {"features", object_of(narration.features)},
            {"charts", Json::array()},
            {"steps", Json::array()}};
  if (!narration.verdict.empty()) {
    json["verdict"] = narration.verdict;
  }
  if (narration.answer.verdict == Verdict::satisfiable) {
    json["solution"] = narration.solution;
  }
  if (!narration.messages.empty()) {
    json["messages"] = narration.messages;
  }
  for (const auto& [key, bound] : narration.bounds) {
    json[key] = bound;
  }
  for (const auto& [var, name] : narration.names) {
    json["names"][std::to_string(var + 1)] = name;
  }
  for (const auto& [title, series] : narration.charts) {
    json["charts"].push_back(
        {{"title", title}, {"stride", series.stride()}, {"values", series.values()}});
  }
  for (const Step& step : narration.steps) {
    json["steps"].push_back(describe(step));
  }
  return json;
}

Json describe(const ShownProblem& problem) {
  Json json{{"goal", problem.goal}};
  if (problem.vertices) {
    json["vertices"] = *problem.vertices;
    json["edges"] = problem.edges;
    return json;
  }
  json["constraints"] = problem.constraints;
  json["softs"] = Json::array();
  for (const auto& [lit, weight] : problem.softs) {
    json["softs"].push_back({{"literal", lit.dimacs()}, {"weight", weight}});
  }
  return json;
}

// What the steps of a method refer to.
std::string problem_as_text(const ShownProblem& problem, const Wording& wording) {
  std::string text;
  for (std::size_t index = 0; index < problem.constraints.size(); ++index) {
    text += fmt::format("Constraint {}: {}\n", index + 1, problem.constraints[index]);
  }
  std::vector<std::string> softs;
  softs.reserve(problem.softs.size());
  for (const auto& [lit, weight] : problem.softs) {
    softs.push_back(fmt::format("{} ({})", wording.of(lit), weight));
  }
  if (!softs.empty()) {
    text += fmt::format("Soft literals, with the weight that is lost if one is false: {}\n",
                        fmt::join(softs, ", "));
  }
  return text;
}

}  // namespace

std::string as_text(const Setup& setup, const std::vector<Narration>& narrations) {
  std::string text = setup.problem ? problem_as_text(*setup.problem, setup.wording) : "";
  for (const std::string& line : legend_of(setup.wording)) {
    text += line + "\n";
  }
  text += text.empty() ? "" : "\n";
  for (const Narration& narration : narrations) {
    text += fmt::format("{}\n", narration.engine);
    if (!narration.features.empty()) {
      Table features{"Features", {"name", "value"}};
      for (const auto& [name, value] : narration.features) {
        features.rows.push_back({name, value});
      }
      text += satfolio::as_text({features}) + "\n";
    }
    for (const Step& step : narration.steps) {
      text += fmt::format("{:>6}  {:<13}  {}\n", &step - narration.steps.data() + 1, step.heading(),
                          step.text);
    }
    if (narration.cut) {
      text +=
          fmt::format("The narration is cut after {}, and the run went on; --steps shows more.\n",
                      count_of(narration.steps.size(), "step"));
    }
    text += narration.ending + "\n\n";
  }
  return text + satfolio::as_text({work_table(narrations)});
}

std::string as_json(const Setup& setup, const std::vector<Narration>& narrations) {
  const Formula& formula = setup.formula;
  Json json{{"version", 1},
            {"variables", formula.variable_count()},
            {"clause_count", formula.clause_count()},
            {"names", Json::array()},
            {"clauses", nullptr},
            {"own_variables", setup.wording.own_variables()},
            {"legend", legend_of(setup.wording)},
            {"runs", Json::array()}};
  if (setup.problem) {
    json["problem"] = describe(*setup.problem);
  }
  if (is_drawable(formula)) {
    json["clauses"] = Json::array();
    for (const Literals clause : formula) {
      json["clauses"].push_back(numbers(clause));
    }
  }
  // A view of a larger formula may still name some of its variables.
  constexpr Var most_named = 5000;
  if (is_drawable(formula) ||
      (formula.variable_count() <= most_named && !setup.wording.names().empty())) {
    for (Var var = 0; var < formula.variable_count(); ++var) {
      json["names"].push_back(setup.wording.of(var));
    }
  }
  for (const Narration& narration : narrations) {
    json["runs"].push_back(describe(narration));
    if (narration.answer.verdict == Verdict::satisfiable && is_drawable(formula)) {
      json["runs"].back()["model"] =
          numbers(narration.answer.model.literals(formula.variable_count()));
    }
  }
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

// With '<' escaped, no name can end the element that holds the data.
std::string as_page(const std::string& json, const std::string& title) {
  return fmt::format(fmt::runtime(markup), fmt::arg("title", escape_html(title)),
                     fmt::arg("style", style), fmt::arg("scripts", scripts),
                     fmt::arg("data", boost::replace_all_copy(json, "<", "\\u003c")));
}

}  // namespace satfolio::explain
