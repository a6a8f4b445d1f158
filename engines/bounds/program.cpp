// Gathers the short clauses by their guard, their views and their offset, and cuts each group into
// runs.
#include "engines/bounds/program.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/base/random.hpp"

namespace satfolio::bounds {
namespace {

// What the clauses of a link have in common. A guarded bound on one view has no `to`.
struct Shape {
  Bound guard;
  View from;
  View to;
  std::int32_t offset;

  bool operator==(const Shape&) const = default;
};

struct ShapeHash {
  std::size_t operator()(const Shape& shape) const noexcept {
    return mix_bits(std::uint64_t{shape.guard.view} << 40 ^ std::uint64_t{shape.from} << 20 ^
                    shape.to ^ std::uint64_t{static_cast<std::uint32_t>(shape.offset)} << 32);
  }
};

class Linker {
 public:
  explicit Linker(Program& program) : program_(program) {}

  void add(std::vector<Bound>& clause) {
    const auto is_boolean = [this](Bound bound) {
      return program_.encoding.is_boolean(bound.view);
    };
    std::sort(clause.begin(), clause.end(), [&](Bound a, Bound b) {
      return is_boolean(a) != is_boolean(b) ? is_boolean(a) : a < b;
    });
    const auto integers = std::ranges::find_if_not(clause, is_boolean);
    const std::ptrdiff_t guards = integers - clause.begin();
    const std::ptrdiff_t bounds = clause.end() - integers;
    if (guards > 1 || bounds == 0 || bounds > 2 || clause.size() == 1) {
      add_clause(clause);
      return;
    }

    const Bound premise = ~*integers;
    const Shape shape{guards == 0 ? no_guard : ~clause[0], premise.view,
                      bounds == 1 ? no_guard.view : clause.back().view,
                      bounds == 1 ? 0 : clause.back().value - premise.value};
    if (groups_.empty() || groups_[last_].shape != shape) {
      last_ = numbers_.try_emplace(shape, groups_.size()).first->second;
      if (last_ == groups_.size()) {
        groups_.push_back({shape, {}});
      }
    }
    groups_[last_].premises.push_back(premise.value);
  }

  void finish() {
    for (auto& [shape, premises] : groups_) {
      if (shape.to == no_guard.view) {
        add_clause(std::array{~shape.guard, ~Bound{shape.from, std::ranges::min(premises)}});
        continue;
      }
      std::ranges::sort(premises);
      for (auto first = premises.begin(); first != premises.end();) {
        const auto gap = std::adjacent_find(
            first, premises.end(), [](std::int32_t a, std::int32_t b) { return b > a + 1; });
        const auto end = gap == premises.end() ? gap : gap + 1;
        add_run({shape.guard, shape.from, shape.to, shape.offset, *first, end[-1]});
        first = end;
      }
    }
  }

 private:
  struct Group {
    Shape shape;
    std::vector<std::int32_t> premises;
  };

  void add_clause(std::span<const Bound> clause) {
    program_.bounds.insert(program_.bounds.end(), clause.begin(), clause.end());
    program_.clause_sizes.push_back(static_cast<std::uint32_t>(clause.size()));
  }

  // A link is looked at whenever its view moves, and a clause only when its own bound is passed.
  void add_run(const Link& link) {
    constexpr std::int32_t shortest_link = 4;
    if (link.last - link.first + 1 >= shortest_link && link.from / 2 != link.to / 2) {
      program_.links.push_back(link);
      return;
    }
    for (std::int32_t value = link.first; value <= link.last; ++value) {
      const std::array clause{~Bound{link.from, value}, Bound{link.to, value + link.offset},
                              ~link.guard};
      add_clause(std::span(clause).first(link.guard == no_guard ? 2 : 3));
    }
  }

  Program& program_;
  std::unordered_map<Shape, std::size_t, ShapeHash> numbers_;
  std::vector<Group> groups_;
  std::size_t last_ = 0;
};

}  // namespace

Encoding::Encoding(const ClauseList& chains, Var variables)
    : least_{0, 0}, bounds_(variables), literals_(2, no_lit) {
  for (std::size_t index = 0; index < chains.size(); ++index) {
    const View view = views();
    least_.push_back(static_cast<std::int32_t>(literals_.size()) - 1);
    for (const Lit lit : chains[index]) {
      const Bound bound{view, static_cast<std::int32_t>(literals_.size())};
      bounds_[lit.var()] = lit.negative() ? ~bound : bound;
      literals_.push_back(lit);
    }
    least_.push_back(1 - static_cast<std::int32_t>(literals_.size()));
  }
  highest_ = static_cast<std::int32_t>(literals_.size());
}

Literals Encoding::literals_of(std::span<const Bound> clause, std::vector<Lit>& literals) const {
  literals.resize(clause.size());
  std::ranges::transform(clause, literals.begin(),
                         [this](Bound bound) { return literal_of(bound); });
  return literals;
}

bool Encoding::translate(Literals clause, std::vector<Bound>& bounds) const {
  bounds.clear();
  for (const Lit lit : clause) {
    bounds.push_back(bound_of(lit));
  }
  std::sort(bounds.begin(), bounds.end());
  bounds.erase(
      std::unique(bounds.begin(), bounds.end(), [](Bound a, Bound b) { return a.view == b.view; }),
      bounds.end());
  return std::ranges::adjacent_find(bounds, [](Bound a, Bound b) {
           return (~a).view == b.view && b.value <= (~a).value;
         }) == bounds.end();
}

Program::Program(const Formula& formula, const ClauseList& chains, Proof* proof, Budget& budget)
    : encoding(chains, formula.variable_count()) {
  Linker linker(*this);
  std::vector<Bound> clause;
  std::vector<Lit> literals;
  for (const Literals given : formula) {
    budget.stop().throw_if_raised();
    if (encoding.translate(given, clause)) {
      if (proof != nullptr && clause.size() < given.size()) {
        proof->add(encoding.literals_of(clause, literals));
      }
      linker.add(clause);
    }
  }
  linker.finish();
  budget.spend(formula.literal_count());
}

}  // namespace satfolio::bounds
