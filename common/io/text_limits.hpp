// Bounds on unpacked text, which end an endless pipe or a decompression bomb.
#pragma once

#include <cstdint>

namespace satfolio {

struct TextLimits {
  std::uint64_t megabytes = 32 << 10;
  std::uint64_t filler_megabytes = 1 << 10;  // Between the starts of two tokens.
};

}  // namespace satfolio
