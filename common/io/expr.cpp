// The expression parser: operator precedence with explicit stacks, so nesting needs no call stack.
#include <algorithm>
#include <charconv>
#include <deque>
#include <utility>

#include "common/io/expr_lexer.hpp"
#include "common/io/readers.hpp"
#include "common/problem/expression.hpp"

namespace satfolio {
namespace {

bool is_binary(Symbol symbol) {
  return symbol <= Symbol::conjunction;
}

bool opens_group(Symbol symbol) {
  return symbol >= Symbol::open && symbol <= Symbol::exactly;
}

class ExpressionParser {
 public:
  ExpressionParser(Scanner& scanner, Expression& expression)
      : lexer_(scanner), token_(lexer_.next()), expression_(expression) {}

  void parse() {
    if (token_.symbol == Symbol::end) {
      lexer_.fail(token_, "the file is empty or holds only comments");
    }
    do {
      read_operand();
    } while (read_operator());
    expression_.root = operands_.back();
  }

 private:
  using Ref = Expression::Ref;

  // An operator that waits for its right side, or an open parenthesis.
  struct Pending {
    Token token;
    std::size_t first_operand = 0;
    std::uint64_t count = 0;
  };

  Token advance() {
    constexpr std::size_t longest_text = 1000;
    if (text_.size() < longest_text) {
      text_.append(!text_.empty() && token_.follows_space ? " " : "").append(token_.text);
      text_.append(text_.size() < longest_text ? "" : " ...");
    }
    return std::exchange(token_, lexer_.next());
  }

  [[noreturn]] void expected(const std::string& what) const {
    lexer_.fail(token_, "expected " + what + " but found " +
                            (token_.symbol == Symbol::end ? "the end of the file"
                                                          : '\'' + token_.text + '\''));
  }

  void refuse_deeper_nesting() const {
    constexpr std::size_t deepest = 10'000'000;
    if (pending_.size() >= deepest) {
      lexer_.fail(token_, "the nesting is past the limit of " + std::to_string(deepest));
    }
  }

  void read_operand() {
    while (token_.symbol == Symbol::negation || opens_group(token_.symbol)) {
      refuse_deeper_nesting();
      Pending& pending = pending_.emplace_back(Pending{advance(), operands_.size()});
      depth_ += opens_group(pending.token.symbol) ? 1 : 0;
      if (pending.token.symbol > Symbol::open) {
        pending.count = read_count();
      }
    }
    if (token_.symbol == Symbol::name) {
      operands_.push_back(expression_.variable(token_.text));
    } else if (token_.symbol == Symbol::truth || token_.text == "1") {
      operands_.push_back(expression_.truth());
    } else if (token_.symbol == Symbol::falsity || token_.text == "0") {
      operands_.push_back(~expression_.truth());
    } else {
      expected("a name, a constant or '('");
    }
    advance();
  }

  // The "(2," of "atmost(2, a, b, c)".
  std::uint64_t read_count() {
    if (token_.symbol != Symbol::open) {
      expected("'(', as in atmost(1, a, b),");
    }
    advance();
    std::uint32_t count = 0;
    const char* const end = token_.text.data() + token_.text.size();
    if (const auto read = std::from_chars(token_.text.data(), end, count);
        read.ptr != end || read.ec != std::errc()) {
      expected("a count");
    }
    advance();
    if (token_.symbol != Symbol::comma && token_.symbol != Symbol::semicolon) {
      expected("',' after the count");
    }
    advance();
    return count;
  }

  // Returns whether an operand must follow.
  bool read_operator() {
    for (; token_.symbol == Symbol::close; advance()) {
      close_group();
    }
    if (token_.symbol == Symbol::comma) {
      apply_down_to(Symbol::semicolon);
      if (pending_.empty() || pending_.back().token.symbol == Symbol::open) {
        lexer_.fail(token_, "a ',' belongs only in atmost, atleast and exactly");
      }
      advance();
      return true;
    }
    if (is_binary(token_.symbol) && token_.symbol != Symbol::semicolon) {
      push_binary();
      return true;
    }
    return start_statement();
  }

  void push_binary() {
    const bool to_the_right = token_.symbol == Symbol::implies;
    apply_down_to(to_the_right ? Symbol::disjunction : token_.symbol);
    const Symbol other = to_the_right ? Symbol::implied_by : Symbol::implies;
    if ((to_the_right || token_.symbol == Symbol::implied_by) && !pending_.empty() &&
        pending_.back().token.symbol == other) {
      lexer_.fail(token_, "'->' and '<-' together need parentheses");
    }
    refuse_deeper_nesting();
    pending_.push_back({advance()});
  }

  // Statements are joined by "and". One ends at a ';', or where the next line cannot go on with it.
  bool start_statement() {
    apply_down_to(Symbol::iff);
    expression_.statements.push_back({operands_.back(), text_});
    apply_down_to(Symbol::semicolon);
    if (depth_ != 0 && token_.symbol == Symbol::end) {
      lexer_.fail(pending_.back().token, "this '(' is never closed");
    }
    if (depth_ != 0 || !(token_.starts_line || token_.symbol == Symbol::semicolon ||
                         token_.symbol == Symbol::end)) {
      expected(depth_ != 0 ? "an operator or ')'" : "an operator");
    }
    while (token_.symbol == Symbol::semicolon) {
      advance();
    }
    text_.clear();
    pending_.push_back({{Symbol::semicolon, "", 0, 0, false}});
    return token_.symbol != Symbol::end;
  }

  // Applies the waiting operators that bind at least as tightly as `loosest`.
  void apply_down_to(Symbol loosest) {
    for (; !pending_.empty(); pending_.pop_back()) {
      const Symbol symbol = pending_.back().token.symbol;
      if (opens_group(symbol) || symbol < loosest) {
        return;
      }
      const Ref right = operands_.back();
      if (symbol == Symbol::negation) {
        operands_.back() = ~right;
      } else {
        operands_.pop_back();
        operands_.back() = combine(symbol, operands_.back(), right);
      }
    }
  }

  Ref combine(Symbol symbol, Ref a, Ref b) {
    switch (symbol) {
      case Symbol::iff:
        return ~expression_.differ(a, b);
      case Symbol::exclusion:
        return expression_.differ(a, b);
      case Symbol::implies:
        return ~expression_.all_of({a, ~b});
      case Symbol::implied_by:
        return ~expression_.all_of({~a, b});
      case Symbol::disjunction:
        return ~expression_.all_of({~a, ~b});
      default:
        return expression_.all_of({a, b});
    }
  }

  void close_group() {
    if (depth_-- == 0) {
      lexer_.fail(token_, "this ')' closes nothing");
    }
    apply_down_to(Symbol::semicolon);
    const Pending group = pending_.back();
    pending_.pop_back();
    if (group.token.symbol == Symbol::open) {
      return;
    }
    const std::vector<Ref> counted(operands_.begin() + group.first_operand, operands_.end());
    operands_.resize(group.first_operand);
    std::vector<Ref> sides;
    if (group.token.symbol != Symbol::at_most) {
      sides.push_back(expression_.at_least(group.count, counted));
    }
    if (group.token.symbol != Symbol::at_least) {
      sides.push_back(~expression_.at_least(group.count + 1, counted));
    }
    operands_.push_back(sides.size() == 1 ? sides.front() : expression_.all_of(sides));
  }

  ExpressionLexer lexer_;
  Token token_;
  Expression& expression_;
  std::vector<Ref> operands_;
  std::deque<Pending> pending_;
  std::size_t depth_ = 0;
  std::string text_;  // Of the statement so far.
};

}  // namespace

Input read_expression(Scanner& scanner) {
  const auto expression = std::make_shared<Expression>();
  ExpressionParser(scanner, *expression).parse();
  Input input;
  input.format = InputFormat::expr;
  input.declared_variables = static_cast<Var>(expression->names().size());
  input.expression = expression;
  return input;
}

}  // namespace satfolio
