// Which argument names which file, and how each is closed.
#include "driver/cli/answer_files.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <filesystem>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "common/io/model_file.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/output.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {

AnswerFiles::AnswerFiles(const CommandLine& line, bool bare_model)
    : proof_path_(line.text("proof")),
      result_path_(line.text("result")),
      solution_path_(line.text("solution")),
      bare_model_(bare_model) {
  if (line.operands().size() == 2) {
    const bool is_result = line.has("minisat");
    if (std::exchange(is_result ? result_path_ : proof_path_, line.operands()[1])) {
      throw Error(fmt::format("a {0} file was given twice: as --{0} and as the second argument",
                              is_result ? "result" : "proof"));
    }
  }
  if (proof_path_ == "-") {
    throw Error("standard output holds the answer; write the proof to a file or a named pipe");
  }
  FilesInUse files(line, {line.input_path()});
  for (const auto* path : {&result_path_, &solution_path_, &proof_path_}) {
    if (*path) {
      files.claim(**path, path == &proof_path_ ? Content::proof : Content::result);
    }
  }
}

// The results come first, so that they can say INDET if the proof finds no reader.
void AnswerFiles::open(const StopFlag& stop) {
  const std::lock_guard lock(mutex_);
  if (result_path_) {
    result_.emplace(*result_path_, stop);
  }
  if (solution_path_) {
    solution_.emplace(*solution_path_, stop);
  }
  if (proof_path_) {
    proof_.emplace(*proof_path_, stop);
  }
}

void AnswerFiles::add(const FiledAnswer& answer) try {
  const std::lock_guard lock(mutex_);
  if (finished_ || results_are_cut_off_) {
    return;
  }
  const bool has_model = answer.verdict == Verdict::satisfiable;
  if (result_) {
    constexpr std::array words{"INDET\n", "SAT\n", "UNSAT\n"};
    result_->write(has_model && bare_model_ ? "" : words[static_cast<std::size_t>(answer.verdict)]);
    if (has_model) {
      result_->write_clause(answer.literals());
    }
  }
  if (solution_) {
    solution_->write(answer.status.empty() ? "" : "s " + answer.status + "\n");
    if (has_model) {
      answer.write_values(*solution_);
    }
  }
} catch (const Interrupted&) {
  results_are_cut_off_ = true;
}

void AnswerFiles::keep_best(FiledAnswer answer) {
  const std::lock_guard lock(mutex_);
  best_ = std::move(answer);
}

// A pipe has had most of the steps already, so it gets the rest, unless they may end within a step.
void AnswerFiles::end_proof(bool is_whole, bool may_end_within_a_step) {
  const std::lock_guard lock(mutex_);
  if (finished_) {
    return;
  }

  commits_proof_ = proof_ && !proof_is_cut_off_ && !may_end_within_a_step &&
                   (is_whole || !proof_->replaces_a_file());
  try {
    if (commits_proof_) {
      proof_->flush();
    }
  } catch (const Interrupted&) {
    proof_is_cut_off_ = true;
    commits_proof_ = false;
    if (is_whole) {
      throw;
    }
  }
}

void AnswerFiles::withdraw_proof() {
  if (proof_->replaces_content()) {
    log_warning("there is no refutation, so " + proof_path_.value_or("") +
                " keeps its earlier proof");
  }
  proof_->withdraw();
}

void AnswerFiles::finish() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(finished_, proof_path_ || result_path_ || solution_path_)) {
    return;
  }
  try {
    if (!results_are_cut_off_) {
      OutputFile::commit_together({commits_proof_ ? proof() : nullptr,
                                   result_ ? &*result_ : nullptr,
                                   solution_ ? &*solution_ : nullptr});
    }
  } catch (const Interrupted&) {
    results_are_cut_off_ = true;
  }
  if (results_are_cut_off_) {
    log_warning("the result is cut off, because its reader took no more");
    remove_partial_files();
  } else if (proof_ && !commits_proof_) {
    withdraw_proof();
  }
}

void AnswerFiles::abandon(const std::function<void()>& end_process) {
  const std::lock_guard lock(mutex_);
  if (finished_) {
    return;
  }
  try {
    commits_proof_ = false;
    add(best_);
    finish();
  } catch (const std::exception& error) {
    log_error(error.what());
    remove_partial_files();
    std::_Exit(1);
  }
  end_process();
}

void check_proof_name(const std::string& path, ProofFormat format, const std::string& option) {
  const std::string extension = std::filesystem::path(unpacked_name(path)).extension();
  const auto warn = [&](const std::string& advice) {
    log_warning(fmt::format("{} will hold the format {}, whatever its name; {}", path,
                            name_of(format), advice));
  };
  if ((extension == ".lrat" && !is_lrat(format)) ||
      (extension == ".trace" && format != ProofFormat::trace)) {
    warn(fmt::format("give {} {} for that", option, extension.substr(1)));
  } else if ((extension == ".drat" || extension == ".drup" || extension == ".rup") &&
             (names_antecedents(format) || allows(format, StepKind::substitution))) {
    warn(fmt::format("give {} {} for that", option, extension == ".drat" ? "drat" : "rup"));
  } else if (extension == ".frat" || extension == ".pbp" || extension == ".veripb") {
    warn(option + " has no such format for CNF");
  } else if (extension == ".7z" || extension == ".zip" || extension == ".lz4") {
    warn("only .gz, .bz2, .xz, .lzma and .zst are compressed");
  }
}

}  // namespace satfolio::cli
