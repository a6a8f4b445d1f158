// satfolio --models: streams models to standard output as they are found.
#pragma once

#include "driver/cli/answer_files.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/other_solvers.hpp"
#include "driver/cli/output.hpp"

namespace satfolio::cli {

class ModelLister {
 public:
  // Throws Error for a bad --models, before any input is read.
  ModelLister(const CommandLine& line, Conventions conventions);

  // Returns the exit code.
  int run(const Input& input, Request request, Report& report, AnswerFiles& files, StopFlag& stop);

 private:
  std::vector<Var> projection(const Input& input) const;

  std::uint64_t limit_;
  const CommandLine& line_;
  Conventions conventions_;
};

}  // namespace satfolio::cli
