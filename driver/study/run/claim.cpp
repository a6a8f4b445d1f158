// Nothing that a solver prints is trusted to be well formed.
#include "driver/study/run/claim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include "driver/study/results/trace_json.hpp"

namespace satfolio::study {
namespace {

using Json = nlohmann::ordered_json;

Json read_json(const std::filesystem::path& path) {
  return Json::parse(std::ifstream(path), nullptr, false);
}

void add_numbers(const Json& object, const std::string& prefix, NamedValues& sums) {
  for (const auto& item : object.items()) {
    if (!item.value().is_number()) {
      continue;
    }
    const std::string name = prefix + item.key();
    auto sum = std::find_if(sums.begin(), sums.end(),
                            [&](const auto& known) { return known.first == name; });
    (sum == sums.end() ? sums.emplace_back(name, 0) : *sum).second += item.value().get<double>();
  }
}

std::optional<RunStatus> status_of(std::string_view word) {
  for (const RunStatus status :
       {RunStatus::satisfiable, RunStatus::unsatisfiable, RunStatus::optimum, RunStatus::unknown}) {
    if (word == name_of(status)) {
      return status;
    }
  }
  return std::nullopt;
}

void assert_status(RunStatus status, Claim& claim) {
  if (claim.status.value_or(status) == status) {
    claim.status = status;
  } else if (claim.status != RunStatus::wrong) {
    claim.detail = fmt::format("it said both {} and {}", name_of(*claim.status), name_of(status));
    claim.status = RunStatus::wrong;
  }
}

Claim claim_in(std::istream& output) {
  SolverOutput lines = read_solver_output(output);
  Claim claim;
  claim.values = std::move(lines.values);
  claim.cost = std::move(lines.cost);
  for (const std::string& word : lines.statuses) {
    if (const auto status = status_of(word)) {
      assert_status(*status, claim);
    }
  }
  return claim;
}

std::string fault_in(const std::vector<std::int64_t>& model, const Formula& formula) {
  const std::int64_t highest = formula.variable_count();
  std::vector<bool> is_true(2 * highest);
  for (const std::int64_t number : model) {
    if (number == 0 || number > highest || number < -highest) {
      continue;
    }
    const Lit lit = Lit::from_dimacs(static_cast<int>(number));
    if (is_true[(~lit).code()]) {
      return fmt::format("its model makes variable {} both true and false", lit.var() + 1);
    }
    is_true[lit.code()] = true;
  }
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (std::ranges::none_of(formula[id], [&](Lit lit) -> bool { return is_true[lit.code()]; })) {
      return fmt::format("its model does not satisfy clause {}", formula.number_of(id));
    }
  }
  return "";
}

}  // namespace

// With several engines, each counter has its engine's name in front.
Claim read_own_claim(const std::filesystem::path& output) {
  const Json json = read_json(output);
  Claim claim;
  if (!json.is_object()) {
    return claim;
  }
  const auto status = json.at("status").get<std::string>();
  claim.status = status_of(status.substr(0, status.find(' ')));
  claim.detail = json.at("reason").is_string() ? json["reason"] : "";
  claim.engine = json.at("engine").is_string() ? json["engine"] : "";
  if (json.at("model").is_array()) {
    claim.values =
        fmt::format("{} 0", fmt::join(json["model"].get<std::vector<std::int64_t>>(), " "));
  }
  const bool several =
      (json.at("plan").is_object() ? json["plan"].at("engines") : json.at("statistics")).size() > 1;
  for (const Json& report : json.at("statistics")) {
    add_numbers(report, several ? report.at("engine").get<std::string>() + "." : "",
                claim.counters);
    if (several) {
      add_numbers({{"seconds", report.at("seconds")}, {"ticks", report.at("ticks")}}, "",
                  claim.counters);
    } else {
      claim.trace = trace_from_json(report.value("trace", Json::array()));
    }
  }
  return claim;
}

Claim read_outside_claim(const std::filesystem::path& output, int exit_code) {
  constexpr int satisfiable_code = 10;
  constexpr int unsatisfiable_code = 20;
  constexpr int optimum_code = 30;
  std::ifstream file(output);
  Claim claim = claim_in(file);
  // Some solvers end with 10 for an optimum, and some with 30 for a mere model.
  if (exit_code == satisfiable_code && claim.status != RunStatus::optimum) {
    assert_status(RunStatus::satisfiable, claim);
  } else if (exit_code == unsatisfiable_code) {
    assert_status(RunStatus::unsatisfiable, claim);
  } else if (exit_code == optimum_code && !claim.status) {
    claim.status = RunStatus::optimum;
  }
  return claim;
}

Claim read_cut_off_claim(const std::filesystem::path& output) {
  std::string text;
  std::getline(std::ifstream(output), text, '\0');
  text.erase(text.rfind('\n') + 1);
  std::istringstream whole_lines(text);
  return claim_in(whole_lines);
}

void add_result_file(const std::filesystem::path& path, Claim& claim) {
  std::ifstream file(path);
  std::string verdict;
  file >> verdict;
  if (verdict == "SAT") {
    assert_status(RunStatus::satisfiable, claim);
    std::getline(file, claim.values.emplace(), '\0');
  } else if (verdict == "UNSAT") {
    assert_status(RunStatus::unsatisfiable, claim);
  }
}

NamedValues read_features(const std::filesystem::path& output) {
  NamedValues features;
  if (const Json json = read_json(output); json.is_object()) {
    add_numbers(json.at("features"), "", features);
    add_numbers(json.at("probes"), "", features);
  }
  return features;
}

Judgement judge_claim(const Claim& claim, const Input& input) {
  const std::string values = claim.values.value_or("");
  if (!input.is_cnf()) {
    return judge_output(input, values, claim.cost);
  }
  std::istringstream words(values);
  std::vector<std::int64_t> model;
  for (std::int64_t number = 0; words >> number;) {
    model.push_back(number);
  }
  return {words.eof() ? fault_in(model, input.formula) : "its v lines hold more than literals", ""};
}

}  // namespace satfolio::study
