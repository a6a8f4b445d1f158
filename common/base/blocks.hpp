// Memory for large arrays. Solvers jump around in them, so with 4 KB pages much of their time goes
// to address translation.
#pragma once

#include <cstddef>

namespace satfolio {

inline constexpr std::size_t cache_line_bytes = 64;

// Memory aligned to a cache line, on huge pages if it is large and the system has them.
void* allocate_block(std::size_t bytes);
void release_block(void* block, std::size_t bytes) noexcept;
// Takes a block of `bytes`, which may be null and 0, and gives one of `more_bytes` that begins with
// the same `used` bytes. If it throws, the block is as it was.
void* grow_block(void* block, std::size_t used, std::size_t bytes, std::size_t more_bytes);

}  // namespace satfolio
