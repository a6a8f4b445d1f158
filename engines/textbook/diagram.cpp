// The one place that knows BuDDy.
#include "engines/textbook/diagram.hpp"

#include <bdd.h>

#include <algorithm>
#include <mutex>
#include <utility>

#include "common/core/error.hpp"

// In C++ the header maps these to a class with static state; the plain functions are wanted here.
#undef bdd_init
#undef bdd_ithvar
#undef bdd_nithvar

namespace satfolio::textbook {
namespace {

std::mutex table_mutex;
unsigned table_users = 0;
const DiagramTable* current_user = nullptr;

// BuDDy has no way to cancel, but both hooks run where its table is whole, and each operation
// starts by clearing what an abandoned one leaves behind.
[[noreturn]] void on_error(int /*code*/) {
  throw std::bad_alloc();
}

void on_collection(int before, bddGbcStat* table) {
  if (before != 0) {
    current_user->stop.throw_if_raised();
  } else if (static_cast<std::size_t>(table->nodes - table->freenodes) > current_user->nodes) {
    throw std::bad_alloc();
  }
}

template <class Operation>
auto in_turn(const DiagramTable& user, Operation operation) {
  const std::lock_guard lock(table_mutex);
  current_user = &user;
  return operation();
}

}  // namespace

DiagramTable::DiagramTable(Var variables, std::size_t most_nodes, const StopFlag& stop_flag)
    : nodes(most_nodes), stop(stop_flag) {
  constexpr int first_nodes = 4 * most_diagram_variables;
  constexpr int nodes_per_cache_entry = 16;
  constexpr int most_nodes_per_growth = 1 << 20;
  in_turn(*this, [&] {
    if (table_users == 0) {
      if (bdd_isrunning() != 0) {
        throw Error("the bdd engine cannot run while the program itself uses BuDDy");
      }
      bdd_error_hook(on_error);
      bdd_init(first_nodes, first_nodes / nodes_per_cache_entry);
      bdd_error_hook(on_error);
      bdd_gbc_hook(on_collection);
      bdd_setcacheratio(nodes_per_cache_entry);
      bdd_setmaxincrease(most_nodes_per_growth);
    }
    // Adding variables must not be cut short.
    const bddgbchandler hook = bdd_gbc_hook(nullptr);
    bdd_setvarnum(std::max({static_cast<int>(variables), bdd_varnum(), 1}));
    bdd_gbc_hook(hook);
    ++table_users;
  });
}

DiagramTable::~DiagramTable() {
  const std::lock_guard lock(table_mutex);
  if (--table_users == 0) {
    bdd_done();
  }
}

// From the bottom of the diagram up, so that each step adds one node.
Diagram Diagram::of_clause(const DiagramTable& table, Literals clause) {
  std::vector<Lit> bottom_up(clause.begin(), clause.end());
  std::sort(bottom_up.rbegin(), bottom_up.rend());
  Diagram result(table, 0);
  for (const Lit lit : bottom_up) {
    result = Diagram(table, in_turn(table, [&] {
                       const int var = static_cast<int>(lit.var());
                       const BDD literal = lit.negative() ? bdd_nithvar(var) : bdd_ithvar(var);
                       return bdd_addref(bdd_or(literal, result.root_));
                     }));
  }
  return result;
}

Diagram::Diagram(Diagram&& other) noexcept
    : table_(other.table_), root_(std::exchange(other.root_, 0)) {}

Diagram& Diagram::operator=(Diagram&& other) noexcept {
  std::swap(table_, other.table_);
  std::swap(root_, other.root_);
  return *this;
}

Diagram::~Diagram() {
  in_turn(*table_, [this] { bdd_delref(root_); });
}

Var Diagram::top_variable() const {
  return static_cast<Var>(in_turn(*table_, [this] { return bdd_var(root_); }));
}

Diagram Diagram::without_top_variable() const {
  return {*table_,
          in_turn(*table_, [this] { return bdd_addref(bdd_or(bdd_low(root_), bdd_high(root_))); })};
}

Diagram Diagram::operator&(const Diagram& other) const {
  return {*table_, in_turn(*table_, [&] { return bdd_addref(bdd_and(root_, other.root_)); })};
}

bool Diagram::holds_in(const Model& model) const {
  return in_turn(*table_, [&] {
    BDD node = root_;
    while (node > 1) {
      node = model.is_true(Lit(static_cast<Var>(bdd_var(node)))) ? bdd_high(node) : bdd_low(node);
    }
    return node == 1;
  });
}

std::size_t Diagram::size() const {
  return static_cast<std::size_t>(in_turn(*table_, [this] { return bdd_nodecount(root_); }));
}

}  // namespace satfolio::textbook
