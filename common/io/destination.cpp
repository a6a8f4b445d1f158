// Following links, waiting for pipes, and replacing files. std::filesystem has no way to create a
// file exclusively, keep its access list or wait for a pipe, so these are the system's own calls.
#include "common/io/destination.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <tuple>
#include <utility>
#include <vector>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

constexpr std::string_view partial_mark = ".partial-";
constexpr int pipe_poll_milliseconds = 10;

// A closed pipe or a limit on files raises a signal, which by default ends the host. While this
// lives, such a write only fails.
class WithoutWriteSignals {
 public:
  WithoutWriteSignals() {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGPIPE);
    sigaddset(&signals_, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &signals_, &before_);
  }
  WithoutWriteSignals(const WithoutWriteSignals&) = delete;
  WithoutWriteSignals& operator=(const WithoutWriteSignals&) = delete;
  ~WithoutWriteSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

  // After a write that failed.
  void discard() const {
    for (const timespec at_once{}; sigtimedwait(&signals_, nullptr, &at_once) > 0;) {
    }
  }

 private:
  sigset_t signals_{};
  sigset_t before_{};
};

struct LinkEnd {
  std::filesystem::path path;  // It need not exist.
  bool is_descriptor = false;  // Of some process: its link stands for an open file, not a name.
  int own_descriptor = -1;
};

// Precondition: the links form no loop.
LinkEnd follow_links(std::filesystem::path path) {
  namespace fs = std::filesystem;
  for (std::error_code failure; fs::is_symlink(path, failure);) {
    const fs::path folder = fs::canonical(fs::absolute(path).parent_path(), failure);
    if (folder.native().starts_with("/proc/") && folder.filename() == "fd") {
      const bool own = folder == fs::canonical("/proc/self/fd", failure);
      return {path, true, own ? std::stoi(path.filename()) : -1};
    }
    path = path.parent_path() / fs::read_symlink(path);
  }
  return {path};
}

// Standard output or standard error, if the shell has sent it to that file; otherwise -1.
int stream_into(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat status {};
    if (fstat(stream, &status) == 0 && status.st_dev == file.st_dev &&
        status.st_ino == file.st_ino) {
      return stream;
    }
  }
  return -1;
}

int copy_for_writing(int descriptor) {
  if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
    errno = EBADF;
    return -1;
  }
  return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
}

int open_nameless() {
  std::string name = (std::filesystem::temp_directory_path() / "satfolio-XXXXXX").string();
  const int descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor >= 0) {
    unlink(name.c_str());
  }
  return descriptor;
}

// A long name is cut, between two characters of UTF-8, to leave room for the mark.
std::string partial_stem(const std::filesystem::path& target) {
  constexpr std::size_t most_bytes = 100;
  const std::string name = target.filename();
  std::size_t kept = std::min(name.size(), most_bytes);
  while (kept > 0 && (name[kept] & 0xc0) == 0x80) {
    --kept;
  }
  return (target.parent_path() / name.substr(0, kept)).string() + std::string(partial_mark) +
         std::to_string(getpid());
}

// As far as this user and the file system allow.
void inherit_access(int descriptor, const std::string& earlier, const struct stat& status) {
  if (fchown(descriptor, status.st_uid, status.st_gid) != 0) {
    std::ignore = fchown(descriptor, static_cast<uid_t>(-1), status.st_gid);
  }
  fchmod(descriptor, status.st_mode & ACCESSPERMS);
  constexpr const char* access_list = "system.posix_acl_access";
  std::vector<char> list(1 << 12);
  if (const ssize_t size = getxattr(earlier.c_str(), access_list, list.data(), list.size());
      size > 0) {
    fsetxattr(descriptor, access_list, list.data(), size, 0);
  }
}

}  // namespace

Destination::Destination(const std::string& path, const StopFlag* stop)
    : name_(path == "-" ? "standard output" : path), stop_(stop) {
  if (path == "-") {
    descriptor_ = copy_for_writing(STDOUT_FILENO);
  } else {
    open_named(path);
  }
  if (descriptor_ < 0) {
    throw system_failure("cannot write " + name_, errno);
  }
}

Destination::Destination() : name_("a temporary file"), descriptor_(open_nameless()) {
  if (descriptor_ < 0) {
    throw system_failure("cannot write " + name_, errno);
  }
}

Destination::~Destination() {
  discard();
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

// This and the next two leave the cause of a failure in errno.
void Destination::open_named(const std::string& path) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && (errno != ENOENT || path.empty())) {
    return;
  }
  const LinkEnd end = follow_links(path);
  const bool regular = exists && S_ISREG(status.st_mode);
  const int own = end.own_descriptor < 0 && regular ? stream_into(status) : end.own_descriptor;
  if (own >= 0) {
    descriptor_ = copy_for_writing(own);
    // The shell's pipe blocks, and is shared. Opened anew, it can be ours alone and not block.
    if (descriptor_ >= 0 && stop_ != nullptr && S_ISFIFO(status.st_mode)) {
      if (const int anew = open(path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC); anew >= 0) {
        close(std::exchange(descriptor_, anew));
      }
    }
  } else if (exists && S_ISFIFO(status.st_mode) && stop_ != nullptr) {
    open_pipe(path);
  } else if (exists && (!regular || end.is_descriptor)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC | (regular ? O_APPEND : 0));
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    open_beside(end.path);
  }
}

void Destination::open_pipe(const std::string& path) {
  while ((descriptor_ = open(path.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC)) < 0 &&
         errno == ENXIO) {
    stop_->throw_if_raised();
    poll(nullptr, 0, pipe_poll_milliseconds);
  }
}

// A name that is taken is left alone: in another container, a live run can have our process id.
void Destination::open_beside(const std::string& target) {
  constexpr mode_t new_file_mode = 0666;
  struct stat earlier {};
  const bool exists = stat(target.c_str(), &earlier) == 0;
  const std::string stem = partial_stem(target);
  target_ = target;
  unsigned attempt = 0;
  do {
    partial_ = attempt++ == 0 ? stem : stem + "-" + std::to_string(attempt);
    descriptor_ = open(partial_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC,
                       exists ? S_IRUSR | S_IWUSR : new_file_mode);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ >= 0 && exists) {
    inherit_access(descriptor_, target, earlier);
  } else if (descriptor_ < 0 && exists && (errno == EACCES || errno == EPERM || errno == EROFS)) {
    // The file may be written, but its folder may not.
    partial_.clear();
    descriptor_ = open_nameless();
  }
}

void Destination::write(std::string_view bytes) const {
  if (bytes.empty()) {
    return;
  }
  const WithoutWriteSignals quiet;
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (const int cause = errno; cause == EAGAIN) {
      await_room();
    } else if (cause != EINTR) {
      quiet.discard();
      throw system_failure("cannot write " + name_, cause);
    }
  }
}

// After a stop, what is known still has to be written, so only a reader that rests is left behind.
void Destination::await_room() const {
  constexpr int patience_milliseconds = 500;
  pollfd request{descriptor_, POLLOUT, 0};
  for (int waited = 0; poll(&request, 1, pipe_poll_milliseconds) <= 0;) {
    waited += stop_ != nullptr && stop_->raised() ? pipe_poll_milliseconds : 0;
    if (waited > patience_milliseconds) {
      throw Interrupted();
    }
  }
}

void Destination::finish() const {
  // A network file system may report a failed write only when a descriptor is closed.
  if (const int copy = fcntl(descriptor_, F_DUPFD_CLOEXEC, 0); copy >= 0 && close(copy) != 0) {
    throw system_failure("cannot write " + name_, errno);
  }
}

void Destination::commit() {
  if (!partial_.empty() && std::rename(partial_.c_str(), target_.c_str()) == 0) {
    partial_.clear();
  } else if (!partial_.empty() && errno != EBUSY && errno != EPERM) {
    throw system_failure("cannot write " + name_, errno);
  } else if (replaces_a_file()) {
    copy_into_target();
    discard();
    partial_.clear();
  }
  close(std::exchange(descriptor_, -1));
}

// For a file that cannot be replaced: one mounted into a container, or in another's folder.
void Destination::copy_into_target() const {
  constexpr std::size_t piece = 1 << 30;
  const WithoutWriteSignals quiet;
  const int target = open(target_.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC);
  ssize_t count = -1;
  for (off_t offset = 0;
       target >= 0 && (count = sendfile(target, descriptor_, &offset, piece)) > 0;) {
  }
  const int cause = errno;
  if (const bool closed = target >= 0 && close(target) == 0; count < 0 || !closed) {
    quiet.discard();
    throw system_failure("cannot write " + name_, count < 0 ? cause : errno);
  }
}

void Destination::discard() const {
  if (!partial_.empty()) {
    unlink(partial_.c_str());
  }
}

bool is_replaced_by_writing(const std::string& path) {
  struct stat status {};
  return path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
         !follow_links(path).is_descriptor && stream_into(status) < 0;
}

// The kernel's table of descriptors is the list, so none is kept here. A file that the process
// inherited or only reads has other flags, whatever its name.
void remove_partial_files() {
  constexpr int most_descriptors = 1024;
  constexpr std::string_view folder = "/proc/self/fd/";
  for (int descriptor = 0; descriptor < most_descriptors; ++descriptor) {
    if (fcntl(descriptor, F_GETFD) != FD_CLOEXEC ||
        (fcntl(descriptor, F_GETFL) & (O_ACCMODE | O_APPEND)) != O_RDWR) {
      continue;
    }
    std::array<char, 32> link{};
    std::to_chars(link.data() + folder.copy(link.data(), folder.size()), &link.back(), descriptor);
    std::array<char, PATH_MAX> path{};
    if (readlink(link.data(), path.data(), path.size() - 1) > 0) {
      const std::string_view name(path.data());
      if (name.find(partial_mark, name.rfind('/')) != std::string_view::npos) {
        unlink(path.data());
      }
    }
  }
}

}  // namespace satfolio
