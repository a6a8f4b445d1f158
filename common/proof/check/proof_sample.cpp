// Tells binary from text, and binary LRAT from binary DRAT.
#include "common/proof/check/proof_sample.hpp"

#include <algorithm>

namespace satfolio::check {
namespace {

using namespace std::string_view_literals;

// A line that the end of `bytes` cuts off is dropped too.
std::string_view without_solver_lines(std::string_view bytes) {
  while (!bytes.empty() && opens_solver_line(bytes[0]) &&
         (bytes.size() == 1 || bytes[1] == ' ' || bytes[1] == '\n')) {
    const std::size_t end = bytes.find_first_of("\n\0"sv);
    if (end == std::string_view::npos) {
      return {};
    }
    if (bytes[end] != '\n') {
      break;
    }
    bytes.remove_prefix(end + 1);
  }
  return bytes;
}

}  // namespace

std::string_view sample_of(Source& source) {
  constexpr std::size_t wanted = 1 << 16;
  constexpr std::size_t longest_look = 1 << 24;
  for (std::size_t look = wanted;; look *= 2) {
    const std::string_view start = source.peek(look);
    const std::string_view sample = without_solver_lines(start);
    if (sample.size() >= wanted / 2 || start.size() < look || look == longest_look) {
      return sample;
    }
  }
}

std::string_view foreign_format_of(std::string_view sample) {
  const bool has_zero = sample.find('\0') != std::string_view::npos;
  if (sample.starts_with('o') &&
      (has_zero || (sample.starts_with("o ") && sample.find(" 0") != std::string_view::npos))) {
    return "FRAT";
  }
  if (has_zero && sample[0] >= 1 && sample[0] <= 4) {
    return sample[0] <= 2 ? "the binary DSR of dsr-trim" : "the binary LSR of dsr-trim";
  }
  if (sample.starts_with("pseudo-Boolean proof")) {
    return "VeriPB's format";
  }
  return sample.starts_with("p idrup") || sample.starts_with("p lidrup") ? "IDRUP or LIDRUP" : "";
}

// Text holds no zero byte unless it is UTF-16, and never starts with 'a'.
bool looks_binary(std::string_view sample) {
  return sample.starts_with('a') || (sample.starts_with('d') && !sample.starts_with("d\0 \0"sv) &&
                                     sample.find('\0') != std::string_view::npos);
}

// In binary DRAT every zero byte ends a step. In LRAT hints follow.
bool binary_has_hints(std::string_view sample) {
  for (std::size_t zero = 0; (zero = sample.find('\0')) != std::string_view::npos;) {
    sample = without_solver_lines(sample.substr(zero + 1));
    if (!sample.empty() && sample[0] != 'a' && sample[0] != 'd') {
      return true;
    }
  }
  return false;
}

}  // namespace satfolio::check
