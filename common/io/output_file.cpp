// Buffering, and the text of numbers and clauses.
#include "common/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <utility>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

constexpr std::size_t buffer_bytes = 1 << 18;

}  // namespace

OutputFile::OutputFile(const std::string& path, const StopFlag* stop)
    : destination_(path, stop),
      compressor_(compressor_for(path)),
      standard_output_(path == "-"),
      buffer_(buffer_bytes) {}

OutputFile::OutputFile(const std::string& path) : OutputFile(path, nullptr) {}

OutputFile::OutputFile(const std::string& path, const StopFlag& stop) : OutputFile(path, &stop) {}

OutputFile::OutputFile() : buffer_(buffer_bytes) {}

bool OutputFile::shares_standard_output() const {
  struct stat own {};
  struct stat standard {};
  return fstat(destination_.descriptor(), &own) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
         own.st_dev == standard.st_dev && own.st_ino == standard.st_ino;
}

void OutputFile::write(std::string_view text) {
  advance_to(std::copy(text.begin(), text.end(), reserve(text.size())));
}

void OutputFile::write_clause(Literals clause) {
  constexpr std::size_t longest_literal = 12;
  char* out = reserve(longest_literal * (clause.size() + 1));
  for (const Lit lit : clause) {
    out = std::to_chars(out, out + longest_literal, lit.dimacs()).ptr;
    *out++ = ' ';
  }
  *out++ = '0';
  *out++ = '\n';
  advance_to(out);
}

void OutputFile::write_number(std::int64_t number) {
  constexpr std::size_t longest_number = 20;
  char* out = reserve(longest_number + 1);
  out = std::to_chars(out, out + longest_number, number).ptr;
  *out++ = ' ';
  advance_to(out);
}

std::unique_ptr<Source> OutputFile::read_back(const StopFlag& stop) {
  flush();
  const int copy = fcntl(destination_.descriptor(), F_DUPFD_CLOEXEC, 0);
  if (copy < 0 || lseek(copy, 0, SEEK_SET) != 0) {
    throw system_failure("cannot read " + destination_.name(), errno);
  }
  return adopt_descriptor(copy, stop);
}

void OutputFile::append(OutputFile& temporary, std::uint64_t begin, std::uint64_t end) {
  temporary.flush();
  for (std::uint64_t offset = begin; offset < end;) {
    char* room = reserve(buffer_bytes);
    const ssize_t count =
        pread(temporary.destination_.descriptor(), room,
              std::min<std::uint64_t>(buffer_bytes, end - offset), static_cast<off_t>(offset));
    if (count < 0) {
      throw system_failure("cannot read " + temporary.destination_.name(), errno);
    }
    if (count == 0) {
      return;
    }
    advance_to(room + count);
    offset += count;
  }
}

void OutputFile::commit() {
  commit_together({this});
}

void OutputFile::commit_together(const std::vector<OutputFile*>& files) {
  for (OutputFile* file : files) {
    if (file != nullptr) {
      file->pass_on(true);
      file->destination_.finish();
    }
  }
  for (OutputFile* file : files) {
    if (file != nullptr) {
      file->destination_.commit();
    }
  }
}

bool OutputFile::replaces_content() const {
  struct stat earlier {};
  return destination_.replaces_a_file() && stat(destination_.name().c_str(), &earlier) == 0 &&
         earlier.st_size != 0;
}

void OutputFile::withdraw() const {
  destination_.discard();
  if (destination_.replaces_a_file() && !replaces_content()) {
    OutputFile(destination_.name()).commit();
  }
}

void OutputFile::make_room(std::size_t bytes) {
  flush();
  buffer_.resize(std::max(buffer_.size(), bytes));
}

void OutputFile::flush() {
  if (used_ != 0) {
    pass_on(false);
  }
}

void OutputFile::pass_on(bool last) {
  const std::string_view text(buffer_.data(), used_);
  if (compressor_) {
    compressor_->pack(text, last, [this](std::string_view bytes) { destination_.write(bytes); });
  } else {
    destination_.write(text);
  }
  flushed_ += std::exchange(used_, 0);
}

}  // namespace satfolio
