// One line for each method.
#include "engines/optimise/method_info.hpp"

#include <algorithm>

namespace satfolio::optimise {

const std::vector<MethodInfo>& all_methods() {
  static const std::vector<MethodInfo> methods{
      cutting_planes_method(), pb_clauses_method(), lagrangian_method(),  branch_and_cut_method(),
      linear_search_method(),  fu_malik_method(),   core_guided_method(), weighting_method(),
      sat_colouring_method(),  tabucol_method()};
  return methods;
}

const MethodInfo* find_method(std::string_view name) {
  const auto found = std::ranges::find(all_methods(), name, &MethodInfo::name);
  return found == all_methods().end() ? nullptr : &*found;
}

}  // namespace satfolio::optimise
