// Turns, rounds, and the end of a race.
#include "driver/race/race.hpp"

#include "common/base/assertions.hpp"

namespace satfolio {
namespace {

class Race {
 public:
  Race(Roster& roster, Board& board, StopFlag& stop, RaceOptions options)
      : roster_(roster), board_(board), stop_(stop), options_(options), pool_(stop) {}
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  ~Race() { stop_.clear_if(StopReason::answered); }

  Worker* run() {
    do {
      pool_.run(threads(), [this](WorkerPool::Lock& lock) {
        return winner_ == nullptr &&
               (options_.lockstep ? take_turn_of_round(lock) : take_turn(lock));
      });
      end_round();
    } while (recovers_from_stop());
    assert(round_.empty() && (winner_ == nullptr || winner_->answered()));
    return winner_;
  }

 private:
  struct Turn {
    Worker* worker;
    Ticks spent = 0;
  };

  unsigned threads() const { return options_.starts_alone ? 1 : roster_.threads(); }

  // Memory can pass the limit within one slice, before the roster has had a look.
  bool recovers_from_stop() {
    if (winner_ != nullptr || stop_.reason() != StopReason::memory || !roster_.make_room()) {
      return false;
    }
    stop_.clear_if(StopReason::memory);
    return true;
  }

  Worker* claim() {
    Worker* const worker = roster_.claim();
    if (worker != nullptr) {
      board_.deliver(*worker);
    }
    return worker;
  }

  void work(Turn& turn, WorkerPool::Lock& lock) {
    assert(lock.owns_lock() && turn.worker != nullptr);
    pool_.hire(threads());
    lock.unlock();
    turn.spent = turn.worker->run_slice(stop_);
    lock.lock();
  }

  void release(const Turn& turn) {
    options_.starts_alone = false;
    board_.collect(*turn.worker, roster_.release(*turn.worker, turn.spent));
    if (!turn.worker->answered()) {
      roster_.relieve_memory();
    } else if (winner_ == nullptr) {
      winner_ = turn.worker;
      if (pool_.has_helpers()) {
        stop_.raise(StopReason::answered);
      }
    }
  }

  bool take_turn(WorkerPool::Lock& lock) {
    if (board_.replan(lock)) {
      return true;
    }
    Turn turn{claim()};
    if (turn.worker != nullptr) {
      work(turn, lock);
      release(turn);
    }
    return turn.worker != nullptr;
  }

  bool take_turn_of_round(WorkerPool::Lock& lock) {
    assert(begun_ <= round_.size());
    if (begun_ < round_.size()) {
      ++under_way_;
      work(round_[begun_++], lock);
      --under_way_;
      return true;
    }
    if (under_way_ != 0) {
      return false;
    }
    end_round();
    if (winner_ == nullptr) {
      ++under_way_;  // The others wait for the plan.
      board_.replan(lock);
      --under_way_;
      while (Worker* const worker =
                 round_.size() < threads() || round_.empty() ? claim() : nullptr) {
        round_.push_back({worker});
      }
    }
    return !round_.empty();
  }

  // A stop may have left turns that no thread has begun. They end at once.
  void end_round() {
    assert(under_way_ == 0);
    for (; begun_ < round_.size(); ++begun_) {
      round_[begun_].spent = round_[begun_].worker->run_slice(stop_);
    }
    for (const Turn& turn : std::exchange(round_, {})) {
      release(turn);
    }
    begun_ = 0;
  }

  Roster& roster_;
  Board& board_;
  StopFlag& stop_;
  RaceOptions options_;
  Worker* winner_ = nullptr;
  std::vector<Turn> round_;  // In lockstep.
  std::size_t begun_ = 0;
  unsigned under_way_ = 0;
  WorkerPool pool_;
};

}  // namespace

Worker* run_race(Roster& roster, Board& board, StopFlag& stop, RaceOptions options) {
  return Race(roster, board, stop, options).run();
}

}  // namespace satfolio
