// From outer names to stored clauses.
#include "engines/cdcl/search/import.hpp"

#include <algorithm>

namespace satfolio::cdcl {
namespace {

// Returns false if the clause is of no use.
bool open_literals(const Core& core, Literals outer, std::vector<Lit>& open) {
  const Variables& variables = core.variables;
  open.clear();
  for (const Lit lit : outer) {
    const Value value = core.outer_value(lit);
    if (value == Value::yes || variables.is_removed(lit.var())) {
      return false;
    }
    if (value == Value::unset) {
      open.push_back(variables.inner(lit));
    }
  }
  return open.size() != 2 || std::ranges::count(core.watches[open[0]].binaries(), open[1]) == 0;
}

}  // namespace

void import_findings(Core& core, const Findings& findings) {
  std::vector<Lit> open;
  for (std::size_t index = 0; index < findings.clauses.size() && !core.inconsistent; ++index) {
    if (!open_literals(core, findings.clauses[index], open)) {
      continue;
    }
    ++core.counters.imported;
    core.ticks += open.size();
    core.adopt(findings.clauses[index], findings.ids.empty() ? 0 : findings.ids[index], open,
               findings.glues[index] + 1);
  }
}

}  // namespace satfolio::cdcl
