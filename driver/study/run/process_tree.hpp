// The descendants of this process.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace satfolio::study {

struct Descendants {
  std::vector<pid_t> ids;
  std::uint64_t resident_bytes = 0;
  double processor_seconds = 0;  // With the children that they have waited for.
};

Descendants list_descendants();

// Kills and reaps them all. Precondition: this process adopts its orphans.
void end_descendants();

}  // namespace satfolio::study
