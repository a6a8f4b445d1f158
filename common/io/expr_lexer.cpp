// The spellings of the operators, names and comments.
#include "common/io/expr_lexer.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

struct Spelling {
  std::string_view text;
  Symbol symbol;
};

// A spelling stands before those that begin it.
const std::vector<Spelling>& spellings() {
  using enum Symbol;
  static const std::vector<Spelling> table{{"<-->", iff},
                                           {"<->", iff},
                                           {"<==>", iff},
                                           {"<=>", iff},
                                           {"↔", iff},
                                           {"⇔", iff},
                                           {"≡", iff},
                                           {"⟷", iff},
                                           {"⟺", iff},
                                           {"-->", implies},
                                           {"->", implies},
                                           {"==>", implies},
                                           {"=>", implies},
                                           {"→", implies},
                                           {"⇒", implies},
                                           {"⟶", implies},
                                           {"⟹", implies},
                                           {"⊃", implies},
                                           {"<-", implied_by},
                                           {"←", implied_by},
                                           {"⇐", implied_by},
                                           {"||", disjunction},
                                           {"|", disjunction},
                                           {"\\/", disjunction},
                                           {"∨", disjunction},
                                           {"^", exclusion},
                                           {"⊕", exclusion},
                                           {"⊻", exclusion},
                                           {"&&", conjunction},
                                           {"&", conjunction},
                                           {"/\\", conjunction},
                                           {"∧", conjunction},
                                           {"!", negation},
                                           {"~", negation},
                                           {"-", negation},
                                           {"¬", negation},
                                           {"(", open},
                                           {")", close},
                                           {",", comma},
                                           {";", semicolon},
                                           {"⊤", truth},
                                           {"⊥", falsity},
                                           {"iff", iff},
                                           {"equiv", iff},
                                           {"implies", implies},
                                           {"or", disjunction},
                                           {"xor", exclusion},
                                           {"and", conjunction},
                                           {"not", negation},
                                           {"true", truth},
                                           {"false", falsity},
                                           {"atmost", at_most},
                                           {"at_most", at_most},
                                           {"at-most", at_most},
                                           {"atleast", at_least},
                                           {"at_least", at_least},
                                           {"at-least", at_least},
                                           {"exactly", exactly}};
  return table;
}

}  // namespace

void ExpressionLexer::fail(const Token& token, const std::string& cause) const {
  throw Error(scanner_.name() + ":" + std::to_string(token.line) + ":" +
              std::to_string(token.column) + ": " + cause);
}

char ExpressionLexer::take() {
  const int byte = scanner_.peek();
  scanner_.advance();
  if (byte == '\n' || (byte == '\r' && scanner_.peek() != '\n')) {
    ++line_;
    column_ = 1;
  } else if ((byte & 0xc0) != 0x80) {
    ++column_;
  }
  return static_cast<char>(byte);
}

void ExpressionLexer::skip_block_comment() {
  const Token opening{Symbol::end, "", line_, column_, false};
  for (take(), take(); !scanner_.looks_at("*/"); take()) {
    if (scanner_.peek() == Scanner::end_of_input) {
      fail(opening, "this comment lacks its '*/'");
    }
  }
  take();
  take();
}

void ExpressionLexer::skip_space() {
  const auto at_line_end = [this] { return scanner_.peek() == '\n' || scanner_.peek() == '\r'; };
  for (;;) {
    if (std::size_t length = at_line_end() ? 1 : scanner_.blank_length(); length != 0) {
      for (; length > 0; --length) {
        take();
      }
    } else if (scanner_.looks_at("#") || scanner_.looks_at("%") || scanner_.looks_at("//")) {
      while (!at_line_end() && scanner_.peek() != Scanner::end_of_input) {
        take();
      }
    } else if (scanner_.looks_at("/*")) {
      skip_block_comment();
    } else {
      return;
    }
  }
}

// The bytes of the next character if it can stand in a name, else 0. Beyond ASCII that is anything
// but the blocks of Unicode that hold punctuation and operators, so that a stray one is an error.
std::size_t ExpressionLexer::letter_length() {
  const int byte = scanner_.peek();
  if (byte < 0x80) {
    return std::isalnum(byte) != 0 || byte == '_' ? 1 : 0;
  }
  const int second = scanner_.peek(1);
  const bool subscript = byte == 0xe2 && second == 0x82;
  const bool times = byte == 0xc3 && second == 0x97;
  if (byte < 0xc3 || byte > 0xf4 || (byte == 0xe2 && !subscript) || times ||
      scanner_.blank_length() != 0) {
    return 0;
  }
  const std::size_t length = std::countl_one(static_cast<unsigned char>(byte));
  for (std::size_t ahead = 1; ahead < length; ++ahead) {
    if ((scanner_.peek(ahead) & 0xc0) != 0x80) {
      return 0;
    }
  }
  return length;
}

// A name may go on with primes, dots and indices: p', cell.row, x[1,2].
void ExpressionLexer::read_word(Token& token) {
  for (bool in_index = false;;) {
    const int byte = scanner_.peek();
    const bool may_be_at = token.text.size() == 2 && (token.text[1] == 't' || token.text[1] == 'T');
    const bool dash =
        byte == '-' &&
        (in_index || (may_be_at && (scanner_.looks_at("-most") || scanner_.looks_at("-least"))));
    const bool joins = byte == '\'' || byte == '.' || byte == (in_index ? ']' : '[') || dash ||
                       (in_index && byte == ',');
    in_index = in_index != (joins && (byte == '[' || byte == ']'));
    std::size_t length = joins ? 1 : letter_length();
    if (length == 0 && in_index) {
      fail(token, "the name '" + token.text + "' lacks its ']'; an index has no blanks");
    }
    if (length == 0) {
      break;
    }
    for (; length > 0; --length) {
      token.text += take();
    }
  }
  const auto same_letter = [](unsigned char a, unsigned char b) { return std::tolower(a) == b; };
  const auto keyword = std::ranges::find_if(spellings(), [&](const Spelling& spelling) {
    return std::ranges::equal(token.text, spelling.text, same_letter);
  });
  if (std::isdigit(static_cast<unsigned char>(token.text[0])) != 0) {
    token.symbol = Symbol::number;
  } else {
    token.symbol = keyword == spellings().end() ? Symbol::name : keyword->symbol;
  }
}

bool ExpressionLexer::read_operator(Token& token) {
  for (const Spelling& spelling : spellings()) {
    if (scanner_.looks_at(spelling.text)) {
      while (token.text.size() < spelling.text.size()) {
        token.text += take();
      }
      token.symbol = spelling.symbol;
      return true;
    }
  }
  return false;
}

Token ExpressionLexer::next() {
  const std::pair before(line_, column_);
  skip_space();
  scanner_.note_token();
  Token token{Symbol::end,
              "",
              line_,
              column_,
              std::exchange(last_token_line_, line_) != line_,
              before != std::pair(line_, column_)};
  if (letter_length() != 0) {
    read_word(token);
  } else if (scanner_.peek() != Scanner::end_of_input && !read_operator(token)) {
    fail(token, "unexpected " + in_quotes(scanner_.word()) +
                    "; the operators are ! & | ^ -> <->, and the file must be UTF-8 or UTF-16");
  }
  return token;
}

}  // namespace satfolio
