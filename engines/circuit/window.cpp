// Growing a window, and its truth tables.
#include "engines/circuit/window.hpp"

#include <bit>

namespace satfolio::circuit {

Window::Window(const Circuit& circuit, Ticks& ticks)
    : circuit_(circuit), ticks_(ticks), places_(circuit.size()), closed_(circuit.size() / 64 + 1) {
  for (unsigned column = 0; column < most_leaves; ++column) {
    for (std::size_t row = 0; row < Table().size(); ++row) {
      columns_[column][row] = (row >> column & 1) != 0;
    }
  }
}

void Window::start(Var node, Lit other) {
  for (const Var old : nodes_) {
    closed_[old / 64] = 0;
  }
  nodes_.clear();
  opened_.clear();
  closed_count_ = 0;
  top_word_ = node / 64;
  node_ = node;
  other_ = other;
  add(node);
  if (other.var() != always.var()) {
    add(other.var());
  }
  is_whole_ = false;
}

void Window::add(Var node) {
  if (places_[node] < nodes_.size() && nodes_[places_[node]] == node) {
    return;
  }
  places_[node] = static_cast<std::uint32_t>(nodes_.size());
  nodes_.push_back(node);
  if (circuit_.nodes[node].role != Role::input) {
    closed_[node / 64] |= std::uint64_t{1} << node % 64;
    ++closed_count_;
  }
}

bool Window::open_next() {
  if (closed_count_ == 0) {
    return false;
  }
  while (closed_[top_word_] == 0) {
    --top_word_;
  }
  const unsigned bit = 63 - std::countl_zero(closed_[top_word_]);
  closed_[top_word_] ^= std::uint64_t{1} << bit;
  --closed_count_;
  opened_.push_back(static_cast<Var>(64 * top_word_ + bit));
  ++ticks_;
  circuit_.for_each_clause(opened_.back(), [this](Literals clause) {
    for (const Lit lit : clause.subspan(1)) {
      add(lit.var());
    }
  });
  return true;
}

void Window::grow(std::size_t opened) {
  while (opened_.size() < opened && open_next()) {
  }
  is_whole_ = closed_count_ == 0;
}

Window::Table Window::table_of(Lit lit) const {
  const Table table = lit.var() == always.var() ? ~Table() : tables_[places_[lit.var()]];
  return lit.negative() ? ~table : table;
}

// Of the window as it was when it had so many open nodes, and so many in all.
bool Window::tables_agree(std::size_t opened, std::size_t nodes) {
  tables_.resize(nodes);
  unsigned column = 0;
  for (std::size_t place = 0; place < nodes; ++place) {
    if (!std::binary_search(opened_.begin(), opened_.begin() + static_cast<std::ptrdiff_t>(opened),
                            nodes_[place], std::greater())) {
      tables_[place] = columns_[column++];
    }
  }
  while (opened-- > 0) {
    Table needed;
    circuit_.for_each_clause(opened_[opened], [&](Literals clause) {
      if (!clause[0].negative()) {
        Table others;
        for (const Lit lit : clause.subspan(1)) {
          others |= table_of(lit);
        }
        needed |= ~others;
      }
    });
    tables_[places_[opened_[opened]]] = needed;
    ++ticks_;
  }
  return table_of(Lit(node_)) == table_of(other_);
}

// The deepest cut that is narrow enough shows the most.
bool Window::shows_equality() {
  constexpr std::size_t most_opened = 24;
  std::size_t opened = 0;
  std::size_t nodes = 0;
  while (opened_.size() < most_opened && nodes_.size() <= opened_.size() + 2 * most_leaves &&
         open_next()) {
    if (nodes_.size() <= opened_.size() + most_leaves) {
      opened = opened_.size();
      nodes = nodes_.size();
    }
  }
  return opened != 0 && tables_agree(opened, nodes);
}

}  // namespace satfolio::circuit
