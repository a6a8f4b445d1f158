// Compiling the circuit, counting through its inputs, and the same count as a proof.
#include "engines/cdcl/input/simulation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace satfolio::cdcl {
namespace {

constexpr std::size_t lane_inputs = 9;
constexpr std::size_t lane_count = std::size_t{1} << lane_inputs;
constexpr Lit true_signal(0);

bool clash(Literals a, Literals b, Var pivot) {
  return std::ranges::any_of(
      a, [&](Lit lit) { return lit.var() != pivot && std::ranges::count(b, ~lit) != 0; });
}

}  // namespace

class Simulation::Compiler {
 public:
  Compiler(Simulation& simulation, const Formula& formula) : to_(simulation), formula_(formula) {}

  void add(const Circuit::Wire& wire) {
    if (wire.is_input) {
      const Var var = wire.lit.var();
      to_.signals_[var] = new_signal(std::uint64_t{1} << to_.inputs_.size());
      to_.inputs_.push_back({var, to_.signals_[var].var()});
      for (const ClauseId id : wire.clauses) {
        violations_.push_back(all_false(formula_[id], no_lit));
      }
    } else {
      add_computed(wire);
    }
  }

  void sort_into_stages() {
    std::vector<std::size_t> readers(supports_.size());  // By the signal of an input.
    for (const Input input : to_.inputs_) {
      readers[input.signal] = std::ranges::count_if(supports_, [&](std::uint64_t support) {
        return (support & supports_[input.signal]) != 0;
      });
    }
    std::ranges::stable_sort(
        to_.inputs_, [&](Input a, Input b) { return readers[a.signal] > readers[b.signal]; });
    to_.stages_.resize(1 + std::max(to_.inputs_.size(), lane_inputs) - lane_inputs);
    for (const Gate& gate : gates_) {
      stage_of(gate.output).gates.push_back(gate);
    }
    for (const Lit violation : violations_) {
      stage_of(violation.var()).violations.push_back(violation);
    }
    to_.signal_count_ = static_cast<Var>(supports_.size());
  }

 private:
  // A clause with the negation can fail only if it agrees with one that needs the literal.
  void add_computed(const Circuit::Wire& wire) {
    std::vector<Literals> needing;
    std::vector<Literals> opposing;
    for (const ClauseId id : wire.clauses) {
      (std::ranges::count(formula_[id], wire.lit) != 0 ? needing : opposing)
          .push_back(formula_[id]);
    }
    Lit unneeded = true_signal;
    for (const Literals clause : needing) {
      unneeded = both(unneeded, ~all_false(clause, wire.lit));
    }
    to_.signals_[wire.lit.var()] = unneeded.negated_if(!wire.lit.negative());
    for (const Literals clause : opposing) {
      if (!std::ranges::all_of(
              needing, [&](Literals other) { return clash(clause, other, wire.lit.var()); })) {
        violations_.push_back(all_false(clause, no_lit));
      }
    }
  }

  Lit new_signal(std::uint64_t support) {
    supports_.push_back(support);
    return Lit(static_cast<Var>(supports_.size() - 1));
  }

  Lit both(Lit a, Lit b) {
    if (a == true_signal) {
      return b;
    }
    const Lit output = new_signal(supports_[a.var()] | supports_[b.var()]);
    gates_.push_back(
        {output.var(), {a.var(), b.var()}, {a.negative() ? -1 : 0, b.negative() ? -1 : 0}});
    return output;
  }

  Lit all_false(Literals clause, Lit omitted) {
    Lit result = true_signal;
    for (const Lit lit : clause) {
      if (lit != omitted) {
        result = both(result, to_.signals_[lit.var()].negated_if(!lit.negative()));
      }
    }
    return result;
  }

  Stage& stage_of(Var signal) {
    std::size_t stage = to_.stages_.size() - 1;
    while (stage != 0 &&
           (supports_[signal] & supports_[to_.inputs_[lane_inputs + stage - 1].signal]) == 0) {
      --stage;
    }
    return to_.stages_[stage];
  }

  Simulation& to_;
  const Formula& formula_;
  std::vector<std::uint64_t> supports_{0};  // By signal: a bit for each input that it depends on.
  std::vector<Gate> gates_;
  std::vector<Lit> violations_;
};

Simulation::Simulation(const Formula& formula, const Circuit& circuit)
    : signals_(formula.variable_count(), ~true_signal) {
  Compiler compiler(*this, formula);
  for (const Circuit::Wire& wire : circuit.wires) {
    compiler.add(wire);
  }
  compiler.sort_into_stages();
}

Ticks Simulation::Stage::ticks() const {
  constexpr Ticks gates_per_tick = 10;
  return 1 + (gates.size() + violations.size()) / gates_per_tick;
}

double Simulation::cost() const {
  double ticks = 0;
  for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
    ticks += std::ldexp(static_cast<double>(stages_[stage].ticks()), static_cast<int>(stage));
  }
  return ticks;
}

std::vector<Simulation::Lanes> Simulation::initial_values() const {
  std::vector<Lanes> values(signal_count_);
  values[true_signal.var()].bits = ~Bits512{};
  for (std::size_t input = 0; input < std::min(lane_inputs, inputs_.size()); ++input) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      values[inputs_[input].signal].bits[lane / 64] |= (lane >> input & 1) << lane % 64;
    }
  }
  return values;
}

template <class Set>
bool Simulation::survives(Set set, const Stage& stage, Lanes* values, Bits512& alive) {
  for (const Gate& gate : stage.gates) {
    const Ints16 first = Ints16(values[gate.operands[0]].bits) ^ gate.flips[0];
    const Ints16 second = Ints16(values[gate.operands[1]].bits) ^ gate.flips[1];
    values[gate.output].bits = Bits512(first & second);
  }
  for (const Lit violation : stage.violations) {
    alive &= Bits512(Ints16(values[violation.var()].bits) ^ (violation.negative() ? 0 : -1));
  }
  return nonzero_words(set, alive) != 0;
}

Model Simulation::model_in(const std::vector<Lanes>& values, const Bits512& alive) const {
  const int word = std::countr_zero(nonzero_words(Portable{}, alive));
  const int bit = std::countr_zero(alive[word]);
  Model model(static_cast<Var>(signals_.size()));
  for (Var var = 0; var < signals_.size(); ++var) {
    const bool is_set = (values[signals_[var].var()].bits[word] >> bit & 1) != 0;
    model.make_true(Lit(var, is_set == signals_[var].negative()));
  }
  return model;
}

// The input of the last stage is the lowest bit of `count`. A stage that no lane survives skips all
// values of the later inputs.
Work Simulation::run(std::optional<Model>& model) const {
  constexpr Ticks slice = 10'000;
  const SimdLevel level = simd_level();
  const std::size_t last = stages_.size() - 1;
  std::vector<Lanes> values = initial_values();
  std::vector<Lanes> alive(stages_.size() + 1, values[true_signal.var()]);  // Before each stage.
  std::uint64_t count = 0;
  std::size_t stage = 0;
  const auto is_over = [&] { return stage > last || count >> last != 0; };
  const auto kernel = [&](auto set) {
    Ticks ticks = 0;
    while (!is_over() && ticks < slice) {
      if (stage != 0) {
        values[inputs_[lane_inputs + stage - 1].signal].bits =
            Bits512{} - (count >> (last - stage) & 1);
      }
      ticks += stages_[stage].ticks();
      alive[stage + 1] = alive[stage];
      if (survives(set, stages_[stage], values.data(), alive[stage + 1].bits)) {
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
    model = model_in(values, alive.back().bits);
  }
}

// The lemma for a value of the counter names only the inputs that are false in it, since earlier
// lemmas then force the others. It subsumes those that force the last run of true ones. Their
// deletion lags, since dsr-trim scans the whole proof when a literal's newest clause goes.
Work Simulation::prove(Proof& proof) const {
  constexpr Ticks ticks_per_lemma = 15;
  constexpr std::uint64_t lag = 512;
  std::vector<Lit> lemma;
  const auto spell = [&](std::uint64_t count) {
    lemma.clear();
    for (std::size_t bit = inputs_.size(); bit-- > 0;) {
      if ((count >> bit & 1) == 0) {
        lemma.emplace_back(inputs_[bit].var);
      }
    }
  };
  for (std::uint64_t count = 0; (count + 1) >> inputs_.size() == 0; ++count) {
    spell(count);
    proof.add(lemma);
    if (count >= lag) {
      spell(count - lag);
      for (int bit = 0; bit < std::countr_one(count - lag); ++bit) {
        lemma.emplace_back(inputs_[bit].var);
        proof.remove(lemma);
        lemma.pop_back();
      }
    }
    co_yield ticks_per_lemma;
  }
}

}  // namespace satfolio::cdcl
