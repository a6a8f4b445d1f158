// Where a solver's proof goes: a file, or a callback on the caller's thread.
#pragma once

#include <functional>
#include <optional>

#include "common/base/clause_list.hpp"
#include "common/proof/drat_writer.hpp"

namespace satfolio::api {

class ProofOutput : private ProofSink {
 public:
  using Listener = std::function<void(bool deleted, Literals)>;

  ProofOutput(const std::string& path, ProofFormat format) {
    writer_.emplace(file_.emplace(path), format);
  }
  explicit ProofOutput(Listener listener) : listener_(std::move(listener)) {}

  // Any one thread may write to it.
  ProofSink& sink() { return writer_ ? static_cast<ProofSink&>(*writer_) : *this; }

  // Gives the listener the steps that have been written. If it throws, the rest wait.
  void deliver() {
    while (delivered_ < steps_.size()) {
      ++delivered_;
      listener_(deleted_[delivered_ - 1], steps_[delivered_ - 1]);
    }
    delivered_ = 0;
    steps_.clear();
    deleted_.clear();
  }
  void note_refutation() { refutes_ = true; }
  // An earlier proof yields only to one that refutes something.
  void commit() {
    if (file_ && (refutes_ || !file_->replaces_content())) {
      file_->commit();
    }
  }

 private:
  void add(Literals clause) override { keep(clause, false); }
  void add_by(const Substitution& /*substitution*/, Literals /*clause*/) override {
    throw std::logic_error("internal error: DRAT has no substitutions");
  }
  void remove(Literals clause) override { keep(clause, true); }
  void keep(Literals clause, bool deleted) {
    deleted_.resize(steps_.size());
    deleted_.push_back(deleted);
    steps_.add(clause);
  }

  std::optional<OutputFile> file_;
  std::optional<DratWriter> writer_;
  bool refutes_ = false;
  Listener listener_;
  ClauseList steps_;
  std::vector<bool> deleted_;
  std::size_t delivered_ = 0;
};

}  // namespace satfolio::api
