// MPS: sections for the rows, the columns, the right sides, the ranges and the bounds. Fields are
// told apart by blanks, so the fixed form is read too unless a name has a blank in it.
#include <set>

#include "common/io/integer_program.hpp"
#include "common/io/readers.hpp"

namespace satfolio {
namespace {

Decimal sum_of(const Decimal& a, const Decimal& b) {
  const unsigned places = std::max(a.places, b.places);
  return {a.floor_at(places) + b.floor_at(places), places};
}

class MpsReader {
 public:
  explicit MpsReader(Scanner& scanner) : scanner_(scanner) {}

  Input read() {
    scanner_.use_star_comments();
    while (section_ != "endata" && scanner_.next_token() != Scanner::end_of_input) {
      for (fields_.clear(); scanner_.skip_blanks();) {
        fields_.push_back(scanner_.word({}, SIZE_MAX));
      }
      read_line();
    }
    Input input;
    if (section_ != "endata") {
      scanner_.fail("the file ends before 'ENDATA'; it may be truncated");
    }
    if (scanner_.next_token() != Scanner::end_of_input) {
      scanner_.fail("found " + in_quotes(scanner_.word()) + " after 'ENDATA'");
    }
    for (std::size_t place = 0; place < sides_.size(); ++place) {
      set_limits(sides_[place], program_.rows[place]);
    }
    settle_missing_bounds(input);
    input.format = InputFormat::mps;
    program_.state_in(input, scanner_);
    return input;
  }

 private:
  struct Sides {
    char type;
    Decimal right{};
    std::optional<Decimal> range{};
  };
  static constexpr std::size_t objective = SIZE_MAX;
  static constexpr std::size_t free_row = SIZE_MAX - 1;

  void read_line() {
    static const std::set<std::string> sections{"objsense", "rows",   "columns", "rhs",
                                                "ranges",   "bounds", "endata"};
    const std::string first = lower_case(fields_[0]);
    if (section_.empty() && first == "name") {
      section_ = first;
    } else if (fields_.size() == 1 && sections.contains(first)) {
      section_ = first;
      set_.reset();
    } else if (const std::optional<Sense> sense = sense_of_keyword(lower_case(fields_.back()));
               sense && (fields_.size() == 1 ? section_ : first) == "objsense") {
      program_.sense = *sense;
    } else if (section_ == "rows" && fields_.size() == 2) {
      read_row(first);
    } else if (section_ == "columns" && fields_.size() == 3 &&
               lower_case(fields_[1]) == "'marker'") {
      read_marker(lower_case(fields_[2]));
    } else if (section_ == "columns" && (fields_.size() == 3 || fields_.size() == 5)) {
      read_column();
    } else if ((section_ == "rhs" || section_ == "ranges") && fields_.size() > 1) {
      read_sides();
    } else if (section_ == "bounds" && fields_.size() > 1) {
      read_bound(first);
    } else {
      scanner_.fail(in_quotes(fields_[0].substr(0, Scanner::longest_word)) +
                    " opens no supported section, and no line that fits here");
    }
  }

  Decimal number_at(std::size_t field) const {
    const std::optional<Decimal> number = parse_decimal(fields_[field]);
    if (!number) {
      scanner_.fail("expected a number but found " +
                    in_quotes(fields_[field].substr(0, Scanner::longest_word)));
    }
    return *number;
  }

  std::size_t place_in(const std::unordered_map<std::string, std::size_t>& places,
                       std::size_t field) const {
    const auto found = places.find(fields_[field]);
    if (found == places.end()) {
      scanner_.fail("there is no " + std::string(&places == &rows_ ? "row " : "column ") +
                    in_quotes(fields_[field]));
    }
    return found->second;
  }

  void require_one_set(const std::string& name) {
    if (std::exchange(set_, name).value_or(name) != name) {
      scanner_.fail("the section has a second set, " + in_quotes(name) +
                    "; leave only the one that counts");
    }
  }

  // The first row of the type N is the objective.
  void read_row(const std::string& type) {
    std::size_t place = program_.rows.size();
    if (type == "n") {
      place = std::exchange(has_objective_, true) ? free_row : objective;
    } else if (type == "e" || type == "l" || type == "g") {
      program_.rows.push_back({fields_[1]});
      sides_.push_back({type[0]});
    } else {
      scanner_.fail("the type of a row is N, E, L or G, not " + in_quotes(fields_[0]));
    }
    if (!rows_.emplace(fields_[1], place).second) {
      scanner_.fail("there are two rows " + in_quotes(fields_[1]));
    }
  }

  void read_marker(const std::string& kind) {
    if (kind != "'intorg'" && kind != "'intend'") {
      scanner_.fail("the marker " + fields_[2].substr(0, Scanner::longest_word) +
                    " is not supported");
    }
    among_integers_ = kind == "'intorg'";
  }

  void read_column() {
    const std::size_t column = program_.column_named(fields_[0], scanner_.line());
    program_.columns[column].is_integer = among_integers_;
    for (std::size_t field = 1; field < fields_.size(); field += 2) {
      if (const std::size_t row = place_in(rows_, field); row != free_row) {
        (row == objective ? program_.objective : program_.rows[row])
            .entries.push_back({number_at(field + 1), column});
      }
    }
  }

  // The objective's right side is its constant, negated.
  void read_sides() {
    require_one_set(fields_.size() % 2 == 1 ? fields_[0] : "");
    for (std::size_t field = fields_.size() % 2; field < fields_.size(); field += 2) {
      const std::size_t row = place_in(rows_, field);
      const Decimal number = number_at(field + 1);
      if (row < sides_.size() && section_ == "rhs") {
        sides_[row].right = number;
      } else if (row < sides_.size()) {
        sides_[row].range = number;
      } else if (row == objective && section_ == "rhs") {
        program_.objective.entries.push_back({{-number.units, number.places}, std::nullopt});
      }
    }
  }

  void read_bound(const std::string& type) {
    const bool has_value =
        type == "up" || type == "lo" || type == "fx" || type == "li" || type == "ui";
    if (!has_value && type != "fr" && type != "mi" && type != "pl" && type != "bv") {
      scanner_.fail(in_quotes(fields_[0]) + " is no supported section or type of bound");
    }
    const std::size_t field =
        fields_.size() > (has_value ? 3 : 2) && (has_value || program_.places.contains(fields_[2]))
            ? 2
            : 1;
    if (fields_.size() > field + 2 || (has_value && fields_.size() != field + 2)) {
      scanner_.fail("a bound has a type, the name of its set, a column and a value");
    }
    require_one_set(field == 2 ? fields_[1] : "");
    const std::size_t place = place_in(program_.places, field);
    IntegerProgram::Column& column = program_.columns[place];
    const IntegerProgram::Limit limit =
        has_value ? IntegerProgram::finite(number_at(field + 1)) : std::nullopt;
    if (type != "up" && type != "ui" && type != "pl") {
      column.lower = type == "bv" ? Decimal{} : limit;
      with_lower_.insert(place);
    }
    if (type != "lo" && type != "li" && type != "mi") {
      column.upper = type == "bv" ? Decimal{1} : limit;
      with_upper_.insert(place);
    }
    column.is_integer = column.is_integer || type == "bv" || type == "li" || type == "ui";
  }

  static void set_limits(const Sides& sides, IntegerProgram::Row& row) {
    const bool has_lower = sides.type != 'l';
    const bool has_upper = sides.type != 'g';
    const bool is_infinite =
        !IntegerProgram::finite(sides.right) && sides.type == (sides.right.units < 0 ? 'g' : 'l');
    row.lower = has_lower && !is_infinite ? std::optional(sides.right) : std::nullopt;
    row.upper = has_upper && !is_infinite ? std::optional(sides.right) : std::nullopt;
    if (const std::optional<Decimal>& range = sides.range) {
      const bool goes_down = !has_lower || (has_upper && range->units < 0);
      (goes_down ? row.lower : row.upper) =
          sum_of(sides.right, {goes_down ? -abs(range->units) : abs(range->units), range->places});
    }
  }

  // Programs disagree on an integer without bounds. A negative upper bound alone removes the lower.
  void settle_missing_bounds(Input& input) {
    for (std::size_t place = 0; place < program_.columns.size(); ++place) {
      IntegerProgram::Column& column = program_.columns[place];
      if (with_lower_.contains(place)) {
        continue;
      }
      if (column.upper && column.upper->units < 0) {
        column.lower.reset();
      } else if (column.is_integer && !with_upper_.contains(place)) {
        column.upper = Decimal{1};
        input.doubts.resize(
            1, scanner_.locate(column.line, "the integer " + in_quotes(column.name) +
                                                " has no bounds, which means 0/1 to some programs, "
                                                "and to us, but unbounded to others"));
      }
    }
  }

  Scanner& scanner_;
  std::vector<std::string> fields_;
  std::string section_;
  std::optional<std::string> set_;  // That the section's lines name.
  IntegerProgram program_;
  std::unordered_map<std::string, std::size_t> rows_;
  std::vector<Sides> sides_;          // By row.
  std::set<std::size_t> with_lower_;  // The columns for which the file gives that bound.
  std::set<std::size_t> with_upper_;
  bool has_objective_ = false;
  bool among_integers_ = false;
};

}  // namespace

Input read_mps(Scanner& scanner) {
  return MpsReader(scanner).read();
}

}  // namespace satfolio
