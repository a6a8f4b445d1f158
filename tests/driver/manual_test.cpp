// Runs the manual's commands, and so guards the interface that users know. The pages that are left
// out have tests of their own, or need long runs or other programs.
#include "common/io/scanner.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class Manual : public Cli, public testing::WithParamInterface<const char*> {};

TEST_P(Manual, ItsCommandsRun) {
  std::filesystem::create_directory_symlink(SATFOLIO_SOURCE_DIR "/instances", path("instances"));
  std::filesystem::create_symlink(SATFOLIO_PROGRAM, path("minisat"));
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

bool has_heading(const std::filesystem::path& page, const std::string& anchor) {
  std::istringstream lines(read_file(page));
  for (std::string line; std::getline(lines, line);) {
    std::string name = lower_case(line.substr(line.find(' ') + 1));
    std::ranges::replace(name, ' ', '-');
    std::erase_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; });
    if (line.starts_with('#') && name == anchor) {
      return true;
    }
  }
  return false;
}

TEST(ManualLinks, LeadSomewhere) {
  const std::filesystem::path root = SATFOLIO_SOURCE_DIR;
  std::vector pages{root / "README.md", root / "CHANGELOG.md", root / "instances/README.md"};
  std::copy_if(std::filesystem::directory_iterator(root / "docs"), {}, std::back_inserter(pages),
               [](const std::filesystem::path& file) { return file.extension() == ".md"; });
  int links = 0;
  for (const std::filesystem::path& page : pages) {
    const std::string text = read_file(page);
    for (std::size_t end = 0; (end = text.find("](", end)) != std::string::npos; ++links) {
      const std::size_t start = end + 2;
      end = text.find(')', start);
      const std::string link = text.substr(start, end - start);
      const std::size_t mark = link.find('#');
      const std::filesystem::path target =
          mark == 0 ? page : page.parent_path() / link.substr(0, mark);
      EXPECT_TRUE(
          link.starts_with("https:") ||
          (mark == std::string::npos ? exists(target) : has_heading(target, link.substr(mark + 1))))
          << page << ": " << link;
    }
  }
  EXPECT_GT(links, 100);
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual,
                         testing::Values("usage", "formats", "problems", "proofs", "engines",
                                         "explain", "files", "selector", "comparing"),
                         [](const auto& page) { return page.param; });

}  // namespace
}  // namespace satfolio::test
