// Writes a refutation in the clausal formats, deleting each clause after its last use.
#include "common/proof/refutation.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/base/error.hpp"
#include "common/proof/drat_writer.hpp"
#include "common/proof/resolution_writer.hpp"

namespace satfolio {
namespace {

// By hint: the last lemma that uses the clause, or nullptr.
std::vector<const Lemma*> last_uses(const Formula& formula, const Refutation& refutation) {
  std::vector<const Lemma*> last(1 + formula.clause_count() + refutation.size());
  for (const Lemma& lemma : refutation) {
    for (const Hint hint : lemma.hints) {
      last[std::abs(hint)] = &lemma;
    }
  }
  return last;
}

// The clauses that nothing after `lemma` uses, each once.
std::vector<Hint> retired_by(const Lemma& lemma, std::vector<const Lemma*>& last) {
  std::vector<Hint> retired;
  for (const Hint hint : lemma.hints) {
    if (last[std::abs(hint)] == &lemma && !lemma.clause.empty()) {
      last[std::abs(hint)] = nullptr;
      retired.push_back(std::abs(hint));
    }
  }
  return retired;
}

bool has_substitution(const Lemma& lemma) {
  return lemma.substitution != nullptr;
}

bool is_rat(const Lemma& lemma) {
  return has_substitution(lemma) || lemma.hints.empty() ||
         *std::min_element(lemma.hints.begin(), lemma.hints.end()) < 0;
}

// A RAT step was checked against the core alone, so the other clauses must go first.
void write_drat(const Formula& formula, const Refutation& refutation, DratWriter writer,
                const StopFlag& stop) {
  std::vector<const Lemma*> last = last_uses(formula, refutation);
  const auto remove = [&](ClauseId index) {
    const ClauseId inputs = formula.clause_count();
    const Literals clause = index < inputs ? formula[index] : refutation[index - inputs].clause;
    if (clause.size() > 1) {
      writer.remove(clause);
    }
  };
  if (std::any_of(refutation.begin(), refutation.end(), is_rat)) {
    for (ClauseId id = 0; id < formula.clause_count(); ++id) {
      if (last[id + 1] == nullptr) {
        remove(id);
      }
    }
  }
  for (const Lemma& lemma : refutation) {
    stop.throw_if_raised();
    if (has_substitution(lemma)) {
      writer.add_by(*lemma.substitution, lemma.clause);
    } else {
      writer.add(lemma.clause);
    }
    for (const Hint hint : retired_by(lemma, last)) {
      remove(hint - 1);
    }
  }
}

// The two spellings of LRAT. In the binary one a deletion has no number of its own.
class LratWriter {
 public:
  LratWriter(OutputFile& file, bool binary) : file_(file), binary_(binary) {}

  void begin_addition(std::int64_t id) {
    file_.write(binary_ ? "a" : "");
    number(id);
  }
  void begin_deletion(std::int64_t id) {
    if (!binary_) {
      number(id);
    }
    file_.write(binary_ ? "d" : "d ");
  }
  void number(std::int64_t value) {
    if (binary_) {
      file_.advance_to(
          put_varint(2 * static_cast<std::uint64_t>(std::abs(value)) + (value < 0 ? 1 : 0),
                     file_.reserve(longest_varint)));
    } else {
      file_.write_number(value);
    }
  }
  void end_step() {
    using namespace std::string_view_literals;
    file_.write(binary_ ? "\0"sv : "0\n"sv);
  }

 private:
  OutputFile& file_;
  bool binary_;
};

void write_lrat(const Formula& formula, const Refutation& refutation, LratWriter out,
                const StopFlag& stop) {
  std::vector<const Lemma*> last = last_uses(formula, refutation);
  const auto write_hints = [&](const std::vector<Hint>& hints) {
    for (const Hint hint : hints) {
      const auto number = static_cast<std::int64_t>(formula.number_of(std::abs(hint) - 1));
      out.number(hint < 0 ? -number : number);
    }
    out.end_step();
  };
  auto number = static_cast<std::int64_t>(formula.added_count());
  out.begin_deletion(number);
  for (std::int64_t input = 1; input <= number; ++input) {
    const std::optional<ClauseId> id = formula.id_of(input);
    if (!id || last[*id + 1] == nullptr) {
      out.number(input);
    }
  }
  out.end_step();
  for (const Lemma& lemma : refutation) {
    stop.throw_if_raised();
    out.begin_addition(++number);
    for (const Lit lit : lemma.clause) {
      out.number(lit.dimacs());
    }
    out.number(0);
    write_hints(lemma.hints);
    if (const std::vector<Hint> retired = retired_by(lemma, last); !retired.empty()) {
      out.begin_deletion(number);
      write_hints(retired);
    }
  }
}

}  // namespace

Formula core_of(const Formula& formula, const Refutation& refutation) {
  const std::vector<const Lemma*> last = last_uses(formula, refutation);
  Formula core(formula.variable_count());
  for (ClauseId id = 0; id < formula.clause_count(); ++id) {
    if (last[id + 1] != nullptr) {
      core.add_clause(formula[id]);
    }
  }
  return core;
}

void write_refutation(const Formula& formula, const Refutation& refutation, ProofFormat format,
                      OutputFile& file, const StopFlag& stop) {
  if (!allows(format, StepKind::substitution) &&
      std::ranges::any_of(refutation, has_substitution)) {
    throw Error("the proof has substitution steps, which the format '" + name_of(format) +
                "' cannot express; use sr or sr-text");
  }
  if (!allows(format, StepKind::rat) && std::any_of(refutation.begin(), refutation.end(), is_rat)) {
    throw Error("the proof has RAT steps, which the format '" + name_of(format) +
                "' cannot express; use drat, drat-text or lrat");
  }
  if (is_lrat(format)) {
    write_lrat(formula, refutation, {file, format == ProofFormat::lrat_binary}, stop);
  } else if (names_antecedents(format)) {
    write_resolutions(formula, refutation, format, file, stop);
  } else {
    write_drat(formula, refutation, {file, format}, stop);
  }
}

}  // namespace satfolio
