// Telling a name from prose that starts with a number.
#include "common/io/variable_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

namespace satfolio {
namespace {

constexpr std::string_view name_blanks = " \t";

// Removes the first word of `text`, and the blanks after it.
std::string_view split_off_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(name_blanks));
  text.remove_prefix(std::min(text.find_first_not_of(name_blanks, word.size()), text.size()));
  return word;
}

}  // namespace

void NameReader::take(std::string_view comment) {
  constexpr std::array<std::string_view, 5> prose{"variables", "vars", "clauses", "literals",
                                                  "seconds"};
  std::string_view rest = comment.substr(0, comment.find_last_not_of(name_blanks) + 1).substr(1);
  rest.remove_prefix(std::min(rest.find_first_not_of(name_blanks), rest.size()));
  std::string_view word = split_off_word(rest);
  bool announced = word == "var" || word == "varname" || word == "variable";
  word = announced ? split_off_word(rest) : word;
  Var number = 0;
  if (std::from_chars(word.data(), word.data() + word.size(), number).ptr !=
          word.data() + word.size() ||
      number < 1 || number > max_variables) {
    return;
  }
  if (rest.starts_with('=')) {
    announced = true;
    rest.remove_prefix(std::min(rest.find_first_not_of(name_blanks, 1), rest.size()));
  }
  const bool has_letters = rest.find_first_not_of("-+.0123456789 \t") != std::string_view::npos;
  if (announced ? !rest.empty() : has_letters && std::ranges::count(prose, rest) == 0) {
    VariableNames& names =
        announced || rest.find_first_of(name_blanks) == std::string_view::npos ? names_ : phrases_;
    names.insert_or_assign(names.end(), number - 1, rest);
  }
}

// Where the first words differ, the others are a remark, as in "c 3 CONFIG_KILL bool".
VariableNames NameReader::finish(Var variables) {
  names_.erase(names_.lower_bound(variables), names_.end());
  std::erase_if(phrases_, [&](const auto& entry) {
    return entry.first >= variables || names_.contains(entry.first);
  });
  if (phrases_.empty() || names_.size() + phrases_.size() != variables) {
    return std::move(names_);
  }
  VariableNames shortened = names_;
  for (const auto& [var, phrase] : phrases_) {
    shortened[var] = phrase.substr(0, phrase.find_first_of(name_blanks));
  }
  std::set<std::string_view> distinct;
  for (const auto& entry : shortened) {
    distinct.insert(entry.second);
  }
  if (distinct.size() == variables) {
    return shortened;
  }
  names_.merge(phrases_);
  return std::move(names_);
}

}  // namespace satfolio
