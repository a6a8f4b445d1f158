// The files that `solve` writes beside its output: a proof, and MiniSat's result file.
#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

class AnswerFiles {
 public:
  // Opens them, so that a bad path costs no solving time.
  explicit AnswerFiles(const CommandLine& line);

  bool any() const { return proof_ || result_; }
  OutputFile* proof() { return proof_ ? &*proof_ : nullptr; }

  void finish(const Answer& answer, Var variables);
  // For another thread, while engines may still be writing. Unless the files are finished, closes
  // them as for an unknown answer, with an empty proof, and calls `end_process`.
  void abandon(const std::function<void()>& end_process);

 private:
  void write_result(const Answer& answer, Var variables);

  std::optional<OutputFile> proof_;
  std::optional<OutputFile> result_;
  std::mutex mutex_;
  bool finished_ = false;
};

}  // namespace satfolio::cli
