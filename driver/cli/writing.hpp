// Writing to standard output, and refusing outputs that would destroy another file.
#pragma once

#include <string>
#include <vector>

#include "driver/cli/command_line.hpp"
#include "driver/files/content.hpp"

namespace satfolio::cli {

// Writes to standard output at once. Throws Error if that fails.
void print(const std::string& text);

// The files that one command uses.
class FilesInUse {
 public:
  // They start with `inputs`, and the model of --selector.
  FilesInUse(const CommandLine& line, std::vector<std::string> inputs);

  // Returns `path`. Throws Error if the command uses that file already, or if it holds something
  // of another `kind` and the user has not given --overwrite.
  const std::string& claim(const std::string& path, Content kind);

 private:
  std::vector<std::string> paths_;
  bool overwrites_;
};

}  // namespace satfolio::cli
