// A variable has a name, which is the caller's number for it, and a dense number that indexes
// arrays. Memory goes with the variables in use, however large or sparse their names.
#pragma once

#include "common/base/allocation.hpp"
#include "common/base/numbering.hpp"

namespace satfolio::incremental {

enum class Name : Var {};
using NamedLit = LitOf<Name>;
using NamedLiterals = LiteralsOf<Name>;

inline constexpr Name no_name{no_var};

// Names from here on belong to the library's own encodings, and never reach the caller.
inline constexpr Var first_auxiliary = max_variables;

// Also true of no_lit.
inline bool is_auxiliary(Lit named) {
  return named.var() >= first_auxiliary;
}

class VariableMap {
 public:
  // no_var for a name that is not in use.
  Var find(Name name) const {
    Var dense = buckets_[bucket_of(name)];
    while (dense != no_var && entries_[dense].name != name) {
      dense = entries_[dense].next;
    }
    return dense;
  }
  // no_name for a dense number that is not in use.
  Name name_of(Var dense) const { return entries_[dense].name; }
  // One more than the highest dense number so far.
  Var size() const { return static_cast<Var>(entries_.size()); }
  // The dense numbers, in ascending order.
  std::vector<Var> in_use() const;

  // Precondition: `name` is not in use.
  Var add(Name name);
  void remove(Var dense);

 private:
  struct Entry {
    Name name;
    Var next;  // In its bucket, or among the free numbers.
  };

  // Consecutive names get consecutive buckets, which keeps the usual numbering in the cache.
  std::size_t bucket_of(Name name) const {
    constexpr Var scatter = 0x9e3779b1;
    const Var number = untyped(name);
    return (number + (number >> bits_) * scatter) & ((Var{1} << bits_) - 1);
  }
  void link(Var dense);

  unsigned bits_ = 6;
  BigVector<Var> buckets_ = BigVector<Var>(std::size_t{1} << bits_, no_var);
  GrowingArray<Entry> entries_;
  Var free_ = no_var;
};

}  // namespace satfolio::incremental
