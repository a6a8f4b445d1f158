// The proof of a race. Engines that use each other's clauses write one log together, the main
// proof. Each of the others has a log of its own, a branch, which counts only if that engine wins.
#pragma once

#include <deque>
#include <optional>

#include "common/base/renumbering.hpp"
#include "common/io/output_file.hpp"
#include "common/proof/format.hpp"
#include "common/proof/proof_log.hpp"

namespace satfolio {

struct ProofTarget {
  OutputFile& file;
  ProofFormat format;          // What the user wants. The file gets `spooled_format` of it.
  bool adds_variables = true;  // If not, each step follows by unit propagation.
};

constexpr ProofFormat spooled_format(ProofFormat format) {
  return names_antecedents(format) ? ProofFormat::drat : format;
}

// Not safe for several threads, but each buffer may have a thread of its own.
class RaceProof {
 public:
  // The engines work on `formula`. If one runs `alone`, its steps go straight to the target.
  RaceProof(const ProofTarget& target, const Formula& formula,
            const std::optional<Renumbering>& renumbering, bool alone);
  ~RaceProof();

  // `from_input` is false for a writer that starts from clauses that another has derived.
  ProofBuffer& join_main_proof(bool from_input);
  ProofBuffer& open_branch();
  ProofLog& main_proof();
  // Puts a branch that has ended before the main proof, which can then use the `clauses` that it
  // added. Its substitutions were checked against the input alone, so there is room for one such
  // branch. It must have used no fresh variable and deleted nothing of the input. Returns the
  // clauses' ids.
  std::vector<SharedId> prepend_branch(const ProofBuffer& branch, const ClauseList& clauses);
  // Sends the log of the winner to the target.
  void publish(const ProofBuffer& winner);

 private:
  class File;

  File& file_of(const ProofBuffer& buffer) const;
  File& new_file(bool single_writer);

  ProofTarget target_;
  const Formula& formula_;
  const std::optional<Renumbering>& renumbering_;
  bool alone_;
  std::vector<std::unique_ptr<File>> files_;
  File* main_proof_ = nullptr;
  File* prepended_ = nullptr;
};

}  // namespace satfolio
