// Allocation and compaction of clauses.
#include "engines/cdcl/state/clause_arena.hpp"

#include <new>

namespace satfolio::cdcl {

ClauseRef ClauseArena::add(Literals literals, bool redundant, std::uint32_t glue) {
  if (literals.size() > Clause::max_size) {
    throw Error("CDCL takes clauses of at most 33,554,431 literals");
  }
  const std::size_t end = std::size_t{cells()} + cells_for(literals.size());
  if (end >= static_cast<std::size_t>(outside_clause)) {
    throw std::bad_alloc();
  }
  const ClauseRef ref{cells()};
  if (redundant) {
    first_learned_ = std::min(first_learned_, cells());
  }
  resize(end);
  Clause& clause = *new (address(ref)) Clause{};
  clause.size = literals.size() & Clause::max_size;
  clause.set_resume_at(2);
  std::copy(literals.begin(), literals.end(), clause.begin());
  clause.redundant = redundant;
  clause.glue = static_cast<std::uint8_t>(std::min(glue, Clause::max_glue));
  clause.used = Clause::just_used;
  return ref;
}

void ClauseArena::truncate(Clause& clause, std::uint32_t size) {
  std::fill(clause.begin() + size, clause.end(), Lit::from_code(0));
  clause.size = size & Clause::max_size;
  clause.glue = static_cast<std::uint8_t>(std::min<std::uint32_t>(clause.glue, size - 1));
  clause.set_resume_at(2);
}

void ClauseArena::compact() {
  RawVector<Lit> redundant;
  std::uint32_t end = 0;
  const Range range = all();
  for (Iterator next = range.begin(); next != range.end();) {
    const ClauseRef ref = *next;
    ++next;
    if (const Clause& clause = (*this)[ref]; clause.redundant) {
      const std::size_t length = std::size_t{cells_for(clause.size)} << shift_;
      redundant.resize(redundant.size() + length);
      std::memcpy(&redundant[redundant.size() - length], address(ref), length * sizeof(Lit));
    } else {
      end += move(ref, ClauseRef{end});
    }
  }
  first_learned_ = redundant.empty() ? UINT32_MAX : end;
  resize(end + (redundant.size() >> shift_));
  if (!redundant.empty()) {
    std::memcpy(address(ClauseRef{end}), redundant.data(), redundant.size() * sizeof(Lit));
  }
}

}  // namespace satfolio::cdcl
