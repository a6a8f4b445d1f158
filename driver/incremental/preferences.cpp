// Noting the caller's wishes, and telling an engine.
#include "driver/incremental/preferences.hpp"

#include <algorithm>
#include <cassert>

namespace satfolio::incremental {

std::vector<Lit> Preferences::phases() const {
  std::vector<Lit> literals;
  for (const auto& [var, value] : kept_) {
    if (value != Value::unset) {
      literals.emplace_back(var, value == Value::no);
    }
  }
  return literals;
}

std::optional<double> Preferences::activity(Var dense) const {
  if (!activities_) {
    return std::nullopt;
  }
  const auto given = activities_->find(dense);
  return given != activities_->end() ? given->second : 0;
}

Var Preferences::keep(Name name) {
  const Var dense = given_.densify(NamedLit(name)).var();
  given_.keep(dense);
  kept_.try_emplace(dense, Value::unset);
  newly_kept_.push_back(dense);
  return dense;
}

void Preferences::set_activities(const std::map<Name, double>& activities) {
  std::map<Var, double> by_dense;
  for (const auto& [name, value] : activities) {
    by_dense[keep(name)] = value;
  }
  activities_ = std::move(by_dense);
}

void Preferences::project(std::vector<Name> names) {
  assert(std::ranges::is_sorted(names));
  std::ranges::for_each(names, [this](Name name) { keep(name); });
  projection_ = std::move(names);
  engine_has_projection_ = false;
}

// A variable with a unit clause is never decided, so its phase and its activity are of no use.
void Preferences::release_fixed(const std::function<bool(Name)>& is_observed) {
  std::erase_if(kept_, [&](const auto& kept) {
    const NamedLit named = given_.named(Lit(kept.first));
    const bool goes = given_.unit_value(named) != Value::unset && !is_observed(named.var()) &&
                      !std::ranges::binary_search(projection_, named.var());
    given_.keep(kept.first, !goes);
    return goes;
  });
  std::erase_if(newly_kept_, [this](Var dense) { return !kept_.contains(dense); });
  if (activities_) {
    std::erase_if(*activities_, [this](const auto& given) { return !kept_.contains(given.first); });
  }
}

void Preferences::start_over() {
  newly_kept_.clear();
  for (const auto& kept : kept_) {
    newly_kept_.push_back(kept.first);
  }
  engine_has_projection_ = projection_.empty();
}

void Preferences::pass_on(PersistentEngine& engine) {
  for (const Var dense : newly_kept_) {
    engine.prefer(dense, kept_.at(dense));
  }
  newly_kept_.clear();
  if (activities_) {
    engine.set_activities(*activities_);
    activities_.reset();
  }
  if (!std::exchange(engine_has_projection_, true)) {
    std::vector<Var> dense;
    for (const Name name : projection_) {
      dense.push_back(given_.find(NamedLit(name)).var());
    }
    engine.project(dense);
  }
}

}  // namespace satfolio::incremental
