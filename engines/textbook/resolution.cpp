// The procedure of Davis and Putnam (1960): replace the clauses of a variable by all their
// resolvents on it, until the empty clause appears or no clause is left.
#include "common/base/reconstruction.hpp"
#include "common/base/score_heap.hpp"
#include "common/base/tie_order.hpp"
#include "engines/stepped_engine.hpp"
#include "engines/textbook/clause_pool.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio::textbook {
namespace {

struct ResolutionOptions {
  double memory = 16;

  void declare(ParameterTable& table) {
    table.number("memory", memory, 0, 1e6, "megabytes by which the clauses may grow");
  }
};

class Resolution : public SteppedEngine {
 public:
  Resolution(const EngineContext& context, const ResolutionOptions& options)
      : SteppedEngine(context), options_(options), pool_(formula().variable_count()) {}

  Statistics statistics() const override {
    return {{"eliminated_variables", eliminated_}, {"resolvents", resolvents_}};
  }

 private:
  Work solve() override {
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    co_yield load();
    const std::size_t limit =
        pool_.bytes() + static_cast<std::size_t>(options_.memory * bytes_per_megabyte);
    for (; !order_.empty(); ++eliminated_) {
      const Lit pivot(order_.top());
      order_.pop();
      const std::vector<Clause> positives = pool_.extract(pivot);
      const std::vector<Clause> negatives = pool_.extract(~pivot);
      tell_of_elimination(pivot, positives.size(), negatives.size());
      for (const Clause& positive : positives) {
        for (const Clause& negative : negatives) {
          if (!add_resolvent(positive, negative, pivot.var())) {
            co_return refuted();
          }
          if (pool_.bytes() > limit) {
            co_return give_up("the resolvents outgrew resolution.memory after " +
                              std::to_string(eliminated_) + " variables");
          }
          co_yield 5 + pool_.take_ticks();
        }
      }
      set_aside(positives, pivot);
      set_aside(negatives, ~pivot);
    }
    Model model(formula().variable_count());
    set_aside_.extend(model);
    tell(
        "Assign",
        "No clause is left. From the last variable eliminated to the first, each gets a value that "
        "satisfies the clauses that went with it.");
    co_return satisfied(std::move(model));
  }

  Work load() {
    for (const Literals clause : formula()) {
      pool_.add(Clause(clause.begin(), clause.end()));
      co_yield pool_.take_ticks();
    }
    order_.resize(formula().variable_count());
    for (const Var var : tie_order(0, formula().variable_count(), context().seed)) {
      rank(var);
      order_.offer(var);
    }
  }

  // The variable that adds the fewest clauses goes first.
  void rank(Var var) {
    const auto positive = static_cast<double>(pool_.count(Lit(var)));
    const auto negative = static_cast<double>(pool_.count(~Lit(var)));
    order_.set_score(var, positive + negative - positive * negative);
  }

  // Returns false if it is the empty clause.
  bool add_resolvent(const Clause& a, const Clause& b, Var pivot) {
    const std::optional<Clause> resolvent = resolve(a, b, pivot);
    if (!resolvent) {
      return true;
    }
    tell_of_resolvent(a, b, *resolvent);
    if (resolvent->empty()) {
      return false;
    }
    if (pool_.add(*resolvent)) {
      ++resolvents_;
      prove(*resolvent);
    }
    return true;
  }

  void set_aside(const std::vector<Clause>& clauses, Lit witness) {
    for (Clause clause : clauses) {
      std::iter_swap(clause.begin(), std::find(clause.begin(), clause.end(), witness));
      set_aside_.push(clause);
      for (const Lit lit : clause) {
        rank(lit.var());
      }
    }
  }

  void tell_of_elimination(Lit pivot, std::size_t positives, std::size_t negatives) const {
    if (!observed()) {
      return;
    }
    if (positives == 0 && negatives == 0) {
      tell("Eliminate", "No clause that is left holds {} or {}.", std::array{pivot, ~pivot});
    } else if (positives == 0 || negatives == 0) {
      const Lit pure = pivot.negated_if(positives == 0);
      tell("Eliminate",
           "No clause that is left holds {}, so drop the " +
               count_of(positives + negatives, "clause") + " with {}.",
           std::array{~pure, pure});
    } else {
      tell("Eliminate",
           "Replace the " + count_of(positives, "clause") + " with {} and the " +
               std::to_string(negatives) +
               " with {} by those of their resolvents that are not always true.",
           std::array{pivot, ~pivot});
    }
  }

  void tell_of_resolvent(const Clause& a, const Clause& b, const Clause& resolvent) const {
    if (!observed()) {
      return;
    }
    Clause all = a;
    all.insert(all.end(), b.begin(), b.end());
    all.insert(all.end(), resolvent.begin(), resolvent.end());
    const auto spelled = [](const Clause& clause) {
      return clause.empty() ? std::string("the empty clause")
                            : '(' + holes(clause.size(), " ∨ ") + ')';
    };
    tell("Resolvent", spelled(a) + " and " + spelled(b) + " give " + spelled(resolvent) + '.', all);
  }

  ResolutionOptions options_;
  ClausePool pool_;
  ScoreHeap order_;
  Reconstruction set_aside_;
  std::uint64_t eliminated_ = 0;
  std::uint64_t resolvents_ = 0;
};

}  // namespace

EngineInfo resolution_engine() {
  return describe_engine<Resolution>(
      "resolution", "Davis-Putnam variable elimination; for formulas of small width",
      {.refutes = true, .proves = true}, ResolutionOptions{});
}

}  // namespace satfolio::textbook
