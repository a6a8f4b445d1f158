// The DIMACS reader trusts the clauses, not the header, whose counts only show what is missing.
#include "common/io/dimacs.hpp"

#include <algorithm>
#include <cctype>

#include "common/base/error.hpp"
#include "common/io/cardinality_line.hpp"
#include "common/io/clause_tally.hpp"

namespace satfolio {
namespace {

// WCNF needs no header, and its soft clauses then look like CNF.
constexpr const char* wcnf_advice = "; if each line opens with a weight, give --format wcnf";

class DimacsReader {
 public:
  DimacsReader(Scanner& scanner, std::optional<InputFormat> format)
      : scanner_(scanner), format_is_forced_(format.has_value()) {
    input_.format = format.value_or(InputFormat::dimacs);
  }

  Input read() {
    if (std::tolower(scanner_.next_token()) == 'p') {
      read_header();
    } else if (!incremental()) {
      if (scanner_.peek() == '{' && !format_is_forced_) {
        input_.format = InputFormat::gcnf;
      }
      may_be_wcnf_ = plain() && !format_is_forced_;
      warn(scanner_.line(),
           std::string("there is no 'p cnf' header") + (may_be_wcnf_ ? wcnf_advice : ""));
    }
    do {
      scanner_.next_token();
      scanner_.plain_integers(
          [this](Var magnitude, bool negative) { return take_plain(magnitude, negative); });
    } while (read_token());
    finish();
    if (!input_.stated.empty()) {
      input_.declared_variables =
          std::max(input_.declared_variables, input_.formula.variable_count());
    }
    return std::move(input_);
  }

 private:
  bool plain() const { return input_.format == InputFormat::dimacs; }
  bool incremental() const { return input_.format == InputFormat::icnf; }
  bool grouped() const { return input_.format == InputFormat::gcnf; }

  void warn(std::uint64_t line, const std::string& text) {
    input_.warnings.push_back(scanner_.locate(line, text));
  }

  void read_header() {
    header_line_ = scanner_.line();
    const std::string keyword = scanner_.lower_case_word();
    scanner_.skip_blanks();
    const std::string dialect = scanner_.lower_case_word();
    if (keyword == "p" && dialect == "inccnf" && (incremental() || !format_is_forced_)) {
      input_.format = InputFormat::icnf;
      tally_.end_query();
    } else if (keyword == "p" &&
               (dialect == "cnf" || (plain() && (dialect == "cnf+" || dialect == "knf")) ||
                (dialect == "gcnf" && (grouped() || !format_is_forced_)))) {
      input_.declared_variables =
          static_cast<Var>(scanner_.count(max_variables, "count of variables"));
      const std::uint64_t declared_clauses = scanner_.count(INT64_MAX, "count of clauses");
      tally_.end_header(declared_clauses);
      dialect_ = dialect;
      if (dialect == "gcnf") {
        input_.format = InputFormat::gcnf;
        declared_groups_ = scanner_.count(INT64_MAX, "count of groups");
      }
      if (dialect == "cnf" && scanner_.skip_blanks() && std::isdigit(scanner_.peek()) != 0) {
        // The model counting competitions give the size of the projection there.
        const std::uint64_t third = scanner_.count(INT64_MAX, "count of projected variables");
        if (third > input_.declared_variables) {
          scanner_.fail(
              "the header has a third number that is no count of projected variables; a "
              "top weight needs the header 'p wcnf'");
        }
        input_.declared_projection = static_cast<Var>(third);
      }
      if (scanner_.skip_blanks()) {
        scanner_.fail("the header has more after its counts");
      }
      // A literal takes two bytes or more, and a typical one over four.
      const std::size_t room = scanner_.size_hint() / 4;
      input_.formula.reserve(std::min<std::size_t>(declared_clauses, room), room);
    } else {
      scanner_.fail("the header " + in_quotes(keyword + " " + dialect) +
                    " is not supported here; expected 'p cnf VARIABLES CLAUSES'");
    }
  }

  bool take_plain(Var magnitude, bool negative) {
    if (magnitude != 0) {
      clause_.emplace_back(magnitude - 1, negative);
    } else if (clause_.empty() || negative || (grouped() && !group_)) {
      return false;
    } else {
      end_clause();
    }
    return true;
  }

  // A call from the fast path would cost 8% of the reading time, measured on a circuit.
  [[gnu::always_inline]] void end_clause() {
    if (all_open_positive_) [[unlikely]] {
      all_open_positive_ = !clause_.empty() && !clause_.front().negative();
      longest_ = std::max(longest_, clause_.size());
    }
    input_.formula.add_clause(clause_);
    clause_.clear();
    tally_.end_clause();
    if (grouped()) {
      assign_group();
    }
  }

  void assign_group() {
    if (!group_) {
      scanner_.fail("the clause lacks its group, such as '{1}', before its literals");
    }
    input_.groups.resize(input_.formula.clause_count(), *group_);
    group_.reset();
  }

  void read_group() {
    scanner_.advance();
    scanner_.skip_blanks();
    const std::int64_t number = scanner_.integer(INT64_MAX, "group", "}");
    scanner_.skip_blanks();
    if (number < 0 || scanner_.peek() != '}' || group_ || !clause_.empty()) {
      scanner_.fail("expected one group, such as '{1}', before each clause, and a 0 after it");
    }
    scanner_.advance();
    group_ = static_cast<std::uint64_t>(number);
    if (*group_ > declared_groups_) {
      warn(scanner_.line(),
           undeclared_use(declared_groups_, "groups", "group " + std::to_string(number)));
      declared_groups_ = UINT64_MAX;
    }
  }

  // Reads one token that the fast path left. Returns false at the end of the formula.
  bool read_token() {
    const int first = std::tolower(scanner_.next_token());
    if (first == Scanner::end_of_input || first == '%') {
      return false;
    }
    if (first == 'a' && clause_.empty() &&
        (incremental() || (plain() && std::isalpha(scanner_.peek(1)) == 0))) {
      read_query();
      return true;
    }
    if (first == '{' && grouped()) {
      read_group();
      return true;
    }
    if (read_constraint(first)) {
      return true;
    }
    refuse_other_dialects(first);
    const std::uint64_t line = scanner_.line();
    if (const int number = read_literal_or_zero(); number != 0) {
      clause_.push_back(Lit::from_dimacs(number));
    } else if (clause_.empty()) {
      read_lone_zero(line);
    } else {
      end_clause();
    }
    return true;
  }

  int read_literal_or_zero() {
    const int first = scanner_.peek();
    try {
      return scanner_.literal_or_zero();
    } catch (const Error& error) {
      const bool like_weight = clause_.empty() && (std::isdigit(first) != 0 || first == '-');
      throw Error(error.what() + std::string(may_be_wcnf_ && like_weight ? wcnf_advice : ""));
    }
  }

  // Returns whether one starts, or in CNF+ ends, here.
  bool read_constraint(int first) {
    const bool has_letter = clause_.empty() && std::isalpha(scanner_.peek(1)) == 0;
    if (first == 'x' && has_letter && plain()) {
      scanner_.advance();
      read_constraint_literals();
      input_.stated.parities.add(clause_);
      input_.stated.parity_numbers.push_back(tally_.clauses() + 1);
    } else if (first == 'k' && has_letter && dialect_ == "knf") {
      scanner_.advance();
      scanner_.skip_blanks();
      const Weight degree = scanner_.integer(INT32_MAX, "bound");
      read_constraint_literals();
      input_.stated.cardinalities.push_back(LinearConstraint::at_least(degree, clause_));
    } else if (opens_comparison(first) && dialect_ == "cnf+") {
      input_.stated.cardinalities.push_back(read_comparison(scanner_, clause_));
    } else {
      return false;
    }
    input_.stated.cardinality_numbers.resize(input_.stated.cardinalities.size(),
                                             tally_.clauses() + 1);
    for (const Lit lit : clause_) {
      input_.formula.name_variables(lit.var() + 1);
    }
    clause_.clear();
    tally_.end_clause();
    return true;
  }

  // A constraint that was cut off would say something else, so its 0 must be there.
  void read_constraint_literals() {
    for (;;) {
      if (scanner_.next_token() == Scanner::end_of_input) {
        scanner_.fail("the file ends in the middle of a constraint, before its 0");
      }
      const int number = scanner_.literal_or_zero();
      if (number == 0) {
        return;
      }
      clause_.push_back(Lit::from_dimacs(number));
    }
  }

  void refuse_other_dialects(int first) {
    if (opens_comparison(first) && scanner_.peek(1) == '=') {
      scanner_.fail("a cardinality line needs the header 'p cnf+'");
    }
    if (std::isalpha(first) == 0 || std::isalpha(scanner_.peek(1)) != 0) {
      return;
    }
    if (!clause_.empty()) {
      if (first == 'a' || first == 'h' || first == 'k' || first == 'x') {
        scanner_.fail("expected an integer (a literal) but found " + in_quotes(scanner_.word()) +
                      "; the clause before it may lack its 0");
      }
      return;
    }
    if (first == 'a' || first == 'e') {
      scanner_.fail(first == 'a' ? "assumption lines belong in CNF or iCNF, not in GCNF"
                                 : "QDIMACS quantifiers are not supported");
    }
    if (first == 'h') {
      scanner_.fail("a hard clause belongs in a WCNF file; name it .wcnf, or give --format wcnf");
    }
    if (first == 'x') {
      scanner_.fail("XOR lines belong in plain CNF, not in iCNF or GCNF");
    }
    if (first == 'k') {
      scanner_.fail("a 'k' line needs the header 'p knf'");
    }
    if (first == 'p') {
      scanner_.fail("a header may stand only once, before the clauses");
    }
  }

  void read_lone_zero(std::uint64_t line) {
    const int next = scanner_.next_token();
    if ((next == Scanner::end_of_input || next == '%') && !group_ && tally_.has_all_declared()) {
      warn(line, "ignoring a stray 0 after the last clause");
      return;
    }
    input_.empty_clause_line = input_.empty_clause_line.value_or(line);
    tally_.skip_line();
    end_clause();
  }

  // SATLIB files end in "%" and "0".
  void read_trailer() {
    scanner_.advance();
    while (scanner_.next_token() != Scanner::end_of_input) {
      if (const std::string word = scanner_.word(); word != "0") {
        scanner_.fail("found " + in_quotes(word) + " after the '%' that ends the formula");
      }
    }
  }

  void read_query() {
    if (const std::string word = scanner_.lower_case_word(); word != "a") {
      scanner_.fail("expected a clause or a query 'a ... 0' but found " + in_quotes(word));
    }
    query_line_ = scanner_.line();
    Query query{input_.formula.clause_count(), {}};
    for (;;) {
      if (scanner_.next_token() == Scanner::end_of_input) {
        (scanner_.is_within_line() ? input_.doubts : input_.warnings)
            .push_back(scanner_.locate(scanner_.line(), "the last query lacks its 0"));
        break;
      }
      const int number = scanner_.literal_or_zero();
      if (number == 0) {
        break;
      }
      const Lit lit = query.assumptions.emplace_back(Lit::from_dimacs(number));
      assumed_variables_ = std::max(assumed_variables_, lit.var() + 1);
    }
    tally_.end_query();
    if (plain() && tally_.clauses() == 0 && input_.queries.empty()) {
      refuse_quantifier(query.assumptions);
    }
    input_.queries.push_back(std::move(query));
    clauses_before_query_ = tally_.clauses();
  }

  // QDIMACS has the same header, and its `a` lines stand before the clauses and hold no sign.
  void refuse_quantifier(Literals literals) {
    const bool has_sign = std::ranges::any_of(literals, [](Lit lit) { return lit.negative(); });
    if (!literals.empty() && !has_sign && scanner_.next_token() != Scanner::end_of_input) {
      throw Error(scanner_.locate(query_line_,
                                  "QDIMACS quantifiers are not supported; if these are "
                                  "assumptions, put the line after the clauses"));
    }
  }

  // Outside iCNF a file states one formula, so no clause may be left out of every query.
  void finish_assumptions() {
    if (input_.queries.size() > 1 && !input_.stated.empty()) {
      throw Error(scanner_.locate(
          query_line_, "a file with XOR or cardinality lines may have only one assumption line"));
    }
    if (clauses_before_query_ != tally_.clauses()) {
      (input_.queries.size() > 1 ? input_.doubts : input_.warnings)
          .push_back(scanner_.locate(query_line_,
                                     "clauses follow the last assumption line, so each such line "
                                     "is taken to ask about the whole formula"));
      for (Query& query : input_.queries) {
        query.clauses = input_.formula.clause_count();
      }
    }
  }

  void finish() {
    if (group_ && clause_.empty()) {
      scanner_.fail("the file ends after a group, without its clause");
    }
    const bool has_trailer = scanner_.peek() == '%';
    const bool lacks_zero = !clause_.empty();
    if (lacks_zero) {
      warn(scanner_.line(), "the last clause lacks its 0");
      if (has_trailer) {
        tally_.skip_line();
      } else if (scanner_.is_within_line()) {
        input_.open_ending = scanner_.locate(
            scanner_.line(),
            "the file ends within a clause, and is unsatisfiable only if nothing was cut off");
      }
      end_clause();
    }
    if (has_trailer) {
      read_trailer();
    }
    tally_.judge(lacks_zero, input_);
    input_.may_have_weights = all_open_positive_ && longest_ > 1 && plain() && !format_is_forced_ &&
                              (dialect_.empty() || input_.declared_projection) &&
                              input_.stated.empty() && input_.queries.empty();
    if (plain() && !input_.queries.empty()) {
      finish_assumptions();
    }
    const Var used = std::max(input_.formula.variable_count(), plain() ? assumed_variables_ : 0);
    const Var declared = std::max(input_.declared_variables, plain() ? 0 : assumed_variables_);
    if (!dialect_.empty() && used > declared) {
      warn(header_line_, undeclared_use(input_.declared_variables, "variables",
                                        "variable " + std::to_string(used)));
    }
    input_.declared_variables = std::max(input_.declared_variables, assumed_variables_);
  }

  Scanner& scanner_;
  bool format_is_forced_;
  bool may_be_wcnf_ = false;
  bool all_open_positive_ = true;
  std::size_t longest_ = 0;  // Of the clauses, while that holds.
  std::string dialect_;      // The second word of a header that has counts.
  Input input_;
  std::vector<Lit> clause_;
  ClauseTally tally_{scanner_};
  Var assumed_variables_ = 0;
  std::uint64_t query_line_ = 0;  // Of the latest.
  std::uint64_t clauses_before_query_ = 0;
  std::optional<std::uint64_t> group_;  // Of the clause that is being read.
  std::uint64_t declared_groups_ = UINT64_MAX;
  std::uint64_t header_line_ = 0;
};

}  // namespace

Input read_dimacs(Scanner& scanner, std::optional<InputFormat> format) {
  return DimacsReader(scanner, format).read();
}

}  // namespace satfolio
