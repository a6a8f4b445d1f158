// satfolio --models: streams models to standard output as they are found.
#pragma once

#include "driver/cli/command_line.hpp"
#include "driver/cli/output.hpp"

namespace satfolio::cli {

class ModelLister {
 public:
  // Throws Error for a bad --models, before any input is read.
  explicit ModelLister(const CommandLine& line);

  // Returns the exit code.
  int run(const Input& input, Request request, Report& report, StopFlag& stop);

 private:
  std::vector<Var> projection(const Input& input) const;

  std::uint64_t limit_;
  const CommandLine& line_;
};

}  // namespace satfolio::cli
