// Core-guided search: assume that nothing costs anything, and pay for each set of assumptions that
// cannot hold together, until the rest can.
#include <algorithm>

#include "engines/optimise/exclusions.hpp"
#include "engines/optimise/show.hpp"
#include "engines/optimise/translation.hpp"

namespace satfolio::optimise {
namespace {

struct CoreOptions {
  TranslationOptions translation;
  bool stratify = true;
  bool harden = true;
  bool minimise = true;
  bool exhaust = true;
  bool exclusions = true;
  double effort = 20000;  // Tuned on the suite wcnf.

  void declare(ParameterTable& table) {
    translation.declare(table);
    table.flag("stratify", stratify, "assume the heavy soft literals first");
    table.flag("harden", harden, "require what no better solution can give up");
    table.flag("minimize", minimise, "drop literals from a core while that is quick");
    table.flag("exhaust", exhaust, "raise a core's count while that is quick");
    table.flag("exclusions", exclusions, "first find soft literals that exclude each other");
    table.number("effort", effort, 0, 1e12, "ticks for one query that shrinks or exhausts a core");
  }
};

// Precondition: the engine is complete, so a query without a limit ends in a model or a core.
class CoreGuided : public Method {
 public:
  static constexpr bool translates = true;

  CoreGuided(const MethodContext& context, const CoreOptions& options)
      : Method(context), options_(options) {}

  Work search() override {
    co_yield prepare();
    show_question(task(), std::nullopt);
    co_yield ask({});
    Integer stratum = total_weight(program().objective) + 1;
    while (!bounds().closed()) {
      if (oracle_->is(Status::satisfiable)) {
        show_answer(task(), true);
        offer(oracle_->model());
        if (objective_->has_waiting()) {
          co_yield relax();
        } else {
          stratum = next_stratum(stratum);
        }
      } else if (oracle_->core().empty()) {
        show_answer(task(), false);
        close();
      } else {
        core_.assign(oracle_->core().begin(), oracle_->core().end());
        co_yield minimise_core();
        pay_for_core();
      }
      close_if_bounds_meet();
      const BoundsSnapshot snapshot = bounds().snapshot();
      if (snapshot.closed) {
        co_return;
      }
      if (options_.harden && snapshot.upper) {
        hardened_ += objective_->harden(*snapshot.upper);
      }
      const std::vector<Lit> assumptions = objective_->softs(stratum);
      show_assumptions(task(), assumptions, hardened_ != 0);
      co_yield ask(assumptions);
    }
  }

  Statistics statistics() const override {
    const Statistics own{{"queries", oracle_ != nullptr ? oracle_->queries() : 0},
                         {"cores", cores_},
                         {"core_literals", core_literals_},
                         {"dropped_literals", dropped_},
                         {"exclusions", exclusions_},
                         {"hardened", hardened_}};
    return translation_ ? translation_->with_counts(own) : own;
  }

 private:
  const Oracle* sharing_oracle() const override { return oracle_; }

  Ticks prepare() {
    constexpr Ticks exclusion_ticks = 20'000'000;
    Translation& translation = translation_.emplace(context(), options_.translation.encoding);
    const Formula& formula = translation.formula();
    oracle_ = &translation.start();
    objective_.emplace(task(), translation);
    Budget budget(exclusion_ticks, context().stop);
    if (options_.exclusions) {
      exclusions_ = pay_for_exclusions(formula, *objective_, budget);
    }
    bounds().raise_lower(objective_->lower(), context().name);
    return formula.literal_count() + budget.spent();
  }

  Work ask(Literals assumptions) {
    oracle_->ask(assumptions);
    while (oracle_->is(Status::unfinished) && !bounds().closed()) {
      co_yield oracle_->advance();
      close_if_bounds_meet();
    }
    keep_core_in_proof();
  }

  // Without a proof, the bounds see to that.
  void close_if_bounds_meet() {
    if (const std::optional<Integer> upper =
            task().proof != nullptr ? bounds().upper() : std::nullopt;
        upper && *upper <= objective_->lower()) {
      objective_->prove_bound();
      close();
    }
  }

  // A later query may delete the clauses from which it follows.
  void keep_core_in_proof() {
    if (oracle_->is(Status::unsatisfiable)) {
      objective_->prove_core(oracle_->core());
    }
  }

  Integer next_stratum(const Integer& stratum) const {
    constexpr int span = 3;  // Of the weights in one stratum.
    return options_.stratify ? objective_->heaviest_below(stratum) / span + 1 : Integer(1);
  }

  void pay_for_core() {
    if (core_.empty()) {
      close();
      return;
    }
    ++cores_;
    core_literals_ += core_.size();
    objective_->pay_for_core(core_);
    bounds().raise_lower(objective_->lower(), context().name);
  }

  // Tries the light literals first, so that the core is worth more.
  Work minimise_core() {
    if (!options_.minimise || core_.size() == 1) {
      co_return;
    }
    std::vector<Lit> open = std::exchange(core_, {});
    std::sort(open.begin(), open.end());
    std::stable_sort(open.begin(), open.end(), [this](Lit a, Lit b) {
      return objective_->weight_of(a) > objective_->weight_of(b);
    });
    dropped_ += open.size();
    for (std::vector<Lit> rest; !open.empty();) {
      const Lit tried = open.back();
      open.pop_back();
      rest = open;
      rest.insert(rest.end(), core_.begin(), core_.end());
      co_yield oracle_->solve(rest, static_cast<Ticks>(options_.effort));
      if (!oracle_->is(Status::unsatisfiable)) {
        core_.push_back(tried);
        continue;
      }
      keep_core_in_proof();
      rest.assign(oracle_->core().begin(), oracle_->core().end());
      std::sort(rest.begin(), rest.end());
      const auto unused = [&](Lit lit) {
        return !std::binary_search(rest.begin(), rest.end(), lit);
      };
      std::erase_if(open, unused);
      std::erase_if(core_, unused);
    }
    dropped_ -= core_.size();
  }

  // A count that cannot hold even alone is a core by itself, and puts the next one in its place.
  Work relax() {
    while (objective_->has_waiting() && !bounds().closed()) {
      core_ = {objective_->relax_one()};
      if (options_.exhaust) {
        co_yield oracle_->solve(core_, static_cast<Ticks>(options_.effort));
        if (oracle_->is(Status::unsatisfiable)) {
          pay_for_core();
        }
      }
    }
  }

  CoreOptions options_;
  std::optional<Translation> translation_;
  Oracle* oracle_ = nullptr;
  std::optional<Reformulation> objective_;
  std::vector<Lit> core_;
  std::uint64_t cores_ = 0;
  std::uint64_t core_literals_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t exclusions_ = 0;
  std::uint64_t hardened_ = 0;
};

}  // namespace

MethodInfo core_guided_method() {
  return describe_method<CoreGuided>(
      "core-guided", "translates to CNF, and raises the lower bound core by core, with totalisers",
      Subject::linear_program, CoreOptions{});
}

}  // namespace satfolio::optimise
