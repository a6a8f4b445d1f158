// The search to which an engine leaves what it cannot decide, as the other engines of a race see
// it.
#pragma once

#include <memory>
#include <utility>

#include "engines/engine.hpp"

namespace satfolio {

// The search runs on consequences of the formula, in its variables, so its clauses can be shared.
struct InnerSearch {
  SharedClauses derived;           // What the outer engine found, and the others have yet to get.
  std::unique_ptr<Engine> engine;  // Null until the search starts.

  SharedClauses export_clauses() {
    return engine && derived.clauses.size() == 0 ? engine->export_clauses()
                                                 : std::exchange(derived, {});
  }
  void receive(const SharedClausesPtr& shared_clauses) const {
    if (engine) {
      engine->receive(shared_clauses);
    }
  }
};

}  // namespace satfolio
