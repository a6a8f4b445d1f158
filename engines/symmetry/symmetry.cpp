// Fixes literals while symmetries allow it, orders what is still symmetric, and runs CDCL.
#include "engines/symmetry/symmetry.hpp"

#include "common/symmetry/automorphisms.hpp"
#include "engines/feeding_engine.hpp"
#include "engines/symmetry/cuts.hpp"
#include "engines/symmetry/fixing.hpp"
#include "engines/symmetry/lex_leader.hpp"

namespace satfolio::symmetry {
namespace {

struct Options {
  bool fix = true;
  bool rows = true;
  unsigned length = 50;
  unsigned effort = 500;

  void declare(ParameterTable& table) {
    table.flag("fix", fix, "fix literals without loss of generality");
    table.flag("rows", rows, "recognise interchangeable rows and columns");
    table.number("length", length, 1, 1e6, "pairs of literals in one lexicographic comparison");
    table.number("effort", effort, 0, 1e6, "millions of ticks for finding symmetries");
  }
};

class SymmetryEngine : public FeedingEngine {
 public:
  SymmetryEngine(const EngineContext& context, const Options& options, EngineFactory factory)
      : FeedingEngine(context, factory),
        options_(options),
        assignment_(formula(), context.stop),
        effort_(options.effort * Ticks{1'000'000}) {}

  Progress progress() const override {
    Progress shown = FeedingEngine::progress();
    if (auto* const clauses = std::get_if<progress::Clauses>(&shown)) {
      clauses->broken_symmetries = static_cast<double>(fixed_ + broken_);
    }
    return shown;
  }

 private:
  Statistics own_statistics() const override {
    return {{"generators", generators_},
            {"row_families", row_families_},
            {"fixed_literals", fixed_},
            {"broken_symmetries", broken_}};
  }
  Work solve() override {
    co_yield assignment_.propagate();
    for (const Lit lit : observed() ? assignment_.trail() : Literals()) {
      context().observer->propagate(lit, 0, {});
    }
    while (!assignment_.conflict() && !ordered_) {
      co_yield break_symmetries();
    }
    if (assignment_.conflict()) {
      if (observed()) {
        context().observer->conflict({});
      }
      co_return refuted();
    }
    if (context().sharing && fixed_ + broken_ != 0) {
      pass_on_breaking_clauses();
    }
    if (context().proves_for_sharing) {
      co_return end_proving();
    }
    if (context().beside_cdcl && fixed_ + broken_ == 0) {
      co_return give_up("it broke no symmetry, and leaves the search to cdcl");
    }
    start_search();
    Outcome outcome;
    co_yield finish(search(), outcome);
    if (outcome.status != Status::satisfiable) {
      co_return refuted();
    }
    Model model = search().model();
    assignment_.write_to(model);
    co_return satisfied(std::move(model));
  }

  void tell_of(const std::vector<Permutation>& generators) const {
    if (!observed()) {
      return;
    }
    for (const Permutation& generator : generators) {
      std::vector<Lit> pairs;
      std::string text;
      for (const Move move : generator.moves) {
        pairs.insert(pairs.end(), {Lit(move.from), move.to});
        text += text.empty() ? "{} → {}" : ", {} → {}";
      }
      tell("Symmetry", "The open clauses stay the same under " + text + ".", pairs);
    }
  }

  void tell_of_choices(std::uint64_t choices, Literals assigned) const {
    if (observed()) {
      show("Fix",
           "Symmetry allows " + count_of(choices, "choice") +
               " without loss of generality. With unit propagation, that sets " +
               holes(assigned.size(), ", ") + ".",
           assigned, {.set = {assigned.begin(), assigned.end()}});
    }
  }

  // One round. Fixing literals can bring out new symmetries, so a round that fixes some is not the
  // last. Half of the remaining effort goes to each step, so the later ones get their turn.
  Ticks break_symmetries() {
    Budget round(unlimited_ticks, context().stop);
    const auto step = [&](auto action) {
      Budget budget(effort_ / 2, context().stop);
      auto result = action(budget);
      effort_ -= std::min(effort_, budget.spent());
      round.spend(budget.spent());
      return result;
    };
    rest_ = assignment_.residual();
    const std::vector<Permutation> generators =
        step([&](Budget& budget) { return find_automorphisms(rest_, budget); });
    const SymmetryGroup group = step([&](Budget& budget) {
      return options_.rows ? find_rows(generators, rest_.variable_count(), budget)
                           : SymmetryGroup{{}, generators};
    });
    generators_ += generators.size();
    for (const SwapFamily& family : group.families) {
      row_families_ += family.rows() != 0 ? 1 : 0;
    }
    tell_of(generators);
    const std::size_t known = assignment_.trail().size();
    const std::uint64_t fixed = step([&](Budget& budget) {
      return options_.fix ? fix_literals(rest_, group, assignment_, context().proof, budget) : 0;
    });
    fixed_ += fixed;
    if (fixed == 0) {
      first_breaking_ = rest_.clause_count();
      if (context().proof == nullptr) {
        broken_ = add_lex_leader(rest_, group, options_.length, round);
      } else {
        if (!context().proves_for_sharing) {
          prove_residual();
        }
        broken_ = step([&](Budget& budget) {
          return add_cuts(rest_, group, assignment_, *context().proof, budget);
        });
      }
      ordered_ = true;
    } else {
      tell_of_choices(fixed, assignment_.trail().subspan(known));
    }
    return round.spent() + formula().literal_count();
  }

  // Puts `rest_` in place of the formula.
  void prove_residual() const {
    if (assignment_.trail().empty()) {
      return;
    }
    for (const Lit lit : assignment_.trail()) {
      prove(std::array{lit});
    }
    for (const Literals clause : rest_) {
      prove(clause);
    }
    for (const Literals clause : formula()) {
      if (clause.size() > 1) {
        context().proof->remove(clause);
      }
    }
  }

  // The others do not know the variables of the comparisons. Under a proof the clauses get no ids,
  // since this engine writes a log of its own.
  void pass_on_breaking_clauses() {
    derived().break_symmetry = true;
    for (const Lit lit : fixed_ != 0 ? assignment_.trail() : Literals()) {
      prove(std::array{lit});
      derived().add(std::array{lit}, 0, nullptr);
    }
    for (ClauseId id = first_breaking_; id < rest_.clause_count(); ++id) {
      if (std::ranges::all_of(rest_[id],
                              [this](Lit lit) { return lit.var() < formula().variable_count(); })) {
        derived().add(rest_[id], 0, nullptr);
      }
    }
  }

  void start_search() {
    if (observed()) {
      tell("Break", broken_ == 0
                        ? "It adds no clause against symmetry, and clause learning takes over."
                        : "New clauses keep only the least of the assignments that " +
                              (broken_ == 1 ? "1 symmetry relates"
                                            : std::to_string(broken_) + " symmetries relate") +
                              ", and clause learning takes over.");
    }
    feed(rest_, Rest::keeps_a_model);
  }
  Options options_;
  UnitPropagator assignment_;
  Ticks effort_;
  Formula rest_;
  bool ordered_ = false;         // Whether `rest_` has its lexicographic comparisons.
  ClauseId first_breaking_ = 0;  // Of `rest_`.
  std::uint64_t generators_ = 0;
  std::uint64_t row_families_ = 0;
  std::uint64_t fixed_ = 0;
  std::uint64_t broken_ = 0;
};

}  // namespace

EngineInfo symmetry_engine() {
  return describe_engine<SymmetryEngine>(
      "symmetry", "finds the formula's symmetries and breaks them, then clause learning",
      {.refutes = true, .complete = true, .proves = true, .proof_steps = StepKind::substitution},
      Options{}, {.gives_lemmas = true});
}

}  // namespace satfolio::symmetry
