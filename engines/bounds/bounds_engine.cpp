// Finds the chains, folds the clauses along them, and searches.
#include "engines/bounds/bounds_engine.hpp"

#include "engines/bounds/chains.hpp"
#include "engines/bounds/search.hpp"
#include "engines/stepped_engine.hpp"

namespace satfolio::bounds {
namespace {

class BoundsEngine : public SteppedEngine {
 public:
  BoundsEngine(const EngineContext& context, NoOptions /*options*/) : SteppedEngine(context) {}

  Statistics statistics() const override {
    Statistics all = search_ ? search_->statistics() : Statistics();
    all.insert(all.end(), {{"integers", integers_}, {"links", links_}, {"clauses", clauses_}});
    return all;
  }
  Progress progress() const override {
    return search_ ? progress::Bounds{static_cast<double>(search_->open_integers()), compression()}
                   : Progress();
  }
  SharedClauses export_clauses() override {
    return search_ ? search_->export_clauses() : SharedClauses();
  }
  void receive(const SharedClausesPtr& shared_clauses) override {
    if (search_) {
      search_->receive(shared_clauses);
    }
  }

 private:
  Work solve() override {
    constexpr double least_compression = 4;
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    Budget budget(unlimited_ticks, context().stop);
    const bool may_suit = !context().beside_cdcl || shows_guards(formula(), budget);
    const Program* const program = may_suit ? &recover(budget) : nullptr;
    co_yield budget.spent();
    if (program == nullptr || (context().beside_cdcl && compression() < least_compression)) {
      co_return give_up("it found few order-encoded integers, and leaves the search to cdcl");
    }
    tell("Integers", "Chains of implications encode " + count_of(integers_, "integer") +
                         ", and the clauses along them " +
                         count_of(links_, "difference constraint") + ".");
    Search& search = search_.emplace(*program, context());
    Status status = Status::unfinished;
    while (status == Status::unfinished) {
      status = search.step();
      co_yield search.take_ticks();
    }
    co_return status == Status::satisfiable ? satisfied(search.model()) : refuted();
  }

  const Program& recover(Budget& budget) {
    const ClauseList chains = find_chains(formula(), budget);
    for (std::size_t index = 0; index < chains.size(); ++index) {
      integers_ += chains[index].size() > 1 ? 1 : 0;
    }
    const Program& program = program_.emplace(formula(), chains, context().proof, budget);
    links_ = program.links.size();
    clauses_ = program.clause_sizes.size();
    return program;
  }

  double compression() const {
    return formula().clause_count() / static_cast<double>(1 + links_ + clauses_);
  }

  std::optional<Program> program_;
  std::optional<Search> search_;
  std::uint64_t integers_ = 0;
  std::uint64_t links_ = 0;
  std::uint64_t clauses_ = 0;
};

}  // namespace

EngineInfo bounds_engine() {
  return describe_engine<BoundsEngine>(
      "bounds", "clause learning on the bounds of order-encoded integers; for schedules",
      {.refutes = true, .complete = true, .proves = true, .shares = true}, NoOptions{},
      {.scouts = true});
}

}  // namespace satfolio::bounds
