// A hash table whose chains run through the dense numbers.
#include "driver/incremental/variable_map.hpp"

#include <utility>

namespace satfolio::incremental {

void VariableMap::link(Var dense) {
  Entry& entry = entries_[dense];
  entry.next = std::exchange(buckets_[bucket_of(entry.name)], dense);
}

std::vector<Var> VariableMap::in_use() const {
  std::vector<Var> numbers;
  for (Var dense = 0; dense < size(); ++dense) {
    if (name_of(dense) != no_name) {
      numbers.push_back(dense);
    }
  }
  return numbers;
}

Var VariableMap::add(Name name) {
  assert(name != no_name && find(name) == no_var);
  if (free_ == no_var) {
    if (entries_.size() == buckets_.size()) {
      buckets_ = BigVector<Var>(2 * buckets_.size(), no_var);
      ++bits_;
      for (Var dense = 0; dense < size(); ++dense) {
        link(dense);
      }
    }
    entries_.push_back({no_name, no_var});
    free_ = size() - 1;
  }
  const Var dense = std::exchange(free_, entries_[free_].next);
  entries_[dense].name = name;
  link(dense);
  return dense;
}

void VariableMap::remove(Var dense) {
  Var* pointer = &buckets_[bucket_of(entries_[dense].name)];
  while (*pointer != dense) {
    pointer = &entries_[*pointer].next;
  }
  *pointer = entries_[dense].next;
  entries_[dense] = {no_name, std::exchange(free_, dense)};
}

}  // namespace satfolio::incremental
