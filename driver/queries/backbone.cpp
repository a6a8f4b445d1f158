// The literals of one solution are the candidates, and each further solution rules some out
// (Janota, Lynce and Marques-Silva). Flipping finds most of those solutions without a search. When
// it settles no more, the solver is asked for one in which the next candidate is false.
#include "driver/queries/backbone.hpp"

#include "driver/limits/limits.hpp"
#include "driver/queries/flipper.hpp"
#include "driver/queries/solution_finder.hpp"

namespace satfolio {
namespace {

class BackboneSearch {
 public:
  BackboneSearch(SolutionFinder& finder, Model model, std::vector<Lit> candidates,
                 std::uint64_t seed, const StopFlag& stop)
      : finder_(finder),
        stop_(stop),
        flipper_(finder.formula(), seed, stop),
        candidates_(std::move(candidates)),
        is_candidate_(finder.formula().variable_count()) {
    flipper_.start_from(std::move(model));
    for (const Lit lit : candidates_) {
      is_candidate_[lit.var()] = true;
    }
  }

  // Adds to `proved` as it goes. Returns the last model.
  const Model& run(std::vector<Lit>& proved) {
    for (flip_candidates(proved); !candidates_.empty(); flip_candidates(proved)) {
      ask_until_a_model_comes(proved);
    }
    return flipper_.model();
  }

 private:
  void prove(Lit lit, std::vector<Lit>& proved) {
    is_candidate_[lit.var()] = false;
    proved.push_back(lit);
    flipper_.fix(lit);
    if (!finder_.engine().is_fixed(lit)) {
      finder_.add_clause({&lit, 1});
    }
  }

  // Flipping gets a part of the solver's time, and for each success about what a query would cost.
  void flip_candidates(std::vector<Lit>& proved) {
    constexpr double share = 0.05;
    const double reward = static_cast<double>(finder_.formula().literal_count()) / 4;
    credit_ += reward + share * static_cast<double>(finder_.spent() - searched_);
    searched_ = finder_.spent();
    for (std::size_t idle = 0; idle < candidates_.size() && credit_ > 0; ++idle) {
      stop_.throw_if_raised();
      const Lit lit = candidates_[flipped_++ % candidates_.size()];
      if (!is_candidate_[lit.var()] || flipper_.is_fixed(lit)) {
        continue;
      }
      const Ticks before = flipper_.spent();
      if (flipper_.flip(lit) == Flipper::End::flipped) {
        idle = 0;
        credit_ += reward;
        for (const Lit made : flipper_.changed()) {
          is_candidate_[made.var()] = false;
        }
      }
      credit_ -= static_cast<double>(flipper_.spent() - before);
    }
    credit_ = std::min(credit_, 0.0);
    std::erase_if(candidates_, [&](Lit lit) {
      if (is_candidate_[lit.var()] && (flipper_.is_fixed(lit) || finder_.engine().is_fixed(lit))) {
        prove(lit, proved);
      }
      return !is_candidate_[lit.var()];
    });
  }

  void ask_until_a_model_comes(std::vector<Lit>& proved) {
    for (const Lit lit : candidates_) {
      std::optional<Model> model = flipper_.is_fixed(lit) || finder_.engine().is_fixed(lit)
                                       ? std::nullopt
                                       : finder_.find(std::array{~lit});
      if (!model) {
        prove(lit, proved);
        continue;
      }
      for (const Lit each : candidates_) {
        is_candidate_[each.var()] = is_candidate_[each.var()] && model->is_true(each);
      }
      flipper_.start_from(std::move(*model));
      break;
    }
  }

  SolutionFinder& finder_;
  const StopFlag& stop_;
  Flipper flipper_;
  std::vector<Lit> candidates_;     // Some may have been settled.
  std::vector<bool> is_candidate_;  // By variable: each model so far has it, and it is not proved.
  std::size_t flipped_ = 0;
  double credit_ = 0;  // Ticks for flipping.
  Ticks searched_ = 0;
};

}  // namespace

FoundBackbone find_backbone(Problem problem, const std::function<bool(Var)>& is_wanted,
                            const Request& request, StopFlag& stop) {
  const std::optional<Renumbering> renumbering = close_gaps(problem);
  const auto original = [&](Lit lit) { return renumbering ? renumbering->original(lit) : lit; };
  FoundBackbone backbone;
  std::vector<Lit>& proved = backbone.literals;
  try {
    SolutionFinder finder(problem, request, {}, stop);
    std::optional<Model> first = finder.find({});
    if (!first) {
      return {Verdict::unsatisfiable};
    }
    backbone.verdict = Verdict::satisfiable;
    std::vector<Lit> candidates = first->literals(problem.variables);
    std::erase_if(candidates, [&](Lit lit) { return !is_wanted(original(lit).var()); });
    BackboneSearch search(finder, std::move(*first), std::move(candidates), request.seed, stop);
    const Model& last = search.run(proved);
    if (!problem.fault_in(last).empty() ||
        !std::ranges::all_of(proved, [&](Lit lit) { return last.is_true(lit); })) {
      throw std::logic_error("internal error: the backbone fails its check");
    }
  } catch (const Interrupted&) {
    backbone.reason = describe(stop.reason());
  }
  std::ranges::transform(proved, proved.begin(), original);
  std::sort(proved.begin(), proved.end());
  return backbone;
}

}  // namespace satfolio
