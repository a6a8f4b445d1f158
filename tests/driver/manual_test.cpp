// Runs the manual's commands, and so guards the interface that users know. The pages that are left
// out have tests of their own, or need long runs or other programs.
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class Manual : public Cli, public testing::WithParamInterface<const char*> {};

TEST_P(Manual, ItsCommandsRun) {
  std::filesystem::create_directory_symlink(SATFOLIO_SOURCE_DIR "/instances", path("instances"));
  std::filesystem::create_symlink(SATFOLIO_PROGRAM, path("minisat"));
  write("formula.cnf", generate::pigeonhole(4));
  std::istringstream page(
      read_file(std::string(SATFOLIO_SOURCE_DIR "/docs/") + GetParam() + ".md"));
  int commands = 0;
  bool is_script = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) {
      is_script = line == "```sh";
    } else if (is_script) {
      const Finished finished = run("PATH=.:$PATH; " + line + "\n");
      EXPECT_TRUE(finished.code % 10 == 0 && finished.code <= 30) << line << "\n" << finished.err;
      ++commands;
    }
  }
  EXPECT_GT(commands, 1);
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual,
                         testing::Values("usage", "formats", "problems", "proofs", "engines",
                                         "explain"),
                         [](const auto& page) { return page.param; });

}  // namespace
}  // namespace satfolio::test
