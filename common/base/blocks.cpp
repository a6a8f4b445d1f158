// Large blocks come straight from the kernel, aligned so that it can back them with huge pages.
#include "common/base/blocks.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <new>

namespace satfolio {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;

// Below this size, clearing a whole huge page costs more than its address translations save.
// The sanitizers follow only the heap, so under them every block goes there.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr std::size_t smallest_mapped_block = SIZE_MAX;
#else
constexpr std::size_t smallest_mapped_block = huge_page_bytes / 4;
#endif

std::size_t round_to_huge_pages(std::size_t bytes) {
  return (bytes + huge_page_bytes - 1) & ~(huge_page_bytes - 1);
}

// One that grows by doubling is half empty, and a session may have dozens, so it waits longer.
constexpr std::size_t smallest_grown_on_huge_pages = 2 * huge_page_bytes;

void ask_for_huge_pages(void* block, std::size_t bytes) {
  if (bytes >= smallest_mapped_block) {
    madvise(block, round_to_huge_pages(bytes),
            MADV_HUGEPAGE);  // Only a hint: small pages work too.
  }
}

void* plain_block(std::size_t bytes) {
  if (bytes < smallest_mapped_block) {
    return ::operator new (bytes, std::align_val_t{cache_line_bytes});
  }
  const std::size_t size = round_to_huge_pages(bytes);
  void* mapping = mmap(nullptr, size + huge_page_bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) {
    throw std::bad_alloc();
  }
  const auto address = reinterpret_cast<std::uintptr_t>(mapping);
  const std::size_t lead = round_to_huge_pages(address) - address;
  char* block = static_cast<char*>(mapping) + lead;
  if (lead != 0) {
    munmap(mapping, lead);
  }
  munmap(block + size, huge_page_bytes - lead);
  return block;
}

}  // namespace

void* allocate_block(std::size_t bytes) {
  void* block = plain_block(bytes);
  ask_for_huge_pages(block, bytes);
  return block;
}

void release_block(void* block, std::size_t bytes) noexcept {
  if (bytes < smallest_mapped_block) {
    ::operator delete (block, std::align_val_t{cache_line_bytes});
  } else {
    munmap(block, round_to_huge_pages(bytes));
  }
}

void* grow_block(void* block, std::size_t used, std::size_t bytes, std::size_t more_bytes) {
  void* larger = plain_block(more_bytes);
  const bool moves_pages = bytes >= smallest_mapped_block;
  // The target is given, since the kernel's own choice would not keep huge pages aligned.
  if (moves_pages && mremap(block, round_to_huge_pages(bytes), round_to_huge_pages(more_bytes),
                            MREMAP_MAYMOVE | MREMAP_FIXED, larger) == MAP_FAILED) {
    throw std::bad_alloc();  // The kernel may have unmapped the target already.
  }
  if (used == 0 || more_bytes >= smallest_grown_on_huge_pages) {
    ask_for_huge_pages(larger, more_bytes);
  }
  if (!moves_pages) {
    std::copy_n(static_cast<const std::byte*>(block), used, static_cast<std::byte*>(larger));
    release_block(block, bytes);
  }
  return larger;
}

}  // namespace satfolio
