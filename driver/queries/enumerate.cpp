// A depth-first walk of a binary tree over the projection, with the current path as assumptions. No
// clause blocks a model that was found (Gebser, Kaufmann and Schaub), and the engine's own
// decisions extend the path, so it keeps its trail from one model to the next.
#include "driver/queries/enumerate.hpp"

#include <algorithm>

#include "driver/limits/limits.hpp"

namespace satfolio {
namespace {

class Path {
 public:
  Literals literals() const { return literals_; }

  void extend(Session& session) {
    session.add_branches(literals_);
    flipped_.resize(literals_.size(), false);
  }

  // No model lies below the deepest of the assumptions that failed.
  void cut_below(const std::vector<Lit>& failed) {
    while (!literals_.empty() &&
           !std::binary_search(failed.begin(), failed.end(), literals_.back())) {
      pop();
    }
  }

  // Moves to the next branch that has not been visited. Returns false if there is none.
  bool advance() {
    while (!literals_.empty() && flipped_.back()) {
      pop();
    }
    if (literals_.empty()) {
      return false;
    }
    literals_.back() = ~literals_.back();
    flipped_.back() = true;
    return true;
  }

  // One against each branch that has been visited.
  ClauseList clauses() const {
    ClauseList clauses;
    std::vector<Lit> clause;
    for (std::size_t depth = 0; depth < literals_.size(); ++depth) {
      clause.push_back(literals_[depth]);
      if (flipped_[depth]) {
        clauses.add(clause);
      }
      clause.back() = ~clause.back();
    }
    return clauses;
  }

 private:
  void pop() {
    literals_.pop_back();
    flipped_.pop_back();
  }

  std::vector<Lit> literals_;
  std::vector<bool> flipped_;
};

// Counts in binary on the literals at `places`. Returns false when they are all false again.
bool next_combination(std::vector<Lit>& values, const std::vector<std::size_t>& places) {
  return std::any_of(places.begin(), places.end(), [&](std::size_t place) {
    values[place] = ~values[place];
    return !values[place].negative();
  });
}

}  // namespace

Model whole_model(Session& session, Var variables, Literals values) {
  Model model(variables);
  for (Var var = 0; var < variables; ++var) {
    model.make_true(Lit(var, !session.is_true(Lit(var))));
  }
  for (const Lit lit : values) {
    model.make_true(lit);
  }
  return model;
}

Enumerated enumerate(Session& session, const std::vector<Var>& projection,
                     const ModelListener& listener, const QueryHooks& hooks) {
  std::vector<incremental::Name> constrained;
  std::vector<std::size_t> free_places;
  for (std::size_t place = 0; place < projection.size(); ++place) {
    if (session.knows(projection[place])) {
      constrained.push_back(incremental::Name{projection[place]});
    } else {
      free_places.push_back(place);
    }
  }
  session.preferences().project(std::move(constrained));
  Enumerated result;
  std::vector<Lit> values(projection.size());
  Path path;
  do {
    const Answer answer = session.solve(path.literals(), hooks);
    if (answer.verdict == Verdict::unknown) {
      result.reason = answer.reason;
      result.unlisted = path.clauses();
      return result;
    }
    if (answer.verdict == Verdict::unsatisfiable) {
      path.cut_below(session.failed_assumptions());
      continue;
    }
    path.extend(session);
    std::transform(projection.begin(), projection.end(), values.begin(),
                   [&](Var var) { return Lit(var, !session.is_true(Lit(var))); });
    do {
      if (hooks.poll) {
        hooks.poll();
      }
      if (session.stop().raised()) {
        result.reason = describe(session.stop().reason());
        return result;
      }
      ++result.count;
      if (!listener(values)) {
        return result;
      }
    } while (next_combination(values, free_places));
  } while (path.advance());
  result.complete = true;
  return result;
}

}  // namespace satfolio
