// The variables of an OPB file, which are named, or numbered as x1, x2 and so on.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/base/literal.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

// Such as "x7".
bool is_numbered_name(const std::string& name);

class OpbVariables {
 public:
  // Counts by first use. `scanner` reports a variable past the limit.
  Var find_or_add(const std::string& name, const Scanner& scanner);

  std::vector<std::string> take_names() { return std::move(names_); }
  // By variable: the number in its name. Absent unless every name has a number of its own, which
  // is not so for "x1" beside "X1".
  std::optional<std::vector<Var>> numbers() const;

 private:
  std::unordered_map<std::string, Var> variables_;
  std::vector<std::string> names_;
  std::vector<Var> numbers_;  // 0 for a name that has none.
};

}  // namespace satfolio
