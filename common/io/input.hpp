// What a reader makes of a file, and the entry point that picks the reader.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"
#include "common/constraints/stated.hpp"
#include "common/io/text_limits.hpp"
#include "common/io/variable_names.hpp"

namespace satfolio {

class Expression;
class Graph;
struct Problem;

enum class InputFormat { dimacs, paderborn, icnf, gcnf, aiger, expr, col, opb, wbo, wcnf, lp, mps };

inline constexpr const char* input_format_list =
    "dimacs, paderborn, icnf, gcnf, aiger, expr, col, opb, wbo, wcnf, lp or mps";

// An iCNF query: solve the first `clauses` clauses under `assumptions`.
struct Query {
  ClauseId clauses;
  std::vector<Lit> assumptions;
};

// Models that agree on these variables count as one.
struct Projection {
  std::vector<Var> variables;  // Ascending.
  // Why the file's lines give none, with file and line, or "". They are comments, so a fault
  // concerns only the commands that use them.
  std::string fault;
};

struct Input {
  InputFormat format = InputFormat::dimacs;
  Formula formula;
  // The clauses that encode these follow the file's own in `formula`.
  StatedConstraints stated;
  ClauseId own_clauses = 0;  // Only if there are such constraints.
  std::vector<Query> queries;
  std::vector<Lit> assumed;  // By a lone assumption line. Their unit clauses end the file's own.
  std::vector<std::uint64_t> groups;  // GCNF only: one for each clause of the formula.
  Var declared_variables = 0;         // By the header, or by a query.
  VariableNames names;                // Those of comments only if they were asked for.
  std::string first_comment;          // Likewise.
  std::optional<Projection> projection;
  std::optional<Var> declared_projection;  // Its size, by the header.
  // Each clause opens with a positive number, as it would in WCNF, and no header says otherwise.
  bool may_have_weights = false;
  bool has_wcnf_header = false;      // As before 2022.
  bool has_capital_numbers = false;  // OPB only: X1 was read as x1.
  std::optional<std::uint64_t> empty_clause_line;
  std::vector<std::string> warnings;  // Each names its file and line.
  // Warnings about what the format allows, which strict mode accepts. `read_input` adds them to the
  // others.
  std::vector<std::string> remarks;
  // Reasons to doubt that the file means what was read, each with the way to settle it. Unless the
  // reading is relaxed, `read_input` refuses the file for them.
  std::vector<std::string> doubts;
  // The file ends within its last clause. If that was cut off, a model still holds, but a
  // refutation may not. It is worded as a doubt.
  std::string open_ending;

  // A format beyond CNF has one of these, and no formula until it is encoded.
  std::shared_ptr<const Expression> expression;
  std::shared_ptr<const Graph> graph;
  std::shared_ptr<const Problem> problem;

  bool is_cnf() const { return format <= InputFormat::aiger; }
  // Why a model of a CNF file is none, or "". A variable may have no value.
  std::string fault_in(const std::function<bool(Lit)>& is_true) const;
  // Throws Error if there is an open ending.
  void require_whole_for_refutation() const;
  // How many variables a printed model has.
  Var model_variables() const {
    return std::max(declared_variables, is_cnf() && stated.empty() ? formula.variable_count() : 0);
  }
};

struct ReadOptions {
  std::optional<InputFormat> format;  // Detected from the content if absent.
  bool strict = false;                // Every warning is an error.
  bool names = false;
  TextLimits limits{};
  // Otherwise the only assumption line of a `p cnf` file becomes unit clauses after the file's own.
  bool keep_assumptions = false;
  bool relaxed = false;  // A doubt is only a warning.
};

// How a message about a doubt ends.
inline constexpr const char* relaxed_advice = "; --relaxed reads it as it stands";

std::string_view name_of(InputFormat format);
// Throws Error for a name that is no format.
InputFormat parse_input_format(const std::string& name);

// Reads the file at `path`, or standard input for "-". Throws Error with file, line and cause, or
// Interrupted.
Input read_input(const std::string& path, const ReadOptions& options, const StopFlag& stop);

}  // namespace satfolio
