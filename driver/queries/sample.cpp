// Models come 64 at a time for as long as that gives new ones. Otherwise clause learning finds
// one: it starts by deciding the variables in a random order, and gives each the value that it has
// had less often with a higher chance. Only a solution that comes twice gets a clause against it.
#include "driver/queries/sample.hpp"

#include <bit>
#include <set>

#include "driver/limits/limits.hpp"
#include "driver/queries/lane_sampler.hpp"
#include "driver/queries/solution_finder.hpp"

namespace satfolio {
namespace {

class Sampler {
 public:
  // `shown` are the variables of the `projection`, as `problem` numbers them.
  Sampler(const Problem& problem, const std::vector<Var>& shown, const std::vector<Var>& projection,
          const ModelListener& listener, const Request& request, StopFlag& stop, Enumerated& result)
      : problem_(problem),
        shown_(shown),
        projection_(projection),
        listener_(listener),
        request_(request),
        stop_(stop),
        result_(result),
        random_(stream_of("sample", request.seed)),
        times_true_(shown.size()),
        literals_(shown.size()) {
    if (problem.constraints.empty()) {
      lanes_.emplace(problem.clauses, request.seed, stop);
    }
  }
  // The pause doubles while the lanes give few new models.
  void run() {
    constexpr std::uint64_t few = 4;
    for (std::uint64_t pause = 0; goes_on_;) {
      const std::uint64_t before = result_.count;
      if (lanes_) {
        take_lanes(*lanes_);
      }
      pause = result_.count < before + few ? 2 * pause + 1 : 0;
      for (std::uint64_t left = pause; left > 0 && goes_on_; --left) {
        search();
      }
    }
  }

 private:
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;

  // Returns whether the solution is new.
  template <class IsTrueAt>
  bool offer(IsTrueAt is_true_at) {
    std::vector<Word> packed(shown_.size() / word_bits + 1);
    for (std::size_t place = 0; place < shown_.size(); ++place) {
      const bool is_true = is_true_at(place);
      packed[place / word_bits] |= Word{is_true} << place % word_bits;
      literals_[place] = Lit(projection_[place], !is_true);
    }
    const bool is_new = seen_.insert(std::move(packed)).second;
    if (is_new) {
      ++result_.count;
      goes_on_ = listener_(literals_);
    }
    return is_new;
  }

  void take_lanes(LaneSampler& lanes) {
    LaneSampler::Lanes models = lanes.build();
    std::vector<LaneSampler::Lanes> values(shown_.size());
    std::ranges::transform(shown_, values.begin(),
                           [&](Var var) { return lanes.holding(Lit(var)); });
    for (; models != 0 && goes_on_; models &= models - 1) {
      offer([&, lane = std::countr_zero(models)](std::size_t place) {
        return (values[place] >> lane & 1) != 0;
      });
    }
  }

  SolutionFinder& finder() {
    if (!finder_) {
      const Settings habits{{"mode", "focused"}, {"rephase", "false"}, {"preprocess", "false"}};
      finder_.emplace(problem_, request_, habits, stop_).engine().project(shown_);
    }
    return finder_.value();
  }

  void search() {
    for (std::size_t place = 0; place < shown_.size(); ++place) {
      literals_[place] =
          Lit(shown_[place], random_.chance((times_true_[place] + 1) / (found_ + 2)));
    }
    random_.shuffle(literals_);
    finder().engine().try_first(literals_);
    const std::optional<Model> model = finder().find({});
    if (!model) {
      result_.complete = true;
      goes_on_ = false;
      return;
    }
    ++found_;
    const auto count_if_true = [&](std::size_t place) {
      const bool is_true = model->is_true(Lit(shown_[place]));
      times_true_[place] += is_true ? 1 : 0;
      return is_true;
    };
    if (!offer(count_if_true)) {
      std::ranges::transform(shown_, literals_.begin(),
                             [&](Var var) { return ~model->literal(var); });
      finder().add_clause(literals_);
    }
  }

  const Problem& problem_;
  const std::vector<Var>& shown_;
  const std::vector<Var>& projection_;
  const ModelListener& listener_;
  const Request& request_;
  StopFlag& stop_;
  Enumerated& result_;
  std::optional<SolutionFinder> finder_;
  std::optional<LaneSampler> lanes_;
  Random random_;
  std::set<std::vector<Word>> seen_;
  double found_ = 0;                // By clause learning.
  std::vector<double> times_true_;  // Among those.
  std::vector<Lit> literals_;
  bool goes_on_ = true;
};

}  // namespace

Enumerated sample(Problem problem, const std::vector<Var>& projection,
                  const ModelListener& listener, const Request& request, StopFlag& stop) {
  const std::optional<Renumbering> renumbering = close_gaps(problem, projection);
  std::vector<Var> shown = projection;
  for (Var& var : shown) {
    var = renumbering ? renumbering->dense(Lit(var)).var() : var;
  }
  problem.clauses.name_variables(problem.variables);
  Enumerated result;
  try {
    Sampler(problem, shown, projection, listener, request, stop, result).run();
  } catch (const Interrupted&) {
    result.reason = describe(stop.reason());
  }
  return result;
}

}  // namespace satfolio
