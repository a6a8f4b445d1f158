// The algorithm of Paturi, Pudlák, Saks and Zane: add the short resolvents, then assign the
// variables in random order, each by a unit clause if there is one and otherwise by a coin, and try
// again until that gives a model. The resolvents make a model's values likelier to be forced.
#include <numeric>

#include "common/base/occurrences.hpp"
#include "common/base/random.hpp"
#include "engines/stepped_engine.hpp"
#include "engines/textbook/clause_pool.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio::textbook {
namespace {

struct PpszOptions {
  unsigned width = 4;
  unsigned resolvents = 10;
  std::uint64_t max_tries = 1'000'000;

  void declare(ParameterTable& table) {
    table.number("width", width, 0, 100, "literals in the longest resolvent");
    table.number("resolvents", resolvents, 0, 1e4, "most resolvents for each input clause");
    table.number("max-tries", max_tries, 1, 1e18, "tries before it gives up");
  }
};

class Ppsz : public SteppedEngine {
 public:
  Ppsz(const EngineContext& context, const PpszOptions& options)
      : SteppedEngine(context),
        options_(options),
        random_(stream_of("ppsz", context.seed)),
        clauses_(formula().variable_count()),
        order_(formula().variable_count()) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  Statistics statistics() const override {
    return {{"resolvents", resolvents_}, {"tries", tries_}, {"forced", forced_}, {"coins", coins_}};
  }

 private:
  Work solve() override {
    if (formula().has_empty_clause()) {
      co_return give_up("the formula holds the empty clause, and ppsz only finds models");
    }
    co_yield resolve_bounded();
    tell("Resolvents", "Bounded resolution adds " + count_of(resolvents_, "short clause") + ".");
    const Occurrences occurrences(clauses_, context().stop);
    while (tries_ < options_.max_tries) {
      ++tries_;
      Ticks ticks = 1 + order_.size();
      if (try_once(occurrences, ticks)) {
        Model model(formula().variable_count());
        for (const Var var : order_) {
          model.make_true(Lit(var, values_[Lit(var)] == Value::no));
        }
        co_return satisfied(std::move(model));
      }
      co_yield ticks;
    }
    co_return give_up("no model in " + std::to_string(tries_) + " tries");
  }

  Work resolve_bounded() {
    ClausePool pool(formula().variable_count());
    for (const Literals clause : formula()) {
      pool.add(Clause(clause.begin(), clause.end()));
      co_yield pool.take_ticks();
    }
    const std::uint64_t most = std::uint64_t{options_.resolvents} * formula().clause_count();
    for (ClauseId id = 0; id < pool.numbered() && resolvents_ < most; ++id) {
      const Clause clause = pool[id];
      for (const Lit lit : clause) {
        for (const ClauseId other : pool.with(~lit)) {
          if (other < id && !pool[other].empty() && resolvents_ < most) {
            resolvents_ += add_if_short(pool, resolve(clause, pool[other], lit.var())) ? 1 : 0;
          }
          co_yield 2 + pool.take_ticks();
        }
      }
    }
    for (ClauseId id = 0; id < pool.numbered(); ++id) {
      if (!pool[id].empty()) {
        clauses_.add_clause(pool[id]);
      }
    }
  }

  bool add_if_short(ClausePool& pool, const std::optional<Clause>& resolvent) const {
    return resolvent && !resolvent->empty() && resolvent->size() <= options_.width &&
           pool.add(*resolvent);
  }

  // A clause can only become false when its last variable is forced both ways.
  bool try_once(const Occurrences& occurrences, Ticks& ticks) {
    values_ = LitMap<Value>(formula().variable_count(), Value::unset);
    random_.shuffle(order_);
    if (observed()) {
      context().observer->start_over();
      tell("Start", "Try " + std::to_string(tries_) + " takes the variables in a random order.");
    }
    const auto is_forced = [&](Lit lit) {
      ticks += occurrences[lit].size();
      return std::any_of(occurrences[lit].begin(), occurrences[lit].end(), [&](ClauseId id) {
        return std::all_of(clauses_[id].begin(), clauses_[id].end(),
                           [&](Lit other) { return other == lit || values_[other] == Value::no; });
      });
    };
    for (const Var var : order_) {
      const bool must_be_true = is_forced(Lit(var));
      const bool must_be_false = is_forced(~Lit(var));
      if (must_be_true && must_be_false) {
        if (observed()) {
          tell("GiveUp", "Unit clauses force both {} and {}, so this try fails.",
               std::array{Lit(var), ~Lit(var)});
        }
        return false;
      }
      const bool forced = must_be_true || must_be_false;
      ++(forced ? forced_ : coins_);
      const Lit lit(var, forced ? must_be_false : random_.coin());
      if (observed()) {
        show(forced ? "Force" : "Coin",
             forced ? "A clause of the input, or a resolvent, is unit and forces {}."
                    : "No clause is unit on the next variable, and a coin says {}.",
             std::array{lit}, {.set = {lit}});
      }
      values_[lit] = Value::yes;
      values_[~lit] = Value::no;
    }
    return true;
  }

  PpszOptions options_;
  Random random_;
  Formula clauses_;
  std::vector<Var> order_;
  LitMap<Value> values_;
  std::uint64_t resolvents_ = 0;
  std::uint64_t tries_ = 0;
  std::uint64_t forced_ = 0;
  std::uint64_t coins_ = 0;
};

}  // namespace

EngineInfo ppsz_engine() {
  return describe_engine<Ppsz>("ppsz",
                               "bounded resolution, then random assignments guided by unit clauses",
                               {}, PpszOptions{});
}

}  // namespace satfolio::textbook
