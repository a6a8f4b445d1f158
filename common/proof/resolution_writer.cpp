// A chain of hints resolves to a subset of its lemma. That subset stands for the lemma from then
// on, so later chains are replayed to see which of their steps are still needed.
#include "common/proof/resolution_writer.hpp"

#include <algorithm>
#include <utility>

#include "common/proof/check/assignment.hpp"
#include "common/proof/check/names.hpp"

namespace satfolio {
namespace {

class ResolutionWriter {
 public:
  ResolutionWriter(const Formula& formula, bool single_steps, OutputFile& file)
      : formula_(formula),
        single_steps_(single_steps),
        file_(file),
        last_number_(static_cast<std::int64_t>(formula.added_count())),
        known_(1 + formula.clause_count()) {
    if (single_steps) {
      file.write("p resolution 1 " + std::to_string(last_number_) + "\n");
    }
  }

  // Returns whether the empty clause has been derived.
  bool derive(const Lemma& lemma) {
    const Hint conflict = replay(lemma);
    Known result = known_[conflict];
    std::vector<std::int64_t> antecedents{result.number};
    std::reverse(chain_.begin(), chain_.end());
    for (const auto& link : chain_) {
      const Known& reason = known_[link.reason];
      if (!resolve(result.clause, link.forced, reason.clause)) {
        continue;
      }
      antecedents.push_back(reason.number);
      if (single_steps_) {
        write_step(result, link.forced, reason.number);
        result.number = last_number_;
      }
    }
    if (!single_steps_ && antecedents.size() > 1) {
      result.number = ++last_number_;
      write_chain(result, antecedents);
    }
    return known_.emplace_back(std::move(result)).clause.empty();
  }

 private:
  struct Known {
    std::int64_t number = 0;  // 0 for a clause of the formula that has not been used yet.
    std::vector<Lit> clause;  // In dense names.
  };
  struct Link {
    Lit forced;
    Hint reason;
  };

  const std::vector<Lit>& clause_of(Hint hint) {
    Known& known = known_[hint];
    if (known.number == 0) {
      known = {static_cast<std::int64_t>(formula_.number_of(hint - 1)),
               names_.dense(formula_[hint - 1])};
      if (!single_steps_) {
        write_chain(known, {});
      }
    }
    values_.resize(names_.count());
    return known.clause;
  }

  // Fills the chain, and returns the clause that ends up false.
  Hint replay(const Lemma& lemma) {
    chain_.clear();
    values_.undo_to(0);
    const std::vector<Lit>& clause = names_.dense(lemma.clause);
    values_.resize(names_.count());
    values_.falsify(clause);
    for (const Hint hint : lemma.hints) {
      const std::vector<Lit>& literals = clause_of(hint);
      const auto open = std::find_if(literals.begin(), literals.end(),
                                     [this](Lit lit) { return !values_.is_false(lit); });
      if (open == literals.end()) {
        return hint;
      }
      if (!values_.is_true(*open)) {
        values_.assign(*open);
        chain_.push_back({*open, hint});
      }
    }
    throw std::logic_error("internal error: a checked lemma does not follow from its hints");
  }

  // Returns false if `clause` lacks the negation of `pivot`.
  bool resolve(std::vector<Lit>& clause, Lit pivot, Literals other) {
    if (std::erase(clause, ~pivot) == 0) {
      return false;
    }
    for (const Lit lit : other) {
      if (lit != pivot && std::find(clause.begin(), clause.end(), lit) == clause.end()) {
        clause.push_back(lit);
      }
    }
    return true;
  }

  void write_literals(Literals clause) {
    for (const Lit lit : clause) {
      file_.write_number(names_.original(lit).dimacs());
    }
  }

  void write_step(const Known& result, Lit pivot, std::int64_t reason) {
    file_.write_number(++last_number_);
    file_.write_number(names_.original(pivot).dimacs());
    file_.write_number(reason);
    file_.write_number(result.number);
    write_literals(result.clause);
    file_.write("0\n");
  }

  void write_chain(const Known& result, const std::vector<std::int64_t>& antecedents) {
    file_.write_number(result.number);
    write_literals(result.clause);
    file_.write("0 ");
    for (const std::int64_t number : antecedents) {
      file_.write_number(number);
    }
    file_.write("0\n");
  }

  const Formula& formula_;
  bool single_steps_;
  OutputFile& file_;
  std::int64_t last_number_;
  std::vector<Known> known_;  // By hint.
  check::Names names_;
  check::Assignment values_;
  std::vector<Link> chain_;
};

}  // namespace

void write_resolutions(const Formula& formula, const Refutation& refutation, ProofFormat format,
                       OutputFile& file, const StopFlag& stop) {
  ResolutionWriter writer(formula, format == ProofFormat::resolution, file);
  for (const Lemma& lemma : refutation) {
    stop.throw_if_raised();
    if (writer.derive(lemma)) {
      return;
    }
  }
}

}  // namespace satfolio
