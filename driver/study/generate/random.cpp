// The generators of random clauses, and the shuffling of a formula.
#include "common/base/random.hpp"

#include <algorithm>
#include <numeric>

#include "common/base/model.hpp"
#include "driver/study/generate/generators.hpp"

namespace satfolio::generate {
namespace {

std::vector<Lit> random_clause(unsigned length, Var variables, Random& random) {
  std::vector<Lit> clause;
  while (clause.size() < length) {
    const Var var = random.below(variables);
    if (std::none_of(clause.begin(), clause.end(), [var](Lit lit) { return lit.var() == var; })) {
      clause.emplace_back(var, random.coin());
    }
  }
  return clause;
}

Model random_model(Var variables, Random& random) {
  Model model(variables);
  for (Var var = 0; var < variables; ++var) {
    model.make_true(Lit(var, random.coin()));
  }
  return model;
}

std::size_t true_literals(Literals clause, const Model& model) {
  return std::count_if(clause.begin(), clause.end(), [&](Lit lit) { return model.is_true(lit); });
}

}  // namespace

Formula uniform(unsigned length, Var variables, ClauseId clauses, std::uint64_t seed) {
  Random random(seed);
  Formula formula(variables);
  while (formula.clause_count() < clauses) {
    formula.add_clause(random_clause(length, variables, random));
  }
  return formula;
}

Formula planted(unsigned length, Var variables, ClauseId clauses, std::uint64_t seed) {
  Random random(seed);
  const Model hidden = random_model(variables, random);
  Formula formula(variables);
  while (formula.clause_count() < clauses) {
    if (const auto clause = random_clause(length, variables, random); hidden.satisfies(clause)) {
      formula.add_clause(clause);
    }
  }
  return formula;
}

Formula planted_parity(unsigned length, Var variables, ClauseId equations, std::uint64_t seed) {
  Random random(seed);
  const Model hidden = random_model(variables, random);
  Formula formula(variables);
  for (ClauseId equation = 0; equation < equations; ++equation) {
    std::vector<Lit> literals = random_clause(length, variables, random);
    literals[0] = literals[0].negated_if(true_literals(literals, hidden) % 2 == 0);
    add_parity(formula, literals);
  }
  return formula;
}

Formula paderborn(unsigned length, bool hard, std::uint64_t seed) {
  constexpr unsigned shortest = 3;
  constexpr unsigned short_lengths = 8;
  constexpr double short_share = 0.99;
  // By length from the shortest, and then the mixed group.
  using Shape = std::pair<Var, ClauseId>;
  constexpr std::array<Shape, 7> hard_shapes{
      {{215, 920}, {87, 860}, {55, 1163}, {40, 1745}, {32, 2807}, {27, 4831}, {110, 2175}}};
  constexpr std::array<Shape, 7> easy_shapes{
      {{120, 510}, {48, 487}, {29, 621}, {21, 924}, {16, 1460}, {13, 2325}, {55, 1087}}};
  const auto [variables, clauses] =
      (hard ? hard_shapes : easy_shapes)
          .at(length == 0 ? hard_shapes.size() - 1 : length - shortest);
  if (length != 0) {
    return uniform(length, variables, clauses, seed);
  }
  Random random(seed);
  Formula formula(variables);
  const unsigned long_length = hard ? 50 : 25;
  for (ClauseId drawn = 0; drawn < clauses; ++drawn) {
    std::vector<Lit> clause(random.chance(short_share)
                                ? shortest + random.below(short_lengths)
                                : long_length + random.below(long_length + 1));
    for (Lit& lit : clause) {
      lit = Lit::from_code(random.below(2 * variables));
    }
    formula.add_clause(clause);
  }
  return formula;
}

Formula shuffled(const Formula& original, bool flip_signs, std::uint64_t seed,
                 std::vector<Lit>* new_names) {
  Random random(seed);
  std::vector<Lit> names;
  for (Var var = 0; var < original.variable_count(); ++var) {
    names.emplace_back(var, flip_signs && random.coin());
  }
  random.shuffle(names);
  if (new_names != nullptr) {
    *new_names = names;
  }
  std::vector<ClauseId> order(original.clause_count());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  Formula formula(original.variable_count());
  std::vector<Lit> clause;
  for (const ClauseId id : order) {
    clause.clear();
    for (const Lit lit : original[id]) {
      clause.push_back(names[lit.var()].negated_if(lit.negative()));
    }
    random.shuffle(clause);
    formula.add_clause(clause);
  }
  return formula;
}

}  // namespace satfolio::generate
