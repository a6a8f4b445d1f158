// Lists the models of a formula, each once, in memory that does not depend on how many there are.
#pragma once

#include <functional>

#include "driver/incremental/session.hpp"

namespace satfolio {

struct Enumerated {
  std::uint64_t count = 0;
  bool complete = false;
  std::string reason{};   // Why it is not, unless the listener ended it.
  ClauseList unlisted{};  // If a query had no answer: clauses that hold in the other models only.
};

// Gets the values of the projection, in its order, and returns whether to go on.
using ModelListener = std::function<bool(Literals)>;

// Models count as the same if they agree on `projection`, which is sorted and has no repeats. Each
// is verified first.
Enumerated enumerate(Session& session, const std::vector<Var>& projection,
                     const ModelListener& listener, const QueryHooks& hooks = {});

// The session's model of the first `variables`, with the `values` that a listener has got.
Model whole_model(Session& session, Var variables, Literals values = {});

}  // namespace satfolio
