// Each gate meets the cheapest test first: its clauses, a truth table, and search in ever larger
// windows.
#include "engines/circuit/sweeper.hpp"

#include <algorithm>
#include <bit>

namespace satfolio::circuit {

Sweeper::Sweeper(Circuit& circuit, Classes& classes, SweepCounters& counters, Proof* proof,
                 const StopFlag& stop)
    : old_(circuit),
      circuit_{circuit.nodes, {}, {}},
      classes_(classes),
      counters_(counters),
      proof_(proof),
      window_(circuit_, ticks_),
      solver_(circuit.size(), proof, stop),
      loaded_(circuit.size()),

      twins_(std::bit_ceil(2 * std::size_t{circuit.size()}), no_lit) {}

Ticks Sweeper::take_ticks() {
  return std::exchange(ticks_, 0) + solver_.take_ticks();
}

Work Sweeper::run(std::uint64_t conflicts) {
  most_conflicts_ = conflicts_ = conflicts;
  for (Var node = 1; node < circuit_.size(); ++node) {
    Circuit::Node& own = circuit_.nodes[node];
    old_.for_each_clause(node, [this](Literals clause) { substitute(clause, circuit_.clauses); });
    own.clauses_end = static_cast<std::uint32_t>(circuit_.clauses.size());

    if (own.role == Role::merged) {
      own.equal = circuit_.representative(own.equal);
    } else if (own.role == Role::gate && classes_.leader(node).var() != node) {
      co_yield settle(node);
    } else if (own.role == Role::gate) {
      find_twin(node);
    } else if (own.role == Role::one_sided) {
      // Its clauses can show that it is always needed, but never that it equals anything else.
      window_.start(node, always);
      if (window_.shows_equality() && prove_nearby(node, always)) {
        merge(node, always, counters_.by_table);
      }
    }
    if (classes_.solution()) {
      co_return;
    }
    if (constexpr Ticks moment = 2000; ticks_ > moment) {
      co_yield take_ticks();
    }
  }
  for (std::size_t index = 0; index < old_.constraints.size(); ++index) {
    substitute(old_.constraints[index], circuit_.constraints);
  }
  counters_.conflicts += solver_.conflicts();
  old_ = std::move(circuit_);
  co_yield take_ticks();
}

// The literals come out from the latest node to the earliest. Unit propagation through the
// equivalences does what the new clause does, unless two literals have become one.
void Sweeper::substitute(Literals clause, ClauseList& into) {
  ++ticks_;
  clause_.clear();
  for (const Lit lit : clause) {
    const Lit now = circuit_.representative(lit);
    if (now == always) {
      return;
    }
    if (now != ~always) {
      clause_.push_back(now);
    }
  }
  std::sort(clause_.rbegin(), clause_.rend());

  const auto repeats = std::unique(clause_.begin(), clause_.end());
  const bool shrinks = repeats != clause_.end();
  clause_.erase(repeats, clause_.end());
  if (std::ranges::adjacent_find(clause_, {}, &Lit::var) != clause_.end()) {
    return;
  }
  if (shrinks && proof_ != nullptr) {
    proof_->add(clause_);
  }
  into.add(clause_);
}

// Whether each clause of `node` is one of `other` too.
bool Sweeper::has_same_clauses(Var node, Lit other) {
  constexpr std::uint32_t most_clauses = 64;
  bool same = circuit_.nodes[node].clauses_end - circuit_.clauses_begin(node) <= most_clauses;
  circuit_.for_each_clause(node, [&](Literals own) {
    bool found = false;
    if (same) {
      circuit_.for_each_clause(other.var(), [&](Literals clause) {
        found = found || (clause[0] == other.negated_if(own[0].negative()) &&
                          std::ranges::equal(clause.subspan(1), own.subspan(1)));
      });
    }
    same = found;
  });
  return same;
}

// An earlier literal with the same clauses. If there is none, `node` is entered for later ones.
Lit Sweeper::find_twin(Var node) {
  std::array<std::uint64_t, 2> sides{};
  circuit_.for_each_clause(node, [&](Literals clause) {
    std::uint64_t hash = 1;
    for (const Lit lit : clause.subspan(1)) {
      hash = mix_bits(hash + lit.code());
    }
    sides[clause[0].negative() ? 1 : 0] += hash;
  });
  const bool flipped = sides[1] < sides[0];
  for (std::uint64_t place = sides[0] ^ sides[1];; ++place) {
    ++ticks_;
    Lit& known = twins_[place & (twins_.size() - 1)];
    if (known == no_lit) {
      known = Lit(node, flipped);
      return no_lit;
    }
    if (const Lit other = known.negated_if(flipped); has_same_clauses(node, other)) {
      return other;
    }
  }
}

// The constant that a unit clause makes it, or no_lit.
Lit Sweeper::forced_value(Var node) const {
  Lit value = no_lit;
  circuit_.for_each_clause(node, [&](Literals clause) {
    value = clause.size() == 1 ? always.negated_if(clause[0].negative()) : value;
  });
  return value;
}

Work Sweeper::settle(Var node) {
  if (const Lit value = forced_value(node); value != no_lit) {
    if (proof_ != nullptr) {
      proof_->add(std::array{Lit(node, value.negative())});
    }
    co_return merge(node, value, counters_.by_hashing);
  }
  if (const Lit twin = find_twin(node); twin != no_lit) {
    window_.start(node, twin);
    if (prove_nearby(node, twin)) {
      co_return merge(node, twin, counters_.by_hashing);
    }
  }
  while (classes_.leader(node).var() != node && !classes_.solution()) {
    const Lit other = classes_.leader(node);
    window_.start(node, other);
    if (window_.shows_equality() && prove_nearby(node, other)) {
      co_return merge(node, other, counters_.by_table);
    }
    const Verdict verdict = compare(node, other);
    if (verdict == Verdict::equal) {
      co_return merge(node, other, counters_.by_search);
    }
    if (verdict == Verdict::different) {
      ++counters_.counterexamples;
      ticks_ += classes_.refine(inputs_);
    }
    co_yield take_ticks();
    if (classes_.leader(node) == other) {
      ++counters_.undecided;
      co_return;
    }
  }
}

// A difference within a window may be one that no input can cause. Above an undecided comparison
// the next ones mostly fail too, so each failure halves their effort, and many end all search.
Sweeper::Verdict Sweeper::compare(Var node, Lit other) {
  constexpr std::uint64_t few_conflicts = 100;
  constexpr std::uint64_t most_undecided = 20;
  if (undecided_ >= most_undecided) {
    return Verdict::undecided;
  }
  for (const std::size_t size : {40, 300, 2000}) {
    window_.grow(size);
    const Verdict verdict =
        window_.is_whole() ? Verdict::undecided : search(node, other, few_conflicts);
    if (verdict == Verdict::equal) {
      return verdict;
    }
    if (verdict == Verdict::undecided) {
      break;
    }
  }
  window_.grow(SIZE_MAX);
  const Verdict verdict = search(node, other, conflicts_);
  undecided_ += verdict == Verdict::undecided ? 1 : 0;
  conflicts_ = std::min(verdict == Verdict::undecided ? std::max(conflicts_ / 2, few_conflicts)
                                                      : conflicts_ + conflicts_ / 16,
                        most_conflicts_);
  return verdict;
}

// Equality is known here, but a proof needs the steps.
bool Sweeper::prove_nearby(Var node, Lit other) {
  if (proof_ == nullptr) {
    return true;
  }
  window_.grow(2);
  return search(node, other, UINT64_MAX) == Verdict::equal;
}

void Sweeper::load(Var node) {
  if (!loaded_[node]) {
    loaded_[node] = true;
    circuit_.for_each_clause(node, [this](Literals clause) { solver_.add_clause(clause); });
  }
}

// Within the window. A difference leaves the values of its inputs in `inputs_`.
Sweeper::Verdict Sweeper::search(Var node, Lit other, std::uint64_t conflicts) {
  for (const Var inner : window_.nodes()) {
    load(inner);
  }
  solver_.open(window_.nodes());
  Status status = Status::unsatisfiable;
  for (const bool negate : {false, true}) {
    const Lit opposite = other.negated_if(!negate);
    if (status == Status::unsatisfiable && opposite != ~always) {
      const std::array assumptions{Lit(node, negate), opposite};
      status = solver_.refute(Literals(assumptions).first(opposite == always ? 1 : 2), conflicts);
    }
  }
  inputs_.clear();
  for (const Var inner : window_.nodes()) {
    if (status == Status::satisfiable && circuit_.nodes[inner].role == Role::input) {
      inputs_.push_back(solver_.true_literal(inner));
    }
  }
  solver_.close();
  if (status == Status::unfinished) {
    return Verdict::undecided;
  }
  return status == Status::unsatisfiable ? Verdict::equal : Verdict::different;
}

void Sweeper::merge(Var node, Lit other, std::uint64_t& counter) {
  ++counter;
  Circuit::Node& own = circuit_.nodes[node];
  own.role = Role::merged;
  own.equal = circuit_.representative(other);
  own.clauses_end = circuit_.clauses_begin(node);
  circuit_.clauses.truncate(own.clauses_end);
  classes_.leave(node);
  if (loaded_[node]) {
    solver_.discard(node);
  }
}

}  // namespace satfolio::circuit
