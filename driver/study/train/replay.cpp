// Workers that read their progress from traces.
#include "driver/study/train/replay.hpp"

#include "driver/portfolio/probing_features.hpp"
#include "driver/portfolio/runners.hpp"
#include "features/structure.hpp"

namespace satfolio::study {
namespace {

// Past the end of its trace it stalls, at the speed that it had.
class Playback : public Worker {
 public:
  Playback(std::size_t index, const Recording& recording, double until_answer,
           double ticks_per_second)
      : entrant(index),
        recording_(recording),
        until_answer_(until_answer),
        speed_(ticks_per_second) {
    if (!recording.trace.empty() && recording.trace.back().progress.ticks != 0) {
      speed_ = static_cast<double>(recording.trace.back().progress.ticks) /
               std::max(recording.trace.back().seconds, 1e-6);
    }
  }

  bool is_built() const override { return true; }
  void drop() override {}

  // A step that is far longer than those before could not be cut. Slices grow with the race, which
  // saves time here and changes little.
  Ticks play(double race_time) {
    constexpr Ticks shortest = 50'000;
    const ProgressTrace& trace = recording_.trace;
    const Ticks before = shown.ticks;
    Ticks step = std::max(shortest, std::min(before / 4, static_cast<Ticks>(race_time / 12)));
    if (next_ == trace.size()) {
      seconds += static_cast<double>(step) / speed_;
    } else if (const Ticks gap = trace[next_].progress.ticks - before;
               gap > step && 2 * gap < before) {
      seconds +=
          (trace[next_].seconds - seconds) * static_cast<double>(step) / static_cast<double>(gap);
    } else {
      seconds = trace[next_].seconds;
      shown = trace[next_++].progress;
      step = 0;
    }
    shown.ticks += step;
    shown.stalled += step;
    if (seconds >= until_answer_ ||
        (next_ == trace.size() && next_ != 0 && recording_.seconds != selector::never)) {
      seconds = std::min(seconds, until_answer_);
      outcome.status = Status::satisfiable;
    } else if (next_ == trace.size() && recording_.gives_up) {
      outcome.status = Status::gave_up;
    }
    return shown.ticks - before;
  }

  std::size_t entrant;
  EngineProgress shown;

 private:
  Ticks next_slice() const override { return 0; }
  Outcome work(Budget& /*budget*/) override { return outcome; }

  const Recording& recording_;
  double until_answer_;
  double speed_;
  std::size_t next_ = 0;
};

// A run that was cut off may show its end: a countdown runs out, and another clause learning is
// taken to need as long as `cdcl`.
double seconds_to_answer(const Recording& recording, double general_seconds) {
  if (recording.seconds != selector::never || recording.gives_up || recording.trace.empty()) {
    return recording.seconds;
  }
  const auto& [shown, seconds] = recording.trace.back();
  if (const auto* const countdown = shown.as<progress::Countdown>()) {
    return seconds * (1 + ratio(countdown->left, shown.ticks));
  }
  return shown.as<progress::Clauses>() != nullptr ? seconds + general_seconds : selector::never;
}

}  // namespace

Replay::Replay(const selector::Selector& model, const Sample& sample)
    : model_(model), sample_(sample), entrants_(selector::entrants_of(model.candidates)) {
  features_.literals = static_cast<std::uint64_t>(sample.example.literals);
  features_.variables = static_cast<std::uint64_t>(
      std::clamp(value_of(sample.features, "variables").value_or(0), 0.0, 1e15));
  features_.looks_random = value_of(sample.features, "looks_random") == 1;
  features_.later = sample.features;
  const Ticks structure = structure_cost(features_);
  stages_due_at_ = {measuring_due_at(structure, looks_random()),
                    measuring_due_at(structure + symmetry_cost(features_), looks_random())};
  std::erase_if(entrants_, [&](const selector::Entrant& entrant) {
    return entrant.role != selector::Role::candidate &&
           (entrant.role != selector::Role::scout ||
            !sample.scouts.contains(entrant.candidate.engine));
  });
}

double Replay::general_seconds() const {
  return sample_.general_ran_longest() ? limits_for_the_unsolved * sample_.cut_off(0)
                                       : sample_.example.seconds[0];
}

// From the features that the planner would know by then.
const selector::Forecast& Replay::forecast(const RaceHistory& history) {
  static const NamedValues linear = Features().named();
  std::vector<bool> known;
  for (std::size_t index = 0; index < model_.candidates.size(); ++index) {
    known.push_back(entrants_[index].engine->race.probes != Ground::none &&
                    history.of(index).progress.ticks >= probe_length(features_.literals));
  }
  const bool has_structure =
      known.emplace_back(history.time >= static_cast<double>(stages_due_at_[0]));
  const bool has_symmetry =
      known.emplace_back(history.time >= static_cast<double>(stages_due_at_[1]));
  const auto [place, is_new] = forecasts_.try_emplace(known);
  if (is_new) {
    NamedValues values = sample_.features;
    std::erase_if(values, [&](const auto& feature) {
      const std::string& name = feature.first;
      for (std::size_t index = 0; index < model_.candidates.size(); ++index) {
        if (name.starts_with(probe_prefix(model_.candidates[index].engine))) {
          return !known[index];
        }
      }
      return !value_of(linear, name) &&
             (name.starts_with("probe_") ||
              !(is_symmetry_feature(name) ? has_symmetry : has_structure));
    });
    place->second = make_forecast(model_, find_similarity(model_, values));
  }
  return place->second;
}

double Replay::seconds(const selector::Weights& weights, double limit) {
  std::vector<Playback> workers;
  workers.reserve(entrants_.size());
  for (const selector::Entrant& entrant : entrants_) {
    const std::size_t index = workers.size();
    const Recording& recording = entrant.role == selector::Role::scout
                                     ? sample_.scouts.at(entrant.candidate.engine)
                                     : sample_.recordings.at(index);
    workers.emplace_back(
        index, recording,
        index == 0 ? general_seconds() : seconds_to_answer(recording, general_seconds()),
        entrant.candidate.ticks_per_second);
  }
  Roster roster;
  RaceHistory history;
  double now = 0;
  double due_at = 0;
  for (std::size_t news_in_plan = 0; now < limit;) {
    if (history.time >= due_at || history.news > news_in_plan) {
      const std::vector<double> shares =
          divide_time(entrants_, weights, features_, forecast(history), history).shares;
      roster.start_plan(1);
      for (Playback& worker : workers) {
        const selector::Entrant& entrant = entrants_[worker.entrant];
        roster.enter(worker,
                     {shares[worker.entrant], entrant.pace, 1,
                      starts_free(entrant, features_) ? 0 : building_time(features_.literals)});
      }
      due_at = static_cast<double>(next_plan_at(history));
      news_in_plan = history.news;
    }
    auto* const worker = static_cast<Playback*>(roster.claim());
    if (worker == nullptr) {
      break;
    }
    const double before = worker->seconds;
    const Ticks spent = worker->play(history.time);
    now += worker->seconds - before;
    if (worker->answered()) {
      return std::min(now, limit);
    }
    const RaceTraits& traits = entrants_[worker->entrant].engine->race;
    const Ticks probe = probe_length(features_.literals);
    history.news += traits.probes != Ground::none && worker->shown.ticks >= probe &&
                            worker->shown.ticks - spent < probe
                        ? 1
                        : 0;
    history.note_slice(worker->entrant, traits.scouts, roster.release(*worker, spent),
                       worker->shown, worker->outcome.status == Status::gave_up);
  }
  return limit;
}

}  // namespace satfolio::study
