// The live clauses of a proof as it goes forward, with what they imply by unit propagation.
#pragma once

#include "common/proof/check/propagator.hpp"

namespace satfolio::check {

struct Database {
  enum class Removal { done, kept, absent };

  // Takes a clause in original names on trust. Precondition: there is no conflict.
  Ref add(Literals original) {
    const Literals literals = names.dense(original);
    if (++clauses + std::uint64_t{names.count()} >= INT32_MAX) {
      throw Error("the proof is too large to check: it has over two billion clauses");
    }
    propagator.resize(names.count());
    const Ref ref = store.add(literals, clauses);
    propagator.attach(ref);
    const Literals sorted = store[ref].literals();
    const Assignment& values = propagator.values();
    if (sorted.empty() || values.is_false(sorted[0])) {
      conflict = ref;
    } else if (!values.is_true(sorted[0]) && (sorted.size() == 1 || values.is_false(sorted[1]))) {
      propagator.assign(sorted[0], ref);
      conflict = propagator.propagate();
      propagator.set_root();
    }
    return ref;
  }

  // A clause that forces a root literal is kept, as in drat-trim: solvers rely on that, and keeping
  // a clause cannot make a satisfiable formula refutable.
  Removal remove(Literals original) {
    const Literals literals = names.dense(original);
    if (literals.size() < 2) {
      return store.find(literals) != no_ref ? Removal::kept : Removal::absent;
    }
    bool present = false;
    last_removed = store.take(literals, names, [&](Ref found) {
      present = true;
      const Literals stored = store[found].literals();
      return std::any_of(stored.begin(), stored.begin() + 2, [&](Lit lit) {
        return propagator.values().is_true(lit) && propagator.origin(lit).reason == found;
      });
    });
    if (last_removed == no_ref) {
      return present ? Removal::kept : Removal::absent;
    }
    propagator.detach(last_removed);
    return Removal::done;
  }

  Names names;
  ClauseStore store;
  Propagator propagator{store};
  std::uint32_t clauses = 0;
  Ref conflict = no_ref;
  Ref last_removed = no_ref;
};

}  // namespace satfolio::check
