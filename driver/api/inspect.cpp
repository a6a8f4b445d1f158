// The public solver: measuring its formula, and explaining what engines do on it.
#include <sstream>

#include "common/base/error.hpp"
#include "driver/api/state.hpp"
#include "driver/explain/formats.hpp"

namespace satfolio {

std::map<std::string, double> Solver::features() {
  State& state = state_->idle();
  state.encode_constraints();
  NamedValues values;
  state.run_interruptibly([&] {
    Portfolio portfolio(state.session.given().formula(), Request(), state.supervisor.stop());
    portfolio.measure_all();
    values = portfolio.features().with_probes();
  });
  return {values.begin(), values.end()};
}

std::string Solver::explain(const std::string& engines) {
  constexpr std::size_t steps = 2000;
  constexpr double usual_seconds = 5;
  State& state = state_->idle();
  state.encode_constraints();
  const incremental::GivenClauses& given = state.session.given();

  // The heuristics go by the order of the variables, so they get that of the caller's numbers.
  std::vector<Var> by_name = given.variables().in_use();
  std::ranges::sort(by_name, {}, [&](Var dense) { return given.variables().name_of(dense); });
  std::vector<Var> places(given.variables().size());
  VariableNames names;
  for (Var place = 0; place < by_name.size(); ++place) {
    places[by_name[place]] = place;
    if (const Lit named = untyped(given.named(Lit(by_name[place])));
        !incremental::is_auxiliary(named)) {
      names[place] = std::string("x").append(std::to_string(named.dimacs()));
    }
  }
  Formula formula;
  std::vector<Lit> placed;
  for (const Literals clause : given.formula()) {
    placed.clear();
    for (const Lit lit : clause) {
      placed.emplace_back(places[lit.var()], lit.negative());
    }
    formula.add_clause(placed);
  }

  const auto own = static_cast<Var>(names.size());
  const explain::Setup setup{formula, {std::move(names), own}, state.session.request(), {},
                             steps,   {usual_seconds, 0}};
  std::vector<std::string> chosen;
  std::istringstream list(engines + ',');
  for (std::string engine; std::getline(list, engine, ',');) {
    try {
      explain::check_engine(setup, chosen.emplace_back(engine));
    } catch (const Error& error) {
      throw std::invalid_argument(error.what());
    }
  }
  std::string page;
  state.run_interruptibly([&] {
    std::vector<explain::Narration> narrations;
    narrations.reserve(chosen.size());
    for (const std::string& engine : chosen) {
      narrations.push_back(explain::narrate(setup, engine, state.supervisor.stop()));
    }
    page = explain::as_page(explain::as_json(setup, narrations), "Satfolio");
  });
  return page;
}

}  // namespace satfolio
