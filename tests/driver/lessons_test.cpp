// The commands of docs/lessons.md, and the figures that its answers give.
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Lessons = Cli;

TEST_F(Lessons, RunAndGiveTheFiguresOfTheirAnswers) {
  std::filesystem::create_directory_symlink(SATFOLIO_SOURCE_DIR "/instances", path("instances"));
  std::istringstream manual(read_file(SATFOLIO_SOURCE_DIR "/docs/lessons.md"));
  const std::vector<std::string> figures{"nodes 15 35",
                                         "nodes 63\n",
                                         "nodes 3\n",
                                         "nodes 57",
                                         "nodes 7\n",
                                         "nodes 15\n",
                                         "Fix x17, whose bias of 0.86",
                                         "conflicts 105 5",
                                         "conflicts 6020 8"};
  std::size_t commands = 0;
  for (std::string line; std::getline(manual, line);) {
    if (line.starts_with("satfolio ")) {
      const std::size_t page = line.find(" --html");
      expect_output(line + " | tr -s ' '", 0, page == std::string::npos ? "Work" : "Wrote");
      expect_output(line.substr(0, page) + " | tr -s ' '", 0, figures.at(commands++));
    } else if (line.starts_with("![")) {
      const std::size_t start = line.find("](") + 2;
      EXPECT_TRUE(std::filesystem::exists(SATFOLIO_SOURCE_DIR "/docs/" +
                                          line.substr(start, line.size() - start - 1)))
          << line;
    }
  }
  EXPECT_EQ(commands, figures.size());
}

}  // namespace
}  // namespace satfolio::test
