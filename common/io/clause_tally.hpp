// Counts the clauses of a CNF or WCNF file against its header. A clause may go on over a line end,
// so only these counts can show that lines lack their 0 and have run together.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/io/input.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

class ClauseTally {
 public:
  explicit ClauseTally(const Scanner& scanner) : scanner_(scanner) {}

  // Each is called at the last token of what it names.
  void end_header(std::uint64_t declared);
  void end_query();  // Or the header of iCNF, which has no counts.
  void end_clause() {
    const std::uint64_t lines = scanner_.token_lines();
    if (lines > lines_before_ + 1) [[unlikely]] {
      note_breaks(lines - lines_before_ - 1);
    }
    lines_before_ = lines;
    ++clauses_;
  }
  // The present line is no part of the open clause.
  void skip_line() { ++lines_before_; }

  std::uint64_t clauses() const { return clauses_; }
  bool has_all_declared() const { return declared_ && clauses_ >= *declared_; }

  // Notes in `input` what the counts show. Throws Error if they say that zeros are missing.
  void judge(bool last_lacks_zero, Input& input) const;

 private:
  std::string mismatch(bool last_lacks_zero) const;
  void note_breaks(std::uint64_t count);

  const Scanner& scanner_;
  std::optional<std::uint64_t> declared_;
  std::uint64_t header_line_ = 1;
  std::uint64_t clauses_ = 0;
  std::uint64_t queries_ = 0;
  std::uint64_t lines_before_ = 0;  // Those with tokens, before the open clause.
  std::uint64_t breaks_ = 0;        // Line ends inside clauses.
  std::uint64_t joined_line_ = 0;   // Where the first clause with such a break ends.
};

}  // namespace satfolio
