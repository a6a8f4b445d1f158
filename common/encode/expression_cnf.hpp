// An expression as clauses. Its variables keep their numbers, and on them the clauses have exactly
// the models of `goal`, which is the root or its negation.
#pragma once

#include "common/base/budget.hpp"
#include "common/encode/sum_encoding.hpp"
#include "common/io/variable_names.hpp"
#include "common/problem/expression.hpp"

namespace satfolio {

// A variable for each subterm (Tseitin), defined only in the directions that are needed (Plaisted
// and Greenbaum). If `names` is given, each such variable gets its subterm as a name there.
Formula encode_by_definitions(const Expression& expression, Expression::Ref goal, Encoding encoding,
                              const StopFlag& stop, VariableNames* names = nullptr);

// The same, but a statement holds only if its selector is true. The selectors follow the
// expression's variables, in the order of the statements.
Formula encode_statements(const Expression& expression, const StopFlag& stop);

// Distributes "or" over "and", with no new variable. Throws Error when the result grows too large.
Formula encode_by_distribution(const Expression& expression, Expression::Ref goal,
                               const StopFlag& stop);

}  // namespace satfolio
