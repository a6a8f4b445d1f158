// The first core-guided method (Fu and Malik), with weights by splitting (Ansótegui, Bonet and
// Levy; Manquinho, Marques-Silva and Planes). Each soft clause of a core gets a fresh variable that
// may excuse it, and at most one of those is true.
#include <algorithm>

#include "common/encode/unary.hpp"
#include "engines/optimise/show.hpp"
#include "engines/optimise/translation.hpp"

namespace satfolio::optimise {
namespace {

// Precondition: the engine is complete, so each query ends in a model or a core.
class FuMalik : public Method {
 public:
  static constexpr bool translates = true;
  static constexpr bool proves = false;

  FuMalik(const MethodContext& context, TranslationOptions options)
      : Method(context),
        oracle_(context.oracle_engine(), program().to_cnf(options.encoding, context.stop)),
        lower_(program().offset) {
    for (const BigTerm& term : program().objective) {
      softs_.emplace(~term.lit, term.weight);
    }
  }

  // The first query, without the soft clauses, finds a solution to start from.
  Work search() override {
    for (std::vector<Lit> assumptions; !bounds().closed();) {
      show_assumptions(task(), assumptions, false);
      co_yield oracle_.solve(assumptions);
      if (oracle_.is(Status::satisfiable)) {
        show_answer(task(), true);
        offer(oracle_.model());
      } else if (oracle_.core().empty()) {
        show_answer(task(), false);
        close();
      } else {
        relax({oracle_.core().begin(), oracle_.core().end()});
      }
      assumptions.clear();
      for (const auto& soft : softs_) {
        assumptions.push_back(soft.first);
      }
    }
  }

  Statistics statistics() const override {
    return {{"queries", oracle_.queries()}, {"cores", cores_}};
  }

 private:
  const Oracle* sharing_oracle() const override { return &oracle_; }

  void relax(const std::vector<Lit>& core) {
    ++cores_;
    Integer least = softs_.at(core.front());
    for (const Lit holds : core) {
      least = std::min(least, softs_.at(holds));
    }
    show_core(task(), core, least, 0, false);
    bounds().raise_lower(lower_ += least, context().name);
    if (bounds().closed()) {
      return;
    }
    std::vector<Lit> excuses;
    std::vector<Lit> relaxed;
    for (const Lit holds : core) {
      const Lit holds_or_excused = relaxed.emplace_back(oracle_.fresh());
      oracle_.add({~holds_or_excused, holds, excuses.emplace_back(oracle_.fresh())});
      softs_.emplace(holds_or_excused, least);
      if ((softs_.at(holds) -= least) == 0) {
        softs_.erase(holds);
      }
    }
    encode_at_most_one(excuses, oracle_);
    oracle_.add_clause(excuses);
    show_excuses(task(), core, excuses, relaxed, least, excuses_);
    excuses_ += excuses.size();
  }

  Oracle oracle_;
  std::map<Lit, Integer> softs_;  // A literal that implies the soft clause, and its weight.
  Integer lower_;
  std::uint64_t cores_ = 0;
  std::size_t excuses_ = 0;
};

}  // namespace

MethodInfo fu_malik_method() {
  return describe_method<FuMalik>("fu-malik", "relaxes one core after another, as in 2006",
                                  Subject::linear_program, TranslationOptions{});
}

}  // namespace satfolio::optimise
