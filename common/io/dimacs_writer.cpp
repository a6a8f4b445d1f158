// Writes DIMACS and iCNF in the plain form that every solver reads.
#include "common/io/dimacs.hpp"
#include "common/io/projection.hpp"

namespace satfolio {
namespace {

void write_name_lines(const VariableNames& names, OutputFile& file) {
  for (const auto& [var, name] : names) {
    file.write("c var " + std::to_string(var + 1) + " " + name + "\n");
  }
}

}  // namespace

void write_dimacs(const Formula& formula, OutputFile& file) {
  write_dimacs(formula, {}, std::nullopt, file);
}

void write_dimacs(const Formula& formula, const VariableNames& names,
                  const std::optional<Projection>& projection, OutputFile& file) {
  write_name_lines(names, file);
  const Var named = names.empty() ? 0 : names.rbegin()->first + 1;
  file.write("p cnf " + std::to_string(std::max(formula.variable_count(), named)) + " " +
             std::to_string(formula.clause_count()) + "\n");
  if (projection && projection->fault.empty()) {
    write_projection(projection->variables, file);
  }
  for (const Literals clause : formula) {
    file.write_clause(clause);
  }
}

void write_icnf(const Formula& formula, const VariableNames& names,
                const std::vector<Query>& queries, OutputFile& file) {
  write_name_lines(names, file);
  file.write("p inccnf\n");
  ClauseId written = 0;
  const auto write_up_to = [&](ClauseId end) {
    for (; written < end; ++written) {
      file.write_clause(formula[written]);
    }
  };
  for (const Query& query : queries) {
    write_up_to(query.clauses);
    file.write("a ");
    file.write_clause(query.assumptions);
  }
  write_up_to(formula.clause_count());
}

}  // namespace satfolio
