// Vector types, and one kernel compiled for each instruction set. A kernel is a template on an
// instruction set; the compiler maps these types to whatever registers that set has. Only a few
// operations need intrinsics, and every set computes the same bits.
#pragma once

#include <cstdint>

#include "common/core/simd.hpp"

namespace satfolio {

using Bits512 = std::uint64_t __attribute__((vector_size(64), aligned(64), may_alias));
using Ints16 = std::int32_t __attribute__((vector_size(64), aligned(64), may_alias));
using Floats16 = float __attribute__((vector_size(64), aligned(64), may_alias));

struct Portable {};
struct Avx2 {};
struct Avx512 {};

// `flatten` pulls the kernel, and all that it calls, into the function that has the target.
template <class Kernel>
__attribute__((flatten)) auto run_portable(Kernel& kernel) {
  return kernel(Portable{});
}

#ifdef __x86_64__
template <class Kernel>
SATFOLIO_TARGET_AVX2 __attribute__((flatten)) auto run_avx2(Kernel& kernel) {
  return kernel(Avx2{});
}

template <class Kernel>
SATFOLIO_TARGET_AVX512 __attribute__((flatten)) auto run_avx512(Kernel& kernel) {
  return kernel(Avx512{});
}
#endif

// Calls `kernel` with the tag of `level`.
template <class Kernel>
auto dispatch([[maybe_unused]] SimdLevel level, Kernel kernel) {
#ifdef __x86_64__
  if (level == SimdLevel::avx512) {
    return run_avx512(kernel);
  }
  if (level == SimdLevel::avx2) {
    return run_avx2(kernel);
  }
#endif
  return run_portable(kernel);
}

}  // namespace satfolio
