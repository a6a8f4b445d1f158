// What recovery finds, and the tests for gates on a formula's numbered clauses.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"
#include "common/base/occurrences.hpp"
#include "common/base/work.hpp"
#include "engines/circuit/circuit.hpp"
#include "engines/gates/forcing.hpp"

namespace satfolio::circuit {

// A node in the formula's terms.
struct Wire {
  Lit lit;
  Role role;
  std::uint32_t clauses_end;
};

// Each wire comes after those that its clauses name.
struct Wiring {
  void add(Lit lit, Role role, std::span<const ClauseId> own) {
    clauses.insert(clauses.end(), own.begin(), own.end());
    wires.push_back({lit, role, static_cast<std::uint32_t>(clauses.size())});
  }
  std::span<const ClauseId> clauses_of(std::size_t wire) const {
    const std::uint32_t begin = wire == 0 ? 0 : wires[wire - 1].clauses_end;
    return std::span(clauses).subspan(begin, wires[wire].clauses_end - begin);
  }

  std::vector<Wire> wires;
  std::vector<ClauseId> clauses;
};

// A limit on all of recovery, and what of it has yet to be reported.
struct Effort : Budget {
  using Budget::Budget;

  Ticks take_new() { return spent() - std::exchange(reported, spent()); }

  Ticks reported = 0;
};

class DefinitionTests {
 public:
  DefinitionTests(const Formula& formula, Budget& budget)
      : formula_(formula),
        budget_(budget),
        matcher_(formula.variable_count()),
        forcing_(matcher_, forcing_ticks_, budget.stop()) {}

  // Whether `output` is an AND gate of two or more inputs.
  bool is_conjunction(Lit output, const Occurrences& occurrences);
  // Whether the two have opposite literals of a variable other than `var`.
  bool clash(ClauseId first, ClauseId second, Var var);
  // Two clauses that may need opposite values of `var` at once. If there are none, the clauses
  // always leave it a value.
  std::optional<std::pair<ClauseId, ClauseId>> find_dispute(std::span<const ClauseId> positive,
                                                            std::span<const ClauseId> negative,
                                                            Var var);
  // Whether one of the clauses always needs its literal of `var`. It may miss a hard case.
  bool always_force(std::span<const ClauseId> clauses, Var var);

 private:
  static constexpr ClauseId none = UINT32_MAX;

  const Formula& formula_;
  Budget& budget_;
  Ticks forcing_ticks_ = 0;
  gates::Matcher matcher_;
  gates::Forcing forcing_;
  ClauseId held_ = none;  // By the matcher.
  std::vector<Literals> clauses_;
};

}  // namespace satfolio::circuit
