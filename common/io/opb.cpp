// The formats of the pseudo-Boolean competitions: statements such as "min: +2 x1 x2 ;" and
// "[5] +1 x1 -3 ~x2 >= -2 ;".
#include <cctype>
#include <charconv>
#include <sstream>
#include <unordered_map>
#include <utility>

#include "common/io/readers.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

bool starts_opb_name(int byte) {
  return byte < 0x80 && (std::isalpha(byte) != 0 || byte == '_');
}

// 7 for "x7", and 0 for a name of any other shape.
std::uint64_t number_in(const std::string& name) {
  std::uint64_t number = 0;
  const char* const end = name.data() + name.size();
  const bool fits = (name[0] == 'x' || name[0] == 'X') && name[1] != '0' &&
                    std::from_chars(name.data() + 1, end, number).ptr == end;
  return fits ? number : 0;
}

class OpbReader {
 public:
  explicit OpbReader(Scanner& scanner) : scanner_(scanner) {}

  Input read() {
    input_.format = InputFormat::opb;
    scanner_.use_star_comments();
    scanner_.keep_comments([this](std::string_view comment) { take_counts(comment); });
    if (scanner_.next_token() == Scanner::end_of_input && !declared_constraints_) {
      scanner_.fail("the file is empty or holds only comments");
    }
    scanner_.keep_comments({});
    while (scanner_.next_token() != Scanner::end_of_input) {
      if (!read_opening()) {
        read_constraint();
      }
      end_statement();
    }
    finish();
    return std::move(input_);
  }

 private:
  void warn(std::uint64_t line, const std::string& text) {
    input_.warnings.push_back(scanner_.locate(line, text));
  }

  [[noreturn]] void expected(const std::string& what) {
    const bool ended = scanner_.next_token() == Scanner::end_of_input;
    scanner_.fail(
        "expected " + what + " but found " +
        (ended ? "the end of the file; it may be truncated" : in_quotes(scanner_.word())));
  }

  // Consumes `text` if it comes next, in either case.
  bool accept(std::string_view text) {
    scanner_.next_token();
    if (!scanner_.looks_at(text)) {
      return false;
    }
    for (std::size_t left = text.size(); left > 0; --left) {
      scanner_.advance();
    }
    return true;
  }

  // The header is a comment, "* #variable= 3 #constraint= 2". Other comments may hold numbers too.
  void take_counts(std::string_view comment) {
    std::istringstream words{std::string(comment.substr(1))};
    std::string word;
    for (std::uint64_t count = 0; words >> word >> count;) {
      if (word == "#constraint=") {
        declared_constraints_ = count;
        header_line_ = scanner_.line();
      } else if (word == "#variable=") {
        if (count > max_variables) {
          scanner_.fail("the count of variables is past the limit of " +
                        std::to_string(max_variables));
        }
        declared_variables_ = static_cast<Var>(count);
        header_line_ = scanner_.line();
      }
    }
  }

  // Returns whether the statement is "min:", "max:" or "soft:".
  bool read_opening() {
    const bool maximise = accept("max:");
    const bool soft = !maximise && accept("soft:");
    if (!maximise && !soft && !accept("min:")) {
      return false;
    }
    if (problem_.sense != Sense::decide) {
      scanner_.fail("a file has only one 'min:', 'max:' or 'soft:'");
    }
    problem_.sense = maximise ? Sense::maximise : Sense::minimise;
    if (!soft) {
      problem_.objective = read_sum(true);
      return true;
    }
    input_.format = InputFormat::wbo;
    if (scanner_.next_token() != ';') {
      problem_.top = read_integer("the top cost or ';'");
    }
    return true;
  }

  void read_constraint() {
    PbConstraint constraint;
    if (accept("[")) {
      if (input_.format != InputFormat::wbo) {
        scanner_.fail("a soft constraint needs the line 'soft: ;' before it");
      }
      constraint.penalty = read_integer("a weight");
      if (*constraint.penalty < 0) {
        scanner_.fail("the weight of a soft constraint is negative");
      }
      if (!accept("]")) {
        expected("']'");
      }
    }
    constraint.sum = read_sum(false);
    const auto [relation, shift] = read_relation();
    constraint.relation = relation;
    constraint.bound = read_integer("an integer after the relation") + shift;
    problem_.constraints.push_back(std::move(constraint));
  }

  // With the amount by which the bound moves: "> 2" is read as ">= 3".
  std::pair<Relation, int> read_relation() {
    if (accept(">=") || accept("≥")) {
      return {Relation::at_least, 0};
    }
    if (accept(">")) {
      return {Relation::at_least, 1};
    }
    if (accept("!=") || accept("<>") || accept("≠")) {
      return {Relation::unequal, 0};
    }
    if (accept("<=") || accept("≤")) {
      return {Relation::at_most, 0};
    }
    if (accept("<")) {
      return {Relation::at_most, -1};
    }
    if (accept("==") || accept("=")) {
      return {Relation::equal, 0};
    }
    expected("a term, or a relation such as '>='");
  }

  void end_statement() {
    if (scanner_.next_token() == Scanner::end_of_input) {
      warn(scanner_.line(), "the last statement lacks its ';'; the file may be truncated");
    } else if (accept(";")) {
      scanner_.begin_statement();
    } else {
      expected("';'");
    }
  }

  // Absent if there is no sign.
  std::optional<int> read_sign() {
    std::optional<int> sign;
    for (int next = scanner_.next_token(); next == '+' || next == '-';
         next = scanner_.next_token()) {
      sign = sign.value_or(1) * (next == '-' ? -1 : 1);
      scanner_.advance();
    }
    return sign;
  }

  // "1e3 x1" must not pass for the product of e3 and x1.
  std::optional<Integer> read_digits() {
    text_.clear();
    for (; std::isdigit(scanner_.peek()) != 0; scanner_.advance()) {
      text_ += static_cast<char>(scanner_.peek());
    }
    const int next = scanner_.peek();
    if (!text_.empty() && (next == '.' || next == ',' || (starts_opb_name(next) && next != 'x'))) {
      scanner_.fail("expected an integer but found " +
                    in_quotes(text_.substr(0, Scanner::longest_word) + scanner_.word()));
    }
    return parse_integer(text_);
  }

  Integer read_integer(const std::string& role) {
    const int sign = read_sign().value_or(1);
    const std::optional<Integer> magnitude = read_digits();
    if (!magnitude) {
      expected(role);
    }
    return sign * *magnitude;
  }

  std::optional<Lit> read_literal() {
    const bool negative = accept("~");
    if (!starts_opb_name(scanner_.next_token())) {
      if (negative) {
        expected("a variable after '~'");
      }
      return std::nullopt;
    }
    text_.clear();
    for (int byte = scanner_.peek();
         starts_opb_name(byte) || std::isdigit(byte) != 0 || byte == '[' || byte == ']';
         byte = scanner_.peek()) {
      text_ += static_cast<char>(byte);
      scanner_.advance();
    }
    const auto [entry, is_new] = variables_.try_emplace(text_, problem_.names.size());
    if (is_new) {
      const std::uint64_t number = number_in(text_);
      if (number > max_variables || variables_.size() > max_variables) {
        scanner_.fail("the variable " + text_ + " is past the limit of " +
                      std::to_string(max_variables));
      }
      numbers_.push_back(static_cast<Var>(number));
      problem_.names.push_back(text_);
    }
    return Lit(entry->second, negative);
  }

  Polynomial read_sum(bool may_end_in_constant) {
    Polynomial sum;
    for (std::vector<Lit> product;; product.clear()) {
      const std::optional<int> sign = read_sign();
      const std::optional<Integer> magnitude = read_digits();
      for (bool needed = magnitude && accept("*");; needed = accept("*")) {
        if (const std::optional<Lit> lit = read_literal()) {
          product.push_back(*lit);
        } else if (needed) {
          expected("a variable after '*'");
        } else {
          break;
        }
      }
      if (!sign && !magnitude && product.empty()) {
        return sum;
      }
      if (product.empty() && !(magnitude && may_end_in_constant && scanner_.next_token() == ';')) {
        expected("a variable");
      }
      sum.add(sign.value_or(1) * magnitude.value_or(1), product);
    }
  }

  // Where all names are x1, x2 and so on, the variables get those numbers.
  void adopt_numbers() {
    const auto renumber = [this](Polynomial& sum) {
      for (Lit& lit : sum.factors) {
        lit = Lit(numbers_[lit.var()] - 1, lit.negative());
      }
    };
    renumber(problem_.objective);
    for (PbConstraint& constraint : problem_.constraints) {
      renumber(constraint.sum);
    }
    problem_.names.clear();
    const Var highest = numbers_.empty() ? 0 : *std::max_element(numbers_.begin(), numbers_.end());
    if (declared_variables_ && highest > *declared_variables_) {
      warn(header_line_,
           undeclared_use(*declared_variables_, "variables", 'x' + std::to_string(highest)));
    }
    problem_.variables = std::max(highest, declared_variables_.value_or(0));
  }

  void finish() {
    const std::size_t constraints = problem_.constraints.size();
    if (declared_constraints_ && *declared_constraints_ != constraints) {
      warn(header_line_, count_mismatch(*declared_constraints_, constraints, "constraints"));
    }
    problem_.variables = static_cast<Var>(numbers_.size());
    if (std::count(numbers_.begin(), numbers_.end(), 0) == 0) {
      adopt_numbers();
    }
    input_.declared_variables = problem_.variables;
    input_.problem = std::make_shared<Problem>(std::move(problem_));
  }

  Scanner& scanner_;
  Input input_;
  Problem problem_;
  std::unordered_map<std::string, Var> variables_;
  std::vector<Var> numbers_;  // By variable: the number in its name, or 0.
  std::string text_;
  std::optional<Var> declared_variables_;
  std::optional<std::uint64_t> declared_constraints_;
  std::uint64_t header_line_ = 0;
};

}  // namespace

Input read_opb(Scanner& scanner) {
  return OpbReader(scanner).read();
}

}  // namespace satfolio
