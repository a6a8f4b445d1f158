// The latest clauses that the workers of a race have shared. Each reads them at its own pace.
#pragma once

#include <algorithm>
#include <deque>

#include "driver/race/worker.hpp"

namespace satfolio {

class ClauseQueue {
 public:
  // Returns the messages that it has dropped to stay small. `sender` may be null.
  std::vector<SharedClausesPtr> put(const Worker* sender, SharedClausesPtr shared_clauses) {
    constexpr std::size_t most_literals = 1 << 20;
    literals_ += shared_clauses->clauses.literals().size();
    messages_.push_back({sender, std::move(shared_clauses)});
    std::vector<SharedClausesPtr> oldest;
    for (; literals_ > most_literals && messages_.size() > 1; messages_.pop_front(), ++dropped_) {
      literals_ -= messages_.front().shared_clauses->clauses.literals().size();
      oldest.push_back(messages_.front().shared_clauses);
    }
    return oldest;
  }

  // Adds to its inbox what the others have put since the last time, as far as `wants` says so.
  template <class Filter>
  void deliver(Worker& reader, Filter wants) const {
    for (std::size_t index = std::max(reader.messages_seen, dropped_) - dropped_;
         index < messages_.size(); ++index) {
      const auto& [sender, shared_clauses] = messages_[index];
      if ((sender != &reader || !reader.is_built()) && wants(*shared_clauses)) {
        reader.inbox.push_back(shared_clauses);
      }
    }
    reader.messages_seen = dropped_ + messages_.size();
  }

  // Its next delivery starts this many literals before the end.
  void rewind(Worker& reader, std::size_t literals) const {
    std::size_t index = messages_.size();
    for (std::size_t passed = 0; index > 0 && passed < literals; --index) {
      passed += messages_[index - 1].shared_clauses->clauses.literals().size();
    }
    reader.messages_seen = dropped_ + index;
  }

 private:
  struct Message {
    const Worker* sender;
    SharedClausesPtr shared_clauses;
  };

  std::deque<Message> messages_;
  std::uint64_t dropped_ = 0;
  std::size_t literals_ = 0;
};

}  // namespace satfolio
