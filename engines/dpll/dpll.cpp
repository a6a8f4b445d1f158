// Which Space each DPLL engine searches.
#include "engines/dpll/dpll.hpp"

#include "common/base/renumbering.hpp"
#include "engines/dpll/classics/boehm.hpp"
#include "engines/dpll/classics/eisele.hpp"
#include "engines/dpll/classics/pretolani.hpp"
#include "engines/dpll/classics/purdom.hpp"
#include "engines/dpll/lanes/lane_space.hpp"
#include "engines/dpll/lists/list_space.hpp"
#include "engines/dpll/lists/product_rule.hpp"
#include "engines/dpll/planes/plane_space.hpp"
#include "engines/dpll/tree_search.hpp"

namespace satfolio::dpll {
namespace {

constexpr Capabilities capabilities{
    .refutes = true, .complete = true, .proves = true, .parallel = true};

enum class Method { lanes, planes, lists };

struct TunedOptions {
  Method method = Method::lanes;
  double double_lookahead = 30;
  unsigned cube_depth = 0;

  void declare(ParameterTable& table) {
    table.choice("method", method, {"lanes", "planes", "lists"},
                 "the first to try; each yields to the next if the formula does not suit it");
    table.number("double-lookahead", double_lookahead, 0, 1e9,
                 "score from which lanes probe again under a literal; 0: never");
    table.number("cube-depth", cube_depth, 0, 1000,
                 "decisions after which CDCL takes over; 0: never");
  }
};

std::unique_ptr<Space> tuned_space(const EngineContext& context, const TunedOptions& options) {
  const Formula& formula = context.formula;
  if (options.method == Method::lanes && LaneSpace::suits(formula)) {
    return std::make_unique<LaneSpace>(formula, simd_level(), options.double_lookahead,
                                       context.seed);
  }
  if (options.method != Method::lists && PlaneSpace::suits(formula)) {
    return std::make_unique<PlaneSpace>(formula, simd_level(), context.seed);
  }
  return std::make_unique<ListSpace>(formula, std::make_unique<ProductRule>(formula), context.seed,
                                     context.stop);
}

class TunedEngine : public TreeSearch {
 public:
  TunedEngine(const EngineContext& context, const TunedOptions& options, EngineFactory factory)
      : TreeSearch(
            context, [&] { return tuned_space(context, options); }, options.cube_depth, factory) {}
};

template <class ClassicRule>
class ClassicEngine : public TreeSearch {
 public:
  template <class Options>
  ClassicEngine(const EngineContext& context, const Options& options)
      : TreeSearch(context, [&] {
          std::unique_ptr<Rule> rule;
          if constexpr (std::is_same_v<Options, NoOptions>) {
            rule = std::make_unique<ClassicRule>(context.formula);
          } else {
            rule = std::make_unique<ClassicRule>(context.formula, options);
          }
          return std::make_unique<ListSpace>(context.formula, std::move(rule), context.seed,
                                             context.stop);
        }) {}
};

template <class ClassicRule, class Options = NoOptions>
EngineInfo classic(const char* name, const char* summary) {
  return describe_engine<ClassicEngine<ClassicRule>>(name, summary, capabilities, Options{});
}

}  // namespace

EngineInfo tuned_engine() {
  return describe_engine<TunedEngine>(
      "dpll", "look-ahead DPLL on bit vectors; for small hard random formulas", capabilities,
      TunedOptions{},
      {.opens = Ground::random, .probes = Ground::random, .takes_simplified = true});
}

EngineInfo boehm_engine() {
  return classic<Boehm, BoehmOptions>("boehm", "DPLL with Böhm's lexicographic rule (1992)");
}

EngineInfo stamm_engine() {
  return classic<Stamm, BoehmOptions>("stamm", "boehm with a 2-SAT step at every node (1992)");
}

EngineInfo eisele_engine() {
  return classic<Eisele, EiseleOptions>("eisele", "DPLL on weighted occurrence counts (1992)");
}

EngineInfo doerre_engine() {
  return classic<Doerre, EiseleOptions>("doerre", "eisele with forward checking (1992)");
}

EngineInfo pretolani_engine() {
  return classic<Pretolani>("pretolani", "DPLL guided by 2-SAT and Horn relaxations (1992)");
}

EngineInfo purdom_engine() {
  return classic<Purdom>("purdom", "DPLL that probes the two constant assignments (1992)");
}

std::vector<Cube> cut_into_cubes(const EngineContext& context, unsigned depth) {
  if (Renumbering::pays_for(context.formula)) {
    const Renumbering renumbering(context.formula);
    std::vector<Cube> cubes = cut_into_cubes(
        {renumbering.formula(), context.stop, context.settings, context.seed}, depth);
    for (Cube& cube : cubes) {
      cube = renumbering.original(cube);
    }
    return cubes;
  }
  Tree tree(tuned_space(context, configured(TunedOptions{}, context.settings)), nullptr, nullptr);
  tree.start({});
  std::vector<Cube> cubes;
  for (Status status = Status::unfinished; status != Status::unsatisfiable;) {
    context.stop.throw_if_raised();
    if (status == Status::satisfiable || tree.about_to_branch_below(depth)) {
      cubes.push_back(tree.path());
      tree.cut();
    }
    status = tree.step();
  }
  return cubes;
}

}  // namespace satfolio::dpll
