// One entry point for each parser. On any bytes it returns, and only Error is an expected failure.
#pragma once

#include <span>
#include <string_view>

namespace satfolio::test {

struct FuzzTarget {
  std::string_view name;
  std::string_view example;  // Valid, for mutation to start from.
  void (*parse)(const char* path);
};

std::span<const FuzzTarget> fuzz_targets();

// Returns whether the parser accepted `bytes`.
bool feed(const FuzzTarget& target, std::string_view bytes);

}  // namespace satfolio::test
