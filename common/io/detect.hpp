// Tells the format of a file from its first line, and from its name where the content cannot tell.
#pragma once

#include <string>

#include "common/io/input.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

// In lower case, and without the extension of an archive.
std::string unpacked_name(std::string path);
// What the extension of that says. `.cnf` says nothing.
std::optional<InputFormat> format_of_name(const std::string& path);

// Whether the extension is that of DIMACS or one of its dialects.
bool is_named_as_cnf(const std::string& path);

// Throws Error for an archive, or a file of a well-known kind that holds no problem of ours.
void refuse_foreign_file(Scanner& scanner);

// Consumes at most comments. Absent for DIMACS and its dialects, which their header tells apart.
std::optional<InputFormat> detect_format(Scanner& scanner, const std::string& path);

}  // namespace satfolio
