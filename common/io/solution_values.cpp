// Colours, strings of bits, and literals by number or by name.
#include "common/io/solution_values.hpp"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <sstream>
#include <unordered_map>

#include "common/base/error.hpp"
#include "common/io/last_model.hpp"
#include "common/io/scanner.hpp"
#include "common/io/solution_text.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

using ValueLine = std::vector<std::string>;
using ValueLines = std::vector<ValueLine>;  // None is empty.

ValueLines split_values(const std::string& values) {
  ValueLines lines;
  std::istringstream text(values);
  for (std::string line; std::getline(text, line);) {
    std::istringstream words(line);
    if (ValueLine items{std::istream_iterator<std::string>(words), {}}; !items.empty()) {
      lines.push_back(std::move(items));
    }
  }
  return lines;
}

// `digits` is the part of `word` that must be a number without a sign.
std::uint64_t number_of_word(std::string_view digits, const std::string& word) {
  std::uint64_t number = 0;
  const auto [rest, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || rest != digits.data() + digits.size()) {
    throw Error("it names " + in_quotes(word.substr(0, Scanner::longest_word)) +
                ", which the problem lacks");
  }
  return number;
}

// A colouring may be spread over lines, and the next one starts once each vertex has a colour.
GivenSolution parse_colouring(const ValueLines& lines, Vertex vertices) {
  Colouring colouring;
  bool follows_others = false;
  for (const ValueLine& line : lines) {
    if (colouring.size() == vertices && vertices != 0 && line.front() != "0") {
      colouring.clear();
      follows_others = true;
    }
    for (const std::string& word : line) {
      const std::uint64_t number = word[0] == '-' ? UINT64_MAX : number_of_word(word, word);
      if (number > UINT32_MAX) {
        throw Error(word.substr(0, Scanner::longest_word) + " is no colour");
      }
      if (number != 0) {
        colouring.push_back(static_cast<Colour>(number - 1));
      }
    }
  }
  return {std::move(colouring), follows_others};
}

// Solvers leave out variables that only a header counts. It ends with the highest that is used.
std::vector<bool> used_variables(const Input& input) {
  std::vector<bool> used(input.problem ? 0 : input.declared_variables, true);
  const auto mark = [&](Literals literals) {
    for (const Lit lit : literals) {
      used.resize(std::max<std::size_t>(used.size(), lit.var() + 1));
      used[lit.var()] = true;
    }
  };
  if (input.problem) {
    mark(input.problem->clauses.literals());
    mark(input.problem->objective.factors);
    for (const PbConstraint& constraint : input.problem->constraints) {
      mark(constraint.sum.factors);
    }
  }
  return used;
}

bool is_bit_string(const std::string& word) {
  return word.find_first_not_of("01") == std::string::npos;
}

// The digits of a line that cannot be a full list of literals: one word, that word with a closing
// 0, or one digit a word for each variable. Otherwise "".
std::string bits_of_line(const ValueLine& line, Var variables) {
  if (!std::ranges::all_of(line, is_bit_string)) {
    return "";
  }
  if (line.size() == 1 || (line.size() == 2 && line[1] == "0" && line[0].size() == variables)) {
    return line[0];
  }
  std::string bits;
  for (const std::string& word : line) {
    bits += word;
  }
  return bits.size() == variables && line.size() == variables ? bits : "";
}

// Absent if the lines hold literals. A string that is too short goes on in the next line.
std::optional<PartialModel> parse_bits(const ValueLines& lines, Var variables, std::size_t needed) {
  const bool is_one_literal = variables == 1 && lines == ValueLines{{"1"}, {"0"}};
  if (lines.empty() || is_one_literal) {
    return std::nullopt;
  }
  PartialModel model;
  std::string bits;
  std::size_t pieces = 0;
  for (const ValueLine& line : lines) {
    const std::string piece = bits_of_line(line, variables);
    if (piece.empty()) {
      return std::nullopt;
    }
    if (pieces != 0 &&
        (piece.size() >= needed || bits.size() >= (pieces == 1 ? needed : variables))) {
      model.follows_others = true;
      bits.clear();
      pieces = 0;
    }
    bits += piece;
    ++pieces;
  }
  // One line may go on with the solver's own variables. Lines that overshoot are not one solution.
  if (bits.size() < needed || (pieces > 1 && bits.size() > variables)) {
    throw Error(std::string(bits.size() < needed ? "it is too short: " : "") + "it has " +
                std::to_string(bits.size()) + " values for " + std::to_string(variables) +
                " variables");
  }
  model.values.resize(variables);
  model.given.resize(std::min<std::size_t>(bits.size(), variables), true);
  for (Var var = 0; var < model.given.size(); ++var) {
    model.values.make_true(Lit(var, bits[var] == '0'));
  }
  return model;
}

// "a=4" becomes the numbers of that integer's bits.
ValueLines with_bits_of_integers(const ValueLines& lines,
                                 const std::vector<IntegerVariable>& integers) {
  std::unordered_map<std::string_view, const IntegerVariable*> named;
  for (const IntegerVariable& integer : integers) {
    named.emplace(integer.name, &integer);
  }
  ValueLines result;
  for (const ValueLine& line : lines) {
    ValueLine& words = result.emplace_back();
    for (const std::string& word : line) {
      const std::size_t equals = word.rfind('=');
      const auto found = named.find(std::string_view(word).substr(0, equals));
      if (found == named.end() || equals == std::string::npos) {
        words.push_back(word);
        continue;
      }
      const IntegerVariable& integer = *found->second;
      const Integer rest =
          parse_integer(word.substr(equals + 1)).value_or(integer.lowest - 1) - integer.lowest;
      if (rest < 0 || rest >> integer.bits != 0) {
        throw Error(in_quotes(word.substr(0, Scanner::longest_word)) +
                    " is no whole number within the bounds");
      }
      for (Var bit = 0; bit < integer.bits; ++bit) {
        words.push_back(std::to_string(Lit(integer.first + bit, !bit_test(rest, bit)).dimacs()));
      }
    }
  }
  return result;
}

// Takes "3", "x3" or a name, negated by '-', '~', '!' or "=0". Higher numbers are the solver's own.
PartialModel parse_literals(const ValueLines& lines, const Input& input) {
  std::unordered_map<std::string_view, std::uint64_t> named;
  for (std::size_t index = 0; index < variable_names(input).size(); ++index) {
    named.emplace(variable_names(input)[index], index + 1);
  }
  LastModel model;
  for (const ValueLine& line : lines) {
    model.begin_line();
    for (const std::string& word : line) {
      std::string_view item = word;
      const bool has_sign = item[0] == '-' || item[0] == '~' || item[0] == '!';
      const bool negative = has_sign != item.ends_with("=0");
      item.remove_prefix(has_sign || item[0] == '+' ? 1 : 0);
      item.remove_suffix(item.ends_with("=0") || item.ends_with("=1") ? 2 : 0);
      const auto found = named.find(item);
      item.remove_prefix(named.empty() && (item.starts_with('x') || item.starts_with('X')) ? 1 : 0);
      const std::uint64_t number =
          found != named.end() ? found->second : number_of_word(item, word);
      if (number == 0) {
        model.allow_new_model();
      } else if (number <= input.declared_variables &&
                 !model.add(Lit(static_cast<Var>(number - 1), negative))) {
        throw Error("it makes variable " + std::to_string(number) + " both true and false");
      }
    }
  }
  return model.take();
}

void require_values(const PartialModel& model, const std::vector<bool>& used, const Input& input) {
  for (Var var = 0; var < used.size(); ++var) {
    if (used[var] && (var >= model.given.size() || !model.given[var])) {
      const std::vector<std::string>& names = variable_names(input);
      throw Error("it is too short: it gives no value to variable " +
                  (names.empty() ? std::to_string(var + 1) : names[var]));
    }
  }
}

}  // namespace

GivenSolution parse_solution(const Input& input, const std::string& values) {
  ValueLines lines = split_values(values);
  if (input.problem && !input.problem->integers.empty()) {
    lines = with_bits_of_integers(lines, input.problem->integers);
  }
  if (input.graph) {
    return parse_colouring(lines, input.graph->vertex_count());
  }
  const std::vector<bool> used = used_variables(input);
  std::optional<PartialModel> bits;
  if (input.problem && input.problem->names.empty()) {
    bits = parse_bits(lines, input.declared_variables, used.size());
  }
  PartialModel model = bits ? std::move(*bits) : parse_literals(lines, input);
  require_values(model, used, input);
  model.values.resize(input.declared_variables);
  return {std::move(model.values), model.follows_others};
}

}  // namespace satfolio
