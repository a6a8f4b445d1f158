// Tells a header that counts too few, which is harmless, from missing clauses and missing zeros,
// which change the formula.
#include "common/io/clause_tally.hpp"

#include "common/base/error.hpp"

namespace satfolio {

void ClauseTally::end_header(std::uint64_t declared) {
  declared_ = declared;
  header_line_ = scanner_.line();
  lines_before_ = scanner_.token_lines();
}

void ClauseTally::end_query() {
  ++queries_;
  lines_before_ = scanner_.token_lines();
}

void ClauseTally::note_breaks(std::uint64_t count) {
  joined_line_ = breaks_ == 0 ? scanner_.line() : joined_line_;
  breaks_ += count;
}

void ClauseTally::judge(bool last_lacks_zero, Input& input) const {
  std::string text = mismatch(last_lacks_zero);
  if (text.empty()) {
    return;
  }
  if (input.format == InputFormat::icnf) {
    input.remarks.push_back(std::move(text));
  } else {
    (has_all_declared() ? input.warnings : input.doubts).push_back(std::move(text));
  }
}

// With file and line, or "".
std::string ClauseTally::mismatch(bool last_lacks_zero) const {
  // Some headers count the assumption lines too.
  if (declared_ == clauses_ || declared_ == clauses_ + queries_) {
    return "";
  }
  if (breaks_ == 0 || has_all_declared()) {
    return declared_
               ? scanner_.locate(header_line_, count_mismatch(*declared_, clauses_, "clauses"))
               : "";
  }
  if (clauses_ == 1 && (declared_ || last_lacks_zero)) {
    throw Error(scanner_.locate(
        header_line_, "the lines do not end with 0, so all " + std::to_string(breaks_ + 1) +
                          " would make one clause; put a 0 after each clause"));
  }
  const std::string joined = "the clause that ends here began on an earlier line";
  if (!declared_) {
    return scanner_.locate(joined_line_, joined + ", which may lack its 0");
  }
  if (*declared_ == clauses_ + breaks_) {
    throw Error(scanner_.locate(joined_line_, joined + ", which lacks its 0: the header's " +
                                                  std::to_string(*declared_) +
                                                  " clauses are there only if each line is one"));
  }
  return scanner_.locate(header_line_, count_mismatch(*declared_, clauses_, "clauses") +
                                           ", or lack a 0 before line " +
                                           std::to_string(joined_line_));
}

}  // namespace satfolio
