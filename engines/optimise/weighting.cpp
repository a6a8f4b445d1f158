// Local search for early solutions. It flips greedily, and at each local optimum gives more weight
// to what is in the way: the violated constraints, or else the costs (Lei, Cai, Luo and Hoos).
#include "common/base/luby.hpp"
#include "engines/optimise/method.hpp"
#include "engines/optimise/weighted_rows.hpp"

namespace satfolio::optimise {
namespace {

struct WeightingOptions {
  unsigned samples = 30;
  unsigned patience = 20'000;

  void declare(ParameterTable& table) {
    table.number("samples", samples, 1, 1e6, "gainful flips that a step compares");
    table.number("patience", patience, 1, 1e9,
                 "steps without a better solution before the first restart");
  }
};

class Weighting : public Method {
 public:
  static constexpr double building = 1;
  Weighting(const MethodContext& context, WeightingOptions options)
      : Method(context),
        options_(options),
        rows_(program()),
        random_(stream_of("weighting", context.seed)),
        flipped_at_(program().clauses.variable_count()) {}

  Work search() override {
    if (program().clauses.has_empty_clause()) {
      close();
    }
    while (!bounds().closed()) {
      restart();
      show_start();
      const std::uint64_t patience = options_.patience * luby(++restarts_);
      for (std::uint64_t last = flips_ + patience; flips_ < last;) {
        if (is_at_a_record()) {
          constexpr double rounding = 1e-9;
          best_cost_ = rows_.cost() - rounding;
          last = flips_ + patience;
          offer(rows_.model());
          co_yield program().clauses.literal_count() / 4;
        }
        if (rows_.violated().empty() && rows_.costly().empty()) {
          offer(rows_.model());
          co_return;
        }
        step();
        co_yield rows_.take_ticks();
      }
    }
  }

  Statistics statistics() const override { return {{"flips", flips_}, {"restarts", restarts_}}; }

 private:
  // A solution that the next flip can still improve is not worth checking yet.
  bool is_at_a_record() const {
    return rows_.violated().empty() && (rows_.gainful().empty() || rows_.costly().empty()) &&
           rows_.cost() < best_cost_;
  }

  // In turn from the best solution, and from the relaxation or else the cheapest assignment.
  void restart() {
    const BoundsSnapshot snapshot = bounds().snapshot();
    if (snapshot.best) {
      rows_.start_from(std::get<Model>(*snapshot.best));
      best_cost_ = std::min(best_cost_, rows_.cost());
      if (restarts_ % 2 == 1) {
        return;
      }
    }
    rows_.start_from(snapshot.rounded && restarts_ % 4 != 0 ? *snapshot.rounded : *task().start);
  }

  std::string violations() const {
    const std::size_t count = rows_.violated().items().size();
    return count_of(count, "constraint") + (count == 1 ? " is violated." : " are violated.");
  }

  void show_start() const {
    if (!wants_detail(task().observer)) {
      return;
    }
    Facts facts{.value = static_cast<double>(rows_.violated().items().size())};
    for (Var var = 0; var < rows_.model().variable_count(); ++var) {
      facts.set.push_back(rows_.model().literal(var));
    }
    task().observer->start_over();
    task().observer->show("Start",
                          (restarts_ % 2 == 1 && bounds().snapshot().best
                               ? "Start from the best solution; "
                               : "Start with the values that lose nothing; ") +
                              violations(),
                          {}, facts);
  }

  void show_flip(Var var, bool greedy, bool was_solution) const {
    const Lit lit = rows_.model().literal(var);
    const char* const why =
        greedy         ? "Make {} true: no flip that it compares gains more. Now "
        : was_solution ? "No flip gains, so the objective weighs more. Make {} true, a random one "
                         "of the flips that improve it. Now "
                       : "No flip gains, so the violated constraints weigh more. Make {} true, the "
                         "best flip for a random one of them. Now ";
    task().observer->show(
        greedy ? "GreedyFlip" : "RandomFlip", why + violations(), std::array{lit},
        {.set = {lit}, .value = static_cast<double>(rows_.violated().items().size())});
  }

  void prefer(Var var, Var& best) const {
    if (best == no_var || rows_.gain(var) > rows_.gain(best) ||
        (rows_.gain(var) == rows_.gain(best) && flipped_at_[var] < flipped_at_[best])) {
      best = var;
    }
  }

  void step() {
    const bool greedy = !rows_.gainful().empty();
    const bool was_solution = rows_.violated().empty();
    Var best = no_var;
    if (const std::vector<Var>& gainful = rows_.gainful().items(); !gainful.empty()) {
      const bool all = gainful.size() <= options_.samples;
      for (std::size_t index = 0; index < (all ? gainful.size() : options_.samples); ++index) {
        prefer(all ? gainful[index] : rows_.gainful().pick(random_), best);
      }
    } else if (rows_.violated().empty()) {
      rows_.stress_costs();
      best = rows_.costly().pick(random_);
    } else {
      rows_.stress_violated_rows();
      for (const Term term : rows_.terms(rows_.violated().pick(random_))) {
        if (!rows_.model().is_true(term.lit)) {
          prefer(term.lit.var(), best);
        }
      }
    }
    rows_.flip(best);
    flipped_at_[best] = ++flips_;
    if (wants_detail(task().observer)) [[unlikely]] {
      show_flip(best, greedy, was_solution);
    }
  }

  WeightingOptions options_;
  WeightedRows rows_;
  Random random_;
  std::vector<std::uint64_t> flipped_at_;
  double best_cost_ = std::numeric_limits<double>::infinity();
  std::uint64_t flips_ = 0;
  std::uint64_t restarts_ = 0;
};

}  // namespace

MethodInfo weighting_method() {
  return describe_method<Weighting>("weighting", "local search with weights; finds solutions only",
                                    Subject::linear_program, WeightingOptions{});
}

}  // namespace satfolio::optimise
