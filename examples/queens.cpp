// Counts the ways to place six queens, with the C++ interface.
#include <cstdlib>
#include <iostream>
#include <satfolio/solver.hpp>
#include <vector>

int main() {
  constexpr int side = 6;
  satfolio::Solver solver;
  std::vector<int> squares;
  for (int square = 0; square < side * side; ++square) {
    squares.push_back(square + 1);
    for (int earlier = 0; earlier < square; ++earlier) {
      const int rows = square / side - earlier / side;
      const int columns = std::abs(square % side - earlier % side);
      if (rows == 0 || columns == 0 || rows == columns) {
        solver.add_clause({-(square + 1), -(earlier + 1)});
      }
    }
    if (square % side == side - 1) {
      solver.add_clause(std::span(squares).last(side));
    }
  }
  const satfolio::ModelCount count =
      solver.enumerate(squares, [](std::span<const int> /*model*/) { return true; });
  std::cout << count.models << " solutions\n";
}
