// Laying out the operations, counting through the inputs, and the same count as a proof.
#include "engines/circuit/exhaustion.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace satfolio::circuit {
namespace {

constexpr std::size_t lane_inputs = std::countr_zero(Lanes::count);

}  // namespace

std::optional<Exhaustion> Exhaustion::plan(const Circuit& circuit) {
  const std::vector<Var> inputs = circuit.constrained_inputs();
  if (inputs.size() > most_inputs) {
    return std::nullopt;
  }
  const Netlist netlist(circuit);
  Exhaustion exhaustion;
  for (const Var node : inputs) {
    exhaustion.inputs_.push_back({node, netlist.signals[node].var()});
  }
  exhaustion.nodes_ = circuit.size();
  exhaustion.sort_into_stages(netlist, netlist.cone_of_violations());
  exhaustion.assign_slots(netlist.size());
  return exhaustion;
}

// Slots are still signals here.
void Exhaustion::sort_into_stages(const Netlist& netlist, const std::vector<bool>& needed) {
  std::vector<std::uint64_t> supports(netlist.size());  // A bit for each input that it depends on.
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    supports[inputs_[input].slot] = std::uint64_t{1} << input;
  }
  std::array<std::size_t, most_inputs> readers{};
  for (const Netlist::Operation& operation : netlist.operations) {
    if (needed[operation.result]) {
      supports[operation.result] =
          supports[operation.operands[0]] | supports[operation.operands[1]];
      for (std::size_t input = 0; input < inputs_.size(); ++input) {
        readers[input] += supports[operation.result] >> input & 1;
      }
    }
  }
  std::ranges::stable_sort(inputs_, std::greater(), [&](Input input) {
    return readers[std::countr_zero(supports[input.slot])];
  });
  stages_.resize(1 + std::max(inputs_.size(), lane_inputs) - lane_inputs);
  const auto stage_of = [&](Var signal) -> Stage& {
    std::size_t stage = stages_.size() - 1;
    while (stage != 0 &&
           (supports[signal] & supports[inputs_[lane_inputs + stage - 1].slot]) == 0) {
      --stage;
    }
    return stages_[stage];
  };
  for (const Netlist::Operation& operation : netlist.operations) {
    if (needed[operation.result]) {
      stage_of(operation.result).operations.push_back(operation);
    }
  }
  for (const Lit violation : netlist.violations) {
    stage_of(violation.var()).violations.push_back(violation);
  }
}

// A value that only its own stage reads gives up its slot after the last reader, which keeps the
// slots in the nearest cache.
void Exhaustion::assign_slots(Var signals) {
  std::vector<const Netlist::Operation*> last_reader(signals);
  std::vector<const Stage*> writer(signals);  // Null if the value must stay.
  for (const Stage& stage : stages_) {
    for (const Netlist::Operation& operation : stage.operations) {
      writer[operation.result] = &stage;
      for (const Var operand : operation.operands) {
        last_reader[operand] = &operation;
        writer[operand] = writer[operand] == &stage ? &stage : nullptr;
      }
    }
    for (const Lit violation : stage.violations) {
      writer[violation.var()] = nullptr;
    }
  }
  std::vector<Var> slot_of(signals, always.var());
  slots_ = 1;
  for (Input& input : inputs_) {
    input.slot = slot_of[input.slot] = slots_++;
  }
  std::vector<Var> vacant;
  for (Stage& stage : stages_) {
    for (Netlist::Operation& operation : stage.operations) {
      for (Var& operand : operation.operands) {
        if (writer[operand] != nullptr && last_reader[operand] == &operation) {
          vacant.push_back(slot_of[operand]);
        }
        operand = slot_of[operand];
      }
      if (vacant.empty() || writer[operation.result] == nullptr) {
        vacant.push_back(slots_++);
      }
      operation.result = slot_of[operation.result] = vacant.back();
      vacant.pop_back();
    }
    for (Lit& violation : stage.violations) {
      violation = Lit(slot_of[violation.var()], violation.negative());
    }
  }
}

Ticks Exhaustion::Stage::ticks() const {
  constexpr Ticks operations_per_tick = 10;
  return 1 + (operations.size() + violations.size()) / operations_per_tick;
}

double Exhaustion::cost() const {
  double ticks = 0;
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    ticks += std::ldexp(static_cast<double>(stages_[stage].ticks()), static_cast<int>(stage));
  }
  return ticks;
}

std::vector<Lanes> Exhaustion::initial_values() const {
  std::vector<Lanes> values(slots_);
  values[always.var()].bits = ~Bits512{};
  for (std::size_t input = 0; input < std::min(lane_inputs, inputs_.size()); ++input) {
    for (std::uint64_t lane = 0; lane < Lanes::count; ++lane) {
      values[inputs_[input].slot].bits[lane / 64] |= (lane >> input & 1) << lane % 64;
    }
  }
  return values;
}

// The input of the last stage is the lowest bit of `count`. A stage that no lane survives skips all
// values of the later inputs.
Work Exhaustion::run(std::optional<Model>& inputs) const {
  constexpr Ticks slice = 10'000;
  const SimdLevel level = simd_level();
  const std::size_t last = stages_.size() - 1;
  std::vector<Lanes> values = initial_values();
  std::vector<Lanes> alive(stages_.size() + 1, values[always.var()]);  // Before each stage.
  std::uint64_t count = 0;
  std::size_t stage = 0;
  const auto is_over = [&] { return stage > last || count >> last != 0; };
  const auto kernel = [&](auto set) {
    Ticks ticks = 0;
    while (!is_over() && ticks < slice) {
      if (stage != 0) {
        values[inputs_[lane_inputs + stage - 1].slot].bits =
            Bits512{} - (count >> (last - stage) & 1);
      }
      ticks += stages_[stage].ticks();
      alive[stage + 1] = alive[stage];
      simulate(stages_[stage].operations, values.data());
      if (survive(set, stages_[stage].violations, values.data(), alive[stage + 1])) {
        ++stage;
      } else {
        count += std::uint64_t{1} << (last - stage);
        stage = last - std::countr_zero(count);
      }
    }
    return ticks;
  };
  while (!is_over()) {
    co_yield dispatch(level, kernel);
  }
  if (stage > last) {
    Model& model = inputs.emplace(nodes_);
    for (const Input input : inputs_) {
      model.make_true(Lit(input.node, !values[input.slot][first_lane(alive.back())]));
    }
  }
}

// The lemma for a value of the counter names only the inputs that are false in it, since earlier
// lemmas then force the others. It subsumes those that force the last run of true ones. Their
// deletion lags, since dsr-trim scans the whole proof when a literal's newest clause goes.
Work Exhaustion::prove(const Circuit& circuit, Proof& proof) const {
  constexpr Ticks ticks_per_lemma = 15;
  constexpr std::uint64_t lag = 512;
  std::vector<Lit> names;
  for (const Input input : inputs_) {
    names.push_back(circuit.name_of(Lit(input.node)));
  }
  std::vector<Lit> lemma;
  const auto spell = [&](std::uint64_t count) {
    lemma.clear();
    for (std::size_t bit = names.size(); bit-- > 0;) {
      if ((count >> bit & 1) == 0) {
        lemma.push_back(names[bit]);
      }
    }
  };
  for (std::uint64_t count = 0; (count + 1) >> names.size() == 0; ++count) {
    spell(count);
    proof.add(lemma);
    if (count >= lag) {
      spell(count - lag);
      for (int bit = 0; bit < std::countr_one(count - lag); ++bit) {
        lemma.push_back(names[bit]);
        proof.remove(lemma);
        lemma.pop_back();
      }
    }
    co_yield ticks_per_lemma;
  }
}

}  // namespace satfolio::circuit
