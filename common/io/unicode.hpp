// Turns UTF-16 and UTF-32 text into UTF-8, so that the readers see one encoding.
#pragma once

#include <memory>

#include "common/io/source.hpp"

namespace satfolio {

// Wide text opens with a byte-order mark. Any other source is returned as it is.
std::unique_ptr<Source> as_utf8(std::unique_ptr<Source> source);

}  // namespace satfolio
