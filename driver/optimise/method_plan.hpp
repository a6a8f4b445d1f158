// Which methods run on a problem beyond CNF, and their shares of the time.
#pragma once

#include "driver/portfolio/request.hpp"
#include "engines/optimise/method.hpp"

namespace satfolio {

struct MethodPlanEntry {
  const optimise::MethodInfo* method;
  double share = 1;
  std::string engine = "cdcl";  // For its questions in CNF.
  std::string name = method->name;
};

// Bounds pass between methods at any moment, so only one thread is reproducible.
unsigned threads_for_methods(const Request& request);

// A method whose share is more than a thread runs in copies. A CNF engine that the request names
// answers the questions of linear search or of exact colouring. Throws Error for a method that does
// not fit the task.
std::vector<MethodPlanEntry> plan_methods(const optimise::Task& task, const Request& request);

// Why `plan_methods` chooses as it does, in words that can follow "because".
std::string reason_for_methods(const optimise::Task& task, const Request& request);

}  // namespace satfolio
