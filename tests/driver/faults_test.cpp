// Input past the limits, stops in every phase, and a machine that runs out of memory or disk.
#include <sys/resource.h>

#include "common/base/error.hpp"
#include "engines/registry.hpp"
#include "satfolio/solver.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Faults = Cli;

class Exhaustion : public Cli {
 protected:
  void SetUp() override {
    if (*SATFOLIO_SANITIZERS != '\0') {
      GTEST_SKIP() << "the sanitizers need an unlimited address space";
    }
  }
};

std::string refusal_of(const std::string& path, TextLimits limits) try {
  read_input(path, {.format = std::nullopt, .limits = limits}, StopFlag());
  return "";
} catch (const Error& error) {
  return error.what();
}

TEST_F(Faults, EachReaderCountsFillerOnlyBetweenTokens) {
  const std::vector<std::array<std::string, 4>> files{
      {"a.cnf", "p cnf 2 1", "1 -2 0", "c"}, {"a.txt", "(1,2)", "(1,-2)", "c"},
      {"a.expr", "a", "a | b", "#"},         {"a.col", "p edge 2 1", "e 1 2", "c"},
      {"a.opb", "* x", "+1 x1 >= 1 ;", "*"}, {"a.wcnf", "h 1 0", "2 -1 0", "c"}};
  for (const auto& [name, header, line, comment] : files) {
    const auto repeated = [&, first = header](const std::string& piece) {
      std::string text = first + "\n";
      while (text.size() < 1'400'000) {
        text += piece + std::string(200, ' ') + "\n";
      }
      return text;
    };
    EXPECT_EQ(refusal_of(write(name, repeated(line)), {2, 1}), "");
    EXPECT_PRED2(contains, refusal_of(path(name), {1, 2}), "the text is past the limit of 1 MB");
    EXPECT_PRED2(contains, refusal_of(write(name, repeated(comment)), {2, 1}), "blanks in a row");
  }
}

TEST_F(Exhaustion, EndlessInputIsRefused) {
  const std::string capped = "ulimit -v 2000000; ";
  expect_error(capped + "yes 'c and so on, and so on, and so on' | satfolio", "limit of 1024 MB");
  expect_error(capped + "satfolio /dev/zero", "expected an integer");
  expect_error(capped + "(echo 1 0 | gzip; cat /dev/zero) | satfolio", "without content");
  expect_error(capped + "yes '((((((((' | satfolio --format expr", "nesting is past the limit");
  expect_error("echo 268435456 0 | satfolio", "past the limit of 268435455");
  expect_unknown("yes '1 -2 3 0' | satfolio --memory-limit 50", "the memory limit was reached");
  expect_unknown("yes '1 -1 0' | satfolio --timeout 0.1", "the time limit was reached");
  expect_unknown("ulimit -v 300000; yes '1 -2 3 0' | satfolio", "out of memory");
}

TEST_F(Faults, EveryEngineStopsAtTheTimeLimit) {
  for (const EngineInfo& engine : all_engines()) {
    expect_output("satfolio --minisat --timeout 0.1 --engine " + engine.name + " hard.cnf result",
                  0, "s UNKNOWN");
    EXPECT_EQ(read("result"), "INDET\n") << engine.name;
  }
}

TEST_F(Faults, EveryPhaseStopsAtTheTimeLimit) {
  write("large.cnf", generate::uniform(3, 30'000, 140'000, 1));
  for (const std::string seconds : {"0.001", "0.02", "0.05", "0.1", "0.3"}) {
    expect_unknown("satfolio --minisat --timeout " + seconds + " large.cnf result",
                   "the time limit was reached");
  }
}

TEST_F(Exhaustion, NoMemoryCostsNoEarlierProof) {
  write("proof", "earlier");
  write("large.cnf", generate::uniform(3, 500'000, 2'300'000, 1));
  for (const std::string kilobytes : {"60000", "200000"}) {
    expect_output(
        "ulimit -v " + kilobytes + "; satfolio --engine cdcl --proof proof --overwrite large.cnf",
        0, "out of memory");
    EXPECT_EQ(run("cat proof*").out, "earlier");
  }
}

// A zstd frame that is sound so far, and asks for a window of 128 MB.
TEST_F(Exhaustion, NoMemoryForAnArchiveIsNoDamage) {
  write("wide.zst", std::string("\x28\xb5\x2f\xfd\x00\x88\x21\x00\x00"
                                "1 0\n",
                                13));
  expect_output("satfolio wide.zst", 10, "s SATISFIABLE");
  expect_unknown("ulimit -v 100000; satfolio wide.zst", "out of memory");
}

TEST_F(Exhaustion, TheLibraryThrowsWhenMemoryRunsOut) {
  const auto fill_memory = [] {
    const rlimit room{500 << 20, 500 << 20};
    setrlimit(RLIMIT_AS, &room);
    try {
      Solver solver;
      for (int var = 1;; ++var) {
        solver.add_clause({var, -var - 1});
      }
    } catch (const std::bad_alloc&) {
      std::_Exit(3);
    }
  };
  EXPECT_EXIT(fill_memory(), testing::ExitedWithCode(3), "");
}

// A limit on the size of files fails a write half way, as a full disk does.
TEST_F(Faults, AFullDiskCostsNoEarlierFile) {
  write("holes.cnf", generate::pigeonhole(7));
  write("kept", "earlier");
  for (const std::string command : {"--engine chaff holes.cnf --proof kept",
                                    "gen pigeonhole --holes 20 -o kept", "cube hard.cnf -o kept"}) {
    expect_error("ulimit -f 2; satfolio " + command + " --overwrite",
                 "cannot write kept: File too large");
    EXPECT_EQ(run("cat kept*").out, "earlier");
  }
}

TEST_F(Faults, AStudyGoesOnAfterAFullDisk) {
  const std::string study = "satfolio bench sat.cnf --engines chaff --repeats 6 -o r.jsonl";
  expect_error("ulimit -f 7; " + study, "File too large");
  const std::string before = read("r.jsonl");
  const std::string whole_lines = before.substr(0, before.rfind('\n') + 1);
  ASSERT_NE(whole_lines, "");
  expect_output(study, 0, "runs made, and");
  EXPECT_TRUE(read("r.jsonl").starts_with(whole_lines));
  EXPECT_EQ(std::ranges::count(read("r.jsonl"), '\n'), 6);
}

TEST_F(Faults, AClosedPipeIsAnError) {
  write("free.cnf", "p cnf 200000 0\n");
  for (const std::string command :
       {"free.cnf", "--models all free.cnf", "gen pigeonhole --holes 60"}) {
    const Finished finished = run("(satfolio " + command + "; echo exit $? >&2) | head -c 1");
    EXPECT_PRED2(contains, finished.err, "Broken pipe\nexit 1") << command;
  }
}

}  // namespace
}  // namespace satfolio::test
