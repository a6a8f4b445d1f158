// The functions of satfolio.h that state a formula and ask about it.
#include "driver/api/c_arguments.hpp"

namespace c = satfolio::c_interface;

int satfolio_add_clause(satfolio_solver* solver, const int32_t* literals, size_t count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_clause(c::array_of(literals, count));
  });
}

int satfolio_add_query_clause(satfolio_solver* solver, const int32_t* literals, size_t count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_query_clause(c::array_of(literals, count));
  });
}

int satfolio_add_xor(satfolio_solver* solver, const int32_t* literals, size_t count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_xor(c::array_of(literals, count));
  });
}

int satfolio_add_cardinality(satfolio_solver* solver, const int32_t* literals, size_t count,
                             int comparison, int64_t bound) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_cardinality(c::array_of(literals, count), c::comparison_of(comparison),
                                  bound);
  });
}

int satfolio_add_linear(satfolio_solver* solver, const int32_t* literals, const int64_t* weights,
                        size_t count, int comparison, int64_t bound) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.add_linear(c::terms_of(literals, weights, count), c::comparison_of(comparison),
                             bound);
  });
}

int satfolio_read(satfolio_solver* solver, const char* path, uint32_t colors, void* data,
                  void (*on_query)(void* data, const int32_t* assumptions, size_t count),
                  satfolio_file_summary* summary) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    satfolio_solver::Returned& returned = handle.returned;
    returned.file = handle.solver.read(c::required(path, "the path"), colors,
                                       c::taking_literals(data, on_query));
    returned.names.clear();
    for (const auto& [variable, name] : returned.file.names) {
      returned.names.push_back({variable, name.c_str()});
    }
    returned.warnings.clear();
    for (const std::string& warning : returned.file.warnings) {
      returned.warnings.push_back(warning.c_str());
    }
    if (summary != nullptr) {
      *summary = {returned.file.variables, returned.names.data(), returned.names.size(),
                  returned.warnings.data(), returned.warnings.size()};
    }
  });
}

int satfolio_set_reading(satfolio_solver* solver, const char* format, int relaxed) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.solver.set_reading(format != nullptr ? format : "", relaxed != 0);
  });
}

int satfolio_new_variable(satfolio_solver* solver) {
  return c::status_of(solver,
                      [&](satfolio_solver& handle) { return handle.solver.new_variable(); });
}

int satfolio_highest_variable(satfolio_solver* solver) {
  return c::status_of(solver,
                      [&](satfolio_solver& handle) { return handle.solver.highest_variable(); });
}

int64_t satfolio_clause_count(satfolio_solver* solver) {
  std::int64_t count = 0;
  const int status = c::status_of(solver, [&](satfolio_solver& handle) {
    count = static_cast<std::int64_t>(handle.solver.clause_count());
  });
  return status < 0 ? status : count;
}

int satfolio_solve(satfolio_solver* solver, const int32_t* assumptions, size_t count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.require_whole_formula();
    return handle.solver.solve(c::array_of(assumptions, count));
  });
}

int satfolio_value(satfolio_solver* solver, int32_t literal) {
  return c::status_of(solver,
                      [&](satfolio_solver& handle) { return handle.solver.value(literal); });
}

int satfolio_failed(satfolio_solver* solver, int32_t assumption) {
  return c::status_of(solver,
                      [&](satfolio_solver& handle) { return handle.solver.failed(assumption); });
}

int satfolio_fixed(satfolio_solver* solver, int32_t literal) {
  return c::status_of(solver,
                      [&](satfolio_solver& handle) { return handle.solver.fixed(literal); });
}

int satfolio_model(satfolio_solver* solver, const int32_t** literals, size_t* count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    const c::ArrayOut out(literals, count);
    handle.returned.model = handle.solver.model();
    out.point_at(handle.returned.model);
  });
}

int satfolio_failed_assumptions(satfolio_solver* solver, const int32_t** literals, size_t* count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    const c::ArrayOut out(literals, count);
    handle.returned.failed = handle.solver.failed_assumptions();
    out.point_at(handle.returned.failed);
  });
}

int satfolio_reason(satfolio_solver* solver, const char** text) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(text, "the place for the text");
    handle.returned.reason = handle.solver.reason();
    *text = handle.returned.reason.c_str();
  });
}

int satfolio_propagate(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                       const int32_t** literals, size_t* literal_count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    const c::ArrayOut out(literals, literal_count);
    handle.require_whole_formula();
    satfolio::Propagation forced = handle.solver.propagate(c::array_of(assumptions, count));
    handle.returned.propagated = std::move(forced.literals);
    out.point_at(handle.returned.propagated);
    return forced.consistent;
  });
}
