// Types for code in which two numberings of variables meet. `Var` and `Lit` stay those of the
// formula at hand, and each other numbering is an `enum class` over `Var`, so mixing them does not
// compile.
#pragma once

#include <iterator>
#include <type_traits>

#include "common/base/literal.hpp"

namespace satfolio {

template <class Variable>
concept Numbering = std::is_same_v<std::underlying_type_t<Variable>, Var>;

template <Numbering Variable>
constexpr Var untyped(Variable var) {
  return static_cast<Var>(var);
}

template <Numbering Variable>
class LitOf {
 public:
  LitOf() = default;
  constexpr explicit LitOf(Lit lit) : lit_(lit) {}
  constexpr explicit LitOf(Variable var, bool negative = false)
      : lit_(static_cast<Var>(var), negative) {}

  constexpr Variable var() const { return Variable{lit_.var()}; }
  constexpr bool negative() const { return lit_.negative(); }
  constexpr LitOf operator~() const { return LitOf(~lit_); }
  constexpr bool operator==(const LitOf&) const = default;
  friend constexpr Lit untyped(LitOf lit) { return lit.lit_; }

 private:
  Lit lit_;
};

// Presents plain literals, as another layer has given them, in their numbering.
template <Numbering Variable>
class LiteralsOf {
 public:
  struct Iterator {
    using value_type = LitOf<Variable>;
    using difference_type = std::ptrdiff_t;

    const Lit* place;
    value_type operator*() const { return value_type(*place); }
    Iterator& operator++() { return ++place, *this; }
    Iterator operator++(int) { return {place++}; }
    bool operator==(const Iterator&) const = default;
  };

  LiteralsOf() = default;
  explicit LiteralsOf(Literals literals) : literals_(literals) {}

  std::size_t size() const { return literals_.size(); }
  Iterator begin() const { return {literals_.data()}; }
  Iterator end() const { return {literals_.data() + size()}; }
  friend Literals untyped(LiteralsOf literals) { return literals.literals_; }

 private:
  Literals literals_;
};

}  // namespace satfolio
