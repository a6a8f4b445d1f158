// The files that `solve` writes beside its output: a proof, MiniSat's result file, and a copy of
// the answer.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio::cli {

// One answer, as the files get it.
struct FiledAnswer {
  Verdict verdict = Verdict::unknown;
  std::string status = "UNKNOWN";                   // Of its `s` line, or "" if it has none.
  std::function<void(OutputFile&)> write_values{};  // Its `v` lines, if it is satisfiable.
  std::function<std::vector<Lit>()> literals{};     // The same for a result file.
};

class AnswerFiles {
 public:
  // As in Glucose, a result file may have a `bare_model`, with no word before it.
  // Precondition: a second operand is no formula.
  AnswerFiles(const CommandLine& line, bool bare_model);

  bool has_result() const { return result_path_.has_value(); }
  const std::optional<std::string>& proof_path() const { return proof_path_; }

  // Before solving, so that a bad path costs no time. Throws Interrupted if `stop` is raised while
  // a pipe has no reader.
  void open(const StopFlag& stop);
  OutputFile* proof() { return proof_ ? &*proof_ : nullptr; }
  // Queries and listed models come one after the other.
  void add(const FiledAnswer& answer);
  // What `abandon` adds, in the place of an unknown answer. It must own what it refers to.
  void keep_best(FiledAnswer answer);

  // Sends the rest of the proof. Throws Interrupted if the reader of a whole proof rests after a
  // stop; it may then be called again, with an unknown answer.
  void end_proof(bool is_whole, bool may_end_within_a_step = false);
  // Replaces the earlier files together. An earlier proof yields only to a refutation.
  void finish();
  // For another thread, while engines may still be writing. Unless the files are finished, does
  // that with the best that is known, and calls `end_process`.
  void abandon(const std::function<void()>& end_process);

 private:
  void withdraw_proof();

  std::optional<std::string> proof_path_;
  std::optional<std::string> result_path_;
  std::optional<std::string> solution_path_;
  bool bare_model_;
  std::optional<OutputFile> proof_;
  std::optional<OutputFile> result_;
  std::optional<OutputFile> solution_;
  FiledAnswer best_;
  std::recursive_mutex mutex_;
  bool commits_proof_ = false;
  bool proof_is_cut_off_ = false;
  bool results_are_cut_off_ = false;
  bool finished_ = false;
};

// Warns if the extension of `path` promises what a proof in `format` is not. `option` chooses the
// format.
void check_proof_name(const std::string& path, ProofFormat format, const std::string& option);

}  // namespace satfolio::cli
