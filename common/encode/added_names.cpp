// Spelling products and soft constraints.
#include "common/encode/added_names.hpp"

namespace satfolio {

std::string negated_name(const std::string& name) {
  const std::string sign = "¬";
  return name.starts_with("¬[") ? name.substr(sign.size()) : sign + name;
}

bool is_definition(const std::string& name) {
  return name.ends_with(']') && (name.starts_with('[') || name.starts_with("¬["));
}

bool is_long_definition(const std::string& name) {
  constexpr std::ptrdiff_t most_characters = 36;
  const auto starts_a_character = [](char byte) { return (byte & 0xc0) != 0x80; };
  return is_definition(name) && std::ranges::count_if(name, starts_a_character) > most_characters;
}

std::string short_name(Var var) {
  return std::string("#").append(std::to_string(var + 1));
}

std::string name_in(const Problem& problem, const VariableNames& given, Lit lit) {
  const auto found = given.find(lit.var());
  const std::string name = found != given.end() ? found->second
                           : lit.var() < problem.names.size()
                               ? problem.names[lit.var()]
                               : std::string("x").append(std::to_string(lit.var() + 1));
  return lit.negative() ? negated_name(name) : name;
}

VariableNames name_variables(const Problem& problem, const VariableNames& given,
                             const LinearProgram& program, const std::vector<AddedVariable>& added,
                             bool soft_clauses) {
  const auto name_of = [&](Lit lit) {
    const Var var = program.originals.empty() ? lit.var() : program.originals[lit.var()];
    return name_in(problem, given, Lit(var, lit.negative()));
  };
  VariableNames names = program.originals.empty() ? given : VariableNames();
  const std::size_t named =
      program.originals.empty() ? problem.names.size() : program.originals.size();
  for (Var var = 0; var < named; ++var) {
    names[var] = name_of(Lit(var));
  }
  for (const AddedVariable& each : added) {
    if (each.constraint) {
      names[each.var] = "¬[constraint " + std::to_string(*each.constraint + 1).append("]");
      continue;
    }
    std::string text;
    for (const Lit factor : each.product) {
      text += text.empty() ? "" : soft_clauses ? " ∨ " : " ∧ ";
      text += name_of(factor.negated_if(soft_clauses));
    }
    names[each.var] = (soft_clauses ? "¬[" : "[") + text.append("]");
  }
  return names;
}

}  // namespace satfolio
