// A signal ends a run in every phase, with its reason, and with whole files.
#include <set>

#include "engines/registry.hpp"
#include "features/structure.hpp"
#include "tests/support/cli.hpp"
#include "tests/support/oracle.hpp"

namespace satfolio::test {
namespace {

class Signals : public Cli {
 protected:
  // Starts the program, sends `signal` once the shell command `ready` succeeds, and returns what
  // the program printed.
  std::string interrupt(const std::string& arguments, const std::string& ready,
                        const std::string& signal = "TERM") const {
    const Finished finished =
        run("rm -f log result; satfolio " + arguments + " >log & until " + ready +
            "; do sleep 0.01; done; kill -" + signal + " $!; wait $!");
    EXPECT_EQ(finished.code, 0) << arguments;
    EXPECT_EQ(read("result"), "INDET\n") << arguments;
    EXPECT_EQ(run("ls *.partial-*").out, "") << arguments;
    return read("log");
  }

  static constexpr const char* interrupted = "interrupted\ns UNKNOWN\n";
};

// The result file opens after the handlers are in place.
TEST_F(Signals, EndReading) {
  run("mkfifo silent");
  for (const char* signal : {"INT", "TERM"}) {
    EXPECT_PRED2(contains, interrupt("--minisat silent result", "ls result.*", signal),
                 interrupted);
  }
}

TEST_F(Signals, EndEveryEngine) {
  for (const EngineInfo& engine : all_engines()) {
    const std::string log =
        interrupt("--minisat hard.cnf result --engine " + engine.name, "grep -q running log");
    EXPECT_TRUE(contains(log, interrupted) || contains(log, engine.name + " gave up")) << log;
  }
}

// The first line is printed between reading and measuring.
TEST_F(Signals, EndAutoAsItMeasuresAndAsItRaces) {
  write("large.cnf", generate::uniform(3, 100'000, 470'000, 1));
  for (const char* ready : {"grep -q clauses log", "grep -q running log"}) {
    EXPECT_PRED2(contains, interrupt("--minisat --threads 2 large.cnf result", ready), interrupted);
  }
}

// Nobody drains the pipe, so the engine never looks at the stop flag again.
TEST_F(Signals, DoNotWaitForAnEngineThatIsStuck) {
  run("mkfifo pipe");
  EXPECT_PRED2(contains,
               interrupt("--engine cdcl --proof pipe --minisat hard.cnf result",
                         "exec 3<pipe && head -c 1 <&3"),
               interrupted);
}

TEST_F(Signals, LeaveAnEmptyProofInPlaceOfOneInMidStep) {
  OutputFile proof(path("proof"));
  proof.write("1 -2");
  proof.flush();
  proof.withdraw();
  proof.write(" 3");
  proof.flush();
  EXPECT_EQ(run("wc -c proof*").out, "0 proof\n");
}

TEST(StopFlag, EndsEveryStageOfTheFeatures) {
  const Formula formula = generate::pigeonhole(8);
  StopFlag stop;
  Features features = measure(formula, stop);
  Constraints constraints(formula, stop);
  features.add(Stage::structure, measure_structure(constraints, features, stop));
  stop.raise(StopReason::interrupt);
  EXPECT_THROW(measure(formula, stop), Interrupted);
  EXPECT_THROW(measure_structure(constraints, features, stop), Interrupted);
  EXPECT_THROW(measure_symmetry(formula, features, stop), Interrupted);
}

// Once armed, raises the flag at every `period`th lemma, in whatever technique derives it.
class InterruptingChecker : public ProofChecker {
 public:
  InterruptingChecker(const Formula& formula, StopFlag& stop)
      : ProofChecker(formula), stop_(stop) {}

  void arm(unsigned period) { period_ = period; }

  void add(Literals clause) override {
    ProofChecker::add(clause);
    if (period_ > 0 && ++lemmas_ % period_ == 0) {
      stop_.raise(StopReason::interrupt);
    }
  }

 private:
  StopFlag& stop_;
  unsigned period_ = 0;
  unsigned lemmas_ = 0;
};

std::uint64_t eliminated_by(const Engine& engine) {
  return Solved{Status::unfinished, {}, engine.statistics(), ""}.count("eliminated_variables");
}

// Stopped at ever later lemmas, the first simplification is cut short at ever later variables.
TEST(StopFlag, EndsSimplificationHalfWay) {
  const Formula formula = generate::factoring(10, 262'139);
  std::set<std::uint64_t> counts;
  for (unsigned lemma = 50; lemma <= 1000; lemma += 50) {
    StopFlag stop;
    InterruptingChecker proof(formula, stop);
    const auto engine = create_engine(
        "cdcl",
        {.formula = formula, .stop = stop, .settings = {{"factor", "false"}}, .proof = &proof});
    proof.arm(lemma);
    Budget budget(unlimited_ticks, stop);
    ASSERT_EQ(engine->run(budget).status, Status::unfinished);
    counts.insert(eliminated_by(*engine));
  }
  EXPECT_GT(counts.size(), 5U);
}

TEST(StopFlag, LeavesSimplificationSoundWhereverItStrikes) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Formula formula = structured_formula(seed);
    StopFlag stop;
    InterruptingChecker proof(formula, stop);
    const auto engine = create_engine("cdcl", {.formula = formula,
                                               .stop = stop,
                                               .settings = {{"interval-scale", "0.002"}},
                                               .proof = &proof});
    proof.arm(1 + seed % 13);
    Status status = Status::unfinished;
    for (; status == Status::unfinished; stop.clear()) {
      Budget budget(unlimited_ticks, stop);
      status = engine->run(budget).status;
    }
    ASSERT_EQ(proof.fault(), "") << seed;
    ASSERT_TRUE(status == Status::satisfiable ? !first_falsified_clause(formula, engine->model())
                                              : proof.refuted())
        << seed;
  }
}

}  // namespace
}  // namespace satfolio::test
