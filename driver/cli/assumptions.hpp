// The literals that a command assumes, and which of them a refutation needs.
#pragma once

#include "common/problem/problem.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

void add_assume_option(CommandLine& line);
// Those of --assume. Throws Error for a word that is no variable.
std::vector<Lit> read_assumptions(const CommandLine& line, const Input& input);

// For `solve`, which takes them as unit clauses.
class Assumptions {
 public:
  Assumptions() = default;
  // With those in CryptoMiniSat's `file`, if there is one. A graph gets the names of its colours.
  Assumptions(const CommandLine& line, const std::optional<std::string>& file, Input& input,
              const StopFlag& stop);

  // Without those of the input's lone `a` line, which it has as clauses already.
  Literals given() const { return given_; }
  // After a refutation by the engines of `reports`. Absent if nothing was assumed.
  std::optional<std::vector<Lit>> failed(const std::vector<EngineReport>& reports,
                                         const Request& request, StopFlag& stop) const;

 private:
  std::vector<Lit> given_;
  std::vector<Lit> all_;
  std::optional<Problem> unassumed_;
};

}  // namespace satfolio::cli
