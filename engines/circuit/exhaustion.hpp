// Tries all values of a circuit's inputs, 512 at a time. Miters of arithmetic circuits have few
// inputs and no inner equivalences, so clause learning does little better than to try them one by
// one.
#pragma once

#include <optional>

#include "common/base/work.hpp"
#include "common/proof/proof.hpp"
#include "engines/circuit/netlist.hpp"

namespace satfolio::circuit {

class Exhaustion {
 public:
  static constexpr std::size_t most_inputs = 44;

  // Absent if the constraints depend on too many inputs.
  static std::optional<Exhaustion> plan(const Circuit& circuit);

  std::size_t input_count() const { return inputs_.size(); }
  // The most that `run` can take.
  double cost() const;
  // Leaves `inputs`, which are by node, empty if there is no model.
  Work run(std::optional<Model>& inputs) const;
  // For a circuit without a model: writes a lemma for each value of the inputs. Afterwards the
  // empty clause follows by unit propagation.
  Work prove(const Circuit& circuit, Proof& proof) const;

 private:
  // Stage 0 depends only on the inputs that run across the lanes. Each later stage brings in one
  // more input, and is computed again only when that or an earlier one changes.
  struct Stage {
    std::vector<Netlist::Operation> operations;
    std::vector<Lit> violations;

    Ticks ticks() const;
  };
  struct Input {
    Var node;
    Var slot;
  };

  void sort_into_stages(const Netlist& netlist, const std::vector<bool>& needed);
  void assign_slots(Var signals);
  std::vector<Lanes> initial_values() const;

  std::vector<Input> inputs_;  // Those that most operations depend on come first.
  std::vector<Stage> stages_;
  Var slots_ = 0;
  Var nodes_ = 0;
};

}  // namespace satfolio::circuit
