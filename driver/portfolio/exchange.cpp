// A bounded queue that each runner reads at its own pace.
#include "driver/portfolio/exchange.hpp"

#include <algorithm>

#include "engines/registry.hpp"

namespace satfolio {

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

void Exchange::collect(Runner& runner) {
  if (!runner.engine) {
    return;
  }
  const bool is_trusted = proof_ == nullptr || runner.proof != nullptr;
  if (Findings findings = runner.engine->take_findings();
      is_trusted && findings.clauses.size() != 0) {
    enqueue(&runner, std::make_shared<const Findings>(std::move(findings)));
    if (gateway_) {
      gateway_->outgoing.put(parcels_.back().findings);
    }
  }
  if (gateway_) {
    for (SharedFindings& findings : gateway_->incoming.take()) {
      enqueue(nullptr, std::move(findings));
    }
  }
  if (lends_ && is_trusted && !simplified_ && runner.outcome.status == Status::unfinished) {
    if (std::optional<Simplified> offered = runner.engine->simplified()) {
      lend(std::move(*offered));
    }
  }
  if (!phases_ && runner.probe) {
    if (std::optional<Model> best = runner.engine->best_assignment()) {
      phases_ = std::make_shared<const Model>(std::move(*best));
    }
  }
}

// Clause learning that starts after a walk has reported starts from that walk's best assignment.
void Exchange::deliver(Runner& runner) const {
  for (std::size_t index = std::max(runner.parcels_seen, dropped_) - dropped_;
       runner.sharing && index < parcels_.size(); ++index) {
    if (parcels_[index].sender != &runner) {
      runner.inbox.push_back(parcels_[index].findings);
    }
  }
  runner.parcels_seen = dropped_ + parcels_.size();
  if (!runner.engine && find_engine(runner.entry.engine).capabilities.incremental) {
    runner.phases = phases_;
  }
  if (runner.entry.borrows) {
    runner.simplified = simplified_;
  }
}

}  // namespace satfolio
