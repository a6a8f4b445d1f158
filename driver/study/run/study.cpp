// The queue of runs, and its workers.
#include "driver/study/run/study.hpp"

#include <fmt/format.h>
#include <thread>

#include <algorithm>
#include <future>
#include <set>

#include "driver/study/results/provenance.hpp"
#include "driver/study/run/outside_program.hpp"
#include "driver/study/run/study_folder.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::study {
namespace {

void refuse_other_settings(const BenchedSolver& benched, const Study& study,
                           const ResultsFile& file) {
  const Limits& limits = study.limits;
  const std::string name = valid_utf8(benched.name);
  Command parameters = benched.parameters;
  std::transform(parameters.begin(), parameters.end(), parameters.begin(), valid_utf8);
  for (const Record& record : file.records()) {
    if (record.solver == name &&
        (record.parameters != parameters || record.limits.seconds != limits.seconds ||
         record.limits.megabytes != limits.megabytes ||
         record.limits.processor_seconds != limits.processor_seconds ||
         record.shuffled != study.shuffles)) {
      throw Error(fmt::format(
          "{} has runs of '{}' with other settings ({}; timeout {} s; memory limit {}{}{}); repeat "
          "those, or use another name or file",
          file.path(), name, join_command(record.parameters), record.limits.seconds,
          record.limits.megabytes == 0 ? "none" : fmt::format("{} MB", record.limits.megabytes),
          record.limits.processor_seconds == 0
              ? ""
              : fmt::format("; CPU limit {} s", record.limits.processor_seconds),
          record.shuffled  ? "; shuffled"
          : study.shuffles ? "; not shuffled"
                           : ""));
    }
  }
}

class Queue {
 public:
  Queue(const Study& study, ResultsFile& file, StopFlag& stop, const StudyHooks& hooks)
      : study_(study), file_(file), stop_(stop), hooks_(hooks) {
    std::set<std::tuple<std::string, std::string, std::uint64_t>> done;
    for (const Record& record : file.records()) {
      done.emplace(record.instance->key(), record.solver, record.seed);
      note_answer(record);
    }
    for (const Item& item : study.items) {
      const std::string key = item.instance.key();
      for (std::uint64_t repeat = 0; repeat < study.repeats; ++repeat) {
        for (const BenchedSolver& benched : study.benched_solvers) {
          const Task task{&item, &benched, study.first_seed + repeat};
          ++tally_.total;
          if (done.contains({key, valid_utf8(benched.name), task.seed})) {
            ++tally_.earlier;
          } else {
            tasks_.push_back(task);
          }
        }
      }
    }
  }

  Tally run() {
    hooks_.on_progress(tally_);
    if (identify_programs()) {
      std::vector<std::jthread> workers;
      while (workers.size() < study_.jobs) {
        workers.emplace_back([this] { work(); });
      }
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return tally_;
  }

 private:
  struct Task {
    const Item* item;
    const BenchedSolver* benched;
    std::uint64_t seed;
  };
  // Null if the file is no formula. The first worker that needs it prepares it.
  using Preparation = std::shared_future<std::shared_ptr<const Prepared>>;

  // Returns false if the study is interrupted meanwhile.
  bool identify_programs() try {
    for (const Task& task : tasks_) {
      if (task.benched->external && !programs_.contains(task.benched)) {
        programs_[task.benched] =
            identify_program(task.benched->parameters[0], folder_.path(), stop_);
      }
    }
    return true;
  } catch (const Interrupted&) {
    return false;
  }

  void work() try {
    for (std::unique_lock lock(mutex_); next_ < tasks_.size() && !stop_.raised();) {
      const Task task = tasks_[next_];
      if (next_ == 0 || tasks_[next_ - 1].item != task.item ||
          (study_.shuffles && tasks_[next_ - 1].seed != task.seed)) {
        current_ =
            std::async(std::launch::deferred, &Queue::prepare, this, task.item, task.seed).share();
      }
      ++next_;
      const Preparation preparation = current_;
      lock.unlock();
      std::optional<Record> record;
      if (const auto& prepared = preparation.get()) {
        record = run_trial(*task.benched, *prepared, task.seed, study_.limits, stop_);
      }
      lock.lock();
      if (record) {
        record->program = programs_[task.benched];
        record->shuffled = study_.shuffles;
        record->expected = task.item->expected;
        store(std::move(*record));
      } else {
        ++tally_.unreadable;
      }
      hooks_.on_progress(tally_);
    }
  } catch (const Interrupted&) {
    return;
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = failure_ ? failure_ : std::current_exception();
    stop_.raise(StopReason::interrupt);
  }

  std::shared_ptr<const Prepared> prepare(const Item* item, std::uint64_t seed) try {
    return std::make_shared<const Prepared>(*item,
                                            study_.shuffles ? std::optional(seed) : std::nullopt,
                                            study_.limits, folder_.path(), stop_);
  } catch (const Error& error) {
    if (item->instance.sweep) {
      throw;
    }
    const std::lock_guard lock(mutex_);
    hooks_.on_warning(std::string(error.what()) + "; the file is left out");
    return nullptr;
  }

  // Returns who gave the opposite answer, or "".
  std::string note_answer(const Record& record) {
    if (!record.answered()) {
      return "";
    }
    std::array<std::string, 2>& sides = answers_[record.instance->key()];
    const std::size_t side = record.status == RunStatus::unsatisfiable ? 0 : 1;
    sides[side] = record.solver + (record.verified ? ", with a verified model," : "");
    return sides[1 - side];
  }

  void store(Record record) {
    record.build = build_;
    record.machine = machine_;
    record.commit = this_commit();
    record.jobs = study_.jobs;
    const std::string subject = fmt::format("{} on {}", record.solver, record.instance->path);
    if (const std::string opponent = note_answer(record); !opponent.empty()) {
      hooks_.on_warning(fmt::format("{}: contradiction: it says {}, and {} says the opposite",
                                    subject, name_of(record.status), opponent));
    } else if (record.status >= RunStatus::crash) {
      hooks_.on_warning(fmt::format("{}: {}: {}", subject, name_of(record.status), record.detail));
    }
    file_.append(std::move(record));
    ++tally_.finished;
  }

  const Study& study_;
  ResultsFile& file_;
  StopFlag& stop_;
  const StudyHooks& hooks_;
  const std::string build_ = this_build();
  const Machine machine_ = this_machine();
  const StudyFolder folder_;
  std::map<const BenchedSolver*, Program> programs_;

  std::mutex mutex_;
  std::vector<Task> tasks_;  // Those of one formula stand together.
  std::size_t next_ = 0;
  Preparation current_;
  std::map<std::string, std::array<std::string, 2>> answers_;
  Tally tally_;
  std::exception_ptr failure_;
};

}  // namespace

Tally run_study(const Study& study, ResultsFile& file, StopFlag& stop, const StudyHooks& hooks) {
  for (const BenchedSolver& benched : study.benched_solvers) {
    refuse_other_settings(benched, study, file);
  }
  return Queue(study, file, stop, hooks).run();
}

}  // namespace satfolio::study
