// Names that the comments of a DIMACS file give to its variables.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "common/base/literal.hpp"

namespace satfolio {

using VariableNames = std::map<Var, std::string>;

class NameReader {
 public:
  // Takes "c var 3 NAME", "c varname 3 NAME", "c 3 = NAME" and "c 3 NAME", and ignores all else.
  void take(std::string_view comment);
  // Those of the first `variables`. "c 3 SEVERAL WORDS" counts only if every variable has a name.
  VariableNames finish(Var variables);

 private:
  VariableNames names_;
  VariableNames phrases_;
};

}  // namespace satfolio
