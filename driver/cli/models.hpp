// satfolio --models and --sample: streams models to standard output as they are found.
#pragma once

#include "driver/cli/answer_files.hpp"
#include "driver/cli/assumptions.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/other_solvers.hpp"
#include "driver/cli/output.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/queries/enumerate.hpp"

namespace satfolio::cli {

// Everything referred to must outlive it.
class ModelLister {
 public:
  // Throws Error for a bad --models or --sample, before any input is read.
  ModelLister(const CommandLine& line, Conventions conventions, const Request& request,
              Report& report, AnswerFiles& files, StopFlag& stop);

  // Call it before listing, and early, so that a bad --project costs no time.
  void project(const Input& input);

  // Each returns the exit code. This one takes the input's formula, which has the assumptions.
  int list_models(const Input& input, const Assumptions& assumptions);
  // `problem` has them too. With costs it needs an `optimum`.
  int list_solutions(const Input& input, Problem problem, const Optimum* optimum,
                     const Assumptions& assumptions);
  // For an input that is known to have no solution.
  int list_none(const Input& input, const Assumptions& assumptions);
  // This one ignores the costs.
  int sample(Input& input, const Assumptions& assumptions);

 private:
  using Listing = std::function<Enumerated(const ModelListener&, const QueryHooks&)>;

  int stream(const Input& input, const Cost& cost, const Assumptions& assumptions,
             const Listing& listing);

  const CommandLine& line_;
  Conventions conventions_;
  const Request& request_;
  Report& report_;
  AnswerFiles& files_;
  StopFlag& stop_;
  std::uint64_t limit_;
  std::vector<Var> projection_;
};

}  // namespace satfolio::cli
