// A forward pass takes lemmas on trust until propagation finds a conflict. The backward pass undoes
// it step by step, and checks each lemma that has turned out to be needed.
#include "common/proof/check/drat.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "common/proof/check/lemma_checker.hpp"

namespace satfolio::check {
namespace {

class DratChecker {
 public:
  DratChecker(StepReader& reader, const CheckOptions& options, const StopFlag& stop)
      : reader_(reader), options_(options), stop_(stop) {}

  CheckResult run(const Formula& formula) {
    for (ClauseId id = 0; id < formula.clause_count() && conflict_ == no_ref; ++id) {
      add(formula[id]);
    }
    clauses_ = formula.clause_count();
    Step step;
    while (conflict_ == no_ref && reader_.read(step)) {
      if (step.deletion) {
        remove(step.clause);
      } else {
        add_lemma(step);
      }
    }
    if (conflict_ == no_ref) {
      result_.failure = "the proof ends before it reaches a conflict";
    }
    go_backwards();
    if (result_.failure.empty() && options_.keep_refutation) {
      number_lemmas(formula.clause_count());
    }
    return std::move(result_);
  }

 private:
  struct Addition {
    Ref ref;
    Lit pivot;
    std::uint32_t root;       // The size of the trail before it.
    std::uint32_t deletions;  // How many came before it.
    std::uint64_t place;
  };

  void add_lemma(const Step& step) {
    ++result_.lemmas;
    additions_.push_back({store_.end(), no_lit, propagator_.values().size(),
                          static_cast<std::uint32_t>(deletions_.size()), step.place});
    additions_.back().pivot = add(step.clause);
  }

  // Returns the first literal, in its dense name.
  Lit add(Literals original) {
    stop_.throw_if_raised();
    const Literals literals = names_.dense(original);
    if (++clauses_ + std::uint64_t{names_.count()} >= INT32_MAX) {
      throw Error("the proof is too large to check: it has over two billion clauses");
    }
    propagator_.resize(names_.count());
    const Ref ref = store_.add(literals, clauses_);
    propagator_.attach(ref);
    const Literals sorted = store_[ref].literals();
    const Assignment& values = propagator_.values();
    if (sorted.empty() || values.is_false(sorted[0])) {
      conflict_ = ref;
    } else if (!values.is_true(sorted[0]) && (sorted.size() == 1 || values.is_false(sorted[1]))) {
      propagator_.assign(sorted[0], ref);
      conflict_ = propagator_.propagate();
      propagator_.set_root();
    }
    return literals.empty() ? no_lit : literals[0];
  }

  // A clause that forces a root literal stays, as in drat-trim: solvers rely on that, and keeping a
  // clause cannot make a satisfiable formula refutable.
  void remove(Literals original) {
    const Literals literals = names_.dense(original);
    const Ref ref = store_.take(literals, names_, [this](Ref found) {
      const Literals stored = store_[found].literals();
      return stored.size() < 2 || std::any_of(stored.begin(), stored.begin() + 2, [&](Lit lit) {
               return propagator_.values().is_true(lit) && propagator_.origin(lit).reason == found;
             });
    });
    if (ref == no_ref) {
      ++result_.ignored_deletions;
      return;
    }
    propagator_.detach(ref);
    deletions_.push_back(ref);
  }

  // After a failure every earlier lemma is checked, to find the first bad one.
  void go_backwards() {
    propagator_.resize(names_.count());
    propagator_.start_going_backwards();
    LemmaChecker checker(store_, propagator_, names_.count(), static_cast<Hint>(clauses_ + 1));
    if (conflict_ != no_ref) {
      checker.explain_conflict(conflict_);
      record({}, no_lit, 0, checker);
    } else {
      checker.distrust_core();
    }
    for (; !additions_.empty(); additions_.pop_back()) {
      stop_.throw_if_raised();
      const Addition& addition = additions_.back();
      for (; deletions_.size() > addition.deletions; deletions_.pop_back()) {
        propagator_.attach(deletions_.back());
      }
      retract_root_to(addition.root, checker);
      checker.remove(addition.ref);
      if (store_[addition.ref].core != 0 || !result_.failure.empty()) {
        check(addition, checker);
      }
    }
    retract_root_to(0, checker);
  }

  void retract_root_to(std::uint32_t size, LemmaChecker& checker) {
    while (propagator_.root() > size) {
      const Lit unit = propagator_.values()[propagator_.root() - 1];
      if (checker.retract_unit()) {
        record({&unit, 1}, unit, checker.unit_hint(unit), checker);
      }
    }
  }

  // Guesses which lemmas are checked next: those in the core, and the nearest ones, which the
  // present check may add to it. A wrong guess costs only time.
  void guess_upcoming() {
    constexpr std::size_t most_guesses = 6;
    constexpr std::size_t nearest = 2;
    constexpr std::size_t horizon = 64;
    upcoming_.clear();
    for (std::size_t back = 1;
         back < additions_.size() && back < horizon && upcoming_.size() < most_guesses; ++back) {
      const Ref ref = additions_[additions_.size() - 1 - back].ref;
      if (back <= nearest || store_[ref].core != 0) {
        upcoming_.push_back(ref);
      }
    }
  }

  void check(const Addition& addition, LemmaChecker& checker) {
    ++result_.checked_lemmas;
    guess_upcoming();
    const bool rat_allowed = options_.format != ProofFormat::rup;
    Lit pivot = addition.pivot;
    auto finding = checker.check(addition.ref, rat_allowed ? pivot : no_lit, upcoming_);
    Clause& lemma = store_[addition.ref];
    // The format asks for the pivot first, but any literal is sound, and drat-trim takes any.
    if (finding == LemmaChecker::Finding::fails && rat_allowed) {
      std::vector<Lit> others(lemma.literals().begin(), lemma.literals().end());
      for (std::erase(others, pivot); finding == LemmaChecker::Finding::fails && !others.empty();
           others.pop_back()) {
        pivot = others.back();
        finding = checker.check(addition.ref, pivot, upcoming_);
      }
    }
    if (finding != LemmaChecker::Finding::fails) {
      result_.rat_lemmas += finding == LemmaChecker::Finding::rat ? 1 : 0;
      record(lemma.literals(), pivot, static_cast<Hint>(lemma.id), checker);
      return;
    }
    if (result_.failure.empty()) {
      checker.distrust_core();
    }
    result_.failure = reader_.describe(addition.place, original(lemma.literals(), addition.pivot)) +
                      " does not follow by unit propagation" +
                      (rat_allowed && lemma.size != 0 ? ", nor as RAT" : "");
  }

  std::vector<Lit> original(Literals literals, Lit first) const {
    std::vector<Lit> clause;
    clause.reserve(literals.size());
    for (const Lit lit : literals) {
      clause.push_back(names_.original(lit));
      if (lit == first) {
        std::swap(clause.front(), clause.back());
      }
    }
    return clause;
  }

  void record(Literals literals, Lit first, Hint hint, const LemmaChecker& checker) {
    if (options_.keep_refutation && result_.failure.empty()) {
      result_.refutation.push_back({original(literals, first), checker.hints()});
      recorded_.push_back(hint);
    }
  }

  // Puts the lemmas in forward order and closes the gaps in their numbers. A root literal that a
  // unit clause forced needs no lemma of its own.
  void number_lemmas(ClauseId inputs) {
    std::vector<Hint> numbers(1 + clauses_ + names_.count());
    std::iota(numbers.begin(), numbers.begin() + 1 + inputs, 0);
    Refutation backwards = std::exchange(result_.refutation, {});
    for (; !backwards.empty(); backwards.pop_back(), recorded_.pop_back()) {
      Lemma& lemma = backwards.back();
      for (Hint& hint : lemma.hints) {
        hint = hint < 0 ? -numbers[-hint] : numbers[hint];
      }
      if (lemma.hints.size() == 1 && recorded_.back() > static_cast<Hint>(clauses_)) {
        numbers[recorded_.back()] = lemma.hints[0];
      } else {
        result_.refutation.push_back(std::move(lemma));
        numbers[recorded_.back()] = static_cast<Hint>(inputs + result_.refutation.size());
      }
    }
  }

  StepReader& reader_;
  const CheckOptions& options_;
  const StopFlag& stop_;
  Names names_;
  ClauseStore store_;
  Propagator propagator_{store_};
  std::uint32_t clauses_ = 0;
  Ref conflict_ = no_ref;
  std::vector<Addition> additions_;
  std::vector<Ref> deletions_;
  std::vector<Ref> upcoming_;
  std::vector<Hint> recorded_;  // The hint that stands for each lemma of the refutation.
  CheckResult result_;
};

}  // namespace

CheckResult check_drat(const Formula& formula, StepReader& reader, const CheckOptions& options,
                       const StopFlag& stop) {
  return DratChecker(reader, options, stop).run(formula);
}

}  // namespace satfolio::check
