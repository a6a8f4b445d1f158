// A visitor of a variant, made of one lambda for each alternative.
#pragma once

namespace satfolio {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};

template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace satfolio
