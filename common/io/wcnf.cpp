// Weighted clauses. A clause is hard if its weight is 'h', or reaches the top weight of the header.
#include <array>
#include <cctype>

#include "common/io/cardinality_line.hpp"
#include "common/io/readers.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

class WcnfReader {
 public:
  explicit WcnfReader(Scanner& scanner) : scanner_(scanner) {}

  Input read() {
    if (std::tolower(scanner_.next_token()) == 'p') {
      read_header();
    }
    for (; scanner_.next_token() != Scanner::end_of_input; ++clauses_) {
      const std::optional<Integer> weight = weighted_ ? read_weight() : Integer(1);
      if (!read_literals()) {
        add_cardinality(weight);
        continue;
      }
      if (!weight) {
        problem_.clauses.add_clause(clause_);
        continue;
      }
      for (Lit& lit : clause_) {
        lit = ~lit;
      }
      problem_.objective.add(*weight, clause_);
    }
    compare_with_header();
    problem_.sense = Sense::minimise;
    problem_.variables = input_.declared_variables = std::max(highest_, input_.declared_variables);
    input_.format = InputFormat::wcnf;
    input_.problem = std::make_shared<Problem>(std::move(problem_));
    return std::move(input_);
  }

 private:
  void warn(std::uint64_t line, const std::string& text) {
    input_.warnings.push_back(scanner_.locate(line, text));
  }

  // Under "p cnf" every clause is soft, with weight 1.
  void read_header() {
    header_line_ = scanner_.line();
    std::string header = scanner_.lower_case_word() + " ";
    scanner_.skip_blanks();
    header += scanner_.lower_case_word();
    has_cardinalities_ = header == "p wcnf+";
    weighted_ = header == "p wcnf" || has_cardinalities_;
    if (!weighted_ && header != "p cnf") {
      scanner_.fail("expected 'p wcnf VARIABLES CLAUSES TOP' but found " + in_quotes(header));
    }
    input_.declared_variables =
        static_cast<Var>(scanner_.count(max_variables, "count of variables"));
    declared_clauses_ = scanner_.count(INT64_MAX, "count of clauses");
    if (weighted_ && scanner_.skip_blanks()) {
      top_ = read_weight();
    }
    if (scanner_.skip_blanks()) {
      scanner_.fail("unexpected " + in_quotes(scanner_.word()) + " at the end of the header");
    }
  }

  // Absent for a hard clause.
  std::optional<Integer> read_weight() {
    const std::string word = scanner_.word({}, SIZE_MAX);
    if (word == "h" || word == "H") {
      return std::nullopt;
    }
    std::optional<Integer> weight = parse_integer(word);
    if (!weight || *weight < 0) {
      scanner_.fail("expected a weight (a whole number from 0, or 'h') but found " +
                    in_quotes(word.substr(0, Scanner::longest_word)));
    }
    return top_ && *weight >= *top_ ? std::nullopt : weight;
  }

  void add_cardinality(const std::optional<Integer>& penalty) {
    const LinearConstraint read = read_comparison(scanner_, clause_);
    PbConstraint& constraint = problem_.constraints.emplace_back();
    for (const Term term : read.terms) {
      constraint.sum.add(1, std::array{term.lit});
    }
    constraint.bound = read.degree;
    constraint.penalty = penalty;
  }

  // Returns false if a comparison follows them in place of a 0.
  bool read_literals() {
    clause_.clear();
    const auto take = [this](Var magnitude, bool negative) {
      if (magnitude != 0) {
        clause_.emplace_back(magnitude - 1, negative);
        highest_ = std::max(highest_, magnitude);
      }
      return magnitude != 0;
    };
    for (;;) {
      scanner_.next_token();
      scanner_.plain_integers(take);
      if (scanner_.next_token() == Scanner::end_of_input) {
        warn(scanner_.line(), "the last clause lacks its 0");
        return true;
      }
      if (has_cardinalities_ && opens_comparison(scanner_.peek())) {
        return false;
      }
      const int number = scanner_.literal_or_zero();
      if (!take(static_cast<Var>(std::abs(number)), number < 0)) {
        return true;
      }
    }
  }

  void compare_with_header() {
    if (header_line_ != 0 && clauses_ != declared_clauses_) {
      warn(header_line_, count_mismatch(declared_clauses_, clauses_, "clauses"));
    }
    if (header_line_ != 0 && highest_ > input_.declared_variables) {
      warn(header_line_, undeclared_use(input_.declared_variables, "variables",
                                        "variable " + std::to_string(highest_)));
    }
  }

  Scanner& scanner_;
  Input input_;
  Problem problem_;
  std::vector<Lit> clause_;
  bool weighted_ = true;
  bool has_cardinalities_ = false;
  std::optional<Integer> top_;
  Var highest_ = 0;
  std::uint64_t header_line_ = 0;
  std::uint64_t declared_clauses_ = 0;
  std::uint64_t clauses_ = 0;
};

}  // namespace

Input read_wcnf(Scanner& scanner) {
  return WcnfReader(scanner).read();
}

}  // namespace satfolio
