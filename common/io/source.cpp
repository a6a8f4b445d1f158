// Reads files and pipes so that a stop request is noticed even while no data arrives.
#include "common/io/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

class FileSource : public Source {
 public:
  FileSource(int descriptor, const std::string& path, const StopFlag& stop)
      : descriptor_(descriptor), stop_(stop) {
    struct stat status {};
    if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) {
      throw system_failure("cannot open " + path, errno);
    }
    size_ = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  std::size_t size_hint() const override { return size_; }

 private:
  std::size_t produce(std::span<char> buffer) override {
    constexpr int poll_milliseconds = 10;
    while (!ended_) {
      stop_.throw_if_raised();
      pollfd request{descriptor_, POLLIN, 0};
      if (size_ == 0 && poll(&request, 1, poll_milliseconds) <= 0) {
        continue;
      }
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count > 0) {
        return static_cast<std::size_t>(count);
      }
      if (count < 0 && errno != EINTR && errno != EAGAIN) {
        throw system_failure("cannot read", errno);
      }
      ended_ = count == 0;
    }
    return 0;
  }

  int descriptor_;
  const StopFlag& stop_;
  std::size_t size_ = 0;
  bool ended_ = false;
};

class TextSource : public Source {
 public:
  explicit TextSource(std::string_view text) : rest_(text) {}

 private:
  std::size_t produce(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

  std::string_view rest_;
};

}  // namespace

std::unique_ptr<Source> source_of(std::string_view text) {
  return std::make_unique<TextSource>(text);
}

std::size_t Source::read(std::span<char> buffer) {
  if (peeked_.empty()) {
    return produce(buffer);
  }
  const std::size_t count = peeked_.copy(buffer.data(), buffer.size());
  peeked_.erase(0, count);
  return count;
}

std::string_view Source::peek(std::size_t count) {
  while (peeked_.size() < count) {
    std::string more(count - peeked_.size(), '\0');
    more.resize(produce(more));
    if (more.empty()) {
      break;
    }
    peeked_ += more;
  }
  return std::string_view(peeked_).substr(0, count);
}

// Opening without blocking keeps a named pipe that has no writer yet interruptible.
std::unique_ptr<Source> open_file(const std::string& path, const StopFlag& stop) {
  const int descriptor =
      path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  return std::make_unique<FileSource>(descriptor, path, stop);
}

std::unique_ptr<Source> adopt_descriptor(int descriptor, const StopFlag& stop) {
  return std::make_unique<FileSource>(descriptor, "a temporary file", stop);
}

}  // namespace satfolio
