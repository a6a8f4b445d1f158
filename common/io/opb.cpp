// The formats of the pseudo-Boolean competitions: statements such as "min: +2 x1 x2 ;" and
// "[5] +1 x1 -3 ~x2 >= -2 ;".
#include <algorithm>
#include <cctype>
#include <sstream>
#include <utility>

#include "common/io/opb_variables.hpp"
#include "common/io/readers.hpp"
#include "common/problem/decimal.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

bool starts_opb_name(int byte) {
  return byte < 0x80 && (std::isalpha(byte) != 0 || byte == '_');
}

bool continues_opb_name(int byte) {
  return starts_opb_name(byte) || std::isdigit(byte) != 0 || byte == '[' || byte == ']';
}

class OpbReader {
 public:
  OpbReader(Scanner& scanner, bool is_known) : scanner_(scanner), is_known_(is_known) {}

  Input read() {
    input_.format = InputFormat::opb;
    scanner_.use_star_comments();
    scanner_.keep_comments([this](std::string_view comment) { take_counts(comment); });
    if (scanner_.next_token() == Scanner::end_of_input && !declared_constraints_) {
      scanner_.fail("the file is empty or holds only comments");
    }
    scanner_.keep_comments({});
    while (scanner_.next_token() != Scanner::end_of_input) {
      read_statement();
      end_statement();
    }
    finish();
    return std::move(input_);
  }

 private:
  void warn(std::uint64_t line, const std::string& text) {
    input_.warnings.push_back(scanner_.locate(line, text));
  }

  void doubt(std::uint64_t line, const std::string& text) {
    input_.doubts.push_back(scanner_.locate(line, text));
  }

  // lp_solve's syntax holds most of OPB, but its variables are any numbers from 0 up.
  void note_lp_spelling(bool found) {
    lp_line_ = found && lp_line_ == 0 ? scanner_.line() : lp_line_;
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
    is_known_ = true;  // No other format has such comments.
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

  // Consumes a name with a colon, such as "min:", and returns it, or "".
  std::string accept_keyword() {
    std::size_t length = 0;
    while (length < Scanner::longest_word && continues_opb_name(scanner_.peek(length))) {
      ++length;
    }
    std::size_t colon = length;
    while (colon < 2 * Scanner::longest_word && std::isblank(scanner_.peek(colon)) != 0) {
      ++colon;
    }
    std::string name;
    if (starts_opb_name(scanner_.peek()) && scanner_.peek(colon) == ':') {
      for (std::size_t index = 0; index <= colon; ++index, scanner_.advance()) {
        name.append(index < length ? 1 : 0, static_cast<char>(scanner_.peek()));
      }
    }
    return name;
  }

  // Proof checkers refer to a statement by a label such as "@c1".
  void read_label() {
    if (scanner_.next_token() == '@') {
      is_known_ = true;
      label_ = scanner_.word("+~;", SIZE_MAX).substr(1);
      scanner_.next_token();
    }
  }

  // A name with a colon that is no keyword labels a constraint.
  void read_statement() {
    label_.clear();
    sum_ = {};
    constant_ = places_ = 0;
    read_label();
    const std::string name = accept_keyword();
    const std::string keyword = lower_case(name);
    keyword_line_ = last_line_ = scanner_.line();
    list_is_cut_ = false;
    const bool maximise = keyword == "max" || keyword == "maximize" || keyword == "maximise";
    if (maximise || keyword == "min" || keyword == "minimize" || keyword == "minimise") {
      set_sense(maximise ? Sense::maximise : Sense::minimise);
      read_sum(false);
      problem_.objective = std::move(sum_);
      problem_.decimal_places = places_;
    } else if (keyword == "soft") {
      is_known_ = true;
      read_top();
    } else if (keyword == "preserved") {
      is_known_ = true;
      read_preserved();
    } else {
      note_lp_spelling(!keyword.empty());
      label_ = name.empty() ? label_ : name;
      // An objective under an unknown keyword must not run on into the constraint below it.
      keyword_line_ = !keyword.empty() && scanner_.skip_blanks() ? keyword_line_ : 0;
      read_constraint();
    }
  }

  void set_sense(Sense sense) {
    if (std::exchange(problem_.sense, sense) != Sense::decide) {
      scanner_.fail("a file has only one 'min:', 'max:' or 'soft:'");
    }
  }

  void read_top() {
    set_sense(Sense::minimise);
    input_.format = InputFormat::wbo;
    if (!at_next_statement() && scanner_.next_token() != ';') {
      problem_.top = read_integer("the top cost or ';'");
    }
  }

  void read_preserved() {
    Projection& projection = input_.projection ? *input_.projection : input_.projection.emplace();
    while (const std::optional<Lit> lit = read_literal()) {
      projection.variables.push_back(lit->var());
    }
  }

  // What follows a keyword may go on over many lines, and has no last token of its own. Without its
  // ';' it ends with the keyword's line, if the next line is plainly another statement.
  bool at_next_statement() {
    if (keyword_line_ == 0) {
      return list_is_cut_;
    }
    scanner_.next_token();
    if (scanner_.line() != keyword_line_) {
      keyword_line_ = 0;
      list_is_cut_ = line_holds_statement();
    }
    return list_is_cut_;
  }

  bool line_holds_statement() {
    constexpr std::size_t longest_line = 1 << 16;
    constexpr int relation_in_utf8 = 0xe2;
    for (std::size_t ahead = 0; ahead < longest_line; ++ahead) {
      const int byte = scanner_.peek(ahead);
      if (byte == ';' || byte == '\n' || byte == '\r' || byte == Scanner::end_of_input) {
        break;
      }
      if (byte == '<' || byte == '>' || byte == '=' || byte == ':' ||
          (byte == relation_in_utf8 && scanner_.peek(ahead + 1) == 0x89)) {
        return true;
      }
    }
    return false;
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
      read_label();
    }
    read_sum(true);
    const auto [relation, shift] = read_relation();
    constraint.relation = relation;
    const Integer bound = in_units(read_number("a number after the relation"));
    constraint.bound = bound + shift - constant_;
    constraint.sum = std::move(sum_);
    constraint.decimal_places = places_;
    constraint.number = problem_.constraints.size() + 1;
    if (!label_.empty()) {
      problem_.labels[constraint.number] = label_;
    }
    has_close_semicolon_ = has_close_semicolon_ || scanner_.peek() == ';';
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
    const int next = scanner_.next_token();
    if (accept(";")) {
      scanner_.begin_statement();
    } else if (next == Scanner::end_of_input) {
      if (!lacks_semicolons_) {
        (scanner_.is_within_line() ? input_.doubts : input_.warnings)
            .push_back(scanner_.locate(
                scanner_.line(), "the last statement lacks its ';'; the file may be truncated"));
      }
    } else if (scanner_.line() == last_line_ || next == '<' || next == '>' || next == '=') {
      expected("';'");
    } else if (!std::exchange(lacks_semicolons_, true)) {
      warn(last_line_,
           "the statement lacks its ';'; here and below, the end of the line stands for it");
    }
  }

  // Absent if there is no sign.
  std::optional<int> read_sign() {
    std::optional<int> sign;
    for (int next = scanner_.next_token(); next == '+' || next == '-';
         next = scanner_.next_token()) {
      sign = sign.value_or(1) * (next == '-' ? -1 : 1);
      scanner_.advance();
      note_lp_spelling(std::isdigit(scanner_.peek()) == 0);
    }
    return sign;
  }

  // "1e3 x1" must not pass for the product of e3 and x1.
  std::optional<Decimal> read_digits() {
    text_.clear();
    for (; std::isdigit(scanner_.peek()) != 0 || scanner_.peek() == '.'; scanner_.advance()) {
      text_ += static_cast<char>(scanner_.peek());
    }
    if (text_.empty()) {
      return std::nullopt;
    }
    last_line_ = scanner_.line();
    std::optional<Decimal> number = parse_decimal(text_);
    if (const int next = scanner_.peek();
        !number || next == ',' || (starts_opb_name(next) && next != 'x')) {
      scanner_.fail("expected a number such as 3 or 0.25 but found " +
                    in_quotes(text_.substr(0, Scanner::longest_word) + scanner_.word()));
    }
    return number;
  }

  Decimal read_number(const std::string& role) {
    const int sign = read_sign().value_or(1);
    const std::optional<Decimal> magnitude = read_digits();
    if (!magnitude) {
      expected(role);
    }
    return {sign * magnitude->units, magnitude->places};
  }

  Integer read_integer(const std::string& role) {
    const Decimal number = read_number(role);
    if (number.places != 0) {
      scanner_.fail("the costs of a WBO file are whole numbers, and " + number.text() + " is none");
    }
    return number.units;
  }

  // All numbers of a statement count units of its finest decimal place.
  Integer in_units(const Decimal& number) {
    if (number.places > places_) {
      const Integer factor = Decimal{1}.floor_at(number.places - places_);
      for (Integer& weight : sum_.weights) {
        weight *= factor;
      }
      constant_ *= factor;
      places_ = number.places;
    }
    return number.floor_at(places_);
  }

  std::optional<Lit> read_literal() {
    if (at_next_statement()) {
      return std::nullopt;
    }
    const bool negative = accept("~");
    is_known_ = is_known_ || negative;
    if (!starts_opb_name(scanner_.next_token())) {
      if (negative) {
        expected("a variable after '~'");
      }
      return std::nullopt;
    }
    text_.clear();
    for (int depth = 0;
         continues_opb_name(scanner_.peek()) || (depth > 0 && scanner_.peek() == ',');
         scanner_.advance()) {
      text_ += static_cast<char>(scanner_.peek());
      depth += text_.back() == '[' ? 1 : text_.back() == ']' ? -1 : 0;
    }
    last_line_ = scanner_.line();
    if (hyphen_may_join() && !std::exchange(has_hyphen_, true)) {
      doubt(last_line_, "the '-' after " + in_quotes(text_.substr(0, Scanner::longest_word)) +
                            " may be part of a name; put a blank before it to subtract, or write "
                            "'_' in the name");
    }
    return Lit(variables_.find_or_add(text_, scanner_), negative);
  }

  // Other programs allow hyphens in names. "x1-2 x2" is plainly a sum without its blanks.
  bool hyphen_may_join() {
    if (scanner_.peek() != '-' || !continues_opb_name(scanner_.peek(1))) {
      return false;
    }
    std::size_t ahead = 1;
    while (ahead < Scanner::longest_word && std::isdigit(scanner_.peek(ahead)) != 0) {
      ++ahead;
    }
    const bool has_weight = ahead > 1;
    ahead += scanner_.peek(ahead) == ' ' || scanner_.peek(ahead) == '*' ? 1 : 0;
    return !has_weight || !is_numbered_name(text_) || scanner_.peek(ahead) != 'x';
  }

  // A number alone is a constant only where no variable can have been lost: "1 000 x1" is refused.
  bool may_follow_constant() {
    const int next = scanner_.next_token();
    return at_next_statement() ||
           (next != Scanner::end_of_input && std::isdigit(next) == 0 && next != '.');
  }

  // If it `sets_constant_apart`, the terms without a variable go to `constant_` and not to `sum_`.
  void read_sum(bool sets_constant_apart) {
    for (std::vector<Lit> product; !at_next_statement(); product.clear()) {
      const std::optional<int> sign = read_sign();
      const std::optional<Decimal> magnitude = read_digits();
      note_lp_spelling(
          starts_opb_name(scanner_.peek()));  // A name with no weight and blank before it.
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
        break;
      }
      if (product.empty() && !(magnitude && may_follow_constant())) {
        expected("a variable");
      }
      Integer weight = sign.value_or(1) * in_units(magnitude.value_or(Decimal{1}));
      if (product.empty() && sets_constant_apart) {
        constant_ += weight;
      } else {
        sum_.add(std::move(weight), product);
      }
    }
  }

  void adopt_numbers(const std::vector<Var>& numbers) {
    const auto renumber = [&](Polynomial& sum) {
      for (Lit& lit : sum.factors) {
        lit = Lit(numbers[lit.var()] - 1, lit.negative());
      }
    };
    renumber(problem_.objective);
    for (PbConstraint& constraint : problem_.constraints) {
      renumber(constraint.sum);
    }
    if (input_.projection) {
      for (Var& var : input_.projection->variables) {
        var = numbers[var] - 1;
      }
    }
    const Var highest = numbers.empty() ? 0 : std::ranges::max(numbers);
    if (declared_variables_ && highest > *declared_variables_) {
      warn(header_line_,
           undeclared_use(*declared_variables_, "variables", 'x' + std::to_string(highest)));
    }
    problem_.variables = std::max(highest, declared_variables_.value_or(0));
  }

  void finish() {
    const std::size_t constraints = problem_.constraints.size();
    if (declared_constraints_ && *declared_constraints_ != constraints) {
      (*declared_constraints_ > constraints ? input_.doubts : input_.warnings)
          .push_back(scanner_.locate(
              header_line_, count_mismatch(*declared_constraints_, constraints, "constraints")));
    }
    if (const std::optional<std::vector<Var>> numbers = variables_.numbers()) {
      adopt_numbers(*numbers);
      input_.has_capital_numbers = std::ranges::any_of(
          variables_.take_names(), [](const std::string& name) { return name[0] == 'X'; });
    } else {
      problem_.names = variables_.take_names();
      problem_.variables = static_cast<Var>(problem_.names.size());
      note_lp_spelling(has_close_semicolon_);
    }
    if (lp_line_ != 0 && !is_known_) {
      doubt(lp_line_,
            "this may be a model for lp_solve, whose variables are not limited to 0 and 1; if they "
            "are, give --format opb");
    }
    if (input_.projection) {
      std::vector<Var>& shown = input_.projection->variables;
      std::ranges::sort(shown);
      shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
    }
    input_.declared_variables = problem_.variables;
    input_.problem = std::make_shared<Problem>(std::move(problem_));
  }

  Scanner& scanner_;
  bool is_known_;
  std::uint64_t lp_line_ = 0;  // The first that is not spelled as in the competitions.
  bool has_close_semicolon_ = false;
  bool has_hyphen_ = false;
  Input input_;
  Problem problem_;
  OpbVariables variables_;
  std::uint64_t keyword_line_ = 0;  // Of this statement, until a later line has been looked at.
  bool list_is_cut_ = false;
  std::uint64_t last_line_ = 0;  // Of the latest keyword, number or name.
  bool lacks_semicolons_ = false;
  std::string text_;
  // These four are of the statement that is being read.
  std::string label_;
  Polynomial sum_;
  Integer constant_;
  unsigned places_ = 0;
  std::optional<Var> declared_variables_;
  std::optional<std::uint64_t> declared_constraints_;
  std::uint64_t header_line_ = 0;
};

}  // namespace

Input read_opb(Scanner& scanner, bool is_known) {
  return OpbReader(scanner, is_known).read();
}

}  // namespace satfolio
