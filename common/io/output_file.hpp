// A buffered output file that appears under its name only when it is whole.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include <vector>
#include "common/base/allocation.hpp"
#include "common/io/compress.hpp"
#include "common/io/destination.hpp"
#include "common/io/source.hpp"

namespace satfolio {

// A failed run leaves an earlier file as it was; see Destination. "-" is standard output, and the
// extension of a name chooses its compression. Every failure throws Error.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  // Once `stop` is raised, a wait for the reader of a pipe throws Interrupted.
  OutputFile(const std::string& path, const StopFlag& stop);
  // A nameless temporary file, to be copied with `append`.
  OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  bool is_standard_output() const { return standard_output_; }
  // Otherwise it is a pipe, a device or an open descriptor, which cannot take anything back.
  bool replaces_a_file() const { return destination_.replaces_a_file(); }
  // Also under another name, such as /dev/stdout.
  bool shares_standard_output() const;

  void write(std::string_view text);
  // "1 -2 0" and a line end.
  void write_clause(Literals clause);
  // With a blank after it.
  void write_number(std::int64_t number);
  // Its bytes from `begin` up to `end`.
  void append(OutputFile& temporary, std::uint64_t begin = 0, std::uint64_t end = UINT64_MAX);
  std::uint64_t size() const { return flushed_ + used_; }
  void flush();
  // What a temporary file holds. Nothing more may be written to it.
  std::unique_ptr<Source> read_back(const StopFlag& stop);
  void commit();
  // Replaces no earlier file until all of `files` are written whole. Some may be null.
  static void commit_together(const std::vector<OutputFile*>& files);
  // Whether `commit` would replace a file that is not empty.
  bool replaces_content() const;
  // Drops what was written to a regular file. An earlier one stays, and otherwise an empty one
  // takes the name. Another thread may still be writing, but nobody may call `commit`.
  void withdraw() const;

  // Room for `bytes` bytes; pass the end of what was written there to `advance_to`.
  char* reserve(std::size_t bytes) {
    if (used_ + bytes > buffer_.size()) {
      make_room(bytes);
    }
    return buffer_.data() + used_;
  }
  void advance_to(const char* end) { used_ = static_cast<std::size_t>(end - buffer_.data()); }

 private:
  OutputFile(const std::string& path, const StopFlag* stop);
  void make_room(std::size_t bytes);
  void pass_on(bool last);

  Destination destination_;
  std::unique_ptr<Compressor> compressor_;
  bool standard_output_ = false;
  RawVector<char> buffer_;
  std::size_t used_ = 0;
  std::uint64_t flushed_ = 0;
};

}  // namespace satfolio
