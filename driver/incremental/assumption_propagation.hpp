// Unit propagation on the given clauses. The engine that searches lacks some of them and rewrites
// others, so this has an engine of its own, which never searches.
#pragma once

#include "driver/incremental/persistent_engine.hpp"

namespace satfolio::incremental {

// It must not outlive a garbage collection.
class AssumptionPropagation {
 public:
  explicit AssumptionPropagation(const GivenClauses& given);

  // Lists by name what holds under the dense `assumptions`, but not without them. Returns false at
  // a conflict.
  bool propagate(Literals assumptions, std::vector<Lit>& implied);

 private:
  void catch_up(Literals literals);

  const GivenClauses& given_;
  StopFlag never_;
  PersistentEngine persistent_;
  ClauseId loaded_ = 0;
};

}  // namespace satfolio::incremental
