// Whether names stand for numbers is known only once all are read.
#include "common/io/opb_variables.hpp"

#include <algorithm>
#include <charconv>

namespace satfolio {
namespace {

// 7 for "x7", and 0 for a name of any other shape.
std::uint64_t number_in(const std::string& name) {
  std::uint64_t number = 0;
  const char* const end = name.data() + name.size();
  const bool fits = (name[0] == 'x' || name[0] == 'X') && name[1] != '0' &&
                    std::from_chars(name.data() + 1, end, number).ptr == end;
  return fits ? number : 0;
}

}  // namespace

bool is_numbered_name(const std::string& name) {
  return number_in(name) != 0;
}

Var OpbVariables::find_or_add(const std::string& name, const Scanner& scanner) {
  const auto [entry, is_new] = variables_.try_emplace(name, names_.size());
  if (is_new) {
    const std::uint64_t number = number_in(name);
    if (number > max_variables || variables_.size() > max_variables) {
      scanner.fail("the variable " + name + " is past the limit of " +
                   std::to_string(max_variables));
    }
    numbers_.push_back(static_cast<Var>(number));
    names_.push_back(name);
  }
  return entry->second;
}

std::optional<std::vector<Var>> OpbVariables::numbers() const {
  const auto has_twin = [this](const std::string& name) {
    return name[0] == 'X' && variables_.contains('x' + name.substr(1));
  };
  if (std::ranges::count(numbers_, 0) != 0 || std::ranges::any_of(names_, has_twin)) {
    return std::nullopt;
  }
  return numbers_;
}

}  // namespace satfolio
