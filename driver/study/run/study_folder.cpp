// The study and its cleaner share a socket. The cleaner writes the folder's path or else an error,
// and then reads until the other end is closed.
#include "driver/study/run/study_folder.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#include "driver/study/run/run_monitor.hpp"
#include "driver/study/run/temporary_folder.hpp"

namespace satfolio::study {
namespace {

std::string read_until_closed(int descriptor) {
  std::string text;
  std::array<char, 256> buffer{};
  for (ssize_t count = 0; (count = read(descriptor, buffer.data(), buffer.size())) != 0;) {
    if (count > 0) {
      text.append(buffer.data(), count);
    } else if (errno != EINTR) {
      break;
    }
  }
  return text;
}

bool tell_study(const std::string& text) {
  return write(STDOUT_FILENO, text.data(), text.size()) >= 0 &&
         shutdown(STDOUT_FILENO, SHUT_WR) == 0;
}

}  // namespace

StudyFolder::StudyFolder() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw system_failure("cannot start the study", errno);
  }
  socket_ = ends[0];
  try {
    cleaner_ = start_cleaner(ends[1]);
  } catch (...) {
    close(ends[0]);
    close(ends[1]);
    throw;
  }
  close(ends[1]);
  const std::string reply = read_until_closed(socket_);
  if (!reply.starts_with('/')) {
    dismiss_cleaner();
    throw Error("there is no place for temporary files; check TMPDIR: " + reply);
  }
  path_ = reply;
  // The runs inherit this end, so the cleaner of a killed study waits for them too.
  fcntl(socket_, F_SETFD, 0);
}

StudyFolder::~StudyFolder() {
  dismiss_cleaner();
}

// Unlike `close`, `shutdown` also acts on the copies that other processes hold.
void StudyFolder::dismiss_cleaner() const {
  shutdown(socket_, SHUT_WR);
  close(socket_);
  waitpid(cleaner_, nullptr, 0);
}

int run_cleaner() try {
  const TemporaryFolder folder(std::filesystem::temp_directory_path());
  if (!tell_study(folder.path())) {
    return 1;
  }
  read_until_closed(STDIN_FILENO);
  return 0;
} catch (const std::exception& error) {
  tell_study(error.what());
  return 1;
}

}  // namespace satfolio::study
