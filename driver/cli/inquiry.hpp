// What mus, backbone and repair share: their options, the problem, and the form of an answer.
#pragma once

#include "common/problem/problem.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/output.hpp"

namespace satfolio::cli {

struct Finding {
  const char* name;  // Of its field in JSON.
  std::string status;
  std::string summary;
  std::string reason;  // Why it is incomplete, or "".
  // It consists of literals, or else of constraints.
  std::optional<std::vector<Lit>> literals{};
  std::vector<std::uint64_t> constraints{};
  std::vector<std::string> labels{};
  const Model* model = nullptr;  // That goes with it.
};

class Inquiry {
 public:
  static void declare_options(CommandLine& line);
  explicit Inquiry(const CommandLine& line, bool is_quiet = false);

  // Opens the outputs, reads the input, and returns the exit code of `ask`. All may be interrupted.
  int run(
      const std::function<int()>& ask, const std::function<void()>& open_outputs = [] {});
  // Prints an answer that is no finding, with a `remark` unless it is unknown. Returns its exit
  // code.
  int conclude(Answer answer, const std::string& remark = "");
  // Prints the JSON, or else the comments. Returns whether the other lines are still due.
  bool tell(Finding finding);
  // Prints its `s` and `v` lines too.
  void print_whole(const Finding& finding);
  // Throws std::logic_error unless `model` keeps the input's statements, but for those `given_up`.
  void verify(const Model& model, const std::vector<std::uint64_t>& given_up = {}) const;

  const Request request;
  StopFlag& stop;
  Input input;
  Problem problem;
  std::vector<Lit> assumptions;

 private:
  const CommandLine& line_;
  Report report_;
  Watchdog watchdog_;
};

}  // namespace satfolio::cli
