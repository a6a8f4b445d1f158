// The decision diagram of a linear constraint.
#pragma once

#include "common/core/linear.hpp"
#include "engines/diagram/table.hpp"

namespace satfolio::diagram {

// Precondition: no variable stands in two terms.
Node of_linear(Table& table, LinearConstraint constraint);

}  // namespace satfolio::diagram
