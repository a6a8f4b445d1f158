// The table of families. A released recipe must keep giving the same formula.
#include "driver/study/generate/families.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <sstream>

#include "common/base/error.hpp"
#include "common/io/dimacs.hpp"
#include "driver/study/generate/generators.hpp"
#include "driver/study/generate/names.hpp"
#include "engines/parameters.hpp"

namespace satfolio::generate {
namespace {

constexpr std::uint64_t most_literals = 1'000'000'000;
constexpr std::uint64_t most_items = 100'000'000;

void require(bool holds, const char* message) {
  if (!holds) {
    throw Error(message);
  }
}

void require_room(std::uint64_t literals) {
  require(literals <= most_literals, "the formula would have more than 1,000,000,000 literals");
}

FamilyParameter seed() {
  return {"seed", 0, UINT64_MAX, 0, "seed of the random choices"};
}

template <class Generator>
Family random_family(std::string name, std::string summary, Generator generator) {
  return {std::move(name),
          std::move(summary),
          {{"vars", 1, most_items, 100, "variables"},
           {"k", 1, 100, 3, "literals a clause"},
           {"clauses", 0, most_literals, 0, "clauses; by default as at the threshold"},
           seed()},
          [generator](const Values& given) {
            require(given.at("k") <= given.at("vars"), "--k cannot exceed --vars");
            require_room(given.at("k") * given.at("clauses"));
            return generator(given.at("k"), given.at("vars"), given.at("clauses"),
                             given.at("seed"));
          }};
}

Family sized_family(std::string name, std::string summary, const FamilyParameter& size,
                    Formula (*generator)(unsigned),
                    const std::function<VariableNames(unsigned, Var)>& names) {
  return {std::move(name),
          std::move(summary),
          {size},
          [generator, key = size.name](const Values& given) { return generator(given.at(key)); },
          [names, key = size.name](const Values& given, Var variables) {
            return names(given.at(key), variables);
          }};
}

Family sized_family(std::string name, std::string summary, const FamilyParameter& size,
                    Formula (*generator)(unsigned), VariableNames (*names)(unsigned)) {
  return sized_family(std::move(name), std::move(summary), size, generator,
                      [names](unsigned given, Var /*variables*/) { return names(given); });
}

VariableNames operand_names(unsigned bits, Var variables) {
  return circuit_names("ab", bits, variables);
}

Formula make_parity(const Values& given) {
  require(given.at("k") <= given.at("vars"), "--k cannot exceed --vars");
  require_room(given.at("equations") * given.at("k") << (given.at("k") - 1));
  return planted_parity(given.at("k"), given.at("vars"), given.at("equations"), given.at("seed"));
}

Formula make_paderborn(const Values& given, bool hard) {
  require(given.at("k") == 0 || given.at("k") >= 3, "--k is from 3 to 8, or 0 for mixed lengths");
  return paderborn(given.at("k"), hard, given.at("seed"));
}

Formula make_tseitin(const Values& given) {
  const std::uint64_t vertices = given.at("vertices");
  const std::uint64_t degree = given.at("degree");
  require(degree < vertices, "--degree must be below --vertices");
  require(degree * vertices % 2 == 0, "a regular graph needs an even --degree or even --vertices");
  require_room(vertices * degree << (degree - 1));
  return tseitin(vertices, degree, given.at("seed"));
}

Formula make_colouring(const Values& given) {
  const std::uint64_t vertices = given.at("vertices");
  const std::uint64_t colours = given.at("colors");
  require(given.at("edges") <= vertices * (vertices - 1) / 2,
          "a graph with that many --vertices has no room for that many --edges");
  require_room((2 * given.at("edges") + vertices * colours) * colours);
  require(vertices * colours <= max_variables, "the formula would have too many variables");
  return colouring(vertices, given.at("edges"), colours, given.at("seed"));
}

// The factors get as many bits as the largest that is possible.
unsigned bits_of_a_factor(const Values& given) {
  const std::uint64_t enough = std::max<std::uint64_t>(std::bit_width(given.at("product") / 2), 2);
  return given.at("bits") != 0 ? given.at("bits") : enough;
}

Formula make_factoring(const Values& given) {
  return factoring(bits_of_a_factor(given), given.at("product"));
}

Formula make_circuit_miter(const Values& given) {
  return circuit_miter(
      {static_cast<unsigned>(given.at("inputs")), static_cast<unsigned>(given.at("gates")),
       static_cast<double>(given.at("respelled")) / 100},
      given.at("seed"));
}

std::vector<Family> list_families() {
  const FamilyParameter group{"k", 0, 8, 3, "clause length from 3 to 8, or 0 for mixed lengths"};
  return {
      random_family("uniform", "uniform random k-SAT", uniform),
      random_family("planted", "random k-SAT with a hidden model", planted),
      {"paderborn",
       "a hard group of the 1992 competition",
       {group, seed()},
       [](const Values& given) { return make_paderborn(given, true); }},
      {"paderborn-easy",
       "an easy group of the 1992 competition",
       {group, seed()},
       [](const Values& given) { return make_paderborn(given, false); }},
      sized_family("pigeonhole", "one pigeon more than holes; unsatisfiable",
                   {"holes", 1, 900, 8, "holes"}, pigeonhole, pigeonhole_names),
      {"tseitin",
       "odd parity on a random regular graph; unsatisfiable",
       {{"vertices", 3, 10'000'000, 30, "vertices"},
        {"degree", 2, 20, 4, "edges a vertex"},
        seed()},
       make_tseitin,
       [](const Values& given, Var /*variables*/) {
         return tseitin_names(given.at("vertices"), given.at("degree"), given.at("seed"));
       }},
      {"parity",
       "random XOR constraints with a hidden model",
       {{"vars", 1, most_items, 100, "variables"},
        {"k", 1, 20, 3, "variables an equation"},
        {"equations", 0, most_items, 100, "equations"},
        seed()},
       make_parity},
      sized_family("chessboard", "dominoes on a board without two opposite corners; unsatisfiable",
                   {"side", 2, 4000, 8, "squares a side"}, chessboard, chessboard_names),
      sized_family("ordering", "a finite order with no least element; unsatisfiable",
                   {"size", 2, 600, 10, "elements"}, ordering, ordering_names),
      {"coloring",
       "colours for a random graph",
       {{"vertices", 1, 10'000'000, 50, "vertices"},
        {"edges", 0, most_items, 110, "edges"},
        {"colors", 1, 10'000, 3, "colours"},
        seed()},
       make_colouring,
       [](const Values& given, Var /*variables*/) {
         return colouring_names(given.at("vertices"), given.at("colors"));
       }},
      sized_family("queens", "queens that do not attack each other",
                   {"size", 1, 300, 8, "queens, and squares a side"}, queens, queens_names),
      {"factoring",
       "two factors above 1; unsatisfiable for a prime",
       {{"product", 1, UINT64_MAX, 1'022'117, "the number to factor"},
        {"bits", 0, 64, 0, "bits a factor, or 0 for as many as one can have"}},
       make_factoring,
       [](const Values& given, Var variables) {
         return operand_names(bits_of_a_factor(given), variables);
       }},
      sized_family("adder-miter", "a ripple-carry against a prefix adder; unsatisfiable",
                   {"bits", 1, 100'000, 32, "bits an operand"}, adder_miter, operand_names),
      sized_family("multiplier-miter", "a * b against b * a; unsatisfiable",
                   {"bits", 1, 1000, 6, "bits an operand"}, multiplier_miter, operand_names),
      {"circuit-miter",
       "a random circuit against a respelled copy; unsatisfiable",
       {{"gates", 1, 20'000'000, 1000, "gates a copy"},
        {"inputs", 1, 1'000'000, 30, "inputs, and outputs"},
        {"respelled", 0, 100, 20, "per cent of the gates that the copy spells differently"},
        seed()},
       make_circuit_miter,
       [](const Values& given, Var variables) {
         return circuit_names("a", given.at("inputs"), variables);
       }}};
}

}  // namespace

const std::vector<Family>& all_families() {
  static const std::vector<Family> families = list_families();
  return families;
}

const Family& find_family(const std::string& name) {
  std::vector<std::string> names;
  for (const Family& family : all_families()) {
    if (family.name == (name == "colouring" ? "coloring" : name)) {
      return family;
    }
    names.push_back(family.name);
  }
  throw Error("there is no family '" + name + "'; did you mean '" + nearest_name(name, names) +
              "'? 'satfolio gen --help' lists them");
}

std::string recipe(const Family& family, const Values& values) {
  std::string command = "satfolio gen " + family.name;
  for (const FamilyParameter& parameter : family.parameters) {
    command += " --" + parameter.name + " " + std::to_string(values.at(parameter.name));
  }
  return command;
}

VariableNames names_of(const Family& family, const Values& values, const Formula& formula) {
  return family.names && formula.variable_count() <= most_named_variables
             ? family.names(values, formula.variable_count())
             : VariableNames();
}

VariableNames names_by_recipe(const std::string& comment, const Formula& formula) try {
  constexpr std::string_view opening = "c satfolio gen ";
  if (!comment.starts_with(opening)) {
    return {};
  }
  std::istringstream words(comment.substr(opening.size()));
  std::string word;
  words >> word;
  const Family& family = find_family(word);
  Values values;
  for (const auto& [name, lowest, highest, usual, help] : family.parameters) {
    const bool multiplies_variables = name != "seed" && name != "product" && name != "edges";
    std::uint64_t& value = values[name];
    if (!(words >> word >> value) || word != "--" + name || value < lowest ||
        value > (multiplies_variables ? most_named_variables : highest)) {
      return {};
    }
  }
  const VariableNames names = names_of(family, values, formula);
  return names.size() == formula.variable_count() ? names : VariableNames();
} catch (const Error&) {
  return {};  // It is only a comment.
}

void write_generated(const Formula& formula, const std::string& recipe, OutputFile& file,
                     const VariableNames& names) {
  file.write("c " + recipe + "\n");
  write_names(names, file);
  write_dimacs(formula, file);
}

std::uint64_t clauses_at(double alpha, std::uint64_t variables) {
  const double clauses = std::round(alpha * static_cast<double>(variables));
  require(clauses <= most_literals, "the formula would have more than 1,000,000,000 clauses");
  return static_cast<std::uint64_t>(clauses);
}

}  // namespace satfolio::generate
