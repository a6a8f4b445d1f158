// Streams of input bytes, and the file or pipe at the bottom of them.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "common/base/budget.hpp"

namespace satfolio {

// Reading throws Error with the bare cause (the scanner adds file and line), or Interrupted.
class Source {
 public:
  virtual ~Source() = default;

  // Fills a part of `buffer` and returns its size, which is 0 only at the end.
  std::size_t read(std::span<char> buffer);
  // The next `count` bytes, or all that are left, without consuming them.
  std::string_view peek(std::size_t count);
  // How many bytes the stream holds, or 0 if that is unknown.
  virtual std::size_t size_hint() const { return 0; }

 private:
  virtual std::size_t produce(std::span<char> buffer) = 0;

  std::string peeked_;
};

// The file at `path`, or standard input for "-". Throws Error if it cannot be opened.
std::unique_ptr<Source> open_file(const std::string& path, const StopFlag& stop);
// `text` must outlive the source.
std::unique_ptr<Source> source_of(std::string_view text);

// The source closes `descriptor`.
std::unique_ptr<Source> adopt_descriptor(int descriptor, const StopFlag& stop);

}  // namespace satfolio
