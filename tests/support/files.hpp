// Scratch files, and running commands.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>

#include "common/io/dimacs.hpp"

namespace satfolio::test {

inline std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

struct Finished {
  int code;
  std::string out;
  std::string err;
};

// A folder that goes when the test ends.
class Scratch {
 public:
  Scratch() : folder_((std::filesystem::temp_directory_path() / "satfolio-test-XXXXXX").string()) {
    if (mkdtemp(folder_.data()) == nullptr) {
      throw std::runtime_error("cannot make " + folder_);
    }
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string read(const std::string& name) const { return read_file(path(name)); }

  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
    return path(name);
  }
  std::string write(const std::string& name, const Formula& formula) const {
    OutputFile file(path(name));
    write_dimacs(formula, file);
    file.commit();
    return path(name);
  }

  // Runs a shell command in the folder, with the built `satfolio` on the path.
  Finished run(const std::string& command) const {
    const std::string programs = std::filesystem::path(SATFOLIO_PROGRAM).parent_path();
    const int status = std::system(("cd '" + folder_ + "' && PATH='" + programs + "':$PATH && (" +
                                    command + ") </dev/null >.out 2>.err")
                                       .c_str());
    return {WEXITSTATUS(status), read(".out"), read(".err")};
  }

 private:
  std::string folder_;
};

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace satfolio::test
