// What an existing file holds, so that an output replaces only an earlier one of its kind.
#pragma once

#include <string>

namespace satfolio {

enum class Content {
  nothing,       // There is no such file, it is empty, or writing to it replaces nothing.
  formula,       // Of any input format.
  bare_clauses,  // A formula without a header and an unfinished proof in text look alike.
  proof,
  result,  // An answer, as MiniSat, Glucose or the competitions have it.
  map,     // A reconstruction file.
  runs,    // The results of a study.
  model,   // Of the selector.
  page,    // HTML or SVG.
  other
};

// It goes by the bytes, and by the name only where those leave it open.
Content content_of(const std::string& path);

// Words that can follow "holds".
std::string describe(Content content);

bool is_named_as_formula(const std::string& path);

}  // namespace satfolio
