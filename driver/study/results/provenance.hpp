// Where, when and from what a result comes.
#pragma once

#include <string>

#include "driver/study/results/record.hpp"

namespace satfolio::study {

Machine this_machine();
std::string this_build();
// ISO 8601, in UTC.
std::string time_now();

struct Digest {
  std::string sha256;
  bool plain = true;  // Only bytes that every DIMACS reader takes.
};

// Throws Error, or Interrupted.
Digest digest_of(const std::string& path, const StopFlag& stop);

}  // namespace satfolio::study
