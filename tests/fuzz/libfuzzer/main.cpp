// The libFuzzer entry point. SATFOLIO_FUZZ_TARGET names the parser; without it, this writes an
// example for each into a folder of its name.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "tests/fuzz/targets.hpp"

namespace {

const satfolio::test::FuzzTarget* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* const name = std::getenv("SATFOLIO_FUZZ_TARGET");
  for (const satfolio::test::FuzzTarget& target : satfolio::test::fuzz_targets()) {
    if (name == nullptr) {
      std::filesystem::create_directory(target.name);
      std::ofstream(std::filesystem::path(target.name) / "example") << target.example;
    } else if (target.name == name) {
      chosen = &target;
      return 0;
    }
  }
  std::exit(name == nullptr ? 0 : 1);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  satfolio::test::feed(*chosen, {reinterpret_cast<const char*>(data), size});
  return 0;
}
