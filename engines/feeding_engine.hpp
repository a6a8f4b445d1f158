// The base of engines that are a step before clause learning. Such a step rewrites the formula or
// brings a propagator, and feeds that to `cdcl`, which runs with the user's settings.
#pragma once

#include <cassert>
#include <memory>
#include <utility>

#include "engines/stepped_engine.hpp"

namespace satfolio {

class FeedingEngine : public SteppedEngine {
 public:
  Statistics statistics() const final {
    Statistics all = own_statistics();
    for (Statistic& statistic : search_ ? search_->statistics() : Statistics()) {
      all.push_back(std::move(statistic));
    }
    return all;
  }
  Progress progress() const override { return search_ ? search_->progress() : Progress(); }

  SharedClauses export_clauses() final {
    return search_ && derived_.clauses.size() == 0 ? search_->export_clauses()
                                                   : std::exchange(derived_, {});
  }
  // What the input implies holds for the models that the step has left.
  void receive(const SharedClausesPtr& shared_clauses) final {
    if (search_) {
      search_->receive(shared_clauses);
    }
  }

 protected:
  // Only in the first case may the search share what it learns.
  enum class Rest { follows_from_input, keeps_a_model };

  FeedingEngine(const EngineContext& context, EngineFactory factory)
      : SteppedEngine(context), factory_(factory) {}

  virtual Statistics own_statistics() const = 0;

  // What the step has found, and the other engines of a race have yet to get.
  SharedClauses& derived() { return derived_; }

  void feed(const Formula& rest, Rest kind, Propagator* propagator = nullptr) {
    assert(!has_fed());
    if (observed()) {
      context().observer->hand_over(rest);
    }
    EngineContext inner = context().for_helper("cdcl", rest);
    // A round of simplification cannot be cut, and on a large formula it would overrun a small
    // share.
    constexpr std::size_t many_literals = 60'000;
    if (context().beside_cdcl && rest.literal_count() > many_literals) {
      inner.settings.try_emplace("head-start", "15000000");
    }
    inner.propagator = propagator;
    inner.sharing = context().sharing && kind == Rest::follows_from_input;
    search_ = factory_("cdcl", inner);
  }
  bool has_fed() const { return search_ != nullptr; }
  // Precondition: `has_fed()`.
  Engine& search() const { return *search_; }

 private:
  EngineFactory factory_;
  SharedClauses derived_;
  std::unique_ptr<Engine> search_;
};

}  // namespace satfolio
