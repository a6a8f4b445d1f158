// Commands as lists of words. No shell ever sees them.
#pragma once

#include <string>
#include <vector>

namespace satfolio::study {

using Command = std::vector<std::string>;

// Splits at blanks, with the quotes and backslashes of a shell, and expands nothing. Throws Error
// for an open quote, and for a pipe or a redirection.
Command split_command(const std::string& text);
// One line that a shell splits into the same words.
std::string join_command(const Command& words);

}  // namespace satfolio::study
