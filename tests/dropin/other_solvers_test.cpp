// The command lines that people give other solvers.
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class OtherSolvers : public Cli {
 protected:
  void link_as(const std::string& name) const {
    std::filesystem::create_symlink(SATFOLIO_PROGRAM, path(name));
  }
  // What a run does that these flags leave without a warning, apart from its times.
  std::string trace_of(const std::string& flags) const {
    const Finished finished = run("satfolio -v --conflicts 300 " + flags +
                                  " hard.cnf | sed 's/[0-9.]* s\\b//; /progress/d'");
    EXPECT_EQ(finished.err, "") << flags;
    return finished.out;
  }
};

TEST_F(OtherSolvers, LimitsOnTimeEndARun) {
  for (const std::string flags :
       {"--time=0.1", "-t 0.1", "-cpu-lim=0.1", "--maxtime 0.1", "--cpu-limit 0.1"}) {
    expect_unknown("satfolio " + flags + " hard.cnf", "the time limit was reached");
  }
  expect_unknown("satfolio -mem-lim=1 hard.cnf", "the memory limit was reached");
  expect_output("satfolio -t 0 -c -1 -cpu-lim=2147483647 unsat.cnf", 20, "s UNSAT");
}

TEST_F(OtherSolvers, LimitsOnConflictsAndDecisionsAreKept) {
  for (const std::string flags : {"--conflicts=200", "--conflicts=2e2", "-c 200", "--maxconfl 200",
                                  "-c 200 --threads 2", "-c 200 --engine cdcl,chaff"}) {
    const std::string out = expect_output("satfolio -v hard.cnf " + flags, 0, ": conflicts 20");
    EXPECT_PRED2(contains, out, "the conflict limit was reached\ns UNKNOWN");
  }
  for (const std::string flags : {"--decisions=50", "-d 50", "-d 0", "-d 50 --engine dpll"}) {
    expect_unknown("satfolio hard.cnf " + flags, "the decision limit was reached");
  }
  expect_unknown("satfolio hard.cnf -c 9 --engine cutting-planes", "conflict limit was reached");
  expect_output("satfolio hard.cnf -c 9 --models all", 0, "conflict limit was reached");
  expect_unknown("(echo p inccnf; grep -v '^p' hard.cnf; echo a 1 0) | satfolio -c 9",
                 "conflict limit was reached");
  expect_output("satfolio -c 100000 unsat.cnf p; satfolio check unsat.cnf --proof p", 0, "s VERIF");
  expect_error("satfolio hard.cnf -c 9 --engine walksat", "walksat counts no conflicts");
  expect_error("echo h 1 0 | satfolio -c 9", "use --timeout");
}

TEST_F(OtherSolvers, SeedsThreadsAndConfigurationsMeanOurOptions) {
  const auto model = [&](const std::string& flags) {
    return run("satfolio -q --engine walksat easy.cnf " + flags).out;
  };
  write("easy.cnf", generate::uniform(3, 100, 250, 1));
  ASSERT_NE(model("--seed 70"), model(""));
  for (const std::string flags : {"--seed=7e1", "-rnd-seed=70.5", "--random 70", "-r 70"}) {
    EXPECT_EQ(model(flags), model("--seed 70")) << flags;
  }
  EXPECT_EQ(model("--seed 70 -r 5"), model("--seed 70"));
  EXPECT_EQ(trace_of("--sat"), trace_of("--set cdcl.mode=stable"));
  EXPECT_NE(trace_of("--sat"), trace_of("--unsat"));
  EXPECT_EQ(trace_of("--default --relaxed -f --no-colors --colors --quiet=0"), trace_of(""));
  link_as("cryptominisat5");
  for (const std::string command :
       {"satfolio -nthreads=3", "satfolio --verb 1 -t 3", "./cryptominisat5 -t3"}) {
    expect_output(command + " --engine cdcl sat.cnf", 10, ", on 3 threads\n");
  }
}

TEST_F(OtherSolvers, VerbosityAndModels) {
  for (const std::string flags : {"--quiet=true --no-witness", "-verb=0 -no-model",
                                  "--verb 0 --printsol 0", "--verb=0 -s 0", "-qn"}) {
    EXPECT_EQ(run("satfolio " + flags + " sat.cnf").out, "s SATISFIABLE\n") << flags;
  }
  for (const std::string flags : {"-s", "--statistics", "--verbose=2", "-verb=2", "-vv"}) {
    expect_output("satfolio " + flags + " sat.cnf", 10, " ticks\n");
  }
  expect_output("satfolio --maxsol 5 sat.cnf", 20, "2 models in all");
  run("satfolio -w w --dumpresult r unsat.cnf");
  EXPECT_EQ(read("w") + read("r"), "s UNSATISFIABLE\nUNSAT\n");
}

TEST_F(OtherSolvers, ProofFormats) {
  const auto proof = [&](const std::string& flags) {
    EXPECT_EQ(run("rm -f p; satfolio --threads 1 unsat.cnf " + flags).code, 20) << flags;
    return read("p");
  };
  const std::string text = proof("--proof-format drat-text p");
  EXPECT_EQ(proof("--no-binary p"), text);
  EXPECT_EQ(proof("--binary=false --lrat=0 p"), text);
  EXPECT_EQ(proof("-certified -certified-output=p"), text);
  EXPECT_EQ(proof("-certified -vbyte -certified-output=p"), proof("p"));
  EXPECT_EQ(proof("--lrat --no-binary p"), proof("--proof-format lrat --factor=0 p"));
  EXPECT_EQ(run("satfolio -q --threads 1 -certified unsat.cnf").out, text + "s UNSATISFIABLE\n");
  EXPECT_EQ(run("satfolio -q --threads 1 unsat.cnf -").out, text + "s UNSATISFIABLE\n");
  expect_output("satfolio --check unsat.cnf", 20, "refutation verified");
}

TEST_F(OtherSolvers, ATuningFlagGetsAWarning) {
  for (const std::string flags :
       {"--restartint=9", "--no-elim", "--restart", "--restart luby", "--sls 0", "--polar=true",
        "-no-luby", "-var-decay=0.9", "-K=0.7", "-vv=500", "-O2", "-P1", "-m 2", "--partial"}) {
    const Finished finished = run("satfolio -qn " + flags + " sat.cnf");
    EXPECT_EQ(finished.out, "s SATISFIABLE\n") << flags;
    EXPECT_PRED2(contains, finished.err, "is ignored") << flags;
  }
}

TEST_F(OtherSolvers, WhatCannotBeGivenIsAnError) {
  expect_error("satfolio --frat=1 unsat.cnf p", "not supported");
  expect_error("satfolio -dimacs=out sat.cnf", "satfolio simplify");
  expect_error("satfolio -o out sat.cnf", "satfolio simplify");
  expect_error("satfolio --time=soon sat.cnf", "--time takes a number");
  expect_error("satfolio --lrat=perhaps sat.cnf", "--lrat takes true, false");
  expect_error("satfolio sat.cnf -c", "-c needs a value");
  expect_error("satfolio --restartnit=9 sat.cnf", "unrecognised option");
}

TEST_F(OtherSolvers, OurOwnValuesAndFileNamesAreNotTranslated) {
  expect_output("cp unsat.cnf ./--sat; satfolio --proof -t -- --sat", 20, "s UNSAT");
  EXPECT_NE(read("-t"), "");
  expect_output("printf 'p edge 2 1\\ne 1 2\\n' | satfolio --colors 1", 20, "s UNSAT");
}

TEST_F(OtherSolvers, ALinkNamedMinisatBehavesAsMinisat) {
  link_as("minisat");
  const Finished sat = run("./minisat sat.cnf result");
  EXPECT_EQ(sat.code, 10);
  EXPECT_TRUE(sat.out.ends_with("\n\nSATISFIABLE\n") && contains(sat.out, "\nCPU time "))
      << sat.out;
  EXPECT_TRUE(read("result").starts_with("SAT\n-1 2 3 "));
  EXPECT_EQ(run("cp unsat.cnf check; ./minisat -verb=0 check result").out, "UNSATISFIABLE\n");
  EXPECT_EQ(read("result"), "UNSAT\n");
  EXPECT_EQ(run("./minisat -verb=0 -cpu-lim=0.1 hard.cnf result").out, "INDETERMINATE\n");
  EXPECT_EQ(read("result"), "INDET\n");
  EXPECT_EQ(run("echo p cnf one | ./minisat").code, 3);
  EXPECT_EQ(run("./minisat absent.cnf").code, 1);
}

TEST_F(OtherSolvers, MinisatsFlagsMakeTheSecondArgumentAResult) {
  EXPECT_EQ(run("satfolio -verb=0 unsat.cnf result").out, "s UNSATISFIABLE\n");
  EXPECT_EQ(read("result"), "UNSAT\n");
  link_as("glucose");
  EXPECT_EQ(run("./glucose -verb=0 sat.cnf").out, "s SATISFIABLE\n");
  expect_output("./glucose -model sat.cnf", 10, "\nv -1 2 3 ");
}

TEST_F(OtherSolvers, HelpIsAWordAndEnginesTakesNames) {
  EXPECT_EQ(run("satfolio help").out, run("satfolio --help").out);
  expect_output("satfolio help gen uniform", 0, "Usage: satfolio gen uniform");
  expect_error("satfolio help chekc", "there is no command 'chekc'");
  EXPECT_EQ(run("satfolio engines gsat core-guided | grep -o '^[a-z-]*:'").out,
            "gsat:\ncore-guided:\n");
  EXPECT_FALSE(contains(expect_output("satfolio engines gsat --json", 0, R"("name":"gsat")"),
                        R"("name":"cdcl")"));
  expect_error("satfolio engines gsta", "did you mean");
  expect_output("cp unsat.cnf help; satfolio help", 20, "s UNSAT");
}

}  // namespace
}  // namespace satfolio::test
