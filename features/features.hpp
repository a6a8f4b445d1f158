// A formula's features, and their first stage, which takes one pass. Apart from the probes, none
// depends on variable names or the order of clauses.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/formula.hpp"

namespace satfolio {

using NamedValues = std::vector<std::pair<std::string, double>>;

std::optional<double> value_of(const NamedValues& values, std::string_view name);

enum class Stage { linear, structure, symmetry };

// 0 if `whole` is.
template <class Part, class Whole>
double ratio(Part part, Whole whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

struct Features {
  std::uint64_t variables = 0;  // Those that occur.
  std::uint64_t clauses = 0;
  std::uint64_t literals = 0;
  double alpha = 0;    // Clauses a variable.
  double density = 0;  // Over the threshold of random formulas with these clause lengths.

  std::array<std::uint64_t, 11> lengths{};  // Clauses by length; the last entry is "10 or more".
  std::uint64_t longest_clause = 0;
  double mean_length = 0;
  double binary_share = 0;
  double horn_share = 0;

  double positive_share = 0;      // Of all literals.
  double polarity_imbalance = 0;  // The mean of |positive - negative| / occurrences over variables.
  std::uint64_t fewest_occurrences = 0;
  std::uint64_t most_occurrences = 0;
  double mean_occurrences = 0;
  double dispersion = 0;  // Variance over mean of the literals' counts: 1 if drawn at random.

  bool looks_random = false;

  Stage stage = Stage::linear;  // The last one measured.
  NamedValues later{};          // Those of the stages after the first.

  NamedValues
      probes{};  // What the engines' first slices showed. These do depend on order and seed.

  void add(Stage next, const NamedValues& values);
  NamedValues named() const;
  NamedValues with_probes() const;
  std::optional<double> find(std::string_view name) const;
};

// The first stage. Throws Interrupted if `stop` is raised meanwhile.
Features measure(const Formula& formula, const StopFlag& stop);

}  // namespace satfolio
