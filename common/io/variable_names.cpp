// Telling a name from prose that starts with a number.
#include "common/io/variable_names.hpp"

#include <set>
#include <sstream>

namespace satfolio {

void take_name(std::string_view comment, VariableNames& names) {
  static const std::set<std::string> prose{"variables", "vars", "clauses", "literals", "seconds"};
  std::istringstream words{std::string(comment.substr(1))};
  bool announced = false;
  if (std::string keyword; (words >> std::ws).peek() == 'v') {
    words >> keyword;
    announced = keyword == "var" || keyword == "varname" || keyword == "variable";
    words.setstate(announced ? std::ios::goodbit : std::ios::failbit);
  }
  std::int64_t number = 0;
  if (!(words >> number) || number < 1 || number > max_variables ||
      (words.peek() != ' ' && words.peek() != '\t')) {
    return;
  }
  if ((words >> std::ws).peek() == '=') {
    announced = true;
    words.ignore();
  }
  std::string name;
  std::getline(words >> std::ws, name);
  name.erase(name.find_last_not_of(" \t") + 1);
  const bool one_word = name.find_first_of(" \t") == std::string::npos && !prose.contains(name) &&
                        name.find_first_not_of("-+.0123456789") != std::string::npos;
  if (!name.empty() && (announced || one_word)) {
    names[static_cast<Var>(number - 1)] = name;
  }
}

}  // namespace satfolio
