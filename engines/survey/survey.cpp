// Survey-inspired decimation: pass messages until they settle, fix the most biased variables, and
// repeat; once the surveys are trivial, the rest is easy and goes to a finisher.
#include "engines/survey/survey.hpp"

#include <chrono>
#include <numeric>

#include "common/base/random.hpp"
#include "engines/survey/decimation.hpp"
#include "engines/survey/show.hpp"

namespace satfolio::survey {
namespace {

// The graph shrinks whenever the free variables have fallen to this share. Doing it more often
// makes iterations cheaper, but copies the graph each time.
constexpr double shrink_at = 0.85;

enum class Messages { surveys, beliefs };

struct Options {
  Messages messages = Messages::surveys;
  double damping = 0;
  double epsilon = 0.01;
  double tolerance = 0.001;
  unsigned max_iterations = 1024;
  double rate = 0;
  double backtrack = -1;
  std::string finisher = "walksat";
  double finisher_effort = 5000;
  unsigned tries = 4;

  void declare(ParameterTable& table) {
    table.choice("messages", messages, {"surveys", "beliefs"}, "survey or belief propagation");
    table.number("damping", damping, 0, 0.99, "fraction of its old value that a message keeps");
    table.number("epsilon", epsilon, 1e-5, 1, "a message that moves less has converged");
    table.number("tolerance", tolerance, 0, 1, "fraction of messages that need not converge");
    table.number("max-sweeps", max_iterations, 1, 1e9,
                 "iterations before the messages count as not converging");
    table.number("rate", rate, 0, 1,
                 "fraction of the variables fixed in a step; 0: by complexity and try");
    table.number("backtrack", backtrack, -1, 0.99,
                 "releases for each fix; negative: by complexity and try");
    table.engine("finisher", finisher, "the engine for what decimation leaves");
    table.number("finisher-effort", finisher_effort, 1, 1e9, "ticks that it gets for each literal");
    table.number("tries", tries, 1, 1e9, "tries before giving up");
  }
};

// Ever more careful. The last is the setting of Marino, Parisi and Ricci-Tersenghi.
constexpr std::array paces{Pace{0.01, 0}, Pace{0.005, 0.5}, Pace{0.0025, 0.8}, Pace{0.00125, 0.9}};

enum class Failure : std::size_t { no_convergence, contradiction, finisher_gave_up };

constexpr std::array failure_names{"no_convergence", "contradiction", "finisher_gave_up"};

class SurveyEngine : public Engine {
 public:
  SurveyEngine(const EngineContext& context, Options options, EngineFactory factory)
      : context_(context),
        options_(std::move(options)),
        factory_(factory),
        team_(context.threads),
        assignment_(context.formula, context.stop),
        decimation_(assignment_, team_, context.observer) {}

  Outcome run(Budget& budget) override {
    while (!model_ && !budget.exhausted()) {
      if (!graph_ && !finisher_ && tries_ == options_.tries) {
        team_.rest();
        return {Status::gave_up,
                std::to_string(tries_) + " tries failed, the last by " + last_failure_};
      }
      const auto start = std::chrono::steady_clock::now();
      double& seconds = finisher_ ? finisher_seconds_ : survey_seconds_;
      if (finisher_) {
        finish(budget);
      } else if (graph_) {
        iterate(budget);
      } else {
        start_try(budget);
      }
      seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    team_.rest();
    return {model_ ? Status::satisfiable : Status::unfinished};
  }

  Model model() const override { return *model_; }

  Progress progress() const override {
    if (iterations_ == 0) {
      return {};
    }
    return progress::Surveys{static_cast<double>(assignment_.free_count()),
                             std::accumulate(failures_.begin(), failures_.end(), 0.0)};
  }
  Probe probe(Ticks /*ticks*/) const override {
    return {{"converged", complexity_.value_or(0) != 0 || decimation_.fixed() != 0 ? 1 : 0},
            {"complexity_per_million", 1e6 * complexity_.value_or(0)}};
  }
  Statistics statistics() const override {
    Statistics statistics{{"sweeps", iterations_},
                          {"tries", tries_},
                          {"fixed_variables", decimation_.fixed()},
                          {"released_variables", decimation_.released()},
                          {"complexity", complexity_.value_or(0)},
                          {"survey_seconds", survey_seconds_},
                          {"finisher_seconds", finisher_seconds_},
                          {"last_failure", last_failure_},
                          {"free_variables", std::uint64_t{assignment_.free_count()}}};
    for (std::size_t kind = 0; kind < failures_.size(); ++kind) {
      statistics.push_back({failure_names[kind], failures_[kind]});
    }
    return statistics;
  }

 private:
  void start_try(Budget& budget) {
    ++tries_;
    budget.spend(1 + context_.formula.literal_count());
    if (wants_detail(context_.observer)) {
      context_.observer->start_over();
      tell("Start", "No variable is fixed, and the " + messages() + " start at random values.");
    }
    std::vector<Lit> units;
    const bool consistent = assignment_.reset(units);
    for (const Lit lit : wants_detail(context_.observer) ? Literals(units) : Literals()) {
      context_.observer->propagate(lit, 0, {});
    }
    if (!consistent) {
      fail(Failure::contradiction);
      return;
    }
    // Messages that oscillated may settle when they change more slowly.
    constexpr double calming_damping = 0.2;
    const bool oscillated = failures_[static_cast<std::size_t>(Failure::no_convergence)] != 0;
    const double damping = std::max(options_.damping, oscillated ? calming_damping : 0);
    const Update update{.rho = options_.messages == Messages::surveys ? 1.0F : 0.0F,
                        .damping = static_cast<float>(damping),
                        .epsilon = static_cast<float>(options_.epsilon)};
    graph_.emplace(context_.formula, update,
                   stream_of("surveys", context_.seed) + tries_ * team_.size(), team_);
    for (const Lit lit : units) {
      graph_->pin(lit);
    }
    free_at_shrink_ = assignment_.free_count();
    unconverged_iterations_ = 0;
  }

  void iterate(Budget& budget) {
    const IterationResult result = graph_->iterate();
    ++iterations_;
    budget.spend(1 + graph_->edge_count() / 4);
    if (wants_detail(context_.observer)) {
      show_messages(*graph_, assignment_, *context_.observer);
    }
    if (context_.observer != nullptr) {
      context_.observer->iterate(result.largest_change);
    }
    if (static_cast<double>(result.moved) >
        options_.tolerance * static_cast<double>(graph_->edge_count())) {
      if (++unconverged_iterations_ == options_.max_iterations) {
        fail(Failure::no_convergence);
      }
      return;
    }
    unconverged_iterations_ = 0;
    if (!complexity_) {
      complexity_ = graph_->complexity() / std::max(context_.formula.variable_count(), 1U);
    }
    if (result.largest_survey <= options_.epsilon || assignment_.free_count() == 0) {
      hand_over();
    } else {
      decimate();
    }
  }

  // Plain decimation loses clusters at a steady rate, so it fails where there are few to start
  // with.
  Pace pace() const {
    constexpr double ample_complexity = 0.0035;
    const std::size_t care =
        tries_ - 1 + (*complexity_ > 0 && *complexity_ < ample_complexity ? 1 : 0);
    const Pace usual = paces[std::min(care, paces.size() - 1)];
    return {options_.rate > 0 ? options_.rate : usual.rate,
            options_.backtrack >= 0 ? options_.backtrack : usual.releases};
  }

  void decimate() {
    if (!decimation_.step(*graph_, pace())) {
      fail(Failure::contradiction);
    } else if (pace().releases == 0 && assignment_.free_count() < shrink_at * free_at_shrink_) {
      graph_->shrink();
      free_at_shrink_ = assignment_.free_count();
    }
  }

  void hand_over() {
    constexpr double fewest_literals = 1000;
    graph_.reset();
    team_.rest();
    remainder_ = assignment_.remainder();
    // Surveys have nothing left to say about the remainder, so `sp` finishes by local search.
    const std::string finisher = options_.finisher == "sp" ? "walksat" : options_.finisher;
    tell("HandOver", (assignment_.free_count() == 0 ? "Every variable is fixed"
                                                    : "The " + messages() + " are all near zero") +
                         ", so " + finisher + " gets what is left: " +
                         count_of(remainder_.formula.clause_count(), "open clause") + ".");
    finisher_ =
        factory_(finisher, {remainder_.formula, context_.stop, context_.settings_of(finisher),
                            stream_of("finisher", context_.seed) + tries_});
    const auto literals = static_cast<double>(remainder_.formula.literal_count());
    finisher_ticks_ =
        static_cast<Ticks>(options_.finisher_effort * std::max(literals, fewest_literals));
  }

  void finish(Budget& budget) {
    Budget slice(std::min(budget.remaining(), finisher_ticks_), budget.stop());
    const Status status = finisher_->run(slice).status;
    budget.spend(slice.spent());
    finisher_ticks_ -= std::min(finisher_ticks_, slice.spent());
    if (status == Status::satisfiable) {
      model_ = assignment_.completed(remainder_, finisher_->model());
      tell("Finish", "The finisher satisfies the open clauses.");
    } else if (status != Status::unfinished || finisher_ticks_ == 0) {
      fail(Failure::finisher_gave_up);
    }
  }

  std::string messages() const {
    return options_.messages == Messages::surveys ? "surveys" : "beliefs";
  }

  void tell(std::string_view rule, const std::string& text) const {
    if (wants_detail(context_.observer)) {
      context_.observer->tell(rule, text);
    }
  }

  void fail(Failure failure) {
    const std::array<std::string, failure_names.size()> causes{
        "The " + messages() + " do not settle", "The fixed values contradict a clause",
        "The finisher finds no model"};
    if (failure == Failure::contradiction && wants_detail(context_.observer)) {
      context_.observer->conflict({});
    }
    tell("GiveUp",
         causes[static_cast<std::size_t>(failure)] + ", which ends this try and proves nothing.");
    ++failures_[static_cast<std::size_t>(failure)];
    last_failure_ = failure_names[static_cast<std::size_t>(failure)];
    graph_.reset();
    finisher_.reset();
  }

  EngineContext context_;
  Options options_;
  EngineFactory factory_;
  ThreadTeam team_;
  PartialAssignment assignment_;
  Decimation decimation_;

  std::optional<FactorGraph> graph_;
  unsigned unconverged_iterations_ = 0;
  Var free_at_shrink_ = 0;

  Remainder remainder_;
  std::unique_ptr<Engine> finisher_;
  Ticks finisher_ticks_ = 0;
  std::optional<Model> model_;

  std::uint64_t tries_ = 0;
  std::uint64_t iterations_ = 0;
  std::optional<double> complexity_;  // For each variable, before any decimation.
  double survey_seconds_ = 0;
  double finisher_seconds_ = 0;
  std::array<std::uint64_t, failure_names.size()> failures_{};
  std::string last_failure_ = "none";
};

}  // namespace

EngineInfo survey_engine() {
  return describe_engine<SurveyEngine>(
      "sp", "survey propagation with decimation; for large random formulas near the threshold",
      {.parallel = true}, Options{}, {.probes = Ground::random});
}

}  // namespace satfolio::survey
