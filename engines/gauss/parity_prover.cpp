// Finding the terms of a sum, and the order in which to add them.
#include "engines/gauss/parity_prover.hpp"

#include <set>
#include <stdexcept>
#include <unordered_map>

namespace satfolio::gauss {
namespace {

Equation sum_of(const Equation& a, const Equation& b) {
  Equation sum{{}, a.odd != b.odd};
  std::ranges::set_symmetric_difference(a.variables, b.variables,
                                        std::back_inserter(sum.variables));
  return sum;
}

int distance_between(std::span<const Word> a, std::span<const Word> b) {
  int distance = 0;
  for (std::size_t word = 0; word < a.size(); ++word) {
    distance += std::popcount(a[word] ^ b[word]);
  }
  return distance;
}

}  // namespace

ParityProver::ParityProver(Proof& proof, std::size_t memory_bytes, const StopFlag& stop)
    : stop_(stop),
      table_(memory_bytes / diagram::Table::bytes_per_node, stop),
      prover_(table_, proof) {}

Sums& ParityProver::open_system(std::vector<Equation>& equations) {
  if (!systems_.empty() && systems_.back().rows.empty()) {
    systems_.pop_back();
  }
  System& system = systems_.emplace_back();
  for (Equation& equation : equations) {
    equation.id = system.sums.given++;
    std::ranges::sort(system.given.emplace_back(equation).variables);
  }
  return system.sums;
}

diagram::Node ParityProver::node_of(const Equation& equation) {
  if (equation.variables.size() > diagram::most_variables) {
    throw diagram::TooLarge();
  }
  diagram::Node same = equation.odd ? diagram::false_node : diagram::true_node;
  diagram::Node flipped = equation.odd ? diagram::true_node : diagram::false_node;
  for (std::size_t index = equation.variables.size(); index-- > 0;) {
    const Var var = equation.variables[index];
    const diagram::Node next = table_.make(var, same, flipped);
    flipped = table_.make(var, flipped, same);
    same = next;
  }
  return same;
}

ParityProver::Fact ParityProver::sum(const Fact& a, const Fact& b) {
  Fact fact{sum_of(a.equation, b.equation), {}};
  fact.diagram = prover_.from(a.diagram, b.diagram, node_of(fact.equation));
  return fact;
}

// The shortest equation goes to the partner that leaves the shortest sum.
Work ParityProver::add_up(std::vector<Fact> facts, Fact& total) {
  std::set<std::pair<std::size_t, std::size_t>> by_length;
  std::unordered_map<Var, std::vector<std::size_t>> holders;
  const auto length = [&](std::size_t index) { return facts[index].equation.variables.size(); };
  const auto enter = [&](std::size_t index) {
    by_length.emplace(length(index), index);
    for (const Var var : facts[index].equation.variables) {
      holders[var].push_back(index);
    }
  };
  const auto leave = [&](std::size_t index) {
    by_length.erase({length(index), index});
    for (const Var var : facts[index].equation.variables) {
      std::erase(holders[var], index);
    }
  };
  for (std::size_t index = 0; index < facts.size(); ++index) {
    enter(index);
  }
  while (by_length.size() > 1) {
    const std::size_t shortest = by_length.begin()->second;
    leave(shortest);
    std::map<std::size_t, std::ptrdiff_t> lengths;  // Of the sums, less that of `shortest`.
    lengths.emplace(by_length.begin()->second, by_length.begin()->first);
    for (const Var var : facts[shortest].equation.variables) {
      for (const std::size_t other : holders[var]) {
        lengths.try_emplace(other, length(other)).first->second -= 2;
      }
    }
    const std::size_t partner = std::ranges::min_element(lengths, {}, [](const auto& entry) {
                                  return entry.second;
                                })->first;
    leave(partner);
    facts[partner] = sum(std::exchange(facts[shortest], {}), facts[partner]);
    enter(partner);
    co_yield take_ticks();
  }
  total = facts.empty() ? Fact() : facts[by_length.begin()->second];
}

// A term that stands in the sum twice cancels.
Work ParityProver::prove(System& system, SumId id) {
  std::vector<Fact> terms;
  for (std::set open{id}; !open.empty();) {
    const SumId last = open.extract(std::prev(open.end())).value();
    if (const auto known = system.proved.find(last); known != system.proved.end()) {
      terms.push_back(known->second);
    } else if (last < system.sums.given) {
      const Equation& given = system.given[last];
      terms.push_back({given, prover_.by_cases(node_of(given), false)});
    } else {
      for (const SumId term : system.sums.terms[last - system.sums.given]) {
        if (!open.insert(term).second) {
          open.erase(term);
        }
      }
    }
    co_yield 4 + take_ticks();
  }
  Fact total;
  co_yield add_up(std::move(terms), total);
  system.proved[id] = total;
}

Work ParityProver::prove(SumId id) {
  return prove(systems_.back(), id);
}

Work ParityProver::keep_system(const std::vector<Equation>& rows) {
  System& system = systems_.back();
  for (const Equation& row : rows) {
    rows_[row.variables.front()] = {&system, static_cast<Column>(system.rows.size())};
    system.rows.push_back(row.id);
  }
  for (SumId id = 0; id < system.sums.given; ++id) {
    co_yield prove(system, id);
  }
}

void ParityProver::complete(Work work) const {
  Budget budget(unlimited_ticks, stop_);
  if (!work.run(budget)) {
    throw Interrupted();
  }
}

// Facts whose sum is that of `rows`. The search changes its rows little by little, so a recent sum
// is often near.
std::vector<ParityProver::Fact> ParityProver::cover(System& system, RowSet rows) {
  std::vector<Fact> facts;
  for (int missing = distance_between(rows, RowSet(rows.size())); missing > 0;) {
    const std::pair<RowSet, Fact>* nearest = nullptr;
    for (const auto& known : system.recent) {
      if (const int left = distance_between(rows, known.first); left < missing) {
        missing = left;
        nearest = &known;
      }
    }
    if (nearest == nullptr) {
      break;
    }
    facts.push_back(nearest->second);
    std::ranges::transform(rows, nearest->first, rows.begin(), std::bit_xor());
  }
  for_each_column(rows, [&](Column row) {
    complete(prove(system, system.rows[row]));
    facts.push_back(system.proved[system.rows[row]]);
  });
  return facts;
}

void ParityProver::justify(Literals clause) {
  constexpr std::size_t most_recent = 1000;
  System* system = nullptr;
  RowSet rows;
  for (const Lit lit : clause) {
    if (const auto row = rows_.find(lit.var()); row != rows_.end()) {
      system = row->second.system;
      rows.resize(system->rows.size() / word_bits + 1);
      toggle(rows, row->second.index);
    }
  }
  if (system == nullptr) {
    throw std::logic_error("internal error: a consequence is no sum of rows");
  }
  std::vector<Fact> terms = cover(*system, rows);
  if (terms.size() > 1) {
    Fact total;
    complete(add_up(std::move(terms), total));
    if (system->recent.size() == most_recent) {
      system->recent.pop_front();
    }
    system->recent.emplace_back(std::move(rows), total);
  }
}

}  // namespace satfolio::gauss
