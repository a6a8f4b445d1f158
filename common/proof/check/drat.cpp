// A forward pass takes lemmas on trust until propagation finds a conflict. The backward pass undoes
// it step by step, and checks each lemma that has turned out to be needed.
#include "common/proof/check/drat.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "common/proof/check/database.hpp"
#include "common/proof/check/lemma_checker.hpp"

namespace satfolio::check {
namespace {

class DratChecker : private Database {
 public:
  DratChecker(StepReader& reader, const CheckOptions& options, const StopFlag& stop)
      : reader_(reader), options_(options), stop_(stop) {}

  CheckResult run(const Formula& formula) {
    for (ClauseId id = 0; id < formula.clause_count() && conflict == no_ref; ++id) {
      stop_.throw_if_raised();
      add(formula[id]);
    }
    clauses = formula.clause_count();
    Step step;
    while (conflict == no_ref && reader_.read(step)) {
      stop_.throw_if_raised();
      if (!step.deletion) {
        add_lemma(step);
      } else if (remove(step.clause) == Removal::done) {
        deletions_.push_back(last_removed);
      } else {
        ++result_.ignored_deletions;
      }
    }
    if (conflict == no_ref) {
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
    additions_.push_back({store.end(), no_lit, propagator.values().size(),
                          static_cast<std::uint32_t>(deletions_.size()), step.place});
    add(step.clause);
    additions_.back().pivot = step.clause.empty() ? no_lit : names.dense(step.clause[0]);
    if (step.substitution) {
      substitutions_[additions_.back().ref] = std::make_shared<Substitution>(*step.substitution);
      renamed(*step.substitution, names);  // Each of its variables needs a name.
    }
  }

  // After a failure every earlier lemma is checked, to find the first bad one.
  void go_backwards() {
    propagator.resize(names.count());
    propagator.start_going_backwards();
    LemmaChecker checker(store, propagator, names.count(), static_cast<Hint>(clauses + 1));
    if (conflict != no_ref) {
      checker.explain_conflict(conflict);
      record({}, no_lit, 0, checker);
    } else {
      checker.distrust_core();
    }
    for (; !additions_.empty(); additions_.pop_back()) {
      stop_.throw_if_raised();
      const Addition& addition = additions_.back();
      for (; deletions_.size() > addition.deletions; deletions_.pop_back()) {
        propagator.attach(deletions_.back());
      }
      retract_root_to(addition.root, checker);
      checker.remove(addition.ref);
      if (store[addition.ref].core != 0 || !result_.failure.empty()) {
        check(addition, checker);
      }
    }
    retract_root_to(0, checker);
  }

  void retract_root_to(std::uint32_t size, LemmaChecker& checker) {
    while (propagator.root() > size) {
      const Lit unit = propagator.values()[propagator.root() - 1];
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
      if (back <= nearest || store[ref].core != 0) {
        upcoming_.push_back(ref);
      }
    }
  }

  void check(const Addition& addition, LemmaChecker& checker) {
    ++result_.checked_lemmas;
    if (const auto found = substitutions_.find(addition.ref); found != substitutions_.end()) {
      check_substitution(addition, found->second, checker);
      return;
    }
    guess_upcoming();
    const bool rat_allowed = options_.format != ProofFormat::rup;
    Lit pivot = addition.pivot;
    auto finding = checker.check(addition.ref, rat_allowed ? pivot : no_lit, upcoming_);
    Clause& lemma = store[addition.ref];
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
      result_.rat_lemmas += finding == LemmaChecker::Finding::redundant ? 1 : 0;
      record(lemma.literals(), pivot, static_cast<Hint>(lemma.id), checker);
      return;
    }
    reject(addition, rat_allowed && lemma.size != 0 ? ", nor as RAT" : "", checker);
  }

  void check_substitution(const Addition& addition,
                          std::shared_ptr<const Substitution> substitution, LemmaChecker& checker) {
    const auto finding = checker.check(addition.ref, addition.pivot, renamed(*substitution, names),
                                       options_.keep_refutation);
    if (finding == LemmaChecker::Finding::fails) {
      reject(addition, ", nor by its substitution", checker);
      return;
    }
    const bool needed = finding == LemmaChecker::Finding::redundant;
    result_.substitution_lemmas += needed ? 1 : 0;
    Clause& lemma = store[addition.ref];
    record(lemma.literals(), addition.pivot, static_cast<Hint>(lemma.id), checker,
           needed ? std::move(substitution) : nullptr);
  }

  void reject(const Addition& addition, const char* alternative, LemmaChecker& checker) {
    if (result_.failure.empty()) {
      checker.distrust_core();
    }
    const std::vector<Lit> lemma = original(store[addition.ref].literals(), addition.pivot);
    result_.failure = reader_.describe(addition.place, lemma) +
                      " does not follow by unit propagation" + alternative;
  }

  std::vector<Lit> original(Literals literals, Lit first) const {
    std::vector<Lit> clause;
    clause.reserve(literals.size());
    for (const Lit lit : literals) {
      clause.push_back(names.original(lit));
      if (lit == first) {
        std::swap(clause.front(), clause.back());
      }
    }
    return clause;
  }

  void record(Literals literals, Lit first, Hint hint, const LemmaChecker& checker,
              std::shared_ptr<const Substitution> substitution = nullptr) {
    if (options_.keep_refutation && result_.failure.empty()) {
      result_.refutation.push_back(
          {original(literals, first), checker.hints(), std::move(substitution)});
      recorded_.push_back(hint);
    }
  }

  // Puts the lemmas in forward order and closes the gaps in their numbers. A root literal that a
  // unit clause forced needs no lemma of its own.
  void number_lemmas(ClauseId inputs) {
    std::vector<Hint> numbers(1 + clauses + names.count());
    std::iota(numbers.begin(), numbers.begin() + 1 + inputs, 0);
    Refutation backwards = std::exchange(result_.refutation, {});
    for (; !backwards.empty(); backwards.pop_back(), recorded_.pop_back()) {
      Lemma& lemma = backwards.back();
      for (Hint& hint : lemma.hints) {
        hint = hint < 0 ? -numbers[-hint] : numbers[hint];
      }
      if (lemma.hints.size() == 1 && recorded_.back() > static_cast<Hint>(clauses)) {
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
  std::unordered_map<Ref, std::shared_ptr<const Substitution>> substitutions_;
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
