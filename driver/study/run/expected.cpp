// Fields are parted by tabs, or else by commas, or else by blanks.
#include "driver/study/run/expected.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string.hpp>
#include <sstream>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "common/io/text_file.hpp"
#include "common/problem/decimal.hpp"

namespace satfolio::study {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> fields_of(std::string line) {
  boost::trim(line);
  const char separator = line.find('\t') != std::string::npos  ? '\t'
                         : line.find(',') != std::string::npos ? ','
                                                               : ' ';
  std::vector<std::string> fields;
  boost::split(
      fields, line, [&](char each) { return each == separator; }, boost::token_compress_on);
  for (std::string& field : fields) {
    boost::trim_if(field, boost::is_any_of(" \""));
  }
  return fields;
}

// A number is an optimum only beside nothing else, since it might be a time or a size.
std::string answer_among(std::span<const std::string> fields) {
  for (const std::string& field : fields) {
    for (const RunStatus status : {RunStatus::satisfiable, RunStatus::unsatisfiable}) {
      if (boost::iequals(field, name_of(status)) ||
          boost::iequals(field + "ISFIABLE", name_of(status))) {
        return std::string(name_of(status));
      }
    }
  }
  const std::optional<Decimal> cost = fields.size() == 1 ? parse_decimal(fields[0]) : std::nullopt;
  return cost ? cost->text() : "";
}

std::string comparable(const std::string& path) {
  return "/" + fs::path(unpacked_name(path)).lexically_normal().relative_path().string();
}

}  // namespace

std::size_t read_expected(const std::string& path, std::vector<Item>& items) {
  std::multimap<fs::path, Item*> by_name;
  for (Item& item : items) {
    by_name.emplace(fs::path(comparable(item.instance.path)).filename(), &item);
  }
  std::istringstream text(read_text(path));
  std::size_t number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    const std::vector<std::string> fields = fields_of(line);
    const std::string answer = answer_among(std::span(fields).subspan(1));
    const std::string listed = comparable(fields[0]);
    for (auto [match, end] = by_name.equal_range(fs::path(listed).filename());
         match != end && !answer.empty(); ++match) {
      Item& item = *match->second;
      if (const std::string own = comparable(fs::absolute(item.instance.path));
          !own.ends_with(listed) && !listed.ends_with(comparable(item.instance.path))) {
        continue;
      }
      if (const std::string earlier = std::exchange(item.expected, answer);
          !earlier.empty() && earlier != answer) {
        throw Error(fmt::format("{}:{}: {} is expected to be both {} and {}; give more of its path",
                                path, number, item.instance.path, earlier, answer));
      }
    }
  }
  return std::ranges::count_if(items, [](const Item& item) { return !item.expected.empty(); });
}

}  // namespace satfolio::study
