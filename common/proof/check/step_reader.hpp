// Reads the steps of a proof in any ProofFormat, binary or text, compressed or not.
#pragma once

#include <optional>
#include <vector>

#include "common/base/error.hpp"
#include "common/io/scanner.hpp"
#include "common/proof/format.hpp"
#include "common/proof/proof.hpp"

namespace satfolio::check {

enum class Layout {
  clausal,    // LITERALS 0, as in DRAT, SR and RUP
  lrat,       // ID LITERALS 0 HINTS 0
  trace,      // The same, but input clauses are steps too, and hints have no order.
  resolution  // ID PIVOT LEFT RIGHT LITERALS 0
};

struct Step {
  bool deletion = false;
  std::uint64_t place = 0;  // Its line, or in a binary proof its number, from 1.
  std::vector<Lit> clause;
  std::optional<Substitution> substitution;
  // These are not in clausal proofs.
  std::int64_t id = 0;
  std::vector<std::int64_t> hints;  // The antecedents, or the clauses to delete.
  Lit pivot = no_lit;  // Of a single resolution step, as its first antecedent holds it.
};

// A proof in a format that is known, but not read here.
class ForeignProof : public Error {
 public:
  ForeignProof(const std::string& name, std::string_view format)
      : Error(name + " looks like a proof in " + std::string(format) +
              ", which Satfolio cannot check; it reads DRAT, PR, SR, RUP, LRAT, trace and "
              "resolution proofs") {}
};

// Throws Error with the place and the cause for what is no proof.
class StepReader {
 public:
  // `inputs` counts the formula's clauses, which tells a trace from LRAT.
  StepReader(std::unique_ptr<Source> source, const std::string& name,
             std::optional<ProofFormat> format, std::uint64_t inputs, const StopFlag& stop);

  bool is_binary() const { return !scanner_; }
  Layout layout() const { return layout_; }
  bool has_hints() const { return layout_ != Layout::clausal; }
  // What the header of a resolution proof says of the formula.
  std::optional<std::uint64_t> declared_clauses() const { return declared_clauses_; }
  bool has_substitutions() const { return has_substitutions_.value_or(false); }

  // Whether a lemma so far had its first literal twice, as one with a witness has.
  bool repeats_pivot() const { return repeats_pivot_; }
  // Returns false at the end.
  bool read(Step& step);
  // "line 7, the clause '1 -2 0',"
  std::string describe(std::uint64_t place, Literals clause) const;

 private:
  Layout layout_of_text(std::uint64_t inputs);
  void read_resolution_header();
  int next_text_step();
  void read_resolution_parents(Step& step);
  int next_binary_step();
  void split_off_substitution(Step& step);
  bool read_text(Step& step);
  std::int64_t text_number(std::int64_t limit, const char* role);
  bool read_binary(Step& step);
  int next_byte();
  std::int64_t binary_number(std::int64_t limit);
  [[noreturn]] void fail(const std::string& cause) const;

  std::string name_;
  Layout layout_ = Layout::clausal;
  std::optional<std::uint64_t> declared_clauses_;
  std::optional<bool> has_substitutions_;  // Absent while that is not known.
  bool repeats_pivot_ = false;
  std::optional<Scanner> scanner_;
  std::unique_ptr<Source> source_;
  std::vector<char> buffer_;
  std::span<char> unread_;
  std::uint64_t steps_ = 0;
};

}  // namespace satfolio::check
