// One breadth-first walk of the implication graph for each literal.
#include "engines/cdcl/simplify/transitive.hpp"

#include "engines/cdcl/state/propagate.hpp"

namespace satfolio::cdcl {
namespace {

class TransitiveReducer {
 public:
  explicit TransitiveReducer(Core& core) : core_(core), reached_(core.variable_count()) {}

  // A successor that the walk from the earlier ones has reached needs no edge of its own.
  void reduce(Lit source) {
    const Literals direct = core_.watches[~source].binaries();
    if (direct.size() < 2 || !core_.trail.is_free(source)) {
      return;
    }
    successors_.assign(direct.rbegin(), direct.rend());
    queue_.assign(1, source);
    reached_[source] = 1;
    for (const Lit successor : successors_) {
      if (reached_[successor] != 0) {
        ++core_.counters.transitive;
        core_.delete_binary(~source, successor);
      } else if (!walk_from(successor)) {
        ++core_.counters.failed_literals;
        core_.derive_unit(~source);
        propagate_root(core_);
        break;
      }
    }
    for (const Lit lit : queue_) {
      reached_[lit] = 0;
    }
  }

 private:
  // Returns false on reaching both literals of a variable.
  bool walk_from(Lit start) {
    std::size_t next = queue_.size();
    if (!reach(start)) {
      return false;
    }
    while (next < queue_.size()) {
      const Literals implied = core_.watches[~queue_[next++]].binaries();
      core_.ticks += 1 + implied.size() / 8;
      for (const Lit lit : implied) {
        if (!reach(lit)) {
          return false;
        }
      }
    }
    return true;
  }

  bool reach(Lit lit) {
    if (reached_[lit] == 0 && core_.trail.is_free(lit)) {
      reached_[lit] = 1;
      queue_.push_back(lit);
    }
    return reached_[~lit] == 0;
  }

  Core& core_;
  LitMap<std::uint8_t> reached_;
  std::vector<Lit> successors_;
  std::vector<Lit> queue_;
};

}  // namespace

void reduce_transitively(Core& core, std::uint32_t& cursor, const Effort& effort) {
  TransitiveReducer reducer(core);
  const std::uint32_t literals = 2 * core.variable_count();
  for (std::uint32_t step = 0; step < literals && effort.remains(); ++step) {
    cursor = (cursor + 1) % literals;
    reducer.reduce(Lit::from_code(cursor));
  }
}

}  // namespace satfolio::cdcl
