// Every method, with each of its techniques on and off, against brute force.
#include <gtest/gtest.h>

#include <sstream>

#include "driver/optimise/optimise.hpp"
#include "tests/optimise/problems.hpp"

namespace satfolio::test {
namespace {

// "ENGINES SETTING=VALUE ..."
Request request_from(const std::string& line) {
  Request request;
  request.admits_methods = true;
  std::istringstream words(line);
  std::string word;
  words >> word;
  request.choose_engines(word);
  request.threads = word == "auto" ? 3 : 1;
  while (words >> word) {
    request.set(word.substr(0, word.find('=')), word.substr(word.find('=') + 1));
  }
  return request;
}

class EveryMethod : public testing::TestWithParam<const char*> {};

TEST_P(EveryMethod, AgreesWithBruteForce) {
  const Request request = request_from(GetParam());
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Input input = input_of(random_problem(seed));
    const std::optional<Integer> best = brute_optimum(*input.problem);
    StopFlag stop;
    const Optimum found = find_optimum(input, std::nullopt, request, stop);
    ASSERT_TRUE(found.settled()) << seed << found.reason;
    ASSERT_EQ(found.verdict, best ? Verdict::satisfiable : Verdict::unsatisfiable) << seed;
    if (best && input.problem->sense != Sense::decide) {
      ASSERT_EQ(text_of(found.cost), best->str()) << seed;
      ASSERT_EQ(input.problem->cost(std::get<Model>(*found.solution)), *best) << seed;
      ASSERT_EQ(text_of(found.lower_bound), text_of(found.upper_bound)) << seed;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    Optimise, EveryMethod,
    testing::Values(
        "auto", "cutting-planes", "cutting-planes cutting-planes.degree-bits=3", "pb-clauses",
        "lagrangian", "branch-and-cut", "linear-search", "linear-search linear-search.encoding=bdd",
        "linear-search linear-search.encoding=totaliser",
        "linear-search linear-search.encoding=sorter", "linear-search linear-search.encoding=adder",
        "minisat-style", "fu-malik", "core-guided", "core-guided core-guided.stratify=false",
        "core-guided core-guided.harden=false", "core-guided core-guided.minimize=false",
        "core-guided core-guided.exhaust=false", "core-guided core-guided.exclusions=false",
        "weighting,core-guided,linear-search cdcl.interval-scale=0.001"));

TEST(Optimise, LocalSearchReachesSmallOptimaAndClaimsNoMore) {
  for (std::uint64_t seed = 0; seed < 400; seed += 4) {
    Problem problem = random_problem(seed);
    for (Integer& weight : problem.objective.weights) {
      weight %= 16;
    }
    const std::optional<Integer> best = brute_optimum(problem);
    if (!best) {
      continue;
    }
    StopFlag stop;
    OptimiseHooks hooks;
    hooks.on_progress = [&](const Optimum& progress) {
      if (text_of(progress.cost) == best->str()) {
        stop.raise(StopReason::interrupt);
      }
    };
    const Optimum found =
        find_optimum(input_of(problem), std::nullopt, request_from("weighting"), stop, hooks);
    EXPECT_EQ(text_of(found.cost), best->str()) << seed;
    EXPECT_EQ(found.optimal, text_of(found.lower_bound) == text_of(found.cost)) << seed;
  }
}

// Too large for brute force, and large enough for long cores and simplification between queries.
TEST(Optimise, MethodsAgreeOnLargerProblems) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Problem problem{.variables = 30,
                    .names = {},
                    .clauses = {},
                    .constraints = {},
                    .sense = Sense::minimise,
                    .objective = {},
                    .top = {}};
    for (Var index = 0; index < 70; ++index) {
      problem.clauses.add_clause(random_literals(random, problem.variables, 3));
      const Integer weight = 1 + random.below(1 + seed);
      problem.objective.add(weight, random_literals(random, problem.variables, 1 + index % 2));
    }
    std::set<Cost> costs;
    for (const char* line :
         {"cutting-planes", "lagrangian", "branch-and-cut", "cutting-planes,pb-clauses,core-guided",
          "linear-search cdcl.interval-scale=0.01", "core-guided cdcl.interval-scale=0.001"}) {
      StopFlag stop;
      costs.insert(find_optimum(input_of(problem), std::nullopt, request_from(line), stop).cost);
    }
    EXPECT_EQ(costs.size(), 1) << seed;
  }
}

// By partitions into independent sets.
Colour chromatic_number(const Graph& graph) {
  std::vector<Colour> needed(std::size_t{1} << graph.vertex_count(), UINT16_MAX);
  std::vector<bool> independent(needed.size(), true);
  needed[0] = 0;
  for (std::size_t set = 1; set < needed.size(); ++set) {
    independent[set] = independent[set & (set - 1)] &&
                       std::ranges::none_of(graph.neighbours(std::countr_zero(set)),
                                            [&](Vertex other) { return (set >> other & 1) != 0; });
    for (std::size_t part = set; part != 0; part = (part - 1) & set) {
      needed[set] = independent[part] ? std::min(needed[set], needed[set ^ part] + 1) : needed[set];
    }
  }
  return needed.back();
}

TEST(Optimise, ColouringAgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Vertex vertices = seed % 11;
    std::vector<Graph::Edge> edges;
    for (std::size_t left = random.below(vertices * vertices); left > 0 && vertices > 1; --left) {
      const Vertex from = random.below(vertices);
      edges.emplace_back(from, (from + 1 + random.below(vertices - 1)) % vertices);
    }
    Input input;
    input.graph = std::make_shared<Graph>(vertices, edges);
    const Colour truth = chromatic_number(*input.graph);
    for (const char* line : {"auto", "boehm", "sat-coloring sat-coloring.clique-effort=0"}) {
      StopFlag stop;
      const Request request = request_from(line);
      const Optimum found = find_optimum(input, std::nullopt, request, stop);
      EXPECT_TRUE(found.optimal) << seed;
      EXPECT_EQ(text_of(found.cost), std::to_string(truth)) << seed;
      const Colour asked = truth - (truth != 0 && seed % 2 == 0 ? 1 : 0);
      EXPECT_EQ(find_optimum(input, asked, request, stop).verdict,
                asked == truth ? Verdict::satisfiable : Verdict::unsatisfiable)
          << seed;
    }
  }
}

TEST(Optimise, TabuSearchFindsAPlantedColouring) {
  constexpr Vertex vertices = 200;
  constexpr Colour planted = 5;
  Random random(1);
  std::vector<Graph::Edge> edges;
  while (edges.size() < 2000) {
    const Graph::Edge edge{random.below(vertices), random.below(vertices)};
    if (edge.first % planted != edge.second % planted) {
      edges.push_back(edge);
    }
  }
  Input input;
  input.graph = std::make_shared<Graph>(vertices, edges);
  StopFlag stop;
  const Optimum found = find_optimum(input, planted, request_from("tabucol"), stop);
  EXPECT_EQ(found.verdict, Verdict::satisfiable);
  EXPECT_GT(std::get<std::uint64_t>(found.reports[0].statistics[0].value), 0)
      << "DSATUR is not enough";
}

}  // namespace
}  // namespace satfolio::test
