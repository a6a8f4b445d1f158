// Runs one engine for a test, and fails the test if the answer is wrong.
#pragma once

#include <string>

#include "engines/engine.hpp"

namespace satfolio::test {

struct Solved {
  Status status;
  Model model;
  Statistics statistics;
  std::string reason{};  // Why it gave up.

  std::uint64_t count(const std::string& statistic) const;
};

struct SolveOptions {
  Settings settings{};
  unsigned threads = 1;
  Ticks slice = unlimited_ticks;
  std::uint64_t seed = 0;
  Observer* observer = nullptr;
  bool is_large = false;  // The proof is too long for the plain checker, so the product's takes it.
};

// Runs an engine to its outcome, and checks its model or its proof. Where an engine writes no
// proofs, `cdcl` must prove what it claims.
Solved solve(const EngineInfo& engine, const Formula& formula, const SolveOptions& options = {});
Solved solve(const std::string& engine, const Formula& formula, const SolveOptions& options = {});

}  // namespace satfolio::test
