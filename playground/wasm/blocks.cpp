// In the place of common/base/blocks.cpp: WebAssembly has no pages to ask for.
#include "common/base/blocks.hpp"

#include <cstring>
#include <new>

namespace satfolio {

void* allocate_block(std::size_t bytes) {
  return ::operator new (bytes, std::align_val_t{cache_line_bytes});
}

void release_block(void* block, std::size_t /*bytes*/) noexcept {
  ::operator delete (block, std::align_val_t{cache_line_bytes});
}

void* grow_block(void* block, std::size_t used, std::size_t bytes, std::size_t more_bytes) {
  void* larger = allocate_block(more_bytes);
  if (used != 0) {
    std::memcpy(larger, block, used);
  }
  release_block(block, bytes);
  return larger;
}

}  // namespace satfolio
