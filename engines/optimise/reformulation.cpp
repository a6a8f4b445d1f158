// Moving weight from soft literals to the lower bound.
#include "engines/optimise/reformulation.hpp"

#include <algorithm>

#include "engines/optimise/show.hpp"

namespace satfolio::optimise {
namespace {

std::vector<Lit> negations_of(Literals literals) {
  std::vector<Lit> negated;
  for (const Lit lit : literals) {
    negated.push_back(~lit);
  }
  return negated;
}

}  // namespace

Reformulation::Reformulation(const Task& task, Translation& translation)
    : task_(task),
      oracle_(*translation.oracle()),
      sink_(translation.sink()),
      justifier_(translation.justifier()),
      lower_(task.program->offset) {
  for (const BigTerm& term : task.program->objective) {
    softs_.emplace(~term.lit, Soft{term.weight});
  }
}

Integer Reformulation::weight_of(Lit lit) const {
  const auto found = softs_.find(lit);
  return found == softs_.end() ? Integer() : found->second.weight;
}

std::vector<Lit> Reformulation::softs(const Integer& least) const {
  std::vector<std::pair<const Integer*, Lit>> chosen;
  for (const auto& [lit, soft] : softs_) {
    if (soft.weight >= least) {
      chosen.emplace_back(&soft.weight, lit);
    }
  }
  std::stable_sort(chosen.begin(), chosen.end(),
                   [](const auto& a, const auto& b) { return *a.first > *b.first; });
  std::vector<Lit> literals(chosen.size());
  std::transform(chosen.begin(), chosen.end(), literals.begin(),
                 [](const auto& entry) { return entry.second; });
  return literals;
}

Integer Reformulation::heaviest_below(const Integer& limit) const {
  Integer heaviest;
  for (const auto& entry : softs_) {
    if (entry.second.weight < limit && entry.second.weight > heaviest) {
      heaviest = entry.second.weight;
    }
  }
  return heaviest;
}

Integer Reformulation::take_least_weight(Literals literals) {
  Integer least = softs_.at(literals.front()).weight;
  for (const Lit lit : literals) {
    least = std::min(least, softs_.at(lit).weight);
  }
  for (const Lit lit : literals) {
    Soft& soft = softs_.at(lit);
    if (const std::optional<Count> next = std::exchange(soft.next, std::nullopt)) {
      waiting_.push_back(*next);
    }
    if ((soft.weight -= least) == 0) {
      softs_.erase(lit);
    }
  }
  return least;
}

void Reformulation::pay_for_core(Literals core) {
  const std::vector<Lit> losses = negations_of(core);
  const Integer least = take_least_weight(core);
  lower_ += least;
  if (core.size() > 1) {
    waiting_.push_back({cores_.size(), 2});
    cores_.push_back({Totaliser(losses), least, payments_.size()});
  }
  payments_.push_back({prove_core(core), least});
  oracle_.add_clause(losses);
  show_core(task_, core, least, core.size() > 1 ? cores_.size() : 0, hardened_);
}

void Reformulation::pay_for_exclusion(Literals group) {
  const Integer least = take_least_weight(group);
  lower_ += least * (group.size() - 1);
  std::vector<Lit> clause(group.begin(), group.end());
  const Lit one_holds = sink_.fresh();
  if (justifier_ != nullptr) {
    payments_.push_back({justifier_->writer().add_at_most_one(group), least});
    sink_.define(~one_holds, LinearConstraint::at_least(1, negations_of(group)).terms,
                 static_cast<Weight>(group.size()));
    prove_count(payments_.back(), ~one_holds, group.size());
  }
  clause.push_back(~one_holds);
  sink_.add_clause(clause);
  softs_.emplace(one_holds, Soft{least});
  show_exclusion(task_, group, one_holds, least);
}

Lit Reformulation::relax_one() {
  const Count count = waiting_.back();
  waiting_.pop_back();
  Core& core = cores_[count.core];
  const Lit fewer = ~core.totaliser.at_least(count.limit, sink_);
  if (justifier_ != nullptr) {
    prove_count(payments_[core.payment], ~fewer, count.limit);
  }
  Soft& soft = softs_[fewer] = {core.weight};
  if (count.limit < core.totaliser.size()) {
    soft.next = Count{count.core, count.limit + 1};
  }
  show_count(task_, fewer, count.core + 1, count.limit - 1, core.weight);
  return fewer;
}

std::size_t Reformulation::harden(const Integer& upper) {
  const Integer gap = upper - lower_;
  std::vector<Lit> required;
  std::erase_if(softs_, [&](const auto& entry) {
    const bool hard = entry.second.weight >= gap;
    if (hard) {
      required.push_back(entry.first);
    }
    return hard;
  });
  if (!required.empty()) {
    hardened_ = true;
    prove_bound();
  }
  for (const Lit lit : required) {
    oracle_.add({lit});
  }
  show_hardened(task_, required, gap);
  return required.size();
}

ProofId Reformulation::prove_core(Literals core) {
  return justifier_ != nullptr ? justifier_->writer().add_clause(negations_of(core)) : 0;
}

// `reached` says that the losses are `count` or more (Berg, Bogaerts, Nordström, Oertel and
// Vandesande).
void Reformulation::prove_count(Payment& payment, Lit reached, std::size_t count) {
  payment.id = Postfix(justifier_->writer())
                   .add(payment.id, static_cast<Wide>(count - 1))
                   .add(justifier_->meaning_of(reached))
                   .divide(count)
                   .finish();
}

void Reformulation::prove_bound() {
  if (justifier_ != nullptr) {
    Postfix sum(justifier_->writer(), justifier_->writer().log().last_bound());
    for (const Payment& payment : payments_) {
      sum.add_many(payment.id, payment.weight);
    }
    sum.finish();
  }
}

}  // namespace satfolio::optimise
