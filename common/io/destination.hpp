// Where the bytes of an output go, and how they come to stand under its name.
#pragma once

#include <string>
#include <string_view>

#include "common/base/budget.hpp"

namespace satfolio {

// A regular file, also one behind symbolic links, is written beside its place and renamed by
// `commit`. A descriptor that the process has already, such as "-" or /dev/stdout, is written where
// it stands. Pipes and devices are written directly. Every failure throws Error.
class Destination {
 public:
  // Once `stop` is raised, a wait for the reader of a pipe throws Interrupted. It may be null.
  Destination(const std::string& path, const StopFlag* stop);
  // A nameless temporary file.
  Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;
  ~Destination();

  // For messages.
  const std::string& name() const { return name_; }
  int descriptor() const { return descriptor_; }
  bool replaces_a_file() const { return !target_.empty(); }

  void write(std::string_view bytes) const;
  // Reports any failed write. What is left for `commit` hardly ever fails.
  void finish() const;
  void commit();
  // Takes away the name of what has been written so far.
  void discard() const;

 private:
  void open_named(const std::string& path);
  void open_pipe(const std::string& path);
  void open_beside(const std::string& target);
  void await_room() const;
  void copy_into_target() const;

  std::string name_;
  const StopFlag* stop_ = nullptr;
  int descriptor_ = -1;
  std::string target_;   // The regular file that `commit` replaces, if any.
  std::string partial_;  // Empty unless there is a file to rename or remove.
};

// Whether a Destination would replace a file at `path`, and not write where a descriptor stands.
bool is_replaced_by_writing(const std::string& path);

// Removes the unfinished files of all destinations, for a process that ends without unwinding. A
// signal handler may call it.
void remove_partial_files();

}  // namespace satfolio
