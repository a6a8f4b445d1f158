// The solver behind both C interfaces, and the border at which exceptions become codes.
#pragma once

#include <array>
#include <type_traits>

#include "satfolio/satfolio.h"
#include "satfolio/solver.hpp"
#include "satfolio/user_propagator.hpp"

struct satfolio_solver {
  // What the functions of satfolio.h have handed out.
  struct Returned {
    std::vector<int> model;
    std::vector<int> failed;
    std::vector<int> propagated;
    std::vector<std::uint64_t> core;
    std::vector<std::uint64_t> core_constraints;
    std::string label;
    satfolio::Backbone backbone;
    satfolio::Repair repair;
    std::vector<int> samples;
    std::string reason;
    std::string page;
    satfolio::FileSummary file;
    std::vector<satfolio_variable_name> names;
    std::vector<const char*> warnings;
    std::map<std::string, std::uint64_t> statistics;
    std::vector<satfolio_statistic> statistic_entries;
    std::map<std::string, double> features;
    std::vector<satfolio_feature> feature_entries;
  };

  // Keeps the message of the exception that is being handled, and returns its code.
  int note_failure() noexcept;
  // Throws if a query would be about another formula than the caller's.
  void require_whole_formula() const {
    if (lost_input) [[unlikely]] {
      refuse_query();
    }
  }
  [[noreturn]] static void refuse_query();

  std::unique_ptr<satfolio::UserPropagator> propagator;  // It must outlive `solver`.
  satfolio::Solver solver;

  // IPASIR's lists, which keep their room from call to call.
  std::vector<int> clause;
  std::vector<int> assumptions;
  std::vector<int> assumed;  // In the running query.
  std::vector<int> learned;
  bool lost_input = false;  // IPASIR could not tell its caller.

  Returned returned;
  // Of a fixed size, so that a lack of memory can be reported too.
  std::array<char, 1024> last_error{};
};

namespace satfolio::c_interface {

static_assert(std::is_same_v<int, std::int32_t>, "arrays of literals cross without a copy");

// What `call(handle)` returns, SATFOLIO_OK if that is nothing, or the code of its exception.
template <class Call>
int status_of(satfolio_solver* handle, Call call) noexcept {
  if (handle == nullptr) {
    return SATFOLIO_ERROR_ARGUMENT;
  }
  try {
    if constexpr (std::is_void_v<decltype(call(*handle))>) {
      call(*handle);
      return SATFOLIO_OK;
    } else {
      return static_cast<int>(call(*handle));
    }
  } catch (...) {
    return handle->note_failure();
  }
}

}  // namespace satfolio::c_interface
