// A name may hold commas, blanks or a sign, so the longest reading that is a name wins.
#include "common/io/vocabulary.hpp"

#include <bitset>
#include <charconv>
#include <set>
#include <sstream>

#include "common/base/error.hpp"
#include "common/io/solution_text.hpp"
#include "common/problem/decimal.hpp"

namespace satfolio {
namespace {

bool has_sign(const std::string& word) {
  return word.size() > 1 && std::string_view("-~!+").find(word[0]) != std::string_view::npos;
}

bool names_by_x(const Input& input) {
  return (input.format == InputFormat::opb || input.format == InputFormat::wbo) &&
         variable_names(input).empty();
}

std::optional<Var> whole_number_in(std::string_view text) {
  Var number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && rest == text.data() + text.size() ? std::optional(number)
                                                                   : std::nullopt;
}

std::string clause_text(const Input& input, Literals clause) {
  std::string text;
  for (const Lit lit : clause) {
    text.append(text.empty() ? "" : " | ").append(word_for(input, lit));
  }
  return clause.empty() ? "false" : text;
}

std::string constraint_text(const Input& input, const PbConstraint& constraint) {
  constexpr std::array relations{">= ", "<= ", "= ", "!= "};
  std::string text;
  for (std::size_t index = 0; index < constraint.sum.size(); ++index) {
    const Decimal weight{constraint.sum.weights[index], constraint.decimal_places};
    text.append(weight.units < 0 ? "" : "+").append(weight.text()).append(" ");
    for (const Lit lit : constraint.sum.product(index)) {
      const std::string name = name_of(input, lit.var());
      text.append(lit.negative() ? "~" : "")
          .append(name.empty() ? "x" + std::to_string(lit.var() + 1) : name)
          .append(" ");
    }
  }
  return text.append(relations[static_cast<std::size_t>(constraint.relation)])
      .append(Decimal{constraint.bound, constraint.decimal_places}.text());
}

}  // namespace

std::string name_of(const Input& input, Var var) {
  if (const std::vector<std::string>& names = variable_names(input); var < names.size()) {
    return names[var];
  }
  if (const auto found = input.names.find(var); found != input.names.end()) {
    return found->second;
  }
  return names_by_x(input) ? std::string("x").append(std::to_string(var + 1)) : "";
}

std::string word_for(const Input& input, Lit lit) {
  std::string name = name_of(input, lit.var());
  return name.empty() ? std::to_string(lit.dimacs()) : name.insert(0, lit.negative() ? 1 : 0, '-');
}

std::vector<std::string> words_for(const Input& input, Literals literals) {
  const std::span<const IntegerVariable> integers =
      input.problem ? input.problem->integers : std::span<const IntegerVariable>();
  std::vector<std::string> words;
  for (std::size_t place = 0; place < literals.size(); ++place) {
    const Var var = literals[place].var();
    const auto integer = std::ranges::partition_point(
        integers, [&](const IntegerVariable& each) { return each.first + each.bits <= var; });
    const auto is_gap = [](Lit lit, Lit next) { return next.var() != lit.var() + 1; };
    const bool opens = integer != integers.end() && integer->first == var &&
                       integer->bits <= literals.size() - place;
    if (const Literals bits = literals.subspan(place, opens ? integer->bits : 0);
        opens && std::ranges::adjacent_find(bits, is_gap) == bits.end()) {
      words.push_back(integer->name + "=" + integer->value(bits).str());
      place += bits.size() - 1;
    } else {
      words.push_back(word_for(input, literals[place]));
    }
  }
  return words;
}

std::vector<std::string> texts_of(const Input& input, const Problem& problem,
                                  const std::vector<std::uint64_t>& numbers) {
  std::vector<std::string> texts(numbers.size());
  std::vector<unsigned> parts(numbers.size());
  const auto add = [&](std::uint64_t number, const auto& text) {
    const auto found = std::ranges::lower_bound(numbers, number);
    if (const auto place = static_cast<std::size_t>(found - numbers.begin());
        found != numbers.end() && *found == number) {
      const auto label = problem.labels.find(number);
      texts[place] = label != problem.labels.end() ? label->second
                     : parts[place]++ == 0         ? text()
                                                   : "";
    }
  };
  for (ClauseId id = 0; id < problem.clauses.clause_count(); ++id) {
    add(problem.number_of(id), [&] { return clause_text(input, problem.clauses[id]); });
  }
  for (const PbConstraint& constraint : problem.constraints) {
    add(constraint.number, [&] { return constraint_text(input, constraint); });
  }
  return texts;
}

Vocabulary::Vocabulary(const Input& input, Var variables, std::string asker,
                       const std::vector<std::string>& lists)
    : input_(input), variables_(variables), asker_(std::move(asker)) {
  std::bitset<256> used;  // Few names can open with a byte of the lists.
  for (const std::string& list : lists) {
    std::ranges::for_each(list, [&](unsigned char byte) { used.set(byte); });
  }
  const auto add = [&](const std::string& name, Var var) {
    if (used[static_cast<unsigned char>(name[0])]) {
      Var& known = named_.try_emplace(name, var).first->second;
      known = known == var ? var : no_var;
    }
  };
  for (Var var = 0; var < variable_names(input).size(); ++var) {
    add(variable_names(input)[var], var);
  }
  for (const auto& [var, name] : input.names) {
    if (name.find_first_not_of("-+0123456789") != std::string::npos) {  // A number means itself.
      add(name, var);
    }
  }
  for (std::size_t index = 0; input.problem && index < input.problem->integers.size(); ++index) {
    integers_.emplace(input.problem->integers[index].name, &input.problem->integers[index]);
  }
  words_ = split(lists);
}

bool Vocabulary::is_name(const std::string& word) const {
  return named_.contains(word) || integers_.contains(word) ||
         (has_sign(word) && named_.contains(word.substr(1)));
}

std::vector<std::string> Vocabulary::split(const std::vector<std::string>& lists) const {
  constexpr std::size_t longest_name = 1000;
  constexpr const char* separators = ", \t\r\n";
  std::vector<std::string> words;
  for (const std::string& list : lists) {
    for (std::size_t start = 0;
         (start = list.find_first_not_of(separators, start)) != std::string::npos;
         start += words.back().size()) {
      const auto end_from = [&](std::size_t from) {
        return std::min(list.find_first_of(separators, from), list.size());
      };
      std::size_t best = end_from(start);
      for (std::size_t end = best; end < list.size() && end - start < longest_name;) {
        end = end_from(end + 1);
        best = is_name(list.substr(start, end - start)) ? end : best;
      }
      words.push_back(list.substr(start, best - start));
    }
  }
  return words;
}

Var Vocabulary::variable(const std::string& word) const {
  const auto refusal = [&](const std::string& cause) { return Error(asker_ + " names " + cause); };
  if (const auto found = named_.find(word); found != named_.end()) {
    if (found->second == no_var) {
      throw refusal("'" + word + "', as several variables are called; give the number of one");
    }
    return found->second;
  }
  if (integers_.contains(word.substr(0, word.find('=')))) {
    throw refusal("'" + word + "', which is an integer; it takes only 0/1 variables");
  }
  const std::optional<Var> number = whole_number_in(
      std::string_view(word).substr(names_by_x(input_) && word.starts_with('x') ? 1 : 0));
  if (!number || *number == 0) {
    throw refusal("'" + word + "', which the input lacks");
  }
  if (*number > variables_) {
    throw refusal("variable " + std::to_string(*number) + ", but the formula has only " +
                  std::to_string(variables_));
  }
  return *number - 1;
}

std::vector<Lit> Vocabulary::literals() const {
  std::vector<Lit> literals;
  std::set<Lit> seen;
  for (const std::string& word : words_) {
    const bool is_signed = has_sign(word) && !named_.contains(word);
    if (const Lit lit(variable(word.substr(is_signed ? 1 : 0)), is_signed && word[0] != '+');
        seen.insert(lit).second) {
      literals.push_back(lit);
    }
  }
  return literals;
}

std::vector<Var> Vocabulary::variables() const {
  std::vector<Var> all;
  for (const std::string& word : words_) {
    const std::size_t dash = word.find('-');
    const auto integer = integers_.find(word);
    const bool is_range =
        dash != std::string::npos && !is_name(word) && whole_number_in(word.substr(0, dash)) &&
        whole_number_in(word.substr(0, dash)) <= whole_number_in(word.substr(dash + 1));
    const Var first = integer != integers_.end() ? integer->second->first
                                                 : variable(is_range ? word.substr(0, dash) : word);
    const Var last = integer != integers_.end() ? first + integer->second->bits - 1
                     : is_range                 ? variable(word.substr(dash + 1))
                                                : first;
    for (Var var = first; var <= last; ++var) {
      all.push_back(var);
    }
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace satfolio
