// Results files: read whole, and appended to run by run.
#pragma once

#include <string>
#include <vector>

#include "driver/study/results/record.hpp"

namespace satfolio::study {

struct Results {
  std::vector<Record> records;
  std::vector<std::string> warnings;
};

// Leaves out a half-written last line, and runs that an earlier line has, with a warning. Throws
// Error with file, line and cause.
Results read_results(const std::vector<std::string>& paths);

// Holds the file's lock for as long as it lives. Every failure throws Error.
class ResultsFile {
 public:
  // Creates the file, or reads it and removes a half-written last line.
  explicit ResultsFile(std::string path);
  ResultsFile(const ResultsFile&) = delete;
  ResultsFile& operator=(const ResultsFile&) = delete;
  ~ResultsFile();

  const std::string& path() const { return path_; }
  const std::vector<Record>& records() const { return records_; }
  void append(Record record);

 private:
  void load();
  void write(std::string_view text);

  std::string path_;
  int descriptor_;
  std::vector<Record> records_;
};

}  // namespace satfolio::study
