// The functions of satfolio.h that ask about all models.
#include "driver/api/c_arguments.hpp"

namespace c = satfolio::c_interface;

int satfolio_minimal_core(satfolio_solver* solver, satfolio_core* core) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(core, "the place for the core");
    handle.require_whole_formula();
    satfolio::UnsatCore found = handle.solver.minimal_core();
    handle.returned.core = std::move(found.clauses);
    *core = {handle.returned.core.data(), handle.returned.core.size(), found.minimal ? 1 : 0};
    return found.result;
  });
}

int satfolio_enumerate(satfolio_solver* solver, const int32_t* variables, size_t count, void* data,
                       int (*on_model)(void* data, const int32_t* literals, size_t count),
                       satfolio_model_count* found) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    handle.require_whole_formula();
    const satfolio::ModelCount counted =
        handle.solver.enumerate(c::array_of(variables, count), [&](std::span<const int> model) {
          return on_model == nullptr || on_model(data, model.data(), model.size()) != 0;
        });
    if (found != nullptr) {
      *found = {counted.models, counted.complete ? 1 : 0};
    }
  });
}

int satfolio_core_constraints(satfolio_solver* solver, const uint64_t** constraints,
                              size_t* count) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    const c::ArrayOut out(constraints, count);
    out.point_at(handle.returned.core_constraints = handle.solver.core_constraints());
  });
}

int satfolio_label(satfolio_solver* solver, uint64_t constraint, const char** text) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(text, "the place for the text");
    *text = (handle.returned.label = handle.solver.label(constraint)).c_str();
  });
}

int satfolio_backbone(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                      satfolio_fixed_literals* backbone) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(backbone, "the place for the backbone");
    handle.require_whole_formula();
    const satfolio::Backbone& found = handle.returned.backbone =
        handle.solver.backbone(c::array_of(assumptions, count));
    *backbone = {found.literals.data(), found.literals.size(), found.complete ? 1 : 0};
    return found.result;
  });
}

int satfolio_repair(satfolio_solver* solver, const int32_t* assumptions, size_t count,
                    satfolio_given_up* repair) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(repair, "the place for the repair");
    handle.require_whole_formula();
    const satfolio::Repair& found = handle.returned.repair =
        handle.solver.repair(c::array_of(assumptions, count));
    *repair = {found.assumptions.data(), found.assumptions.size(), found.clauses.data(),
               found.clauses.size(),     found.constraints.data(), found.constraints.size(),
               found.smallest ? 1 : 0};
    return found.result;
  });
}

int satfolio_sample(satfolio_solver* solver, const int32_t* variables, size_t count,
                    uint64_t most_models, const int32_t* assumptions, size_t assumption_count,
                    satfolio_samples* samples) {
  return c::status_of(solver, [&](satfolio_solver& handle) {
    c::required(samples, "the place for the samples");
    handle.require_whole_formula();
    const satfolio::Samples found = handle.solver.sample(
        c::array_of(variables, count), most_models, c::array_of(assumptions, assumption_count));
    std::vector<int> literals;
    for (const std::vector<int>& model : found.models) {
      literals.insert(literals.end(), model.begin(), model.end());
    }
    handle.returned.samples = std::move(literals);
    *samples = {handle.returned.samples.data(), found.models.size(),
                found.models.empty() ? 0 : found.models[0].size(), found.complete ? 1 : 0};
  });
}
