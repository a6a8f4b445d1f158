// Unpacks gzip, bzip2, xz, lzma and zstd streams, which it recognises by their content.
#pragma once

#include <memory>

#include "common/io/source.hpp"

namespace satfolio {

// `source` itself if it is not compressed. A truncated or damaged stream is an Error on reading.
std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source, const StopFlag& stop);

}  // namespace satfolio
