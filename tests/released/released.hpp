// A scratch folder that holds a copy of the files that a release wrote.
#pragma once

#include <vector>

#include "tests/support/cli.hpp"

namespace satfolio::test {

class Released : public Cli, public testing::WithParamInterface<const char*> {
 protected:
  Released() {
    using std::filesystem::copy_options;
    std::filesystem::copy(std::string(SATFOLIO_SOURCE_DIR "/tests/released/") + GetParam(),
                          path(""), copy_options::recursive | copy_options::overwrite_existing);
  }

  static std::vector<std::string> lines_in(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
      lines.push_back(line);
    }
    return lines;
  }
};

}  // namespace satfolio::test
