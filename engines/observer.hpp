// The hook through which engines show their steps. Literals are those of the input formula, and
// variables that an engine adds come after its last.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/formula.hpp"
#include "common/base/literal.hpp"
#include "common/base/model.hpp"

namespace satfolio {

// What a heuristic thinks of a literal.
struct Score {
  Lit lit;
  std::vector<double> values;
  bool tabu = false;
};

// `chances` are break counts, each followed by the probability of its flip.
enum class Scoring { boehm_vectors, activities, breaks, chances, gains, biases };

// How much a clause needs a literal to be true, from 0 to 1.
struct Survey {
  Lit lit;
  float eta;
};

// What a step says, as data for views and programs. docs/files.md lists the names in the maps.
struct Facts {
  using List = std::vector<std::int64_t>;

  std::vector<Lit> set{};  // Made true, at the current level.
  Lit lit = no_lit;
  std::optional<double> value{};
  std::optional<std::vector<Lit>> clause{};
  std::map<std::string, List> lists{};
  std::map<std::string, std::vector<List>> tables{};
  std::map<std::string, std::string> texts{};  // Such as weights, which may have any size.

  static List numbers(Literals literals) {
    List list;
    for (const Lit each : literals) {
      list.push_back(each.dimacs());
    }
    return list;
  }
};

// Called on the engine's own thread. An engine searches the same way with and without an observer,
// unless that dictates decisions or flips.
class Observer {
 public:
  virtual ~Observer() = default;

  // While this is false, engines may skip whatever takes work to show. It never turns true again.
  bool detailed = false;

  // Systematic search. A level counts the decisions in force. A clause is empty if the engine does
  // not keep track of it.
  virtual void decide(Lit /*lit*/, std::uint32_t /*level*/) {}
  virtual void propagate(Lit /*lit*/, std::uint32_t /*level*/, Literals /*reason*/) {}
  // The negation of `lit` failed when it was tried. `propagate` follows.
  virtual void deduce(Lit /*lit*/) {}
  virtual void conflict(Literals /*clause*/) {}
  virtual void resolve(Lit /*pivot*/, Literals /*reason*/, Literals /*resolvent*/) {}
  virtual void learn(Literals /*clause*/) {}
  virtual void backjump(std::uint32_t /*level*/) {}
  // The free literal to decide next, or no_lit to leave that to the engine.
  virtual Lit dictate() { return no_lit; }
  // The next decision asks whether the circuit's output `lit` can be true.
  virtual void pursue(Lit /*lit*/) {}
  // Why the engine makes its next decision, as words that follow "because". See `tell` for {}.
  virtual void give_reason(const std::string& /*text*/, Literals /*literals*/ = {}) {}
  // The events that follow are those of another engine, which has only these clauses.
  virtual void hand_over(const Formula& /*clauses*/) {}
  // What the next decision or fixing goes by.
  virtual void rank(Scoring /*scoring*/, const std::vector<Score>& /*scores*/) {}

  // Local search. `choose` picks the literal of a later `flip`, which makes it true and leaves
  // `falsified` clauses false.
  virtual void start(const Model& /*assignment*/, std::uint32_t /*falsified*/) {}
  virtual void choose(Lit /*lit*/, Scoring /*scoring*/, const std::vector<Score>& /*candidates*/,
                      bool /*at_random*/) {}
  virtual void flip(Lit /*lit*/, std::uint32_t /*falsified*/) {}
  // The variable to flip next, with no `choose`, or no_var to leave all further flips to the
  // engine.
  virtual Var dictate_flip() { return no_var; }

  // Survey propagation updated all messages once, made `lit` true by decimation, or undid that.
  virtual void iterate(double /*largest_change*/) {}
  virtual void show_surveys(const std::vector<std::vector<Survey>>& /*by_clause*/) {}
  virtual void fix(Lit /*lit*/, double /*bias*/) {}
  virtual void release(Lit /*lit*/) {}
  // All values and messages are forgotten.
  virtual void start_over() {}

  // Any other step. Each {} in `text` stands for the next of `literals`.
  virtual void tell(std::string_view /*rule*/, const std::string& /*text*/,
                    Literals /*literals*/ = {}) {}
  // The same, with data.
  virtual void show(std::string_view rule, const std::string& text, Literals literals,
                    const Facts& /*facts*/) {
    tell(rule, text, literals);
  }
  // Names a literal that the engine has added. See `tell` for {}.
  virtual void name(Lit /*lit*/, const std::string& /*text*/, Literals /*literals*/ = {}) {}
};

inline bool wants_detail(const Observer* observer) {
  return observer != nullptr && observer->detailed;
}

// "{} + {} + {}", for `Observer::tell`.
inline std::string holes(std::size_t count, std::string_view separator) {
  std::string text;
  for (std::size_t index = 0; index < count; ++index) {
    text.append(index == 0 ? "" : separator).append("{}");
  }
  return text;
}

// "1 clause", "2 clauses"
inline std::string count_of(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace satfolio
