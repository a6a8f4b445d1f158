// The commands of docs/lessons.md, and the figures that its answers give.
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Lessons = Cli;

TEST_F(Lessons, RunAndGiveTheFiguresOfTheirAnswers) {
  std::filesystem::create_directory_symlink(SATFOLIO_SOURCE_DIR "/instances", path("instances"));
  std::istringstream manual(read_file(SATFOLIO_SOURCE_DIR "/docs/lessons.md"));
  const std::vector<std::string> figures{
      "decisions 7 17\n",  "conflicts 32 4\n",  "decisions 1\n conflicts 2\n flips 40\n",
      "nodes 57\n",        "nodes 19\n",        "Fix x17, whose bias of 0.86",
      "conflicts 105 5\n", "conflicts 6020 8\n"};
  std::size_t commands = 0;
  for (std::string line; std::getline(manual, line);) {
    if (line.starts_with("satfolio ")) {
      const std::size_t page = line.find(" --html");
      if (page != std::string::npos) {
        expect_output(line, 0, "Wrote");
      }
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

TEST_F(Lessons, TheTableOfMediansIsWhatItsLoopPrints) {
  const std::string manual = read_file(SATFOLIO_SOURCE_DIR "/docs/lessons.md");
  const std::size_t start = manual.find("for alpha in");
  const std::string loop = manual.substr(start, manual.find("\n```", start) - start);
  std::istringstream medians(expect_output(loop, 0, "\n"));
  std::string row = "\n| Median nodes |";
  for (std::string median; medians >> median;) {
    row += " " + median + " |";
  }
  EXPECT_PRED2(contains, manual, row + "\n");
}

}  // namespace
}  // namespace satfolio::test
