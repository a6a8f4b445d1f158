// Counting in unary. Literal i of a count is forced to be true when more than i inputs are; nothing
// forces it to be false, which is all that an upper bound needs.
#pragma once

#include <vector>

#include "common/encode/sink.hpp"

namespace satfolio {

using Unary = std::vector<Lit>;

// The literals at `first`, `first` + 2 and so on. From 1, they count half as much, rounded down.
Unary every_second(Literals count, std::size_t first);

// These keep at most `most` outputs. Small counts are added directly, and large ones by odd-even
// merging (Batcher; Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell).
Unary add_unary(Literals a, Literals b, std::size_t most, ClauseSink& sink);
Unary count_unary(Literals inputs, std::size_t most, ClauseSink& sink);

void encode_at_most_one(Literals literals, ClauseSink& sink);

// A totaliser (Bailleux and Boufkhad) that grows as higher counts are asked for (Martins, Joshi,
// Manquinho and Lynce).
class Totaliser {
 public:
  explicit Totaliser(Literals inputs);
  Totaliser(Totaliser&&) = default;

  std::size_t size() const { return inputs_.size(); }
  // Precondition: 1 <= count <= size().
  Lit at_least(std::size_t count, ClauseSink& sink);

 private:
  struct Node {
    std::span<const Term> inputs;
    std::size_t left;
    std::size_t right;
    Unary outputs;
  };

  std::size_t build(std::span<const Term> inputs);

  std::vector<Term> inputs_;
  std::vector<Node> nodes_;  // Children first.
};

}  // namespace satfolio
