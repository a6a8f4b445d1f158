// Writing to standard output, and refusing outputs that would destroy another file.
#include "driver/cli/writing.hpp"

#include <filesystem>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "common/io/output_file.hpp"

namespace satfolio::cli {

void print(const std::string& text) {
  OutputFile out("-");
  out.write(text);
  out.commit();
}

namespace {

// Two outputs may be the same before either exists, and standard input may come from a file.
void refuse_same_file(const std::string& output, const std::string& other) {
  namespace fs = std::filesystem;
  if (output == "-") {
    return;
  }
  std::error_code missing;
  const auto place = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, missing), missing);
  };
  const bool same = fs::exists(output, missing)
                        ? fs::is_regular_file(output, missing) &&
                              fs::equivalent(output, other == "-" ? "/dev/stdin" : other, missing)
                        : !place(output).empty() && place(output) == place(other);
  if (same || output == other) {
    throw Error("refusing to overwrite " + (other == "-" ? output : other) +
                ", which this command also uses");
  }
}

// A name such as out.html says what the file is for, whatever is in it now.
bool may_replace(const std::string& path, Content earlier, Content kind) {
  const std::string name = unpacked_name(path);
  const bool is_named_so =
      (kind == Content::page &&
       (name.ends_with(".html") || name.ends_with(".htm") || name.ends_with(".svg"))) ||
      (kind == Content::map && name.ends_with(".map"));
  return earlier == Content::nothing || earlier == kind ||
         (earlier == Content::other && is_named_so);
}

}  // namespace

FilesInUse::FilesInUse(const CommandLine& line, std::vector<std::string> inputs)
    : paths_(std::move(inputs)), overwrites_(line.has("overwrite")) {
  if (const auto model = line.text("selector")) {
    paths_.push_back(*model);
  }
}

const std::string& FilesInUse::claim(const std::string& path, Content kind) {
  if (std::error_code missing; std::filesystem::is_character_file(path, missing)) {
    return path;
  }
  for (const std::string& other : paths_) {
    refuse_same_file(path, other);
  }
  if (const Content earlier = overwrites_ ? Content::nothing : content_of(path);
      !may_replace(path, earlier, kind)) {
    throw Error("refusing to replace " + path + ", which holds " + describe(earlier) +
                (kind == Content::other ? "" : " and not " + describe(kind)) +
                "; give --overwrite to replace it, or name another file");
  }
  paths_.push_back(path);
  return path;
}

}  // namespace satfolio::cli
