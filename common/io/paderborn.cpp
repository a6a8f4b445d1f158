// A clause is a list of literals in parentheses, separated by commas.
#include "common/io/paderborn.hpp"

namespace satfolio {
namespace {

void refuse_end(Scanner& scanner) {
  if (scanner.next_token() == Scanner::end_of_input) {
    scanner.fail("the last clause lacks its ')'; the file may be truncated");
  }
}

void expect(Scanner& scanner, char symbol, const std::string& description) {
  if (scanner.next_token() != symbol) {
    scanner.fail("expected " + description + " but found " + in_quotes(scanner.word()));
  }
  scanner.advance();
}

std::vector<Lit> read_clause(Scanner& scanner) {
  std::vector<Lit> clause;
  expect(scanner, '(', "'('");
  while (scanner.next_token() != ')') {
    refuse_end(scanner);
    if (!clause.empty()) {
      expect(scanner, ',', "',' or ')'");
      refuse_end(scanner);
    }
    const auto number = static_cast<int>(scanner.integer(max_variables, "literal", ",()"));
    if (number == 0) {
      scanner.fail("0 is no literal; variables count from 1");
    }
    clause.push_back(Lit::from_dimacs(number));
  }
  scanner.advance();
  return clause;
}

}  // namespace

Input read_paderborn(Scanner& scanner) {
  Input input;
  input.format = InputFormat::paderborn;
  while (scanner.next_token() != Scanner::end_of_input) {
    const std::vector<Lit> clause = read_clause(scanner);
    if (clause.empty() && !input.empty_clause_line) {
      input.empty_clause_line = scanner.line();
    }
    input.formula.add_clause(clause);
  }
  return input;
}

}  // namespace satfolio
