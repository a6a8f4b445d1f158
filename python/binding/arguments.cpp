// Each reader tries the exact built-in types first, then arrays, then Python's protocols.
#include "python/binding/arguments.hpp"

#include <stdexcept>
#include <string>
#include <utility>

#include "python/binding/integer_array.hpp"

namespace satfolio::python {
namespace {

[[noreturn]] void wrong_type(const std::string& expected, nb::handle object) {
  throw nb::type_error((expected + ", not " + Py_TYPE(object.ptr())->tp_name).c_str());
}

void append_from_iterator(nb::handle object, LiteralList& literals) {
  for (const nb::handle item : object) {
    literals.push_back(to_literal(item));
    check_signals();  // An iterator written in C may never end.
  }
}

}  // namespace

std::int64_t to_integer(nb::handle object, const char* what) {
  if (PyBool_Check(object.ptr()) || PyIndex_Check(object.ptr()) == 0) {
    wrong_type(std::string(what) + " must be an integer", object);
  }
  int overflow = 0;
  const std::int64_t number = PyLong_AsLongLongAndOverflow(object.ptr(), &overflow);
  if (overflow != 0) {
    throw std::invalid_argument(std::string(what) + " is too large: it does not fit in 64 bits");
  }
  if (number == -1 && PyErr_Occurred() != nullptr) {
    throw nb::python_error();
  }
  return number;
}

std::uint64_t to_count(nb::handle object, const char* what) {
  const std::int64_t number = to_integer(object, what);
  if (number < 0) {
    throw std::invalid_argument(std::string(what) + " must not be negative");
  }
  return number;
}

int narrowed(std::int64_t literal) {
  // The negation must fit too.
  if (!std::in_range<int>(literal) || !std::in_range<int>(-literal)) {
    throw std::invalid_argument(std::to_string(literal) + " is too large for a literal");
  }
  return static_cast<int>(literal);
}

unsigned to_priority(nb::handle object) {
  const std::uint64_t priority = to_count(object, "a priority");
  if (priority > UINT32_MAX) {
    throw nb::value_error("a priority must be less than 2**32");
  }
  return static_cast<unsigned>(priority);
}

int to_literal(nb::handle object) {
  return narrowed(to_integer(object, "a literal"));
}

bool read_plain_literals(nb::handle object, LiteralList& literals) {
  PyObject* const sequence = object.ptr();
  if (!PyList_CheckExact(sequence) && !PyTuple_CheckExact(sequence)) {
    return false;
  }
  const std::span<PyObject*> items(PySequence_Fast_ITEMS(sequence), Py_SIZE(sequence));
  literals.resize(items.size(), boost::container::default_init);
  int* next = literals.data();
  for (PyObject* const item : items) {
    if (!PyLong_CheckExact(item)) {
      return false;
    }
    int overflow = 0;
    const long number = PyLong_AsLongAndOverflow(item, &overflow);
    if (overflow != 0) {
      return false;
    }
    *next++ = narrowed(number);
  }
  return true;
}

LiteralList to_literals(nb::handle object) {
  LiteralList literals;
  if (read_plain_literals(object, literals)) {
    return literals;
  }
  literals.clear();
  check_iterable(object, "expected an iterable of integers");
  const IntegerArray array(object);
  if (array.dimensions() == 1) {
    for (Py_ssize_t column = 0; column < array.columns(); ++column) {
      literals.push_back(narrowed(array.at(0, column)));
    }
  } else if (array.dimensions() == 0) {
    append_from_iterator(object, literals);
  } else {
    throw std::invalid_argument("an array of literals must have one dimension");
  }
  return literals;
}

LiteralList to_literals_or_none(nb::handle object) {
  return object.is_none() ? LiteralList() : to_literals(object);
}

std::vector<WeightedLiteral> to_terms(nb::handle literals, nb::handle weights) {
  std::vector<WeightedLiteral> terms;
  for (const int literal : to_literals(literals)) {
    terms.push_back({1, literal});
  }
  if (weights.is_none()) {
    return terms;
  }
  check_iterable(weights, "weights must be an iterable of integers");
  const nb::list listed(weights);
  // PySAT writes "no weights" as an empty list.
  if (listed.empty()) {
    return terms;
  }
  const bool by_literal = PyDict_Check(weights.ptr());
  if (!by_literal && listed.size() != terms.size()) {
    throw std::invalid_argument("there are " + std::to_string(terms.size()) + " literals but " +
                                std::to_string(listed.size()) + " weights");
  }
  for (std::size_t index = 0; index < terms.size(); ++index) {
    const nb::object weight =
        by_literal ? nb::object(weights[nb::int_(terms[index].literal)]) : listed[index];
    terms[index].weight = to_integer(weight, "a weight");
  }
  return terms;
}

void check_callback(nb::handle object) {
  if (!object.is_none() && PyCallable_Check(object.ptr()) == 0) {
    wrong_type("a callback must be callable or None", object);
  }
}

void check_iterable(nb::handle object, const char* expected) {
  PyObject* const given = object.ptr();
  const bool text = PyUnicode_Check(given) || PyBytes_Check(given) || PyByteArray_Check(given);
  if (text || (Py_TYPE(given)->tp_iter == nullptr && PySequence_Check(given) == 0)) {
    wrong_type(expected, object);
  }
}

bool is_true(nb::handle object) {
  const int truth = PyObject_IsTrue(object.ptr());
  if (truth < 0) {
    throw nb::python_error();
  }
  return truth != 0;
}

}  // namespace satfolio::python
