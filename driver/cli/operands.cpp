// Tells a second formula from an output, and finds the formulas in a folder.
#include "driver/cli/operands.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "driver/cli/log.hpp"
#include "driver/files/content.hpp"

namespace satfolio::cli {
namespace {

bool has_extension(const std::string& path, std::initializer_list<std::string_view> extensions) {
  const std::string extension = std::filesystem::path(unpacked_name(path)).extension();
  return std::ranges::count(extensions, extension) != 0;
}

bool second_is_formula(const CommandLine& line) {
  const std::string path = line.operands()[1];
  if (path == "-") {
    return false;
  }
  const bool for_result = line.has("minisat");
  std::error_code missing;
  const std::filesystem::file_status status = std::filesystem::status(path, missing);
  if (!exists(status) && !for_result && is_named_as_formula(path)) {
    log_warning("there is no formula " + path + ", so it is taken as the name of the proof");
  }
  if (!is_regular_file(status)) {
    return is_directory(status) && !for_result;
  }
  const Content content = content_of(path);
  if (content == Content::formula && for_result && !line.has("overwrite")) {
    throw Error("the second argument is written to, but " + path +
                " looks like a formula; give --overwrite to replace it");
  }
  if (content == Content::bare_clauses && !line.has("overwrite")) {
    throw Error("the second argument is written to, but " + path +
                " looks like a formula without a header; give --each to solve it, or --overwrite "
                "to replace it");
  }
  return !for_result && (content == Content::formula ||
                         (content == Content::nothing && is_named_as_formula(path)));
}

// Links are followed, and `seen` keeps them from leading in a circle.
void add_formulas_below(const std::filesystem::path& folder, std::set<std::filesystem::path>& seen,
                        std::vector<std::string>& files) {
  if (!seen.insert(canonical(folder)).second) {
    return;
  }
  std::error_code failure;
  const std::set<std::filesystem::path> entries(
      std::filesystem::directory_iterator(folder, failure), {});
  if (failure) {
    throw Error("cannot list " + folder.string() + ": " + failure.message());
  }
  for (const std::filesystem::path& entry : entries) {
    if (entry.filename().native().starts_with('.')) {
      continue;
    }
    if (is_directory(entry, failure)) {
      add_formulas_below(entry, seen, files);
    } else if ((is_named_as_formula(entry) || has_extension(entry, {".txt", ".sat"})) &&
               !is_other(entry, failure)) {
      files.push_back(entry);
    }
  }
}

}  // namespace

bool names_many_formulas(const CommandLine& line) {
  const std::vector<std::string> operands = line.operands();
  if (line.has("minisat") && operands.size() > 2) {
    throw Error("unexpected argument '" + operands[2] + "'; see --help");
  }
  std::error_code missing;
  return line.has("each") || operands.size() > 2 ||
         (!operands.empty() && operands[0] != "-" &&
          std::filesystem::is_directory(operands[0], missing)) ||
         (operands.size() == 2 && second_is_formula(line));
}

std::vector<std::string> formulas_at(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    const std::size_t before = files.size();
    if (std::error_code missing; path != "-" && std::filesystem::is_directory(path, missing)) {
      std::set<std::filesystem::path> seen;
      add_formulas_below(path, seen, files);
    } else {
      files.push_back(path);
    }
    if (files.size() == before) {
      throw Error("the folder " + path + " has no formulas or problems, by their extensions");
    }
  }
  return files;
}

}  // namespace satfolio::cli
