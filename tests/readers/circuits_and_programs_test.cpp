// AIGER, LP and MPS: seeded random files against brute force, and what is refused.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "common/base/random.hpp"
#include "tests/readers/reading.hpp"

namespace satfolio::test {
namespace {

struct RandomAig {
  static constexpr unsigned inputs = 5;

  explicit RandomAig(Random random) {
    for (std::size_t count = random.below(12); count > 0; --count) {
      const unsigned left = random.below(next());
      gates.emplace_back(left, random.below(left + 1));
    }
    output = next() - 1 - random.below(4);
  }

  unsigned next() const { return 2 * (1 + inputs + gates.size()); }

  std::size_t count_true() const {
    std::size_t count = 0;
    for (unsigned bits = 0; bits < 1U << inputs; ++bits) {
      unsigned values = bits << 1;
      const auto value = [&](unsigned literal) { return (values >> literal / 2 ^ literal) & 1; };
      for (unsigned gate = 0; gate < gates.size(); ++gate) {
        values |= (value(gates[gate].first) & value(gates[gate].second)) << (1 + inputs + gate);
      }
      count += value(output);
    }
    return count;
  }

  // The text form lists the gates backwards.
  std::string text(bool is_binary) const {
    std::string body;
    for (unsigned gate = 0; gate < gates.size(); ++gate) {
      const auto [left, right] = gates[gate];
      const unsigned own = 2 * (1 + inputs + gate);
      if (is_binary) {
        body += {static_cast<char>(own - left), static_cast<char>(left - right)};
      } else {
        body.insert(0, fmt::format("{} {} {}\n", own, left, right));
      }
    }
    return fmt::format("{} {} {} 0 1 {}\n{}{}\n{}i0 first\nc\nnote\n", is_binary ? "aig" : "aag",
                       next() / 2 - 1, inputs, gates.size(), is_binary ? "" : "2\n4\n6\n8\n10\n",
                       output, body);
  }

  std::vector<std::pair<unsigned, unsigned>> gates;
  unsigned output;
};

TEST_F(Reading, AnAigerFileHasAModelForEachInputThatMakesItsOutputTrue) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const RandomAig aig{Random(seed)};
    SCOPED_TRACE(aig.text(false));
    write("circuit", aig.text(seed % 2 == 0));
    const int code = aig.count_true() == 0 ? 20 : 10;
    expect_output("satfolio --models all circuit", code,
                  fmt::format("c {} model", aig.count_true()));
    expect_output("satfolio --verify --engine circuit circuit", code, "\ns ");
  }
}

TEST_F(Reading, AnAigerFileKeepsItsSymbolsAndRefusesLatches) {
  const std::string gate = "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n";
  EXPECT_EQ(solved("a.aag", gate + "i1 carry\n", 20, "--assume carry"), "s UNSATISFIABLE\n");
  refused("a.aag", "aag 2 1 1 1 0\n2\n4 2\n4\nl0 state\n", "the latch 'state'");
  refused("a.aag", "aag 2 0 0 1 2\n2\n2 4 1\n4 2 1\n", "depends on itself");
  refused("a.aag", gate.substr(0, gate.size() - 6), "truncated");
  refused("a.aig", "aig 3 2 0 1 1\n6\n\x02", "truncated");
}

// Three integers, and coefficients in quarters.
struct RandomProgram {
  static constexpr int columns = 3;
  struct Line {
    std::array<int, columns> quarters{};
    int relation = 0;
    int side = 0;

    int sum(const std::array<int, columns>& values) const {
      return std::inner_product(values.begin(), values.end(), quarters.begin(), 0);
    }
  };

  explicit RandomProgram(Random random) : maximises(random.coin()), lines(2 + random.below(3)) {
    const auto around_zero = [&](int size) {
      return static_cast<int>(random.below(2 * size)) - size;
    };
    for (int column = 0; column < columns; ++column) {
      lowest[column] = around_zero(3);
      highest[column] = lowest[column] + static_cast<int>(random.below(7));
    }
    for (Line& line : lines) {
      std::ranges::generate(line.quarters, [&] { return around_zero(9); });
      line.relation = static_cast<int>(random.below(random.chance(0.3) ? 3 : 2));
      line.side = around_zero(12);
    }
  }

  std::optional<double> optimum() const {
    std::optional<double> best;
    for (int point = 0; point < 8 * 8 * 8; ++point) {
      std::array<int, columns> values{};
      bool holds = true;
      for (int column = 0; column < columns; ++column) {
        values[column] = lowest[column] + (point >> 3 * column & 7);
        holds = holds && values[column] <= highest[column];
      }
      for (const Line& line : std::span(lines).subspan(1)) {
        const int slack = line.side - line.sum(values);
        holds = holds && std::array{slack >= 0, slack <= 0, slack == 0}[line.relation];
      }
      const double cost = lines[0].sum(values) / 4.0;
      best = holds && (!best || (cost > *best) == maximises) ? cost : best;
    }
    return best;
  }

  std::string lp() const {
    std::string text = maximises ? "Maximize\n" : "Minimize\n";
    for (std::size_t row = 0; row < lines.size(); ++row) {
      text += fmt::format(" r{}:", row);
      for (int column = 0; column < columns; ++column) {
        text += fmt::format(" {:+} y{}", lines[row].quarters[column] / 4.0, column);
      }
      text += row == 0 ? "\nSubject To\n"
                       : fmt::format(" {} {}\n", std::array{"<=", ">=", "="}[lines[row].relation],
                                     lines[row].side / 4.0);
    }
    text += "Bounds\n";
    for (int column = 0; column < columns; ++column) {
      text += fmt::format(" {} <= y{} <= {}\n", lowest[column], column, highest[column]);
    }
    return text + "General\n y0 y1 y2\nEnd\n";
  }

  std::string mps() const {
    std::string rows;
    std::string sides;
    for (std::size_t row = 1; row < lines.size(); ++row) {
      rows += fmt::format(" {} r{}\n", "LGE"[lines[row].relation], row);
      sides += fmt::format(" rhs r{} {}\n", row, lines[row].side / 4.0);
    }
    std::string entries;
    std::string bounds;
    for (int column = 0; column < columns; ++column) {
      for (std::size_t row = 0; row < lines.size(); ++row) {
        entries += fmt::format(" y{} r{} {}\n", column, row, lines[row].quarters[column] / 4.0);
      }
      bounds +=
          fmt::format(" LO b y{0} {1}\n UP b y{0} {2}\n", column, lowest[column], highest[column]);
    }
    return fmt::format(
        "NAME p\nOBJSENSE\n {}\nROWS\n N r0\n{}COLUMNS\n m 'MARKER' 'INTORG'\n{} m 'MARKER' "
        "'INTEND'\nRHS\n{}BOUNDS\n{}ENDATA\n",
        maximises ? "MAX" : "MIN", rows, entries, sides, bounds);
  }

  bool maximises;
  std::vector<Line> lines;  // The objective comes first.
  std::array<int, columns> lowest{};
  std::array<int, columns> highest{};
};

TEST_F(Reading, LpAndMpsFilesHaveTheOptimumOfBruteForce) {
  int solvable = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const RandomProgram program{Random(seed)};
    const std::optional<double> best = program.optimum();
    solvable += best ? 1 : 0;
    for (const std::string& text : {program.lp(), program.mps()}) {
      const std::string output = solved("program", text, best ? 30 : 20);
      if (best) {
        EXPECT_EQ(std::stod(output.substr(output.find("o ") + 2)), *best) << text;
        checked("program", output, 0, "s VERIFIED");
      }
    }
  }
  EXPECT_GT(solvable, 15);
}

TEST_F(Reading, AProgramAnswersInItsOwnIntegers) {
  const std::string opening = "Maximize\n 5a + 4 b[1]\nSubject To\n wood: 6 a + 4 b[1] <= 25\n";
  const std::string text = opening + "Bounds\n a <= 10\nGeneral\n a\nBinary\n b[1]\nEnd\n";
  EXPECT_EQ(solved("a.lp", text, 30), "o 20\ns OPTIMUM FOUND\nv a=4 -b[1]\n");
  EXPECT_EQ(nlohmann::json::parse(run("satfolio --json a.lp").out)["integers"][0]["value"], 4);
  expect_output("satfolio backbone a.lp", 10, "b -a[bit3]\nb 0\n");
  expect_output("satfolio backbone a.lp --assume a[bit2]", 10, "b a=4\nb -b[1]\nb 0\n");
  checked("a.lp", "v a=5 -b[1]\n", 1, "breaks");
  refused("a.lp", opening + "Binary\n a\nEnd\n", "the variable 'b[1]' is continuous");
  refused("a.lp", opening + "General\n a b[1]\nEnd\n", "'a' has no upper bound");
  refused("a.lp", opening + "Binary\n a b[1]\n", "lacks its 'End'");
  refused("a.lp", "Minimize\n a + [ a ^ 2 ]\nEnd\n", "only linear terms");
  refused("a.mps", "NAME\nROWS\n N cost\nCOLUMNS\n a cost 1\nENDATA\n", "'a' is continuous");
}

// In floating point, the two large coefficients are the same.
TEST_F(Reading, TheNumbersOfAProgramAreExact) {
  EXPECT_EQ(solved("a.lp",
                   "Minimize\n a + b\nSubject To\n 1e-9 a >= 1e-20\n"
                   " 9007199254740993 b + 9007199254740992 c >= 9007199254740993\n"
                   "Binary\n a b c\nEnd\n",
                   30)
                .substr(0, 4),
            "o 2\n");
}

TEST_F(Reading, OpbTakesDecimalsAndIndexedNames) {
  EXPECT_EQ(
      solved("a.opb", "min: +1.5 w[1,2] +0.25 w[2,1] ;\n+0.1 w[1,2] +0.2 w[2,1] >= 0.3 ;\n", 30),
      "o 1.75\ns OPTIMUM FOUND\nv w[1,2] w[2,1]\n");
}

TEST_F(Reading, AForeignFileIsNamedForWhatItIs) {
  refused("a.smt2", "; note\n(set-logic QF_BV)\n(assert true)\n", "SMT-LIB");
  refused("a.cnf", "version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "Git LFS pointer");
  expect_error("tar czf a.tgz sat.cnf && satfolio a.tgz", "tar archive");
}

}  // namespace
}  // namespace satfolio::test
