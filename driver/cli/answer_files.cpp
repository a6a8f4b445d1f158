// Which argument names which file, and how each is closed.
#include "driver/cli/answer_files.hpp"

#include <array>
#include <cstdlib>
#include <filesystem>

#include "common/core/error.hpp"
#include "common/io/detect.hpp"
#include "driver/cli/log.hpp"

namespace satfolio::cli {
namespace {

bool holds_formula(const std::string& path) {
  std::error_code missing;
  if (!std::filesystem::is_regular_file(path, missing)) {
    return false;
  }
  const StopFlag stop;
  const int first = Scanner(open_file(path, stop), path, stop).next_token();
  return first == 'p' || first == 'P' || first == '(' || path.ends_with(".cnf") ||
         format_of_name(path);
}

// "satfolio *.cnf" must not take the second formula for the place of a proof.
void refuse_formula_as_output(const std::string& path) {
  if (holds_formula(path)) {
    throw Error("the second argument is written to, but " + path +
                " looks like a formula; give one formula at a time, or use --proof");
  }
}

}  // namespace

AnswerFiles::AnswerFiles(const CommandLine& line) {
  std::optional<std::string> proof_path = line.text("proof");
  if (line.operands().size() == 2) {
    const std::string second = line.operands()[1];
    refuse_formula_as_output(second);
    refuse_same_file(second, line.input_path());
    if (line.has("minisat")) {
      result_.emplace(second);
    } else if (proof_path) {
      throw Error("a proof file was given twice: as --proof and as the second argument");
    } else {
      proof_path = second;
    }
  }
  if (proof_path == "-") {
    throw Error("standard output holds the answer; write the proof to a file or a named pipe");
  }
  if (proof_path) {
    refuse_same_file(*proof_path, line.input_path());
    proof_.emplace(*proof_path);
  }
}

void AnswerFiles::finish(const Answer& answer, Var variables) {
  const std::lock_guard lock(mutex_);
  finished_ = any();
  // That proof may end in the middle of a step, so it replaces no earlier file.
  if (proof_ && !answer.out_of_memory) {
    proof_->commit();
  }
  write_result(answer, variables);
}

void AnswerFiles::abandon(const std::function<void()>& end_process) {
  const std::lock_guard lock(mutex_);
  if (finished_) {
    return;
  }
  try {
    if (proof_) {
      proof_->commit_empty();
    }
    write_result({}, 0);
  } catch (const std::exception& error) {
    log_error(error.what());
    std::_Exit(1);
  }
  end_process();
}

void AnswerFiles::write_result(const Answer& answer, Var variables) {
  if (!result_) {
    return;
  }
  constexpr std::array words{"INDET\n", "SAT\n", "UNSAT\n"};
  result_->write(words[static_cast<std::size_t>(answer.verdict)]);
  if (answer.verdict == Verdict::satisfiable) {
    std::vector<Lit> literals;
    for (Var var = 0; var < variables; ++var) {
      literals.push_back(answer.model.literal(var));
    }
    result_->write_clause(literals);
  }
  result_->commit();
}

}  // namespace satfolio::cli
