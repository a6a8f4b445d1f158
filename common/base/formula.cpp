// Adding clauses to the database.
#include "common/base/formula.hpp"

#include <algorithm>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

// Up to this length, comparing all pairs is faster than marking in a large array.
constexpr std::size_t longest_pairwise_check = 8;

bool may_repeat_variable(Literals clause) {
  if (clause.size() > longest_pairwise_check) {
    return true;
  }
  bool repeats = false;
  for (std::size_t i = 1; i < clause.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      repeats |= clause[i].var() == clause[j].var();
    }
  }
  return repeats;
}

}  // namespace

Formula::Formula(std::initializer_list<std::initializer_list<int>> clauses) {
  for (const auto& numbers : clauses) {
    std::vector<Lit> clause(numbers.size());
    std::transform(numbers.begin(), numbers.end(), clause.begin(), Lit::from_dimacs);
    add_clause(clause);
  }
}

void Formula::reserve(std::size_t clauses, std::size_t literals) {
  offsets_.reserve(clauses + 1);
  literals_.reserve(literals);
}

void Formula::add_clause(Literals clause) {
  if (literals_.size() + clause.size() >= UINT32_MAX || offsets_.size() >= UINT32_MAX) {
    throw Error("the formula has more than 4,294,967,294 literals or clauses");
  }
  const std::size_t start = literals_.size();
  try {
    Lit* copy = literals_.extend(clause.size());
    Var variables = variables_;
    for (const Lit lit : clause) {
      variables = std::max(variables, lit.var() + 1);
      *copy++ = lit;
    }
    variables_ = variables;
    has_empty_clause_ |= clause.empty();
    if (may_repeat_variable(clause)) {
      literals_.resize_raw(start);
      append_without_repeats(clause);
    } else {
      offsets_.push_back(static_cast<std::uint32_t>(literals_.size()));
    }
  } catch (const std::bad_alloc&) {
    literals_.resize_raw(start);  // Or the next clause would begin with a part of this one.
    seen_.clear();
    throw;
  }
}

std::uint64_t Formula::number_of(ClauseId id) const {
  const auto skipped = std::upper_bound(tautologies_.begin(), tautologies_.end(), id);
  return 1 + std::uint64_t{id} + static_cast<std::uint64_t>(skipped - tautologies_.begin());
}

std::optional<ClauseId> Formula::id_of(std::uint64_t number) const {
  const auto is_before = [&](const ClauseId& kept) {
    return kept + static_cast<std::uint64_t>(&kept - tautologies_.data()) + 1 < number;
  };
  const auto skipped = std::partition_point(tautologies_.begin(), tautologies_.end(), is_before);
  const auto id = static_cast<ClauseId>(number - 1 - (skipped - tautologies_.begin()));
  return number_of(id) == number ? std::optional(id) : std::nullopt;
}

void Formula::append_without_repeats(Literals clause) {
  seen_.resize(2 * std::size_t{variables_});
  bool tautology = false;
  for (const Lit lit : clause) {
    tautology |= seen_[(~lit).code()];
    if (!seen_[lit.code()]) {
      seen_[lit.code()] = true;
      literals_.push_back(lit);
    }
  }
  for (const Lit lit : clause) {
    seen_[lit.code()] = false;
  }
  if (tautology) {
    literals_.resize_raw(offsets_[clause_count()]);
    tautologies_.push_back(clause_count());
  } else {
    offsets_.push_back(static_cast<std::uint32_t>(literals_.size()));
  }
}

}  // namespace satfolio
