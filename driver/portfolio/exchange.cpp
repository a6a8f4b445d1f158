// A bounded queue that each runner reads at its own pace.
#include "driver/portfolio/exchange.hpp"

#include <algorithm>

#include "engines/registry.hpp"

namespace satfolio {

bool breaks_symmetry(const PlanEntry& entry) {
  return find_engine(entry.engine).capabilities.proof_steps == StepKind::substitution;
}

void Exchange::enqueue(const Runner* sender, SharedFindings findings) {
  constexpr std::size_t most_literals = 1 << 20;
  literals_ += findings->clauses.literals().size();
  parcels_.push_back({sender, std::move(findings)});
  for (; literals_ > most_literals && parcels_.size() > 1; parcels_.pop_front(), ++dropped_) {
    literals_ -= parcels_.front().findings->clauses.literals().size();
    if (proof_ != nullptr) {
      retired_.push_back(parcels_.front().findings);
    }
  }
  release_unread();
}

// Takes the parcels out of the proof that no engine can read any more.
void Exchange::release_unread() {
  std::erase_if(retired_, [this](const SharedFindings& findings) {
    const bool is_last = findings.use_count() == 1;
    if (is_last) {
      proof_->trunk().release(findings->clauses, findings->ids);
    }
    return is_last;
  });
}

// The lender will go on to delete its clauses, so the proof gets copies that stay.
void Exchange::lend(Simplified simplified) {
  if (proof_ != nullptr) {
    ProofBuffer& copies = proof_->join_trunk(false);
    for (const Literals clause : simplified.formula) {
      copies.add(clause);
    }
    copies.flush();
  }
  simplified_ = std::make_shared<const Simplified>(std::move(simplified));
}

// A borrower's further variables are those of the lender, which mean nothing to the others.
Findings Exchange::on_input_variables(const Findings& findings) {
  Findings kept;
  Findings dropped;
  for (std::size_t index = 0; index < findings.clauses.size(); ++index) {
    const Literals clause = findings.clauses[index];
    const auto is_known = [this](Lit lit) { return lit.var() < input_variables_; };
    Findings& place = std::ranges::all_of(clause, is_known) ? kept : dropped;
    place.add(clause, findings.glues[index], nullptr);
    if (proof_ != nullptr) {
      place.ids.push_back(findings.ids[index]);
    }
  }
  if (proof_ != nullptr) {
    proof_->trunk().release(dropped.clauses, dropped.ids);
  }
  return kept;
}

// Two ways of breaking symmetries may leave no model between them. So only the first counts, and
// none if other processes may have their own.
void Exchange::accept(const Runner& sender, Findings findings) {
  if (findings.break_symmetry) {
    if (symmetry_breaker_ != nullptr || gateway_) {
      return;
    }
    symmetry_breaker_ = &sender;
    if (proof_ != nullptr) {
      findings.ids = proof_->graft(*sender.proof, findings.clauses);
    }
  }
  enqueue(&sender, std::make_shared<const Findings>(sender.simplified ? on_input_variables(findings)
                                                                      : std::move(findings)));
  if (gateway_) {
    gateway_->outgoing.put(parcels_.back().findings);
  }
}

void Exchange::collect_phases(const Runner& runner) {
  const bool has_reported = runner.probe || runner.simplified;
  if (has_reported && runner.signs.kind == Signs::Kind::walk &&
      (!phases_ || runner.signs.distance < falsified_)) {
    if (std::optional<Model> best = runner.engine->best_assignment()) {
      Model phases = runner.for_input(std::move(*best));
      phases.resize(input_variables_);
      phases_ = std::make_shared<const Model>(std::move(phases));
      falsified_ = runner.signs.distance;
      ++phases_version_;
    }
  }
}

bool Exchange::collect(Runner& runner) {
  if (!runner.engine || runner.answered()) {
    return true;
  }
  const bool is_trusted = proof_ == nullptr || runner.proof != nullptr;
  Findings findings = runner.engine->take_findings();
  const bool has_findings = findings.clauses.size() != 0;
  if (is_trusted && has_findings) {
    accept(runner, std::move(findings));
  }
  if (gateway_) {
    for (SharedFindings& incoming : gateway_->incoming.take()) {
      enqueue(nullptr, std::move(incoming));
    }
  }
  if (lends_ && is_trusted && !simplified_ && runner.outcome.status == Status::unfinished) {
    if (std::optional<Simplified> offered = runner.engine->simplified()) {
      lend(std::move(*offered));
    }
  }
  collect_phases(runner);
  return is_trusted || !has_findings;
}

// Clause learning starts from the best assignment of any walk. Once it runs, only one that is close
// to a model is worth more than its own phases.
void Exchange::deliver(Runner& runner) const {
  constexpr double close = 10;  // False clauses.
  const bool is_rival =
      symmetry_breaker_ != nullptr && symmetry_breaker_ != &runner && breaks_symmetry(runner.entry);
  for (std::size_t index = std::max(runner.parcels_seen, dropped_) - dropped_;
       runner.sharing && !is_rival && index < parcels_.size(); ++index) {
    if (parcels_[index].sender != &runner) {
      runner.inbox.push_back(parcels_[index].findings);
    }
  }
  runner.parcels_seen = dropped_ + parcels_.size();
  if (std::exchange(runner.phases_seen, phases_version_) != phases_version_ &&
      (!runner.engine || falsified_ <= close) &&
      find_engine(runner.entry.engine).capabilities.incremental) {
    runner.phases = phases_;
  }
  if (runner.entry.borrows) {
    runner.simplified = simplified_;
  }
}

}  // namespace satfolio
