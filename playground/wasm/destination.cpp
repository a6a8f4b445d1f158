// In the place of common/io/destination.cpp. Emscripten's files are in the worker's own memory, so
// there are no pipes or signals to mind, and no earlier file is worth keeping.
#include "common/io/destination.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "common/base/error.hpp"

namespace satfolio {

Destination::Destination(const std::string& path, const StopFlag* stop)
    : name_(path), stop_(stop), descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_TRUNC, 0600)) {
  if (descriptor_ < 0) {
    throw system_failure("cannot write " + name_, errno);
  }
}

Destination::Destination() : Destination("temporary", nullptr) {
  unlink(name_.c_str());
}

Destination::~Destination() {
  close(descriptor_);
}

void Destination::write(std::string_view bytes) const {
  if (::write(descriptor_, bytes.data(), bytes.size()) != static_cast<ssize_t>(bytes.size())) {
    throw system_failure("cannot write " + name_, errno);
  }
}

void Destination::finish() const {}

void Destination::commit() {}

}  // namespace satfolio
