// Methods that add to the formula.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>

#include "python/binding/bound_solver.hpp"
#include "python/binding/integer_array.hpp"

namespace satfolio::python {
namespace {

using namespace nb::literals;

// PySAT's `no_return=False` asks whether unit propagation still finds no conflict.
std::optional<bool> consistency(const Call& call, bool no_return) {
  call->has_grown = true;
  return no_return ? std::nullopt : std::optional(call->solver.propagate({}).consistent);
}

std::optional<bool> add_clause(BoundSolver& self, nb::handle clause, bool no_return) {
  const LiteralList literals = to_literals(clause);
  const Call call(self, no_return ? may::extend : may::use);
  call->solver.add_clause(view(literals));
  return consistency(call, no_return);
}

Comparison comparison_of(const std::string& sign) {
  if (sign == "<=") {
    return Comparison::at_most;
  }
  if (sign == ">=") {
    return Comparison::at_least;
  }
  if (sign == "==") {
    return Comparison::equal;
  }
  throw std::invalid_argument("the comparison must be '<=', '>=' or '==', not '" + sign + "'");
}

void add_linear(BoundSolver& self, nb::handle literals, const std::string& sign, nb::handle bound,
                nb::handle weights) {
  const std::vector<WeightedLiteral> terms = to_terms(literals, weights);
  const Comparison comparison = comparison_of(sign);
  const std::int64_t limit = to_integer(bound, "a bound");
  const Call call(self);
  call->has_grown = true;
  if (std::ranges::all_of(terms, [](WeightedLiteral term) { return term.weight == 1; })) {
    std::vector<int> counted(terms.size());
    std::ranges::transform(terms, counted.begin(), &WeightedLiteral::literal);
    call->solver.add_cardinality(counted, comparison, limit);
  } else {
    call->solver.add_linear(terms, comparison, limit);
  }
}

std::optional<bool> add_atmost(BoundSolver& self, nb::handle literals, nb::handle bound,
                               nb::handle weights, bool no_return) {
  add_linear(self, literals, "<=", bound, weights);
  return consistency(Call(self), no_return);
}

void add_xor_clause(BoundSolver& self, nb::handle clause, nb::handle value) {
  LiteralList literals = to_literals(clause);
  const bool odd = is_true(value);
  const Call call(self);
  if (!odd) {
    if (literals.empty()) {
      return;
    }
    literals[0] = -literals[0];
  }
  call->solver.add_xor(view(literals));
  call->has_grown = true;
}

// Adds clauses one by one, so that an iterator may call the solver between them.
class FormulaLoader {
 public:
  explicit FormulaLoader(BoundSolver& self) : self_(self) {}

  void load(nb::handle formula) {
    check_iterable(formula, "a formula must be an iterable of clauses");
    const IntegerArray array(formula);
    if (array.dimensions() == 0) {
      for (const nb::handle entry : formula) {
        load_entry(entry);
      }
    } else if (array.dimensions() == 1) {
      load_stream(array);
    } else if (array.dimensions() == 2) {
      load_rows(array);
    } else {
      throw std::invalid_argument("an array of clauses must have one or two dimensions");
    }
  }

 private:
  static constexpr unsigned clauses_between_signals = 1024;

  // CNFPlus writes a constraint as [literals, bound] or [literals, bound, weights].
  static bool is_constraint(nb::handle entry) {
    if (!PyList_Check(entry.ptr()) && !PyTuple_Check(entry.ptr())) {
      return false;
    }
    const Py_ssize_t size = Py_SIZE(entry.ptr());
    return (size == 2 || size == 3) &&
           Py_TYPE(PySequence_Fast_GET_ITEM(entry.ptr(), 0))->tp_iter != nullptr &&
           !PyUnicode_Check(PySequence_Fast_GET_ITEM(entry.ptr(), 0));
  }

  void load_entry(nb::handle entry) {
    if (read_plain_literals(entry, clause_)) {
      add();
    } else if (is_constraint(entry)) {
      const nb::tuple parts(entry);
      const nb::object weights = parts.size() == 3 ? nb::object(parts[2]) : nb::none();
      add_linear(self_, parts[0], "<=", parts[1], weights);
    } else {
      clause_ = to_literals(entry);
      add();
    }
  }

  // As in DIMACS, 0 ends each clause.
  void load_stream(const IntegerArray& array) {
    if (array.columns() > 0 && array.at(0, array.columns() - 1) != 0) {
      throw std::invalid_argument("in a flat array of clauses, each must end with 0");
    }
    for (Py_ssize_t column = 0; column < array.columns(); ++column) {
      if (const int literal = narrowed(array.at(0, column)); literal != 0) {
        clause_.push_back(literal);
      } else {
        add();
      }
    }
  }

  // Zeros pad the short clauses.
  void load_rows(const IntegerArray& array) {
    for (Py_ssize_t row = 0; row < array.rows(); ++row) {
      for (Py_ssize_t column = 0; column < array.columns(); ++column) {
        clause_.push_back(narrowed(array.at(row, column)));
      }
      while (!clause_.empty() && clause_.back() == 0) {
        clause_.pop_back();
      }
      add();
    }
  }

  void add() {
    Call(self_, may::extend)->solver.add_clause(view(clause_));
    clause_.clear();
    if (++added_ % clauses_between_signals == 0) {
      check_signals();
    }
  }

  BoundSolver& self_;
  LiteralList clause_;
  unsigned added_ = 0;
};

std::optional<bool> append_formula(BoundSolver& self, nb::handle formula, bool no_return) {
  FormulaLoader(self).load(formula);
  return consistency(Call(self, no_return ? may::extend : may::use), no_return);
}

void add_query_clause(BoundSolver& self, nb::handle clause) {
  const LiteralList literals = to_literals(clause);
  Call(self)->solver.add_query_clause(view(literals));
}

void add_soft_clause(BoundSolver& self, nb::handle clause, nb::handle weight, nb::handle priority) {
  const unsigned rank = to_priority(priority);
  const LiteralList literals = to_literals(clause);
  const std::int64_t cost = to_integer(weight, "a weight");
  Call(self)->solver.add_soft_clause(view(literals), cost, rank);
}

void add_objective(BoundSolver& self, nb::handle literals, nb::handle weights,
                   nb::handle priority) {
  const unsigned rank = to_priority(priority);
  const std::vector<WeightedLiteral> terms = to_terms(literals, weights);
  Call(self)->solver.add_objective(terms, rank);
}

}  // namespace

void bind_formula(SolverClass& solver) {
  solver
      .def("add_clause", add_clause, "clause"_a.none(), "no_return"_a = true,
           "Adds a clause. With no_return=False, returns False if unit propagation now fails.")
      .def("append_formula", append_formula, "formula"_a.none(), "no_return"_a = true,
           "Adds the clauses of an iterable, an array, or PySAT's CNF or CNFPlus.")
      .def("add_query_clause", add_query_clause, "clause"_a,
           "Adds a clause that holds in the next query only.")
      .def("add_atmost", add_atmost, "lits"_a, "k"_a, "weights"_a = nb::none(),
           "no_return"_a = true,
           "The weights of the true literals, 1 by default, sum to at most k.")
      .def("add_linear", add_linear, "lits"_a, "comparison"_a, "bound"_a, "weights"_a = nb::none(),
           "Compares the weights of the true literals, 1 by default, by '<=', '>=' or '=='.")
      .def("add_xor_clause", add_xor_clause, "lits"_a, "value"_a = true,
           "An odd number of the literals is true, or with value=False an even number.")
      .def("add_soft_clause", add_soft_clause, "clause"_a, "weight"_a = 1, "priority"_a = 0,
           "For minimize(), falsifying the clause costs its weight.")
      .def("add_objective", add_objective, "lits"_a, "weights"_a = nb::none(), "priority"_a = 0,
           "For minimize(), each true literal costs its weight. Higher priorities come first.")
      .def(
          "clear_costs", [](BoundSolver& self) { Call(self)->solver.clear_costs(); },
          "Forgets all soft clauses and objectives.")
      .def(
          "supports_atmost", [](BoundSolver& self) { return !self.alive().proving; },
          "Whether add_atmost() may be called, which is whenever no proof is open.")
      .def(
          "new_variable",
          [](BoundSolver& self) { return Call(self, may::extend)->solver.new_variable(); },
          "Returns a variable that is higher than any so far.")
      .def(
          "nof_vars", [](BoundSolver& self) { return Call(self)->solver.highest_variable(); },
          "The highest variable so far.")
      .def(
          "nof_clauses", [](BoundSolver& self) { return Call(self)->solver.clause_count(); },
          "How many clauses have been added.");
}

}  // namespace satfolio::python
