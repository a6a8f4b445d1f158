// Classes of the nodes that no simulated pattern has told apart, up to negation. They are the
// candidates for merging.
#pragma once

#include <optional>
#include <tuple>

#include "common/base/random.hpp"
#include "common/base/work.hpp"
#include "engines/circuit/netlist.hpp"

namespace satfolio::circuit {

class Classes {
 public:
  Classes(const Circuit& circuit, std::uint64_t seed);

  // Simulates random patterns, and variations of those that split a class, until that stops paying.
  Work explore();
  // Simulates the pattern in which `inputs` are true, and its neighbours.
  Ticks refine(Literals inputs);
  // After merges, fewer operations do.
  Ticks recompile(const Circuit& circuit);

  // The literal of the earliest node that `node` may equal, which may be `node` itself.
  Lit leader(Var node) const {
    return Lit(leaders_[node], inverted_[node] != inverted_[leaders_[node]]);
  }
  void leave(Var node) { leaders_[node] = node; }
  std::size_t candidates() const { return members_.size(); }
  std::uint64_t rounds() const { return rounds_; }
  // Values of the inputs, by node, if a pattern has satisfied the constraints.
  const std::optional<Model>& solution() const { return solution_; }

 private:
  struct Stray {
    Var leader;
    std::uint64_t hash;
    Var node;

    bool operator<(const Stray& other) const {
      return std::tie(leader, hash, node) < std::tie(other.leader, other.hash, other.node);
    }
  };

  Lanes& input(std::size_t index) { return values_[1 + index]; }
  void randomise(unsigned round);
  void vary(std::span<const Var> signals);
  Ticks run_round();
  template <class Set>
  void find_strays(Set set);
  void regroup_strays();

  Netlist netlist_;
  Random random_;
  SimdLevel simd_level_ = simd_level();
  BigVector<Lanes> values_;     // By signal.
  std::vector<bool> inverted_;  // By node: it is true in the first pattern.
  std::vector<Var> leaders_;    // By node.
  std::vector<Var> members_;  // In order, all nodes that are not their own leaders, and a few more.
  std::vector<Stray> strays_;  // They differ from their leaders in the last round.
  Lanes telling_{};            // The patterns in which one of them does.
  std::vector<Var> varied_;
  std::uint64_t rounds_ = 0;
  std::optional<Model> solution_;
};

}  // namespace satfolio::circuit
