// The browser has no simplex solver.
#include "engines/optimise/method.hpp"

namespace satfolio::optimise {
namespace {

class Absent : public Method {
 public:
  Absent(const MethodContext& context, NoOptions /*options*/) : Method(context) {}

  Work search() override {
    co_return give_up("it needs a simplex solver, which the playground lacks");
  }
  Statistics statistics() const override { return {}; }
};

}  // namespace

MethodInfo branch_and_cut_method() {
  return describe_method<Absent>("branch-and-cut", "not in the playground", Subject::linear_program,
                                 NoOptions{});
}

}  // namespace satfolio::optimise
