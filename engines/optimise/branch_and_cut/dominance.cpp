// Whatever dominates or is dominated shares the rarest entry, so only those are compared.
#include "engines/optimise/branch_and_cut/dominance.hpp"

#include <algorithm>

namespace satfolio::branch_and_cut {
namespace {

struct Entry {
  std::uint32_t row;
  Weight weight;  // Negative for the negative literal.
};

struct Column {
  std::vector<Entry> entries;  // By rising row.
  // One bit for each row, modulo 64, in which it has that sign.
  std::uint64_t helps = 0;
  std::uint64_t harms = 0;
};

// Where `worse` is true, `better` can take its place if it is false, since it does as much in each
// row. If it is true, either that is impossible, or it satisfies all rows that `worse` helps.
bool replaces(const Column& better, const Column& worse, const ZeroOne& problem,
              const std::vector<Weight>& slacks) {
  bool excludes = false;
  bool suffices = true;
  for (auto one = better.entries.begin(), other = worse.entries.begin();
       one != better.entries.end() || other != worse.entries.end();) {
    const std::uint32_t row = std::min(one != better.entries.end() ? one->row : UINT32_MAX,
                                       other != worse.entries.end() ? other->row : UINT32_MAX);
    const Weight more = one != better.entries.end() && one->row == row ? (one++)->weight : 0;
    const Weight less = other != worse.entries.end() && other->row == row ? (other++)->weight : 0;
    if (more < less) {
      return false;
    }
    excludes = excludes || (more < 0 && -more - less > slacks[row]);
    suffices = suffices && (less <= 0 || more >= problem.rows[row].degree);
  }
  return excludes || suffices;
}

}  // namespace

std::vector<Var> find_dominated_columns(const ZeroOne& problem, Ticks limit, Ticks& ticks) {
  std::vector<Column> columns(problem.size());
  std::vector<Weight> slacks;
  for (std::uint32_t row = 0; row < problem.rows.size(); ++row) {
    slacks.push_back(problem.rows[row].total() - problem.rows[row].degree);
    for (const Term term : problem.rows[row].terms) {
      Column& column = columns[term.lit.var()];
      column.entries.push_back({row, term.lit.negative() ? -term.weight : term.weight});
      (term.lit.negative() ? column.harms : column.helps) |= std::uint64_t{1} << row % 64;
    }
    ticks += problem.rows[row].terms.size();
  }
  std::vector<Var> dominated;
  std::vector<bool> is_gone(problem.size());
  limit += ticks;
  for (Var var = 0; var < problem.size() && ticks < limit; ++var) {
    const Column& worse = columns[var];
    if (worse.helps == 0) {
      continue;
    }
    const Entry shortest = std::ranges::min(worse.entries, {}, [&](Entry entry) {
      return entry.weight > 0 ? problem.rows[entry.row].terms.size() : SIZE_MAX;
    });
    const std::vector<Term>& rivals = problem.rows[shortest.row].terms;
    ticks += 1 + rivals.size() / 4;
    is_gone[var] = std::ranges::any_of(rivals, [&](Term rival) {
      const Var other = rival.lit.var();
      const Column& better = columns[other];
      if (((worse.helps & ~better.helps) | (better.harms & ~worse.harms)) != 0 || other == var ||
          is_gone[other] || problem.costs[other] > problem.costs[var]) {
        return false;
      }
      ticks += 2;
      return replaces(better, worse, problem, slacks);
    });
    if (is_gone[var]) {
      dominated.push_back(var);
    }
  }
  return dominated;
}

// One row implies another if it keeps that one's degree when it is weakened to that one's weights.
// A weight that reaches the degree takes any other.
std::size_t drop_dominated_rows(ZeroOne& problem, Ticks limit, Ticks& ticks) {
  std::vector<LinearConstraint>& rows = problem.rows;
  LitMap<std::vector<std::uint32_t>> uses(problem.size());
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    for (const Term term : rows[row].terms) {
      uses[term.lit].push_back(row);
    }
    ticks += rows[row].terms.size();
  }
  LitMap<Weight> weights(problem.size());
  limit += ticks;
  for (std::size_t index = 0; index < rows.size() && ticks < limit; ++index) {
    LinearConstraint& row = rows[index];
    const Weight total = row.total();
    for (const Term term : row.terms) {
      weights[term.lit] = term.weight;
    }
    const Lit rarest =
        std::ranges::min(row.terms, {}, [&](Term term) { return uses[term.lit].size(); }).lit;
    for (const std::uint32_t place : uses[rarest]) {
      LinearConstraint& other = rows[place];
      if (place == index || row.degree == 0 || other.degree == 0) {
        continue;
      }
      Weight left_of_row = row.degree - total;
      Weight left_of_other = other.degree;
      for (const Term term : other.terms) {
        const Weight own = weights[term.lit];
        left_of_row += term.weight >= other.degree ? own : std::min(own, term.weight);
        left_of_other -= own >= row.degree ? 0 : std::max<Weight>(term.weight - own, 0);
      }
      ticks += 1 + other.terms.size() / 4;
      if (left_of_row >= other.degree) {
        other.degree = 0;
      } else if (left_of_other >= row.degree) {
        row.degree = 0;
      }
    }
    for (const Term term : row.terms) {
      weights[term.lit] = 0;
    }
  }
  return std::erase_if(rows, [](const LinearConstraint& row) { return row.degree == 0; });
}

}  // namespace satfolio::branch_and_cut
