// Weighted clauses. A clause is hard if its weight is 'h', or reaches the top weight of the header.
// Soft weights become integers, in units of the finest decimal place that any of them has.
#include <cctype>
#include <utility>

#include "common/io/cardinality_line.hpp"
#include "common/io/clause_tally.hpp"
#include "common/io/readers.hpp"
#include "common/problem/decimal.hpp"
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
    while (scanner_.next_token() != Scanner::end_of_input) {
      const std::optional<Decimal> weight = weighted_ ? read_weight() : Decimal{1};
      hard_lines_ += weight ? 0 : 1;
      if (!read_literals()) {
        add_cardinality(weight);
      } else if (weight) {
        add_soft_clause(*weight);
      } else {
        has_cardinalities_ ? problem_.add_clause(clause_, hard_lines_)
                           : problem_.clauses.add_clause(clause_);
      }
      problem_.is_soft.push_back(weight.has_value());
      tally_.end_clause();
    }
    compare_with_header();
    unify_places();
    problem_.sense = Sense::minimise;
    problem_.variables = input_.declared_variables = std::max(highest_, input_.declared_variables);
    input_.format = InputFormat::wcnf;
    input_.has_wcnf_header = header_line_ != 0;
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
    tally_.end_header(scanner_.count(INT64_MAX, "count of clauses"));
    if (weighted_ && scanner_.skip_blanks()) {
      top_ = read_weight();
      if (top_ && top_->units < 0) {
        scanner_.fail("the top weight is negative");
      }
    }
    if (scanner_.skip_blanks()) {
      scanner_.fail("unexpected " + in_quotes(scanner_.word()) + " at the end of the header");
    }
  }

  // Absent for a hard clause.
  std::optional<Decimal> read_weight() {
    const std::string word = scanner_.word({}, SIZE_MAX);
    if (word == "h" || word == "H") {
      return std::nullopt;
    }
    const auto quoted = [&] { return in_quotes(word.substr(0, Scanner::longest_word)); };
    std::optional<Decimal> weight = parse_decimal(word);
    if (!weight) {
      scanner_.fail(
          "expected a weight ('h', or a number such as 3, -2 or 0.5 whose decimal places and "
          "exponent are within the limit of " +
          std::to_string(most_decimal_places) + ") but found " + quoted());
    }
    if (!top_ || *weight < *top_) {
      return weight;
    }
    if (*weight > *top_ && !std::exchange(passed_top_, true)) {
      warn(scanner_.line(),
           "the weight " + quoted() +
               " is above the header's top weight; every such clause is taken as hard");
    }
    return std::nullopt;
  }

  void add_cost(const Decimal& weight, Literals product) {
    problem_.objective.add(weight.units, product);
    term_places_.push_back(weight.places);
    problem_.decimal_places = std::max(problem_.decimal_places, weight.places);
  }

  void add_soft_clause(const Decimal& weight) {
    for (Lit& lit : clause_) {
      lit = ~lit;
    }
    add_cost(weight, clause_);
  }

  void add_cardinality(const std::optional<Decimal>& weight) {
    PbConstraint& constraint = problem_.constraints.emplace_back(
        PbConstraint::of(read_comparison(scanner_, clause_), weight ? 0 : hard_lines_));
    penalty_places_.push_back(weight ? weight->places : 0);
    if (!weight) {
      return;
    }
    constraint.penalty = abs(weight->units);
    problem_.decimal_places = std::max(problem_.decimal_places, weight->places);
    // A penalty is never negative. So the reward for breaking the constraint is always given, and
    // breaking its opposite takes it back.
    if (weight->units < 0) {
      add_cost(*weight, {});
      constraint.relation = Relation::at_most;
      --constraint.bound;
    }
  }

  void unify_places() {
    const auto rescale = [this](Integer& units, unsigned places) {
      if (places != problem_.decimal_places) {
        units = Decimal{units, places}.floor_at(problem_.decimal_places);
      }
    };
    for (std::size_t index = 0; index < term_places_.size(); ++index) {
      rescale(problem_.objective.weights[index], term_places_[index]);
    }
    for (std::size_t index = 0; index < penalty_places_.size(); ++index) {
      if (std::optional<Integer>& penalty = problem_.constraints[index].penalty) {
        rescale(*penalty, penalty_places_[index]);
      }
    }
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
        (scanner_.is_within_line() ? input_.doubts : input_.warnings)
            .push_back(scanner_.locate(scanner_.line(), "the last clause lacks its 0"));
        lacks_zero_ = true;
        return true;
      }
      if (std::tolower(scanner_.peek()) == 'h' && std::isblank(scanner_.peek(1)) != 0) {
        scanner_.fail("the clause before this 'h' lacks its 0");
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
    tally_.judge(lacks_zero_, input_);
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
  std::optional<Decimal> top_;
  bool passed_top_ = false;
  // The places of each weight as it was read, by term of the objective and by constraint.
  std::vector<std::uint16_t> term_places_;
  std::vector<std::uint16_t> penalty_places_;
  Var highest_ = 0;
  std::uint64_t hard_lines_ = 0;
  std::uint64_t header_line_ = 0;
  ClauseTally tally_{scanner_};
  bool lacks_zero_ = false;
};

}  // namespace

Input read_wcnf(Scanner& scanner) {
  return WcnfReader(scanner).read();
}

}  // namespace satfolio
