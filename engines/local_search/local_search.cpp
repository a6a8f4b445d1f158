// The loop of every local search: start from a random assignment and flip until no clause is false.
#include "engines/local_search/local_search.hpp"

#include <cmath>

#include "engines/local_search/flip_rules.hpp"
#include "engines/local_search/focused_search.hpp"
#include "engines/local_search/greedy_search.hpp"
#include "engines/local_search/transfer_search.hpp"
#include "engines/local_search/varied_search.hpp"

namespace satfolio::local_search {
namespace {

// A limit as a whole number of flips, where 0 stands for none.
std::uint64_t flip_count(double flips) {
  constexpr double never = 1e18;
  return static_cast<std::uint64_t>(flips == 0 ? never : std::clamp(flips, 1.0, never));
}

template <class Word, class Search>
class LocalSearch : public Engine {
 public:
  LocalSearch(const EngineContext& context, const Options& options)
      : walk_(context, options), search_(walk_, options) {
    constexpr double flips_per_cubed_variable = 1000;
    const double variables = context.formula.variable_count();
    max_flips_ = options.max_flips != 0
                     ? options.max_flips
                     : flip_count(flips_per_cubed_variable * std::pow(variables, 3));
    restart_flips_ = flip_count(options.weighting ? 0 : options.restart * variables);
  }

  Outcome run(Budget& budget) override {
    if (walk_.formula.has_empty_clause()) {
      return {Status::gave_up, "the formula has an empty clause, and local search cannot refute"};
    }
    while (tries_ == 0 || walk_.falsified != 0) {
      if (walk_.flips >= max_flips_) {
        return {Status::gave_up,
                "no model in " + std::to_string(walk_.flips) +
                    " flips; fewest falsified clauses: " + std::to_string(walk_.best.falsified())};
      }
      if (budget.exhausted()) {
        return {};
      }
      if (walk_.flips >= next_restart_) {
        start_from(random_assignment());
        if (walk_.observer != nullptr) {
          make_dictated_flips();
        }
      } else {
        search_.step();
      }
      walk_.best.offer(walk_.state, walk_.falsified);
      budget.spend(std::exchange(walk_.ticks, 0));
    }
    return {Status::satisfiable};
  }

  Model model() const override { return walk_.best.model(); }
  std::optional<Model> best_assignment() const override {
    return tries_ == 0 ? std::nullopt : std::optional(walk_.best.model());
  }
  void suggest_phases(const Model& phases) override { start_from(phases); }

  Progress progress() const override {
    return tries_ == 0 ? Progress() : progress::Walk{static_cast<double>(walk_.best.falsified())};
  }
  Probe probe(Ticks /*ticks*/) const override {
    const double falsified = tries_ == 0 ? 0 : static_cast<double>(walk_.best.falsified());
    const double clauses = std::max<double>(walk_.formula.clause_count(), 1);
    return {{"falsified", falsified}, {"falsified_per_million", 1e6 * falsified / clauses}};
  }
  Statistics statistics() const override {
    Statistics statistics{{"flips", walk_.flips}, {"tries", tries_}};
    if (tries_ != 0) {
      statistics.push_back({"fewest_falsified", std::uint64_t{walk_.best.falsified()}});
    }
    return statistics;
  }

 private:
  Model random_assignment() {
    Model model(walk_.formula.variable_count());
    for (Var var = 0; var < model.variable_count(); ++var) {
      model.make_true(Lit(var, walk_.random.coin()));
    }
    return model;
  }

  void start_from(const Model& assignment) {
    ++tries_;
    next_restart_ = walk_.flips + restart_flips_;
    walk_.state.assign(assignment);
    search_.reset();
    walk_.ticks += 1 + walk_.formula.clause_count();
    if (walk_.observer != nullptr) {
      walk_.observer->start(assignment, walk_.falsified);
    }
    walk_.best.note_jump();
    walk_.best.offer(walk_.state, walk_.falsified);
  }

  // They come before any flip of its own, so starting the search anew loses nothing.
  void make_dictated_flips() {
    while (walk_.falsified != 0) {
      const Var var = walk_.observer->dictate_flip();
      if (var == no_var) {
        return;
      }
      const Lit lit = ~walk_.state.true_literal(var);
      Model assignment(walk_.formula.variable_count());
      for (Var each = 0; each < assignment.variable_count(); ++each) {
        assignment.make_true(each == var ? lit : walk_.state.true_literal(each));
      }
      walk_.state.assign(assignment);
      walk_.count_flip(lit);
      search_.reset();
      walk_.conclude(lit, walk_.falsified);
      walk_.best.offer(walk_.state, walk_.falsified);
    }
  }

  Walk<Word> walk_;
  Search search_;
  std::uint64_t max_flips_;
  std::uint64_t restart_flips_;
  std::uint64_t next_restart_ = 0;
  std::uint64_t tries_ = 0;
};

template <class Word, class Search>
std::unique_ptr<Engine> create_weighted(const EngineContext& context, const Options& options,
                                        bool varied) {
  if (varied) {
    return std::make_unique<LocalSearch<Word, VariedSearch<Word, Search>>>(context, options);
  }
  return std::make_unique<LocalSearch<Word, Search>>(context, options);
}

template <class Word>
std::unique_ptr<Engine> create(const EngineContext& context, const Options& options) {
  switch (options.rule) {
    case Rule::walksat:
      return std::make_unique<LocalSearch<Word, FocusedSearch<Word, WalkSatRule>>>(context,
                                                                                   options);
    case Rule::probsat:
      return std::make_unique<LocalSearch<Word, FocusedSearch<Word, ProbSatRule>>>(context,
                                                                                   options);
    case Rule::ddfw:
      return create_weighted<Word, TransferSearch<Word>>(context, options,
                                                         options.policy == Policy::varied);
    default:
      return create_weighted<Word, GreedySearch<Word>>(
          context, options, options.weighting && options.weight_period == 0);
  }
}

EngineInfo describe(const char* name, const char* summary, Rule rule) {
  return {name,
          summary,
          {},
          {.probes = rule == Rule::probsat ? Ground::any : Ground::none,
           .walks = true,
           .takes_simplified = rule == Rule::ddfw},
          [rule] { return parameters_of(Options{rule}); },
          [rule](const EngineContext& context, EngineFactory /*factory*/) {
            const Options options = configured(Options{rule}, context.settings);
            return WalkState<std::uint32_t>::fits(context.formula)
                       ? create<std::uint32_t>(context, options)
                       : create<std::uint64_t>(context, options);
          }};
}

}  // namespace

EngineInfo walksat_engine() {
  return describe("walksat", "local search that mixes greedy and random flips", Rule::walksat);
}

EngineInfo gsat_engine() {
  return describe("gsat", "greedy local search, with restarts or clause weights", Rule::gsat);
}

EngineInfo ddfw_engine() {
  return describe("ddfw", "local search that moves weight between clauses; for structured formulas",
                  Rule::ddfw);
}

EngineInfo probsat_engine() {
  return describe("probsat", "local search by break probabilities; for satisfiable random formulas",
                  Rule::probsat);
}

}  // namespace satfolio::local_search
