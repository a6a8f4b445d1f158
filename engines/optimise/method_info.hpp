// The registry of the methods for problems beyond CNF.
#pragma once

#include <memory>

#include "engines/parameters.hpp"

namespace satfolio::optimise {

class Method;
struct MethodContext;

enum class Subject { linear_program, graph };

struct MethodInfo {
  std::string name;
  std::string summary;
  Subject subject;
  std::function<std::vector<Parameter>()> parameters;
  std::function<std::unique_ptr<Method>(const MethodContext&)> create;
  bool translates = false;  // To CNF.
  bool proves = true;       // Whatever it does to the lower bound.
  double building = 0;      // Ticks for each literal of a clause, which cannot be cut into slices.
};

inline std::vector<std::string> formats_of(const MethodInfo& method) {
  return method.subject == Subject::graph
             ? std::vector<std::string>{"col"}
             : std::vector<std::string>{"opb", "wbo", "wcnf", "lp", "mps"};
}

const std::vector<MethodInfo>& all_methods();
// Null if there is none of that name.
const MethodInfo* find_method(std::string_view name);

MethodInfo cutting_planes_method();
MethodInfo pb_clauses_method();
MethodInfo lagrangian_method();
MethodInfo branch_and_cut_method();
MethodInfo linear_search_method();
MethodInfo fu_malik_method();
MethodInfo core_guided_method();
MethodInfo weighting_method();
MethodInfo sat_colouring_method();
MethodInfo tabucol_method();

}  // namespace satfolio::optimise
