// Runs the README's commands, each of which states its exit code. The two scripts that build the
// program are left out, as they run these tests or replace the program under them.
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Readme = Cli;

TEST_F(Readme, ItsCommandsEndAsItSays) {
  const std::string prefix = "build/";
  const std::string promise = "# exit ";
  std::filesystem::create_directory_symlink(SATFOLIO_SOURCE_DIR "/instances", path("instances"));
  std::istringstream readme(read_file(SATFOLIO_SOURCE_DIR "/README.md"));
  int commands = 0;
  for (std::string line; std::getline(readme, line);) {
    if (line.starts_with(prefix)) {
      const std::size_t stated = line.find(promise);
      const int code =
          stated == std::string::npos ? 0 : std::stoi(line.substr(stated + promise.size()));
      const Finished finished = run(line.substr(prefix.size()) + "\n");
      EXPECT_EQ(finished.code, code) << line << "\n" << finished.err;
      ++commands;
    }
  }
  EXPECT_GE(commands, 8);
}

}  // namespace
}  // namespace satfolio::test
