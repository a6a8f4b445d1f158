// What the caller has asked of single variables: phases, activities, a projection, or a
// propagator's attention. The engines must decide those variables, and each new engine hears of
// them again.
#pragma once

#include <map>

#include "driver/incremental/persistent_engine.hpp"

namespace satfolio::incremental {

class Preferences {
 public:
  explicit Preferences(GivenClauses& given) : given_(given) {}

  bool empty() const { return kept_.empty(); }
  // Dense variables that the engine has yet to hear of.
  std::span<const Var> newly_kept() const { return newly_kept_; }
  // The preferred values, in dense numbers.
  std::vector<Lit> phases() const;
  // Absent once an engine has taken the activities over.
  std::optional<double> activity(Var dense) const;
  std::span<const Name> projection() const { return projection_; }

  // Returns the dense variable.
  Var keep(Name name);
  void prefer(Name name, Value value) { kept_[keep(name)] = value; }
  void set_activities(const std::map<Name, double>& activities);
  // Precondition: `names` is sorted.
  void project(std::vector<Name> names);
  // Lets go of the variables that a unit clause fixes, unless they are projected or `is_observed`.
  void release_fixed(const std::function<bool(Name)>& is_observed);

  // The next engine knows nothing.
  void start_over();
  // Precondition: `engine` has the newly kept variables.
  void pass_on(PersistentEngine& engine);

 private:
  GivenClauses& given_;
  std::map<Var, Value> kept_;
  std::vector<Var> newly_kept_;
  std::optional<std::map<Var, double>> activities_;
  std::vector<Name> projection_;
  bool engine_has_projection_ = true;
};

}  // namespace satfolio::incremental
