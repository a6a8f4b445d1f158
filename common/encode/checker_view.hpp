// A problem's file as the checker VeriPB reads it.
#pragma once

#include "common/io/input.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {

// Throws Error, with the cause, if the checker cannot take the problem. The others presuppose that
// it can.
void require_provable(const Input& input);

ProofId checker_inequalities(const Problem& problem);
std::string checker_name(const Problem& problem, Var var);
// By term of the objective: the variable that is true if that soft clause holds, or "" if the
// clause has fewer than two literals.
std::vector<std::string> checker_names_of_soft_clauses(const Problem& problem);
// The true literals, each after a blank.
std::string checker_solution(const Problem& problem, const Model& model);

}  // namespace satfolio
