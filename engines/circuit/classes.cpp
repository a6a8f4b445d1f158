// Choosing patterns, and splitting the classes by them.
#include "engines/circuit/classes.hpp"

#include <algorithm>
#include <numeric>

namespace satfolio::circuit {

Classes::Classes(const Circuit& circuit, std::uint64_t seed)
    : netlist_(circuit),
      random_(stream_of("patterns", seed)),
      values_(netlist_.size()),
      inverted_(circuit.size()),
      leaders_(circuit.size(), always.var()) {
  values_[always.var()].bits = ~Bits512{};
  for (Var node = 1; node < circuit.size(); ++node) {
    if (circuit.nodes[node].role == Role::one_sided) {
      leave(node);
    } else {
      members_.push_back(node);
    }
  }
}

Ticks Classes::recompile(const Circuit& circuit) {
  netlist_ = Netlist(circuit);
  values_.resize(netlist_.size());
  return 4 * netlist_.size();
}

// Fair coins rarely make a long conjunction true, so later rounds lean ever more to one value.
void Classes::randomise(unsigned round) {
  constexpr unsigned biases = 6;
  for (std::size_t index = 0; index < netlist_.inputs.size(); ++index) {
    for (unsigned word = 0; word < Lanes::words; ++word) {
      std::uint64_t bits = random_.bits();
      for (unsigned bias = round == 0 ? 0 : (round + word / 2) % biases; bias != 0; --bias) {
        bits &= random_.bits();
      }
      input(index).bits[word] = word % 2 == 0 ? bits : ~bits;
    }
  }
}

// All lanes hold one pattern. The first keeps it, and the others flip ever more of `signals`.
void Classes::vary(std::span<const Var> signals) {
  for (unsigned lane = 1; lane < Lanes::count && !signals.empty(); ++lane) {
    for (unsigned flips = 1U << lane / 128; flips != 0; --flips) {
      // GCC 12 evaluates the operand of a vector's subscript twice in a compound assignment.
      Lanes& flipped = values_[signals[random_.below(signals.size())]];
      flipped.bits[lane / 64] ^= std::uint64_t{1} << lane % 64;
    }
  }
}

Work Classes::explore() {
  constexpr unsigned most_rounds = 200;
  constexpr unsigned patience = 4;
  std::vector<Var> all(netlist_.inputs.size());
  std::iota(all.begin(), all.end(), 1);
  for (unsigned round = 0, idle = 0; round < most_rounds && idle < patience && !solution_;
       ++round) {
    if (strays_.empty() || round < patience) {
      randomise(round);
    } else {
      const unsigned lane = first_lane(telling_);
      for (const Var signal : all) {
        values_[signal].bits = values_[signal][lane] ? ~Bits512{} : Bits512{};
      }
      vary(all);
    }
    co_yield run_round();
    idle = strays_.empty() ? idle + 1 : 0;
  }
}

Ticks Classes::refine(Literals inputs) {
  for (std::size_t index = 0; index < netlist_.inputs.size(); ++index) {
    for (unsigned word = 0; word < Lanes::words; ++word) {
      input(index).bits[word] = random_.bits();
    }
  }
  varied_.clear();
  for (const Lit lit : inputs) {
    varied_.push_back(netlist_.signals[lit.var()].var());
    values_[varied_.back()].bits = lit.negative() ? Bits512{} : ~Bits512{};
  }
  vary(varied_);
  return run_round();
}

template <class Set>
void Classes::find_strays(Set set) {
  const auto mask = [this](Var node) {
    return netlist_.signals[node].negative() != inverted_[node] ? -1 : 0;
  };
  strays_.clear();
  for (const Var node : members_) {
    const Var leader = leaders_[node];
    const Lanes own{Bits512(Ints16(values_[netlist_.signals[node].var()].bits) ^ mask(node))};
    const Lanes difference{
        own.bits ^ Bits512(Ints16(values_[netlist_.signals[leader].var()].bits) ^ mask(leader))};
    if (nonzero_words(set, difference.bits) != 0) {
      std::uint64_t hash = 0;
      for (unsigned word = 0; word < Lanes::words; ++word) {
        hash = mix_bits(hash ^ own.bits[word]) + 1;
      }
      strays_.push_back({leader, hash, node});
      telling_ = difference;
    }
  }
}

void Classes::regroup_strays() {
  std::sort(strays_.begin(), strays_.end());
  const Stray* first = nullptr;
  for (const Stray& stray : strays_) {
    if (first == nullptr || first->leader != stray.leader || first->hash != stray.hash) {
      first = &stray;
    }
    leaders_[stray.node] = first->node;
  }
  std::erase_if(members_, [this](Var node) { return leaders_[node] == node; });
}

Ticks Classes::run_round() {
  constexpr Ticks operations_per_tick = 5;
  Lanes alive{~Bits512{}};
  const bool solves = dispatch(simd_level_, [&](auto set) {
    simulate(netlist_.operations, values_.data());
    for (Var node = 0; rounds_ == 0 && node < inverted_.size(); ++node) {
      const Lit signal = netlist_.signals[node];
      inverted_[node] = values_[signal.var()][0] != signal.negative();
    }
    find_strays(set);
    return survive(set, netlist_.violations, values_.data(), alive);
  });
  ++rounds_;
  if (solves) {
    solution_ = netlist_.inputs_in(values_, first_lane(alive));
  }
  regroup_strays();
  return (netlist_.size() + netlist_.violations.size() + members_.size()) / operations_per_tick +
         4 * strays_.size() + netlist_.inputs.size() + 1;
}

}  // namespace satfolio::circuit
