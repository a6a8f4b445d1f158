// Bucket elimination on decision diagrams (Pan and Vardi). Each diagram waits in the bucket of its
// top variable. A bucket's diagrams are conjoined, its variable is quantified away, and the result
// moves to a later bucket. Going back through the buckets gives a model.
#include <set>

#include "common/base/occurrences.hpp"
#include "common/base/renumbering.hpp"
#include "common/base/score_heap.hpp"
#include "common/base/tie_order.hpp"
#include "engines/diagram/prover.hpp"
#include "engines/stepped_engine.hpp"
#include "engines/textbook/textbook.hpp"

namespace satfolio::textbook {
namespace {

using diagram::Diagram;
using diagram::Node;

struct BddOptions {
  double memory = 64;

  void declare(ParameterTable& table) {
    table.number("memory", memory, 0, 16384, "megabytes of diagram nodes");
  }
};

// Maximum cardinality search (Tarjan and Yannakakis): the variable with the most neighbours placed
// is placed next, and eliminated before them.
std::vector<Var> elimination_places(const Formula& formula, std::uint64_t seed,
                                    const StopFlag& stop) {
  const Occurrences occurrences(formula, stop);
  ScoreHeap heap;
  heap.resize(formula.variable_count());
  for (const Var var : tie_order(0, formula.variable_count(), seed)) {
    heap.offer(var);
  }
  std::vector<Var> places(formula.variable_count());
  std::vector<Var> last_neighbour(formula.variable_count(), no_var);
  for (Var place = formula.variable_count(); place-- > 0;) {
    stop.throw_if_raised();
    const Var var = heap.top();
    heap.pop();
    places[var] = place;
    for (const ClauseId id : occurrences.of_variable(var)) {
      for (const Lit lit : formula[id]) {
        if (std::exchange(last_neighbour[lit.var()], var) != var) {
          heap.set_score(lit.var(), heap.score(lit.var()) + 1);
        }
      }
    }
  }
  return places;
}

Ticks ticks_of_ordering(const Formula& formula) {
  Ticks pairs = 0;
  for (const Literals clause : formula) {
    pairs += clause.size() * clause.size();
  }
  return 2 * formula.literal_count() + pairs / 4;
}

// The most variables that eliminated clauses share with the others at any time. No diagram has
// more.
std::uint64_t width_of(const Formula& formula, const std::vector<Var>& places) {
  std::vector<Var> first_needed = places;
  for (const Literals clause : formula) {
    Var top = no_var;
    for (const Lit lit : clause) {
      top = std::min(top, places[lit.var()]);
    }
    for (const Lit lit : clause) {
      first_needed[lit.var()] = std::min(first_needed[lit.var()], top);
    }
  }
  std::ranges::sort(first_needed);
  std::uint64_t width = 0;
  for (std::size_t index = 0; index < first_needed.size(); ++index) {
    width = std::max<std::uint64_t>(width, index + 1 - first_needed[index]);
  }
  return width;
}

class Bdd : public SteppedEngine {
 public:
  Bdd(const EngineContext& context, const BddOptions& options)
      : SteppedEngine(context),
        dense_(formula()),
        table_(static_cast<std::size_t>(options.memory * bytes_per_megabyte /
                                        diagram::Table::bytes_per_node),
               context.stop) {}

  Progress progress() const override {
    if (width_ == 0) {
      return {};
    }
    return progress::Diagrams{static_cast<double>(dense_.formula().variable_count() - eliminated_),
                              static_cast<double>(width_), static_cast<double>(largest_)};
  }
  Probe probe(Ticks /*ticks*/) const override { return {{"width", static_cast<double>(width_)}}; }
  Statistics statistics() const override {
    return {{"eliminated_variables", eliminated_},
            {"largest_diagram", largest_},
            {"active_variables", dense_.formula().variable_count() - eliminated_},
            {"width", width_}};
  }

 private:
  using Buckets = std::vector<std::vector<Diagram>>;

  Work solve() override {
    const Var variables = dense_.formula().variable_count();
    if (formula().has_empty_clause()) {
      co_return refuted();
    }
    if (variables > diagram::most_variables) {
      co_return give_up("the formula has more than " + std::to_string(diagram::most_variables) +
                        " variables");
    }
    const Ticks ordering = ticks_of_ordering(formula());
    if (constexpr Ticks most = 3'000'000; context().beside_cdcl && ordering > most) {
      co_return give_up("the formula is large, so it leaves that to cdcl");
    }
    places_ = elimination_places(dense_.formula(), context().seed, context().stop);
    width_ = width_of(dense_.formula(), places_);
    co_yield ordering;
    start_proof();
    tell("Diagrams",
         "Each clause becomes a decision diagram, and waits in the bucket of its top variable.");
    Buckets buckets(variables);
    try {
      for (const Literals clause : dense_.formula()) {
        file(diagram_of(clause), buckets);
        co_yield 10 * clause.size();
      }
      for (; eliminated_ < variables; ++eliminated_) {
        std::vector<Diagram>& bucket = buckets[eliminated_];
        const std::size_t waiting = bucket.size();
        while (bucket.size() > 1) {
          co_yield conjoin_first_two(bucket);
        }
        if (!bucket.empty() && observed()) {
          show_bucket(waiting, bucket[0].root());
        }
        if (!bucket.empty() && bucket[0].root() == diagram::false_node) {
          co_return refuted();
        }
        pass_on(bucket, buckets);
      }
    } catch (const diagram::TooLarge&) {
      co_return give_up("the diagrams outgrew bdd.memory after " + std::to_string(eliminated_) +
                        " variables");
    }
    Model model = model_from(buckets);
    if (observed()) {
      show_model(model);
    }
    co_return satisfied(std::move(model));
  }

  void start_proof() {
    if (context().proof != nullptr) {
      std::vector<Var> names(places_.size());
      for (Var var = 0; var < places_.size(); ++var) {
        names[places_[var]] = dense_.original(Lit(var)).var();
      }
      prover_.emplace(table_, *context().proof, std::move(names));
    }
  }

  // `node` follows from `a` and `b`.
  Diagram derived(const Diagram& a, const Diagram& b, Node node) {
    if (prover_) {
      return prover_->from(a, b, node);
    }
    Diagram result(table_, node);
    table_.tidy();
    return result;
  }

  Lit variable_at(std::uint64_t place) const {
    return dense_.original(
        Lit(static_cast<Var>(std::ranges::find(places_, place) - places_.begin())));
  }

  // The nodes, if they are few enough to draw. Each is its number, its variable, and the numbers of
  // its children for false and true. Those of the constants are 0 and 1.
  Facts picture_of(Node root) {
    constexpr std::size_t most_nodes = 80;
    const std::size_t size = table_.size(root);
    Facts facts{.lit = variable_at(eliminated_), .value = static_cast<double>(size)};
    if (size > most_nodes) {
      return facts;
    }
    facts.lists["root"] = {root};
    std::vector<Facts::List>& rows = facts.tables["nodes"];
    for (std::set<std::pair<Var, Node>> open{{table_.top(root), root}};
         open.begin()->first != no_var; open.erase(open.begin())) {
      const auto [place, node] = *open.begin();
      Facts::List& row = rows.emplace_back(Facts::List{node, variable_at(place).dimacs()});
      for (const bool value : {false, true}) {
        const Node child = table_.cofactor(node, place, value);
        row.push_back(child);
        open.emplace(table_.top(child), child);
      }
    }
    return facts;
  }

  std::string words_for(Node node) {
    return node == diagram::false_node  ? "false"
           : node == diagram::true_node ? "true"
                                        : "a diagram of " + count_of(table_.size(node), "node");
  }

  void show_bucket(std::size_t diagrams, Node conjunction) {
    show("Bucket",
         "The bucket of {} holds " +
             (diagrams == 1 ? "only " : count_of(diagrams, "diagram") + ", whose conjunction is ") +
             words_for(conjunction) +
             (conjunction == diagram::false_node || table_.top(conjunction) == eliminated_
                  ? "."
                  : ". That does not depend on this variable, and moves on as it is."),
         std::array{variable_at(eliminated_)}, picture_of(conjunction));
  }

  void show_quantified(Node either) {
    show("Quantify",
         "Asking only whether some value of {} satisfies it leaves " + words_for(either) +
             (either == diagram::true_node ? ", which need not be kept."
                                           : ", which moves to the bucket of its top variable."),
         std::array{variable_at(eliminated_)}, picture_of(either));
  }

  void show_model(const Model& model) const {
    Facts facts;
    for (Var var = 0; var < places_.size(); ++var) {
      facts.set.push_back(model.literal(dense_.original(Lit(var)).var()));
    }
    show("Assign",
         "No bucket gave false. From the last bucket to the first, each variable gets a value that "
         "satisfies its bucket.",
         {}, facts);
  }

  Diagram diagram_of(Literals clause) {
    std::vector<Lit> placed;
    for (const Lit lit : clause) {
      placed.emplace_back(places_[lit.var()], lit.negative());
    }
    const Node node = table_.of_clause(placed);
    return prover_ ? prover_->by_propagation(node) : Diagram(table_, node);
  }

  void file(const Diagram& function, Buckets& buckets) const {
    if (function.root() != diagram::true_node) {
      buckets[table_.top(function.root())].push_back(function);
    }
  }

  // The clauses, which are small, came first.
  Ticks conjoin_first_two(std::vector<Diagram>& bucket) {
    bucket[0] = derived(bucket[0], bucket[1], table_.conjoin(bucket[0].root(), bucket[1].root()));
    bucket.erase(bucket.begin() + 1);
    const std::size_t size = table_.size(bucket[0].root());
    largest_ = std::max<std::uint64_t>(largest_, size);
    return 10 + 5 * size + (prover_ ? prover_->take_ticks() : 0);
  }

  // The conjunction may no longer depend on the bucket's variable.
  void pass_on(std::vector<Diagram>& bucket, Buckets& buckets) {
    if (bucket.empty()) {
      return;
    }
    const Node node = bucket[0].root();
    if (const Var var = table_.top(node); var == eliminated_) {
      const Node either =
          table_.disjoin(table_.cofactor(node, var, false), table_.cofactor(node, var, true));
      if (observed()) {
        show_quantified(either);
      }
      file(derived(bucket[0], {}, either), buckets);
    } else {
      file(bucket[0], buckets);
      bucket.clear();
    }
  }

  Model model_from(const Buckets& buckets) const {
    Model placed(static_cast<Var>(buckets.size()));
    for (Var place = placed.variable_count(); place-- > 0;) {
      if (!buckets[place].empty() && !table_.holds_in(buckets[place][0].root(), placed)) {
        placed.make_true(Lit(place));
      }
    }
    Model model(placed.variable_count());
    for (Var var = 0; var < model.variable_count(); ++var) {
      model.make_true(Lit(var, !placed.is_true(Lit(places_[var]))));
    }
    return dense_.original(model);
  }

  Renumbering dense_;
  diagram::Table table_;
  std::optional<diagram::Prover> prover_;
  std::vector<Var> places_;
  std::uint64_t eliminated_ = 0;
  std::uint64_t largest_ = 0;
  std::uint64_t width_ = 0;
};

}  // namespace

EngineInfo bdd_engine() {
  return describe_engine<Bdd>(
      "bdd", "bucket elimination on binary decision diagrams; for narrow formulas",
      {.refutes = true, .proves = true, .one_copy = true, .proof_steps = StepKind::rat},
      BddOptions{},
      // One conjunction that outgrows its memory cannot be paused.
      {.probes = Ground::structured,
       .suits = Ground::structured,
       .most_literals = 100'000,
       .takes_simplified = true,
       .settings = {{"memory", "8"}}});
}

}  // namespace satfolio::textbook
