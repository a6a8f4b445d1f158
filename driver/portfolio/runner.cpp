// One slice of one engine.
#include "driver/portfolio/runner.hpp"

#include "engines/cdcl/solver.hpp"

#include <algorithm>

#include "common/base/assertions.hpp"
#include "common/base/error.hpp"
#include "common/proof/check/online.hpp"
#include "driver/portfolio/probing_features.hpp"

namespace satfolio {
namespace {

// A node of a search tree is a decision.
std::uint64_t count_of(const std::string& what, const Runner& runner, const Statistics& all) {
  for (const Statistic& statistic : all) {
    if (statistic.name == what || (what == "decisions" && statistic.name == "nodes")) {
      return std::get<std::uint64_t>(statistic.value);
    }
  }
  throw Error(runner.entry.engine + " counts no " + what + ", so it cannot keep a limit on them");
}

// For an engine that cannot be told its limits, and so overruns them by up to a slice.
Outcome outcome_under_limits(const Runner& runner, const Statistics& statistics) {
  const QueryLimits& most = runner.effort;
  if (most.conflicts != 0 && count_of("conflicts", runner, statistics) >= most.conflicts) {
    return {Status::gave_up, "the conflict limit was reached"};
  }
  if (most.decisions != 0 && count_of("decisions", runner, statistics) >= most.decisions) {
    return {Status::gave_up, "the decision limit was reached"};
  }
  return {};
}

}  // namespace

Model Runner::model() const {
  return for_input(engine->model());
}

Model Runner::for_input(Model assignment) const {
  if (simplified) {
    assignment.resize(simplified->formula.variable_count());
    simplified->reconstruction.extend(assignment);
  }
  return assignment;
}

void Runner::save_learned() {
  if (keeps_learned && !learned) {
    learned = std::make_shared<const SharedClauses>(
        engine ? engine->incremental()->learned_clauses() : SharedClauses());
  }
}

// An engine that breaks symmetries might break them differently a second time, and the others may
// hold its clauses.
bool Runner::can_restart() const {
  return !entry.on_simplified && !entry.proves_for_sharing && !source &&
         !find_engine(entry.engine).capabilities.proves_afterwards();
}

void Runner::prepare_restart() {
  needs_new_proof = seconds > 0;
  inbox.clear();
  entry.beside_cdcl = false;
  // A leader would give the numbers of its added variables a new meaning.
  team_role = entry.follows ? TeamRole::follower : TeamRole::none;
  offers_simplified = false;
}

void Runner::move_to(std::shared_ptr<const Simplified> base) {
  outdated_ = {std::exchange(simplified, std::move(base)), std::move(engine)};
  needs_new_proof = true;
  inbox.clear();
}

// Slices start short, so that each engine soon gets a look, and grow until switching costs nothing.
Ticks Runner::next_slice() const {
  constexpr Ticks shortest = 50'000;
  const Ticks longest = sharing ? 1'500'000 : 4'000'000;
  return std::clamp(ticks / 4, shortest, longest) * entry.threads;
}

void Runner::build(const StopFlag& stop) {
  const Formula& own = simplified ? simplified->formula : input_->formula();
  const Capabilities& can = find_engine(entry.engine).capabilities;
  if (checks_invariants && proof == nullptr && can.proves && !can.proves_afterwards()) {
    checker = std::make_unique<check::OnlineChecker>(own);
  }
  const EngineContext context{.formula = own,
                              .stop = stop,
                              .settings = entry.settings,
                              .seed = seed,
                              .threads = entry.threads,
                              .proof = checker ? checker.get() : proof,
                              .sharing = sharing,
                              .export_budget = export_budget,
                              .team_role = team_role,
                              .beside_cdcl = entry.beside_cdcl,
                              .proves_for_sharing = entry.proves_for_sharing,
                              .shared_constraints = simplified ? nullptr : input_,
                              .all_settings = all_settings};
  engine = source ? source(entry.engine, context) : create_engine(entry.engine, context);
  if (effort.any() && engine->incremental() != nullptr) {
    engine->incremental()->limit(effort);
  }
}

// Clauses on the input's variables go apart from those for the team.
void Runner::fill_outbox() {
  const auto is_input = [this](Lit lit) { return lit.var() < input_->formula().variable_count(); };
  SharedClauses found = engine->export_clauses();
  if (std::ranges::all_of(found.clauses.literals(), is_input)) {
    outbox.push_back(std::move(found));
  } else {
    assert(!found.break_symmetry);
    SharedClauses& first = outbox.emplace_back();
    first.outlast_query = found.outlast_query;
    SharedClauses added;
    added.for_team = true;
    for (std::size_t index = 0; index < found.clauses.size(); ++index) {
      SharedClauses& part = std::ranges::all_of(found.clauses[index], is_input) ? first : added;
      part.add(found.clauses[index], found.glues[index], nullptr);
      if (!found.ids.empty()) {
        part.ids.push_back(found.ids[index]);
      }
    }
    outbox.push_back(std::move(added));
  }
  std::erase_if(outbox, [](const SharedClauses& part) { return part.clauses.size() == 0; });
}

Outcome Runner::work(Budget& budget) {
  if (!engine) {
    outdated_.second.reset();
    outdated_.first.reset();
    build(budget.stop());
  }
  if (cube) {
    engine->work_on(*std::exchange(cube, {}));
  }
  if (phases) {
    engine->suggest_phases(*std::exchange(phases, nullptr));
  }
  for (const SharedClausesPtr& shared_clauses : std::exchange(inbox, {})) {
    engine->receive(shared_clauses);
  }
  Outcome result = engine->run(budget);
  if (proof != nullptr) {
    proof->flush();
  }
  if (result.status == Status::unfinished || result.status == Status::gave_up) {
    fill_outbox();
  }
  if (is_asked_for_simplified && result.status == Status::unfinished) {
    offer = engine->simplified();
  }
  return result;
}

void Runner::take_stock() {
  if (effort.any() && outcome.status == Status::unfinished) {
    outcome = outcome_under_limits(*this, engine->statistics());
  }
  progress.note(engine->progress(), ticks);
  progress.has_had_first_try = engine->has_had_first_try();
  if (trace) {
    extend(*trace, {progress, seconds});
  }
  if (!probe && !simplified &&
      (ticks >= probe_length(input_->formula().literal_count()) ||
       outcome.status != Status::unfinished)) {
    probe = read_probe(entry.engine, *engine, ticks);
  }
}

}  // namespace satfolio
