// The tokens of an expression file, with their lines and columns.
#pragma once

#include <string>

#include "common/io/scanner.hpp"

namespace satfolio {

// The binary operators come first, by rising precedence.
enum class Symbol {
  semicolon,
  iff,
  implies,
  implied_by,
  disjunction,
  exclusion,
  conjunction,
  negation,
  open,
  at_most,
  at_least,
  exactly,
  close,
  comma,
  truth,
  falsity,
  number,
  name,
  end
};

struct Token {
  Symbol symbol;
  std::string text;
  std::uint64_t line;
  std::uint64_t column;  // In characters.
  bool starts_line;
  bool follows_space = false;
};

class ExpressionLexer {
 public:
  explicit ExpressionLexer(Scanner& scanner) : scanner_(scanner) {}

  Token next();
  [[noreturn]] void fail(const Token& token, const std::string& cause) const;

 private:
  char take();
  void skip_space();
  void skip_block_comment();
  bool read_operator(Token& token);
  std::size_t letter_length();
  void read_word(Token& token);

  Scanner& scanner_;
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
  std::uint64_t last_token_line_ = 0;
};

}  // namespace satfolio
