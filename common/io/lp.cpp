// The LP format of CPLEX: sections for the objective, the constraints, the bounds and the integers.
#include <cctype>
#include <map>

#include "common/base/error.hpp"
#include "common/io/integer_program.hpp"
#include "common/io/readers.hpp"

namespace satfolio {
namespace {

struct LpToken {
  enum class Kind { name, label, number, sign, relation, keyword, end };

  Kind kind = Kind::end;
  std::string text{};  // A keyword in its usual form, and a relation as "<", ">" or "=".
  std::uint64_t line = 0;
  bool starts_line = false;
};

class LpLexer {
 public:
  explicit LpLexer(Scanner& scanner) : scanner_(scanner) { scanner.use_star_comments(); }

  LpToken next() {
    using enum LpToken::Kind;
    while (scanner_.next_token() == '\\') {
      take_while([](int byte) { return byte != '\n' && byte != '\r'; });
    }
    const int first = scanner_.peek();
    LpToken token{end, "", scanner_.line(),
                  std::exchange(line_, scanner_.line()) != scanner_.line()};
    if (first == Scanner::end_of_input) {
      return token;
    }
    if (scanner_.looks_at("->") || is_among(first, "[]*^:")) {
      scanner_.fail("unexpected " + in_quotes(scanner_.word()) +
                    "; only linear terms and constraints are supported");
    }
    if (is_among(first, "+-")) {
      token.kind = sign;
      token.text = take();
    } else if (is_among(first, "<>=")) {
      token.kind = relation;
      token.text = read_relation();
    } else if (std::isdigit(first) != 0 || first == '.') {
      token.kind = number;
      token.text = read_number();
    } else {
      read_word(token);
    }
    return token;
  }

 private:
  static bool is_among(int byte, std::string_view bytes) {
    return bytes.find(static_cast<char>(byte)) != std::string_view::npos;
  }
  std::string take() {
    const auto byte = static_cast<char>(scanner_.peek());
    scanner_.advance();
    return {byte};
  }
  template <class Test>
  std::string take_while(Test test) {
    std::string text;
    while (scanner_.peek() != Scanner::end_of_input && test(scanner_.peek())) {
      text += take();
    }
    return text;
  }

  std::string read_relation() {
    const std::string text = take_while([](int byte) { return is_among(byte, "<>="); });
    for (const std::string sign : {"<", ">", "="}) {
      if (text == sign || text == sign + "=" || text == "=" + sign) {
        return text == "=" + sign ? sign : text.substr(0, 1);
      }
    }
    scanner_.fail("the relation " + in_quotes(text) + " is none of <=, >= and =");
  }

  std::string read_number() {
    const auto is_digit = [](int byte) { return std::isdigit(byte) != 0 || byte == '.'; };
    std::string text = take_while(is_digit);
    if (const std::size_t digit = is_among(scanner_.peek(1), "+-") ? 2 : 1;
        is_among(scanner_.peek(), "eE") && std::isdigit(scanner_.peek(digit)) != 0) {
      text += take();
      text += take();
      text += take_while(is_digit);
    }
    return text;
  }

  // A keyword opens its line.
  void read_word(LpToken& token) {
    static const std::map<std::string, std::string> keywords{
        {"subject", "st"},    {"such", "st"},         {"st", "st"},
        {"s.t.", "st"},       {"st.", "st"},          {"bounds", "bounds"},
        {"bound", "bounds"},  {"general", "general"}, {"generals", "general"},
        {"gen", "general"},   {"integer", "general"}, {"integers", "general"},
        {"binary", "binary"}, {"binaries", "binary"}, {"bin", "binary"},
        {"semi", "semi"},     {"semis", "semi"},      {"sos", "sos"},
        {"end", "end"}};
    token.text = take_while([this](int byte) {
      return byte > ' ' && !is_among(byte, "+-<>=:*^\\") && scanner_.blank_length() == 0;
    });
    if (token.text.empty()) {
      scanner_.fail("unexpected " + in_quotes(scanner_.word()));
    }
    scanner_.skip_blanks();
    const auto keyword = token.starts_line ? keywords.find(lower_case(token.text)) : keywords.end();
    if (scanner_.peek() == ':') {
      take();
      token.kind = LpToken::Kind::label;
    } else if (keyword == keywords.end() || is_among(scanner_.peek(), "<>=")) {
      token.kind = LpToken::Kind::name;
    } else {
      if (keyword->first.starts_with("su") || scanner_.looks_at("-continuous")) {
        scanner_.word();
      }
      token.kind = LpToken::Kind::keyword;
      token.text = keyword->second;
    }
  }

  Scanner& scanner_;
  std::uint64_t line_ = 0;
};

class LpReader {
 public:
  explicit LpReader(Scanner& scanner) : scanner_(scanner), lexer_(scanner), token_(lexer_.next()) {}

  Input read() {
    const std::optional<Sense> sense =
        is(name) ? sense_of_keyword(lower_case(token_.text)) : std::nullopt;
    if (!sense) {
      expected("'Minimize' or 'Maximize', which opens an LP file in the format of CPLEX,");
    }
    program_.sense = *sense;
    advance();
    read_label(program_.objective);
    read_sum(program_.objective);
    Input input;
    while (!is(end) && !(is(keyword) && token_.text == "end")) {
      if (!is(keyword)) {
        expected("a sign, or a section such as 'Subject To',");
      }
      for (const std::string section = advance().text; !is(keyword) && !is(end);) {
        read_item(section);
      }
    }
    if (advance().kind == end) {
      input.doubts.push_back(
          scanner_.locate(scanner_.line(), "the file lacks its 'End'; it may be truncated"));
    } else if (!is(end)) {
      expected("nothing after 'End'");
    }
    for (const std::size_t place : binaries_) {
      IntegerProgram::Column& column = program_.columns[place];
      column.lower = std::max(column.lower.value_or(Decimal{}), Decimal{});
      column.upper = std::min(column.upper.value_or(Decimal{1}), Decimal{1});
    }
    input.format = InputFormat::lp;
    program_.state_in(input, scanner_);
    return input;
  }

 private:
  using enum LpToken::Kind;
  using Limit = IntegerProgram::Limit;

  struct Side {
    Limit limit;
    bool is_negative;
  };

  bool is(LpToken::Kind kind) const { return token_.kind == kind; }
  bool is_word(const char* word) const { return is(name) && lower_case(token_.text) == word; }
  bool is_infinity() const { return is_word("inf") || is_word("infinity"); }
  LpToken advance() { return std::exchange(token_, lexer_.next()); }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(scanner_.locate(token_.line, cause));
  }
  [[noreturn]] void expected(const std::string& what) const {
    fail("expected " + what + " but found " +
         (is(end) ? "the end of the file"
                  : in_quotes(token_.text.substr(0, Scanner::longest_word))));
  }

  void read_item(const std::string& section) {
    if (section == "st") {
      read_row();
    } else if (section == "bounds") {
      read_bound();
    } else if (section == "general" || section == "binary") {
      const std::size_t place = read_column();
      program_.columns[place].is_integer = true;
      binaries_.insert(binaries_.end(), section == "binary" ? 1 : 0, place);
    } else {
      fail(section == "sos" ? "special ordered sets are not supported"
                            : "the variable " + in_quotes(token_.text) +
                                  " is semi-continuous, which is not supported");
    }
  }

  void read_label(IntegerProgram::Row& row) { row.label = is(label) ? advance().text : ""; }

  std::size_t read_column() {
    if (!is(name)) {
      expected("a variable");
    }
    const LpToken token = advance();
    return program_.column_named(token.text, token.line);
  }

  bool read_minus() {
    bool is_negative = false;
    while (is(sign)) {
      is_negative = is_negative != (advance().text == "-");
    }
    return is_negative;
  }

  Decimal read_magnitude(bool is_negative) {
    const std::optional<Decimal> value = is(number) ? parse_decimal(token_.text) : std::nullopt;
    if (!value) {
      expected("a number");
    }
    advance();
    return {is_negative ? -value->units : value->units, value->places};
  }

  void read_sum(IntegerProgram::Row& row) {
    while (is(sign) || (row.entries.empty() && (is(number) || is(name)))) {
      const bool is_negative = read_minus();
      const bool has_number = is(number);
      IntegerProgram::Entry entry{
          has_number ? read_magnitude(is_negative) : Decimal{is_negative ? -1 : 1}, std::nullopt};
      if (is(name) || !has_number) {
        entry.column = read_column();
      }
      row.entries.push_back(std::move(entry));
    }
  }

  char read_relation() {
    if (!is(relation)) {
      expected("a sign, or a relation such as '<=',");
    }
    return advance().text[0];
  }

  Side read_side() {
    const bool is_negative = read_minus();
    if (is_infinity()) {
      advance();
      return {std::nullopt, is_negative};
    }
    return {IntegerProgram::finite(read_magnitude(is_negative)), is_negative};
  }

  static char mirrored(char order) { return order == '=' ? '=' : order == '<' ? '>' : '<'; }

  void apply(char order, const Side& side, Limit& lower, Limit& upper) const {
    if (!side.limit && order != (side.is_negative ? '>' : '<')) {
      fail("no value meets this infinite bound");
    }
    lower = order == '<' ? lower : side.limit;
    upper = order == '>' ? upper : side.limit;
  }

  // "2 <= x + y <= 3" is a range.
  void read_row() {
    IntegerProgram::Row row;
    read_label(row);
    read_sum(row);
    char order = read_relation();
    if (row.entries.size() == 1 && !row.entries[0].column && !token_.starts_line) {
      const Decimal first = std::exchange(row.entries, {})[0].coefficient;
      apply(mirrored(order), {IntegerProgram::finite(first), first.units < 0}, row.lower,
            row.upper);
      read_sum(row);
      if (is(relation) && (read_relation() != order || order == '=')) {
        fail("the two relations of a range must both be <=, or both >=");
      } else if (token_.starts_line || is(end)) {
        order = 0;
      }
    }
    if (order != 0) {
      apply(order, read_side(), row.lower, row.upper);
    }
    if (!token_.starts_line && !is(label) && !is(end)) {
      expected("the end of the line after the right side, which is one number,");
    }
    program_.rows.push_back(std::move(row));
  }

  void read_bound() {
    std::optional<std::pair<char, Side>> left;
    if (!is(name) || is_infinity()) {
      const Side side = read_side();
      left = {mirrored(read_relation()), side};
    }
    const std::size_t place = read_column();
    IntegerProgram::Column& column = program_.columns[place];
    if (left) {
      apply(left->first, left->second, column.lower, column.upper);
    }
    if (is_word("free")) {
      advance();
      column.lower = column.upper = std::nullopt;
    } else if (!left || is(relation)) {
      const char order = read_relation();
      apply(order, read_side(), column.lower, column.upper);
    }
  }

  Scanner& scanner_;
  LpLexer lexer_;
  LpToken token_;
  IntegerProgram program_;
  std::vector<std::size_t> binaries_;
};

}  // namespace

Input read_lp(Scanner& scanner) {
  return LpReader(scanner).read();
}

}  // namespace satfolio
