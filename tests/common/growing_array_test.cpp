// The array that grows by moving pages, against std::vector.
#include "common/base/growing_array.hpp"

#include <gtest/gtest.h>

#include <vector>

#include "common/base/random.hpp"

namespace satfolio::test {
namespace {

TEST(GrowingArray, KeepsItsEntriesFromTheHeapToHugePages) {
  Random random(1);
  GrowingArray<std::uint32_t> array;
  std::vector<std::uint32_t> expected;
  for (std::uint32_t step = 0; expected.size() < 6'000'000; ++step) {
    const std::size_t size = expected.size() * (80 + random.below(80)) / 100;
    array.resize(size, step);
    expected.resize(size, step);
    array.push_back(~step);
    expected.push_back(~step);
    if (step % 7 == 0) {
      array.shrink_to_fit();
    }
    ASSERT_TRUE(std::ranges::equal(array, expected)) << step;
    ASSERT_EQ(reinterpret_cast<std::uintptr_t>(array.data()) % cache_line_bytes, 0U);
  }
}

}  // namespace
}  // namespace satfolio::test
