// Methods that read formulas and write proofs.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <limits>

#include "python/binding/bound_solver.hpp"

namespace satfolio::python {
namespace {

using namespace nb::literals;

// Paths, and the names in a file, need not be UTF-8.
nb::object decoded(std::string_view text) {
  PyObject* const made =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (made == nullptr) {
    throw nb::python_error();
  }
  return nb::steal(made);
}

std::string to_path(nb::handle path) {
  PyObject* encoded = nullptr;
  if (PyUnicode_FSConverter(path.ptr(), &encoded) == 0) {
    throw nb::python_error();
  }
  return nb::steal<nb::bytes>(encoded).c_str();
}

template <class Work>
auto raising_os_error(Work work) {
  try {
    return work();
  } catch (const nb::builtin_exception&) {
    throw;  // From a callback.
  } catch (const std::runtime_error& error) {
    PyErr_SetObject(PyExc_OSError, decoded(error.what()).ptr());
    throw nb::python_error();
  }
}

nb::tuple read_file(BoundSolver& self, nb::handle path, nb::handle colors, nb::handle on_query,
                    const std::string& format, bool relaxed) {
  const std::string name = to_path(path);
  const std::uint64_t color_count = to_count(colors, "the number of colours");
  if (color_count > std::numeric_limits<unsigned>::max()) {
    throw std::invalid_argument("there are too many colours");
  }
  check_callback(on_query);
  const Call call(self);
  call->solver.set_reading(format, relaxed);
  std::function<void(std::span<const int>)> listener;
  if (!on_query.is_none()) {
    listener = [&](std::span<const int> assumptions) {
      self.gate.in_python(may::use | may::extend | may::read_model,
                          [&] { on_query(call->literals.list_of(assumptions)); });
    };
  }
  const FileSummary summary = raising_os_error([&] {
    return call.interruptible(
        [&] { return call->solver.read(name, static_cast<unsigned>(color_count), listener); });
  });
  nb::dict names;
  for (const auto& [variable, its_name] : summary.names) {
    names[nb::int_(variable)] = decoded(its_name);
  }
  nb::list warnings;
  for (const std::string& warning : summary.warnings) {
    warnings.append(decoded(warning));
  }
  return nb::make_tuple(summary.variables, names, warnings);
}

// `open` starts the library's proof, after any earlier one has ended.
template <class Open>
void start_proof(BoundSolver& self, Open open) {
  const Call call(self);
  Contents& own = self.alive();
  finish_proof(own);
  raising_os_error([&] { open(own); });
  own.proving = true;
}

void open_proof_file(BoundSolver& self, nb::handle path, const std::string& format) {
  const std::string name = to_path(path);
  start_proof(self, [&](Contents& own) { own.solver.open_proof(name, format); });
}

void open_proof_callback(BoundSolver& self, nb::handle step) {
  start_proof(self, [&](Contents& own) {
    own.callbacks.proof = nb::borrow(step);
    own.solver.open_proof([&gate = self.gate, &own](bool deleted, std::span<const int> clause) {
      if (!own.callbacks.proof.is_none()) {
        gate.in_python(may::nothing,
                       [&] { own.callbacks.proof(deleted, own.literals.list_of(clause)); });
      }
    });
  });
}

void open_proof_lines(BoundSolver& self) {
  start_proof(self, [&](Contents& own) {
    std::vector<std::string>& lines = own.proof_lines.emplace();
    own.solver.open_proof([&lines](bool deleted, std::span<const int> clause) {
      std::string line = deleted ? "d " : "";
      for (const int literal : clause) {
        line += std::to_string(literal);
        line += ' ';
      }
      lines.push_back(line + '0');
    });
  });
}

}  // namespace

void finish_proof(Contents& contents) {
  if (std::exchange(contents.proving, false)) {
    raising_os_error([&] { contents.solver.close_proof(); });
    contents.callbacks.proof = nb::none();
  }
}

void bind_files(SolverClass& solver) {
  solver.def("_read", read_file, "path"_a, "colors"_a, "on_query"_a.none(), "format"_a, "relaxed"_a)
      .def(
          "_label",
          [](BoundSolver& self, std::uint64_t constraint) {
            return decoded(Call(self)->solver.label(constraint));
          },
          "constraint"_a)
      .def("_open_proof_file", open_proof_file, "path"_a, "format"_a)
      .def("_open_proof_callback", open_proof_callback, "step"_a)
      .def("_open_proof_lines", open_proof_lines)
      .def(
          "close_proof",
          [](BoundSolver& self) {
            const Call call(self);
            finish_proof(self.alive());
          },
          "Ends the proof. A file appears under its name now.")
      .def(
          "get_proof", [](BoundSolver& self) { return Call(self)->proof_lines; },
          "With with_proof=True, the lines of a DRAT proof of all queries so far; else None.");
}

}  // namespace satfolio::python
