// What a substitution makes of a clause.
#pragma once

#include <vector>

#include "common/proof/check/names.hpp"
#include "common/proof/proof.hpp"

namespace satfolio::check {

// In the checker's names.
inline Substitution renamed(const Substitution& original, Names& names) {
  Substitution result;
  for (const Lit lit : original.made_true) {
    result.made_true.push_back(names.dense(lit));
  }
  for (const Move move : original.moves) {
    result.moves.push_back({names.dense(Lit(move.from)).var(), names.dense(move.to)});
  }
  return result;
}

class Image {
 public:
  // A later entry for a variable replaces an earlier one.
  void set(const Substitution& substitution, Lit pivot, Var variables) {
    for (const Lit lit : changed_) {
      images_[lit.code()] = images_[(~lit).code()] = same;
    }
    changed_.clear();
    images_.resize(2 * std::size_t{variables}, same);
    map(pivot, truth);
    for (const Lit lit : substitution.made_true) {
      map(lit, truth);
    }
    for (const Move move : substitution.moves) {
      map(Lit(move.from), move.to);
    }
  }

  // Both literals of each variable that the substitution names.
  Literals changed() const { return changed_; }
  bool makes_true(Lit lit) const { return images_[lit.code()] == truth; }

  // Returns false if the substitution satisfies the clause.
  bool apply(Literals clause, std::vector<Lit>& image) const {
    image.clear();
    for (const Lit lit : clause) {
      const Lit mapped = images_[lit.code()];
      if (mapped == truth) {
        return false;
      }
      if (mapped != ~truth) {
        image.push_back(mapped == same ? lit : mapped);
      }
    }
    return true;
  }

 private:
  static constexpr Lit same = no_lit;
  static constexpr Lit truth = Lit::from_code(UINT32_MAX - 2);

  void map(Lit lit, Lit image) {
    if (images_[lit.code()] == same) {
      changed_.insert(changed_.end(), {lit, ~lit});
    }
    images_[lit.code()] = image;
    images_[(~lit).code()] = ~image;
  }

  std::vector<Lit> images_;  // By literal.
  std::vector<Lit> changed_;
};

}  // namespace satfolio::check
