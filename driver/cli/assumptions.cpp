// Reading assumptions, and keeping the problem as it is without them.
#include "driver/cli/assumptions.hpp"

#include "common/base/error.hpp"
#include "common/encode/as_problem.hpp"
#include "common/io/scanner.hpp"
#include "common/io/vocabulary.hpp"
#include "driver/queries/conflict.hpp"

namespace satfolio::cli {
namespace {

void read_assumptions_file(const std::string& path, const Input& input, const StopFlag& stop,
                           std::vector<Lit>& literals) {
  if (!input.is_cnf() || !input.queries.empty()) {
    throw Error("--assump is for a CNF file without queries of its own");
  }
  Scanner scanner(open_file(path, stop), path, stop);
  while (scanner.next_token() != Scanner::end_of_input) {
    const int literal = scanner.literal_or_zero();
    if (static_cast<Var>(std::abs(literal)) > input.model_variables()) {
      scanner.fail("the formula has no variable " + std::to_string(std::abs(literal)));
    }
    if (literal != 0) {
      literals.push_back(Lit::from_dimacs(literal));
    }
  }
}

}  // namespace

void add_assume_option(CommandLine& line) {
  line.option("assume", "LITERALS", "take these as true, by name or number, as in Towbar,-Steam,7");
}

std::vector<Lit> read_assumptions(const CommandLine& line, const Input& input) {
  return line.has("assume")
             ? Vocabulary(input, input.model_variables(), "--assume", line.values("assume"))
                   .literals()
             : std::vector<Lit>();
}

Assumptions::Assumptions(const CommandLine& line, const std::optional<std::string>& file,
                         Input& input, const StopFlag& stop) {
  if (input.queries.empty() && (line.has("assume") || file || !input.assumed.empty())) {
    unassumed_ = as_problem(input, line.question().colours, stop, false);
  }
  given_ = read_assumptions(line, input);
  if (file) {
    read_assumptions_file(*file, input, stop, given_);
  }
  all_ = input.assumed;
  all_.insert(all_.end(), given_.begin(), given_.end());
}

std::optional<std::vector<Lit>> Assumptions::failed(const std::vector<EngineReport>& reports,
                                                    const Request& request, StopFlag& stop) const {
  return unassumed_
             ? std::optional(find_failed(*unassumed_, all_, total_ticks(reports), request, stop))
             : std::nullopt;
}

}  // namespace satfolio::cli
