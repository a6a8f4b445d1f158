// Translation to CNF, and linear search: ask for a solution that beats the best, until there is
// none.
#include "common/encode/sum.hpp"
#include "engines/optimise/show.hpp"
#include "engines/optimise/translation.hpp"

namespace satfolio::optimise {
namespace {

// Whether the objective as encoded for the bound `first` still suits the bound `most`. Without a
// first bound there is no encoding, and only the question for any solution can be asked.
bool encoding_serves(const std::optional<Integer>& first, const std::optional<Integer>& most) {
  return first && most ? *most >= *first / 2 : !most;
}

class LinearSearch : public Method {
 public:
  static constexpr bool translates = true;

  LinearSearch(const MethodContext& context, TranslationOptions options)
      : Method(context), options_(options) {}

  Work search() override {
    Translation& translation = translation_.emplace(context(), options_.encoding);
    co_yield translation.formula().literal_count();
    while (!bounds().closed() && reason_to_give_up().empty()) {
      co_yield improve(translation);
    }
  }

  Statistics statistics() const override {
    const Statistics own{{"queries", queries_}, {"objective_encodings", encodings_}};
    return translation_ ? translation_->with_counts(own) : own;
  }

 private:
  const Oracle* sharing_oracle() const override {
    return translation_ ? translation_->oracle() : nullptr;
  }

  // The size of the objective's encoding follows the bound, so this ends when that has halved.
  Work improve(Translation& translation) {
    constexpr std::size_t objective_clauses = 500'000;
    const std::optional<Integer> first = allowance();
    if (first && *first < 0) {
      co_return;
    }
    Oracle& oracle = translation.start(first.has_value());
    std::unique_ptr<EncodedSum> objective;
    if (first) {
      ++encodings_;
      objective = encode_sum(program().objective, *first, options_.encoding, objective_clauses,
                             translation.sink());
    }
    for (std::optional<Integer> most = first; encoding_serves(first, most); most = allowance()) {
      ask_for(most, objective.get(), translation);
      while (oracle.is(Status::unfinished) && most == allowance()) {
        if (const Model* const phases = take_phases()) {
          oracle.suggest_phases(*phases);
        }
        co_yield oracle.advance();
      }
      if (oracle.is(Status::satisfiable)) {
        show_answer(task(), true);
        offer(oracle.model());
      } else if (oracle.is(Status::unsatisfiable)) {
        show_answer(task(), false);
        close();
        co_return;
      } else if (oracle.is(Status::gave_up)) {
        give_up(oracle.outcome().reason);
        co_return;
      }
    }
  }

  void ask_for(const std::optional<Integer>& most, EncodedSum* objective,
               Translation& translation) {
    Oracle& oracle = *translation.oracle();
    std::vector<Lit> conditions = most ? objective->at_most(*most) : std::vector<Lit>();
    if (most && objective->is_monotone()) {
      for (const Lit condition : std::exchange(conditions, {})) {
        translation.sink(bound_in_proof(*most)).add({condition});
      }
    }
    ++queries_;
    show_question(task(), most);
    oracle.ask(conditions);
    if (const BoundsSnapshot snapshot = bounds().snapshot(); snapshot.best && !own_best(snapshot)) {
      oracle.suggest_phases(std::get<Model>(*snapshot.best));
    }
  }

  bool own_best(const BoundsSnapshot& snapshot) const { return snapshot.method == context().name; }

  TranslationOptions options_;
  std::optional<Translation> translation_;
  std::uint64_t queries_ = 0;
  std::uint64_t encodings_ = 0;
};

}  // namespace

MethodInfo linear_search_method() {
  return describe_method<LinearSearch>(
      "linear-search", "translates to CNF, and tightens the bound until there is no solution",
      Subject::linear_program, TranslationOptions{});
}

}  // namespace satfolio::optimise
