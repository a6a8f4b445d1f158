// Bumping in the decision queue, and keeping its array short.
#include "engines/cdcl/search/decision_queue.hpp"

namespace satfolio::cdcl {

// Three times the variables: after closing the holes there is room for any bump, and as many places
// again, so closing them costs a constant for each move.
void DecisionQueue::fit_arrays() {
  const std::size_t words = 3 * place_.size() / 64 + 4;
  if (words > candidates_.size()) {
    order_.resize_raw(64 * words);
    candidates_.resize(words);
    sieve_.resize(words);
  }
}

void DecisionQueue::resize(Var variables) {
  const auto first = static_cast<Var>(place_.size());
  if (end_ + (variables - first) > order_.size()) {
    close_holes();
  }
  place_.resize(variables);
  fit_arrays();
  for (Var var = first; var < variables; ++var) {
    place_[var] = end_;
    order_[end_++] = var;
    offer(var);
  }
}

void DecisionQueue::clear() {
  std::fill_n(candidates_.begin(), (end_ + 63) / 64, 0);
  place_.clear();
  end_ = 0;
  top_word_ = 0;
}

void DecisionQueue::move_to_front(std::uint32_t place) {
  const Var var = std::exchange(order_[place], no_var);
  candidates_[place / 64] &= ~(std::uint64_t{1} << (place % 64));
  place_[var] = end_;
  order_[end_++] = var;
}

void DecisionQueue::bump(std::span<const Var> variables) {
  if (end_ + variables.size() > order_.size()) {
    close_holes();
  }
  std::uint32_t oldest = end_;
  places_.clear();
  for (const Var var : variables) {
    places_.push_back(place_[var]);
    oldest = std::min(oldest, place_[var]);
  }
  const std::uint32_t last_word = end_ / 64;
  constexpr std::size_t words_per_sort_step = 16;
  if (last_word - oldest / 64 > words_per_sort_step * places_.size()) {
    std::sort(places_.begin(), places_.end());
    for (const std::uint32_t place : places_) {
      move_to_front(place);
    }
    return;
  }
  for (const std::uint32_t place : places_) {
    sieve_[place / 64] |= std::uint64_t{1} << (place % 64);
  }
  for (std::uint32_t index = oldest / 64; index <= last_word; ++index) {
    for (std::uint64_t word = std::exchange(sieve_[index], 0); word != 0; word &= word - 1) {
      move_to_front(64 * index + static_cast<std::uint32_t>(std::countr_zero(word)));
    }
  }
}

void DecisionQueue::close_holes() {
  std::uint32_t size = 0;
  for (std::uint32_t place = 0; place < end_; ++place) {
    const Var var = order_[place];
    order_[size] = var;
    size += var != no_var ? 1 : 0;
  }
  std::fill_n(candidates_.begin(), (end_ + 63) / 64, 0);
  end_ = size;
  top_word_ = 0;
  for (std::uint32_t place = 0; place < size; ++place) {
    place_[order_[place]] = place;
    offer(order_[place]);
  }
}

void DecisionQueue::assign(std::span<const Var> back_to_front) {
  clear();
  place_.resize(back_to_front.size());
  fit_arrays();
  std::copy(back_to_front.begin(), back_to_front.end(), order_.begin());
  end_ = static_cast<std::uint32_t>(back_to_front.size());
  close_holes();
}

std::vector<Var> DecisionQueue::back_to_front() const {
  std::vector<Var> variables;
  std::copy_if(order_.begin(), order_.begin() + end_, std::back_inserter(variables),
               [](Var var) { return var != no_var; });
  return variables;
}

void DecisionQueue::compact(const Compaction& compaction) {
  std::vector<Var> survivors;
  for (const Var var : back_to_front()) {
    if (compaction.keeps(var)) {
      survivors.push_back(compaction(var));
    }
  }
  *this = DecisionQueue();
  assign(survivors);
}

}  // namespace satfolio::cdcl
