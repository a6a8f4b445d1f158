// Editing watch lists, and the pool that their blocks come from.
#include "engines/cdcl/state/watches.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace satfolio::cdcl {

void WatchList::truncate_binaries(std::size_t count) {
  const std::span<Watch> old_watches = watches();
  const std::uint32_t old_slots = binary_slots();
  binaries_ = count & max_binaries;
  const std::uint32_t freed = old_slots - binary_slots();
  const std::size_t moved = std::min<std::size_t>(freed, old_watches.size());
  if (moved != 0) {
    std::memcpy(slots_ + binary_slots(), old_watches.last(moved).data(), moved * sizeof(Watch));
  }
  size_ -= freed;
}

void WatchList::remove_binary(Lit other) {
  const std::span<Lit> others = binaries();
  const auto found = std::find(others.begin(), others.end(), other);
  assert(found != others.end());
  *found = others.back();
  truncate_binaries(others.size() - 1);
}

void WatchList::remove_watch(ClauseRef ref) {
  const std::span<Watch> all = watches();
  const auto found =
      std::find_if(all.begin(), all.end(), [ref](Watch watch) { return watch.ref == ref; });
  assert(found != all.end());
  *found = all.back();
  --size_;
}

void Watches::add_binary(Lit lit, Lit other) {
  WatchList& list = lists_[lit];
  if (list.binaries_ == WatchList::max_binaries) {
    throw Error("CDCL takes at most 67,108,863 binary clauses with the same literal");
  }
  if (list.binaries_ % 2 == 0) {
    reserve(lit, list.size_ + 1);
    std::memmove(list.slots_ + list.size_, list.slots_ + list.binary_slots(), sizeof(Watch));
    ++list.size_;
  }
  ++list.binaries_;
  std::memcpy(&list.binaries().back(), &other, sizeof other);
}

void Watches::reserve(Lit lit, std::uint32_t slots) {
  if (WatchList& list = lists_[lit]; slots > capacities[list.size_class_]) {
    grow(list, slots);
  }
}

void Watches::grow(WatchList& list, std::uint32_t slots) {
  unsigned size_class = list.size_class_;
  while (capacities[size_class] < slots) {
    ++size_class;
  }
  Watch* block = allocate(size_class);
  if (list.slots_ != nullptr) {
    std::memcpy(block, list.slots_, list.size_ * sizeof(Watch));
    std::memcpy(static_cast<void*>(list.slots_), &free_blocks_[list.size_class_], sizeof(void*));
    free_blocks_[list.size_class_] = list.slots_;
  }
  list.slots_ = block;
  list.size_class_ = size_class & 63U;
}

Watch* Watches::allocate(unsigned size_class) {
  if (Watch* block = free_blocks_[size_class]) {
    std::memcpy(&free_blocks_[size_class], block, sizeof(void*));
    return block;
  }
  const std::size_t slots = capacities[size_class];
  if (unused_.size() < slots) {
    // A small formula gets by with the first chunks; later ones are whole huge pages.
    constexpr std::size_t small_chunk = 15 << 10;  // Under the size at which malloc maps.
    constexpr std::size_t small_chunks = 8;
    constexpr std::size_t huge_page = 1 << 18;
    const std::size_t usual = chunks_.size() < small_chunks
                                  ? small_chunk
                                  : huge_page * (chunks_.size() + 1 - small_chunks);
    unused_ = chunks_.emplace_back(std::max(slots, usual));
  }
  Watch* block = unused_.data();
  unused_ = unused_.subspan(slots);
  return block;
}

void Watches::compact(const Compaction& compaction) {
  Watches fresh;
  fresh.resize(compaction.new_count());
  for (const Lit lit : AllLiterals(compaction.old_count())) {
    prefetch_ahead_of(lit);
    if (!compaction.keeps(lit.var())) {
      continue;
    }
    const Lit renamed = compaction(lit);
    fresh.reserve(renamed, lists_[lit].size_);
    for (const Lit other : lists_[lit].binaries()) {
      fresh.add_binary(renamed, compaction(other));
    }
    for (const Watch watch : lists_[lit].watches()) {
      fresh.add_watch(renamed, {compaction(watch.blocker), watch.ref});
    }
  }
  *this = std::move(fresh);
}

}  // namespace satfolio::cdcl
