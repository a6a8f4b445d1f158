// Each log waits in a temporary file.
#include "driver/portfolio/race_proof.hpp"

#include <algorithm>

#include "common/core/assertions.hpp"
#include "common/proof/check/online.hpp"
#include "common/proof/drat_writer.hpp"

namespace satfolio {

// Writes the steps of one log with the input's names for the variables.
class RaceProof::File : private ProofSink {
 public:
  File(const RaceProof& race, bool single_writer)
      : spool(race.alone_ ? nullptr : std::make_unique<OutputFile>()),
        log(*this, race.formula_.variable_count(), single_writer),
        writer_(spool ? *spool : race.target_.file, spooled_format(race.target_.format)),
        renumbering_(race.renumbering_) {
    if (checks_invariants) {
      checker_.emplace(race.formula_);
    }
  }

  std::unique_ptr<OutputFile> spool;
  ProofLog log;
  std::deque<ProofBuffer> buffers;

 private:
  void add(Literals clause) override {
    if (checker_) {
      checker_->add(clause);
    }
    writer_.add(renamed(clause));
  }

  void add_by(const Substitution& substitution, Literals clause) override {
    if (checker_) {
      checker_->add_by(substitution, clause);
    }
    Substitution original = substitution;
    for (Lit& lit : original.made_true) {
      lit = renamed(lit);
    }
    for (Move& move : original.moves) {
      move = {renamed(Lit(move.from)).var(), renamed(move.to)};
    }
    writer_.add_by(original, renamed(clause));
  }

  void remove(Literals clause) override {
    if (checker_) {
      checker_->remove(clause);
    }
    writer_.remove(renamed(clause));
  }

  Lit renamed(Lit lit) const { return renumbering_ ? renumbering_->original(lit) : lit; }

  Literals renamed(Literals clause) {
    if (!renumbering_) {
      return clause;
    }
    renamed_.clear();
    for (const Lit lit : clause) {
      renamed_.push_back(renamed(lit));
    }
    return renamed_;
  }

  DratWriter writer_;
  const std::optional<Renumbering>& renumbering_;
  std::vector<Lit> renamed_;
  std::optional<check::OnlineChecker> checker_;
};

RaceProof::RaceProof(const ProofTarget& target, const Formula& formula,
                     const std::optional<Renumbering>& renumbering, bool alone)
    : target_(target), formula_(formula), renumbering_(renumbering), alone_(alone) {}

RaceProof::~RaceProof() = default;

RaceProof::File& RaceProof::new_file(bool single_writer) {
  assert(!alone_ || files_.empty());
  return *files_.emplace_back(std::make_unique<File>(*this, single_writer));
}

ProofLog& RaceProof::trunk() {
  if (trunk_ == nullptr) {
    trunk_ = &new_file(false);
  }
  return trunk_->log;
}

ProofBuffer& RaceProof::join_trunk() {
  ProofLog& log = trunk();
  return trunk_->buffers.emplace_back(log);
}

ProofBuffer& RaceProof::open_branch() {
  File& file = new_file(true);
  return file.buffers.emplace_back(file.log);
}

void RaceProof::publish(const ProofBuffer& winner) {
  for (const std::unique_ptr<File>& file : files_) {
    const auto is_winner = [&](const ProofBuffer& buffer) { return &buffer == &winner; };
    if (file->spool && std::ranges::any_of(file->buffers, is_winner)) {
      target_.file.append(*file->spool);
    }
  }
}

}  // namespace satfolio
