// Replacing products, relations and penalties by variables and inequalities.
#include "common/encode/linear_program.hpp"

#include <algorithm>
#include <map>

#include "common/base/renumbering.hpp"
#include "common/encode/checker_view.hpp"
#include "common/encode/normalise.hpp"
#include "common/encode/sum.hpp"

namespace satfolio {
namespace {

// Empty unless most numbers are unused.
std::vector<Var> sparse_variables(const Problem& problem) {
  std::vector<Literals> uses{problem.clauses.literals(), problem.objective.factors};
  std::size_t count = uses[0].size() + uses[1].size();
  for (const PbConstraint& constraint : problem.constraints) {
    count += uses.emplace_back(constraint.sum.factors).size();
  }
  if (!is_sparsely_numbered(problem.variables, count)) {
    return {};
  }
  std::vector<Var> used{0};  // Never empty, which would mean that nothing is renamed.
  for (const Literals literals : uses) {
    for (const Lit lit : literals) {
      used.push_back(lit.var());
    }
  }
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  return used;
}

class Lineariser : private LinearSink {
 public:
  Lineariser(LinearProgram& program, const StopFlag& stop, std::vector<AddedVariable>* added,
             PbProof* proof)
      : program_(program), clauses_(program.clauses, stop), stop_(stop), added_(added) {
    if (proof != nullptr) {
      writer_.emplace(proof->opening());
    }
  }

  void take(const Problem& problem) {
    if (writer_) {
      for (Var var = 0; var < program_.clauses.variable_count(); ++var) {
        writer_->log().proof().names.push_back(
            checker_name(problem, program_.originals.empty() ? var : program_.originals[var]));
      }
      soft_names_ = checker_names_of_soft_clauses(problem);
    }
    for (const Literals clause : problem.clauses) {
      add_clause(renamed(clause));
    }
    take_objective(problem.objective, problem.sense == Sense::maximise ? -1 : 1);
    for (std::size_t index = 0; index < problem.constraints.size(); ++index) {
      stop_.throw_if_raised();
      take_constraint(problem.constraints[index], index);
    }
    program_.offset += make_positive(program_.objective);
    if (problem.top) {
      add_at_most(program_.objective, *problem.top - 1 - program_.offset, {}, *this);
    }
  }

 private:
  Lit fresh() override {
    const Lit lit = clauses_.fresh();
    if (writer_) {
      writer_->log().proof().names.push_back("y^" + std::to_string(lit.var()));
    }
    return lit;
  }
  void add_clause(Literals clause) override { clauses_.add_clause(clause); }
  void add_linear(const LinearConstraint& constraint) override {
    program_.constraints.push_back(constraint);
  }

  const std::vector<Lit>& renamed(Literals literals) {
    renamed_.resize(literals.size());
    std::ranges::transform(literals, renamed_.begin(),
                           [this](Lit lit) { return program_.renamed(lit); });
    return renamed_;
  }

  void note_added(Lit lit, Literals product, std::optional<std::size_t> constraint) {
    if (added_ != nullptr) {
      added_->push_back({lit.var(), {product.begin(), product.end()}, constraint});
    }
  }

  Lit implied_by(Literals product) {
    std::vector<Lit> clause{fresh()};
    for (const Lit factor : product) {
      clause.push_back(~factor);
    }
    add_clause(clause);
    note_added(clause.front(), product, std::nullopt);
    return clause.front();
  }

  Lit equal_to(Literals product) {
    if (product.size() == 1) {
      return product.front();
    }
    std::vector<Lit> sorted(product.begin(), product.end());
    std::sort(sorted.begin(), sorted.end());
    const auto [entry, is_new] = products_.try_emplace(std::move(sorted), no_lit);
    if (is_new) {
      entry->second = implied_by(product);
      for (const Lit factor : product) {
        add({~entry->second, factor});
      }
    }
    return entry->second;
  }

  // Minimising keeps the variable of a costly product false where it can.
  void take_objective(const Polynomial& objective, int sign) {
    for (std::size_t index = 0; index < objective.size(); ++index) {
      const Integer weight = sign * objective.weights[index];
      const Literals product = renamed(objective.product(index));
      if (product.empty()) {
        program_.offset += weight;
      } else if (weight != 0) {
        const bool one_way = weight > 0 && product.size() > 1;
        program_.objective.push_back({weight, one_way ? implied_by(product) : equal_to(product)});
        if (one_way && writer_) {
          writer_->log().proof().names.back() = "~" + soft_names_[index];
        }
      }
    }
  }

  void take_constraint(const PbConstraint& constraint, std::size_t number) {
    BigTerms terms;
    for (std::size_t index = 0; index < constraint.sum.size(); ++index) {
      terms.push_back(
          {constraint.sum.weights[index], equal_to(renamed(constraint.sum.product(index)))});
    }
    std::vector<Lit> unless;
    if (constraint.penalty) {
      program_.objective.push_back({*constraint.penalty, unless.emplace_back(fresh())});
      note_added(unless.back(), {}, number);
    }
    if (constraint.relation == Relation::unequal) {
      unless.push_back(fresh());
      add_at_least(terms, constraint.bound + 1, unless, *this);
      unless.back() = ~unless.back();
      add_at_most(terms, constraint.bound - 1, unless, *this);
      return;
    }
    if (constraint.relation != Relation::at_most) {
      add_at_least(terms, constraint.bound, unless, *this, next_premise());
    }
    if (constraint.relation != Relation::at_least) {
      add_at_most(terms, constraint.bound, unless, *this, next_premise());
    }
  }

  Premise next_premise() { return writer_ ? Premise{&*writer_, ++inequalities_} : Premise(); }

  LinearProgram& program_;
  FormulaSink clauses_;
  const StopFlag& stop_;
  std::vector<AddedVariable>* added_;
  std::optional<PbWriter> writer_;
  std::vector<std::string> soft_names_;
  ProofId inequalities_ = 0;
  std::vector<Lit> renamed_;
  std::map<std::vector<Lit>, Lit> products_;
};

}  // namespace

Lit LinearProgram::renamed(Lit lit) const {
  if (originals.empty()) {
    return lit;
  }
  const auto place = std::ranges::lower_bound(originals, lit.var());
  return place != originals.end() && *place == lit.var()
             ? Lit(static_cast<Var>(place - originals.begin()), lit.negative())
             : no_lit;
}

Model LinearProgram::original(const Model& model, Var variables) const {
  Model result = originals.empty() ? model : Model();
  result.resize(variables);
  for (Var var = 0; var < originals.size(); ++var) {
    result.make_true(Lit(originals[var], !model.is_true(Lit(var))));
  }
  return result;
}

Model LinearProgram::cheapest_assignment() const {
  Model model(clauses.variable_count());
  for (const BigTerm& term : objective) {
    model.make_true(~term.lit);
  }
  return model;
}

LinearConstraint LinearProgram::clause_as_constraint(ClauseId id, PbWriter* proof) const {
  LinearConstraint constraint = LinearConstraint::at_least(1, clauses[id]);
  constraint.id = proof != nullptr ? proof->program_clause(id, clauses[id]) : 0;
  return constraint;
}

Formula LinearProgram::to_cnf(Encoding encoding, const StopFlag& stop, Justifier* justifier) const {
  Formula formula = clauses;
  FormulaSink sink(formula, stop);
  for (const LinearConstraint& constraint : constraints) {
    encode_constraint(constraint, encoding,
                      justifier != nullptr ? justifier->feeding(sink, constraint.id) : sink);
  }
  return formula;
}

LinearProgram linearise(const Problem& problem, bool close_gaps, const StopFlag& stop,
                        std::vector<AddedVariable>* added, PbProof* proof) {
  LinearProgram program;
  if (close_gaps) {
    program.originals = sparse_variables(problem);
  }
  const auto used = static_cast<Var>(program.originals.size());
  program.clauses = Formula(used == 0 ? problem.variables : used);
  Lineariser(program, stop, added, proof).take(problem);
  return program;
}

}  // namespace satfolio
