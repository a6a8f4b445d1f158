// Look-ahead DPLL for 3-SAT that probes many literals at once. Each literal has a bit vector that
// says in which probes (lanes) it is true. One pass over the clauses, without a single branch,
// takes a step of unit propagation in all lanes. A lane with both literals of a variable has
// failed; its negation becomes true in every lane, and the passes simply go on.
#pragma once

#include "engines/dpll/lanes/lane_kernels.hpp"
#include "engines/dpll/lanes/ternary_formula.hpp"
#include "engines/dpll/space.hpp"

namespace satfolio::dpll {

class LaneSpace : public Space {
 public:
  // Whether no clause is longer than three, and the lists of a whole path fit in memory.
  static bool suits(const Formula& formula);

  // A branching literal that scores `double_lookahead` or more is probed twice; 0 means never.
  LaneSpace(const Formula& formula, SimdLevel simd, double double_lookahead, std::uint64_t seed);

  Node descend(Lit decision) override;
  void ascend() override;
  Literals trail() const override { return formula_.trail(); }

 private:
  static constexpr std::size_t lanes = 256;

  using LaneBits = std::uint64_t __attribute__((vector_size(lanes / 8), aligned(lanes / 8)));
  struct LaneSet {
    LaneBits bits;
  };

  struct Probe {
    Lit weaker;
    float stronger_score;
  };

  template <class Set>
  Node visit(Set set);
  float* weights() { return weights_.data() + depth_ * literal_count_; }
  void refine_weights(const float* previous);
  void preselect();
  void propagate_once();
  bool look_ahead(Lit given);
  bool fails_twice(Lit lit);
  bool force(Inference inference);
  bool force_failed(const LaneBits& failed, Lit given);
  void spread_from(std::size_t place);
  template <class Set>
  Probe best_probe(Set set);

  TernaryFormula formula_;
  SimdLevel simd_;
  double double_lookahead_;
  std::size_t literal_count_;
  std::size_t depth_ = 0;
  std::vector<float> weights_;  // By depth and literal.
  std::vector<float> sums_;
  std::vector<Code> probes_;  // Lanes 2i and 2i + 1 probe the literals of the i-th, the best first.
  std::vector<std::uint8_t> ranks_;
  BigVector<LaneSet> true_in_;
  LaneBits live_{};  // The lanes whose literal is still free.
};

}  // namespace satfolio::dpll
