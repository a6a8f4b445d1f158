// The oracle's steps must all follow by unit propagation, and it may delete only its own clauses.
#include "engines/optimise/translation.hpp"

#include "common/base/clause_set.hpp"

namespace satfolio::optimise {

Translation::Translation(const MethodContext& context, Encoding encoding) : context_(context) {
  if (context.log) {
    justifier_.emplace(writer_.emplace(*context.log));
  }
  formula_ = context.task.program->to_cnf(encoding, context.stop, justifier());
}

Oracle& Translation::start(bool growing) {
  OracleEngine engine = context_.oracle_engine(growing);
  past_counts_ = with_counts({});
  oracle_.reset();
  if (justifier_) {
    justifier_->forget_from(formula_.variable_count());
    learned_.clear();
    added_variables_ = 0;
    engine.settings["factor"] = "false";
    engine.proof = this;
  }
  return oracle_.emplace(std::move(engine), formula_);
}

ClauseSink& Translation::sink(ProofId premise) {
  return justifier_ ? justifier_->feeding(oracle_.value(), premise) : oracle_.value();
}

Statistics Translation::with_counts(Statistics own) const {
  const Statistics now = oracle_ ? oracle_->statistics() : Statistics();
  for (Statistic count : past_counts_) {
    if (const auto found = std::ranges::find(now, count.name, &Statistic::name);
        found != now.end()) {
      std::get<std::uint64_t>(count.value) += std::get<std::uint64_t>(found->value);
    }
    own.push_back(std::move(count));
  }
  return own;
}

void Translation::add(Literals clause) {
  const ProofId id = writer_.value().add_clause(clause);
  if (clause.size() > 1) {
    learned_.emplace(hash_of_set(clause), id);
  }
}

void Translation::add_by(const Substitution& /*substitution*/, Literals /*clause*/) {
  throw std::logic_error("internal error: an oracle's step does not follow by unit propagation");
}

void Translation::remove(Literals clause) {
  constexpr std::size_t batch = 256;
  if (const auto found = learned_.find(hash_of_set(clause)); found != learned_.end()) {
    unwanted_.push_back(found->second);
    learned_.erase(found);
  }
  if (unwanted_.size() == batch) {
    writer_.value().remove(unwanted_);
    unwanted_.clear();
  }
}

// So the proof knows each variable by the number that the oracle gives it.
Var Translation::fresh_variable() {
  return oracle_.value().first_variables() + added_variables_++;
}

}  // namespace satfolio::optimise
