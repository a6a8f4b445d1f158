// Tabu search for a colouring (Hertz and de Werra; Galinier and Hao): recolour a vertex that is in
// conflict as well as possible, and forbid the way back for a while.
#include "common/base/index_set.hpp"
#include "common/base/luby.hpp"
#include "engines/optimise/colouring.hpp"

namespace satfolio::optimise {
namespace {

struct TabuOptions {
  double tenure = 0.6;

  void declare(ParameterTable& table) {
    table.number("tenure", tenure, 0, 100,
                 "steps that a move is tabu, for each vertex in conflict");
  }
};

class Tabucol : public ColouringMethod {
 public:
  Tabucol(const MethodContext& context, TabuOptions options)
      : ColouringMethod(context), options_(options), random_(stream_of("tabucol", context.seed)) {}

  Work search() override {
    constexpr std::uint64_t largest_table = 1 << 26;  // Cells, which take a gigabyte.
    constexpr std::uint64_t first_try = 100'000;      // Steps. Longer tries cross wider plateaus.
    colouring_ = dsatur(graph(), context().stop, task().observer);
    offer_colouring(colouring_);
    while (!bounds().closed()) {
      colours_ = wanted();
      if (colours_ < 2 || std::uint64_t{colours_} * graph().vertex_count() > largest_table) {
        give_up(colours_ < 2 ? "it needs two colours" : "vertices times colours is too large");
        co_return;
      }
      start();
      co_yield graph().edge_count() + cells_.size();
      // A try that has been stuck for long starts again from a partly random colouring.
      const std::uint64_t last = steps_ + first_try * luby(++tries_);
      while (conflicts_ != 0 && steps_ < last && !is_overtaken()) {
        co_yield step();
      }
      if (conflicts_ == 0) {
        offer_colouring(colouring_);
      }
      if (steps_ == last) {
        forget_half();
      }
    }
  }

  Statistics statistics() const override { return {{"steps", steps_}, {"tries", tries_}}; }

 private:
  struct Cell {
    std::uint64_t tabu_until = 0;
    std::int64_t neighbours = 0;  // That have this colour.
  };

  Cell& cell(Vertex vertex, Colour colour) {
    return cells_[std::size_t{vertex} * colours_ + colour];
  }

  // Whether another method has found such a colouring. Asking takes a lock, so it is done rarely.
  bool is_overtaken() const {
    constexpr std::uint64_t steps_between_looks = 64;
    return steps_ % steps_between_looks == 0 && wanted() != colours_;
  }

  void forget_half() {
    for (Colour& colour : colouring_) {
      colour = random_.coin() ? colour : no_colour;
    }
  }

  // A vertex whose colour is no longer allowed gets a random one.
  void start() {
    cells_.assign(std::size_t{colours_} * graph().vertex_count(), {});
    in_conflict_ = IndexSet(graph().vertex_count());
    for (Vertex vertex = 0; vertex < graph().vertex_count(); ++vertex) {
      Colour& colour = colouring_[vertex];
      colour = colour < colours_ ? colour : random_.below(colours_);
      for (const Vertex other : graph().neighbours(vertex)) {
        ++cell(other, colour).neighbours;
      }
    }
    conflicts_ = 0;
    for (Vertex vertex = 0; vertex < graph().vertex_count(); ++vertex) {
      conflicts_ += cell(vertex, colouring_[vertex]).neighbours;
      refresh(vertex);
    }
    fewest_ = conflicts_ /= 2;
    if (wants_detail(task().observer)) {
      task().observer->show(
          "Start",
          "Try " + count_of(colours_, "colour") +
              ". A vertex that has none of them gets a random one; " + clashes(),
          {},
          {.value = static_cast<double>(conflicts_), .lists = {{"colors", from_one(colouring_)}}});
    }
  }

  std::string clashes() const {
    return count_of(static_cast<std::uint64_t>(conflicts_), "edge") +
           (conflicts_ == 1 ? " has" : " have") + " one colour at both ends.";
  }

  void show_move(Vertex vertex, bool all_tabu) const {
    task().observer->show(
        "Recolour",
        "Vertex " + std::to_string(vertex + 1) + " gets colour " +
            std::to_string(colouring_[vertex] + 1) +
            (all_tabu ? ", at random, because every move is tabu. Now "
                      : ": of the moves that the tabu list allows, none is better. Now ") +
            clashes(),
        {},
        {.value = static_cast<double>(conflicts_),
         .lists = {{"paint", from_one(std::array{vertex, colouring_[vertex]})}}});
  }

  void refresh(Vertex vertex) {
    in_conflict_.set(vertex, cell(vertex, colouring_[vertex]).neighbours != 0);
  }

  Ticks step() {
    constexpr std::uint32_t random_tenure = 10;
    ++steps_;
    Vertex moved = in_conflict_.pick(random_);
    Colour to = (colouring_[moved] + 1 + random_.below(colours_ - 1)) % colours_;
    std::int64_t best = INT64_MAX;
    std::uint32_t ties = 0;
    for (const Vertex vertex : in_conflict_.items()) {
      const std::int64_t now = cell(vertex, colouring_[vertex]).neighbours;
      for (Colour colour = 0; colour < colours_; ++colour) {
        const Cell& target = cell(vertex, colour);
        const std::int64_t change = target.neighbours - now;
        if (change > best || colour == colouring_[vertex] ||
            (target.tabu_until > steps_ && conflicts_ + change >= fewest_)) {
          continue;
        }
        ties = std::exchange(best, change) == change ? ties + 1 : 1;
        if (random_.below(ties) == 0) {
          moved = vertex;
          to = colour;
        }
      }
    }
    const std::size_t candidates = in_conflict_.items().size();
    cell(moved, colouring_[moved]).tabu_until =
        steps_ + random_.below(random_tenure) + 1 +
        static_cast<std::uint64_t>(options_.tenure * candidates);
    recolour(moved, to);
    if (wants_detail(task().observer)) [[unlikely]] {
      show_move(moved, ties == 0);
    }
    return 4 + candidates * colours_ / 8 + graph().degree(moved) / 2;
  }

  void recolour(Vertex vertex, Colour to) {
    const Colour from = std::exchange(colouring_[vertex], to);
    conflicts_ += cell(vertex, to).neighbours - cell(vertex, from).neighbours;
    fewest_ = std::min(fewest_, conflicts_);
    refresh(vertex);
    for (const Vertex other : graph().neighbours(vertex)) {
      --cell(other, from).neighbours;
      ++cell(other, to).neighbours;
      if (colouring_[other] == from || colouring_[other] == to) {
        refresh(other);
      }
    }
  }

  TabuOptions options_;
  Random random_;
  Colour colours_ = 0;
  Colouring colouring_;
  std::vector<Cell> cells_;
  IndexSet in_conflict_;
  std::int64_t conflicts_ = 0;
  std::int64_t fewest_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t tries_ = 0;
};

}  // namespace

MethodInfo tabucol_method() {
  return describe_method<Tabucol>("tabucol", "tabu search; finds colourings only", Subject::graph,
                                  TabuOptions{});
}

}  // namespace satfolio::optimise
