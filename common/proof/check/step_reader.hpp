// Reads the steps of a DRAT, SR, RUP or LRAT proof, binary or text, compressed or not.
#pragma once

#include <optional>
#include <vector>

#include "common/io/scanner.hpp"
#include "common/proof/format.hpp"
#include "common/proof/proof.hpp"

namespace satfolio::check {

struct Step {
  bool deletion = false;
  std::uint64_t place = 0;  // Its line, or in a binary proof its number, from 1.
  std::vector<Lit> clause;
  std::optional<Substitution> substitution;
  std::int64_t id = 0;              // LRAT only.
  std::vector<std::int64_t> hints;  // LRAT only: the antecedents, or the clauses to delete.
};

// Throws Error with the place and the cause for what is no proof.
class StepReader {
 public:
  StepReader(std::unique_ptr<Source> source, const std::string& name,
             std::optional<ProofFormat> format, const StopFlag& stop);

  bool is_binary() const { return !scanner_; }
  bool has_hints() const { return has_hints_; }
  bool has_substitutions() const { return has_substitutions_.value_or(false); }

  // Returns false at the end.
  bool read(Step& step);
  // "line 7, the clause '1 -2 0',"
  std::string describe(std::uint64_t place, Literals clause) const;

 private:
  bool first_line_has_hints();
  void split_off_substitution(Step& step);
  bool read_text(Step& step);
  std::int64_t text_number(std::int64_t limit, const char* role);
  bool read_binary(Step& step);
  int next_byte();
  std::int64_t binary_number(std::int64_t limit);
  [[noreturn]] void fail(const std::string& cause) const;

  std::string name_;
  bool has_hints_ = false;
  std::optional<bool> has_substitutions_;  // Absent while that is not known.
  std::optional<Scanner> scanner_;
  std::unique_ptr<Source> source_;
  std::vector<char> buffer_;
  std::span<char> unread_;
  std::uint64_t steps_ = 0;
};

}  // namespace satfolio::check
