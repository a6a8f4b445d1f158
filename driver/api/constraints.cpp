// The public solver: constraints beyond clauses, and their encodings. Auxiliary variables have
// names beyond the caller's.
#include <unordered_map>

#include "common/constraints/stated.hpp"
#include "common/encode/linear_program.hpp"
#include "driver/api/state.hpp"

namespace satfolio {
namespace {

// Numbers the variables of a few constraints from 0, as the encoders expect.
class LocalNumbers {
 public:
  Lit operator()(Lit named) {
    const auto [entry, is_new] = locals_.try_emplace(named.var(), static_cast<Var>(names_.size()));
    if (is_new) {
      names_.push_back(named.var());
    }
    return Lit(entry->second, named.negative());
  }
  const std::vector<Var>& names() const { return names_; }

 private:
  std::unordered_map<Var, Var> locals_;
  std::vector<Var> names_;
};

Relation relation_of(Comparison comparison) {
  switch (comparison) {
    case Comparison::at_most:
      return Relation::at_most;
    case Comparison::at_least:
      return Relation::at_least;
    case Comparison::equal:
      return Relation::equal;
  }
  throw std::invalid_argument("a comparison is at_most, at_least or equal");
}

}  // namespace

Lit Solver::State::fresh_auxiliary() {
  if (next_auxiliary == no_lit.var()) {
    throw std::logic_error("the solver has used up its auxiliary variables");
  }
  return Lit(next_auxiliary++);
}

void Solver::State::refuse_beside_proof(const char* what) const {
  if (proof) {
    throw std::logic_error(std::string("a proof speaks only of clauses, so it cannot go with ") +
                           what);
  }
}

// A unit clause on a caller's variable would make the session drop the clauses that it satisfies,
// which a repair may need once it gives the constraint up. So such a clause gets a false literal.
void Solver::State::add_encoding(const Formula& encoding, std::vector<Var> names,
                                 ClauseList* copy) {
  is_beyond_clauses = true;
  while (names.size() < encoding.variable_count()) {
    names.push_back(fresh_auxiliary().var());
  }
  const auto add = [&](Literals clause) {
    session.add_clause(clause);
    if (copy != nullptr) {
      copy->add(clause);
    }
  };
  std::vector<Lit> named;
  std::span<const Declaration> declared = encoding.declarations();
  for (ClauseId id = 0; id < encoding.clause_count(); ++id) {
    named.clear();
    for (const Lit lit : encoding[id]) {
      named.emplace_back(names[lit.var()], lit.negative());
    }
    if (named.size() == 1 && !incremental::is_auxiliary(named[0])) {
      falsity = falsity == no_lit ? fresh_auxiliary() : falsity;
      add(std::array{~falsity});
      named.push_back(falsity);
    }
    add(named);
    if (!declared.empty() && declared[0].end == id + 1) {
      if (declared[0].kind == Declaration::Kind::parity && encoding[id].size() > 1) {
        session.given().declare_parity(declared[0].end - declared[0].first);
      }
      declared = declared.subspan(1);
    }
  }
}

void Solver::State::encode_parities() {
  std::size_t added = 0;
  for (const api::SideConstraints::Parity& parity : side_constraints.new_parities()) {
    LocalNumbers local;
    std::vector<Lit> equation;
    std::ranges::transform(parity.literals, std::back_inserter(equation), std::ref(local));
    Formula encoding(static_cast<Var>(local.names().size()));
    encode_parity(equation, encoding, StopFlag());
    // A retired variable comes back with its unit clause, which must not part the XOR's clauses.
    for (const Var name : local.names()) {
      session.given().densify(NamedLit(Name{name}));
    }
    add_encoding(encoding, local.names());
    added += encoding.literal_count();
  }
  side_constraints.note_parities_encoded(added);
}

// The clauses without a number are the encodings, and the query clauses.
void Solver::State::drop_spent_constraints() {
  const incremental::GivenClauses& given = session.given();
  if (!side_constraints.review([&](Lit lit) { return given.unit_value(NamedLit(lit)); },
                               given.formula().literal_count())) {
    return;
  }
  std::vector<Lit> in_force = activations;
  in_force.insert(in_force.end(), spent_activations.begin(), spent_activations.end());
  std::sort(in_force.begin(), in_force.end());
  session.drop_unnumbered([&](NamedLit named) {
    return std::binary_search(in_force.begin(), in_force.end(), ~untyped(named));
  });
  for (std::size_t index = 0; index < file_encodings.size(); ++index) {
    session.add_clause(file_encodings[index]);
  }
}

void Solver::State::encode_constraints() {
  encode_parities();
  const std::span<const PbConstraint> sums = side_constraints.new_sums();
  if (sums.empty()) {
    return;
  }
  LocalNumbers local;
  Problem problem;
  problem.constraints.assign(sums.begin(), sums.end());
  for (PbConstraint& constraint : problem.constraints) {
    std::ranges::transform(constraint.sum.factors, constraint.sum.factors.begin(), std::ref(local));
  }
  problem.variables = static_cast<Var>(local.names().size());
  Formula encoding;
  const auto encode = [&](const StopFlag& stop) {
    encoding = linearise(problem, false, stop).to_cnf(Encoding::automatic, stop);
  };
  if (in_query && supervisor.is_watching()) {
    supervisor.run_aside([&] { encode(supervisor.stop()); }, false);
  } else if (in_query) {
    encode(supervisor.stop());
  } else {
    encode(StopFlag());
  }
  add_encoding(encoding, local.names());
  side_constraints.note_sums_encoded(encoding.literal_count());
}

Polynomial Solver::State::checked_sum(std::span<const WeightedLiteral> terms) {
  std::vector<int> numbers;
  std::ranges::transform(terms, std::back_inserter(numbers), &WeightedLiteral::literal);
  const Literals factors = checked(numbers);
  Polynomial sum;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    sum.add(terms[index].weight, factors.subspan(index, 1));
  }
  return sum;
}

void Solver::add_query_clause(std::span<const int> literals) {
  State& state = state_->idle();
  state.refuse_beside_proof("a query clause");
  state.checked(literals);
  const Lit activation = state.fresh_auxiliary();
  state.literals.push_back(~activation);
  state.is_beyond_clauses = true;
  state.session.add_clause(state.literals);
  state.activations.push_back(activation);
}

void Solver::add_xor(std::span<const int> literals) {
  state_->idle().refuse_beside_proof("an XOR constraint");
  const Literals checked = state_->checked(literals);
  state_->add_constraint(api::SideConstraints::Parity{{checked.begin(), checked.end()}});
}

void Solver::add_cardinality(std::span<const int> literals, Comparison comparison,
                             std::int64_t bound) {
  std::vector<WeightedLiteral> terms;
  terms.reserve(literals.size());
  for (const int literal : literals) {
    terms.push_back({1, literal});
  }
  add_linear(terms, comparison, bound);
}

void Solver::add_linear(std::span<const WeightedLiteral> terms, Comparison comparison,
                        std::int64_t bound) {
  state_->idle().refuse_beside_proof("a cardinality or linear constraint");
  const Relation relation = relation_of(comparison);
  state_->add_constraint(PbConstraint{state_->checked_sum(terms), relation, bound, std::nullopt});
}

}  // namespace satfolio
