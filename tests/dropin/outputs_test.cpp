// An output destroys nothing, wherever its name leads.
#include <fmt/format.h>
#include <unistd.h>

#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

using Outputs = Cli;

TEST_F(Outputs, AFailedRunLeavesTheFileBehindALink) {
  write("broken.cnf", "p cnf 1 1\nwhat\n");
  write("store", "earlier");
  run("mkdir links; ln -s ../store links/near; ln -s links/near far");
  for (const std::string command :
       {"broken.cnf far", "--minisat broken.cnf far", "simplify broken.cnf -o far",
        "encode broken.cnf -o far", "cube broken.cnf -o far", "mus broken.cnf -o far",
        "gen shuffle broken.cnf -o far", "explain broken.cnf --html far",
        "check broken.cnf --proof sat.cnf --core far"}) {
    expect_error("satfolio " + command + " --overwrite", "broken.cnf:2");
    EXPECT_EQ(run("cat store*").out, "earlier") << command;
  }
}

TEST_F(Outputs, ALinkStaysALinkEvenIfItDangles) {
  run("ln -s absent link; ln -s loop loop");
  EXPECT_EQ(run("satfolio --minisat unsat.cnf link").code, 20);
  EXPECT_EQ(run("test -L link && cat absent").out, "UNSAT\n");
  expect_error("satfolio unsat.cnf --proof loop", "Too many levels of symbolic links");
}

TEST_F(Outputs, ADescriptorIsWrittenWhereItStands) {
  for (const std::string name : {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "log"}) {
    run("echo first >log; satfolio -q unsat.cnf --result " + name + " >>log");
    EXPECT_EQ(read("log"), "first\nUNSAT\ns UNSATISFIABLE\n") << name;
    run("satfolio -q unsat.cnf --result " + name + " >log");
    EXPECT_EQ(read("log"), "UNSAT\ns UNSATISFIABLE\n") << name;
  }
  run("echo first >log; satfolio unsat.cnf --result /dev/fd/5 5>>log");
  EXPECT_EQ(read("log"), "first\nUNSAT\n");
  expect_error("satfolio unsat.cnf --proof /dev/fd/5 5<log", "cannot write /dev/fd/5");
}

TEST_F(Outputs, AReplacedFileKeepsItsModeUnderAnyUmask) {
  for (const std::string mode : {"666", "640", "755"}) {
    EXPECT_EQ(run("umask 077; touch out; chmod " + mode +
                  " out; satfolio encode sat.cnf -o out; stat -c %a out")
                  .out,
              mode + "\n");
  }
}

TEST_F(Outputs, AStalePartialFileIsNeitherInTheWayNorTouched) {
  const std::string stale = "out.partial-" + std::to_string(getpid());
  write(stale, "stale");
  OutputFile first(path("out"));
  OutputFile second(path("out"));
  first.write("one");
  second.write("two");
  second.commit();
  first.commit();
  EXPECT_EQ(run("cat out*").out, "onestale");
}

TEST_F(Outputs, TheLongestNameCanBeWritten) {
  const std::string name(255, 'n');
  EXPECT_EQ(run("satfolio --minisat unsat.cnf " + name).code, 20);
  EXPECT_EQ(read(name), "UNSAT\n");
  expect_error("satfolio unsat.cnf --proof n" + name, "File name too long");
}

TEST_F(Outputs, TwoNamesOfOneFileAreRefused) {
  const std::string before = read("unsat.cnf");
  expect_error("satfolio --proof unsat.cnf <unsat.cnf", "refusing to overwrite unsat.cnf");
  expect_error("ln -s unsat.cnf link; satfolio unsat.cnf --proof link", "refusing to overwrite");
  expect_error("satfolio simplify unsat.cnf -o new --map ./new", "refusing to overwrite");
  expect_error("satfolio --minisat unsat.cnf new --proof new", "refusing to overwrite");
  EXPECT_EQ(read("unsat.cnf"), before);
}

TEST_F(Outputs, TheNameChoosesTheCompression) {
  const std::string gen = "satfolio gen uniform --vars 20000 --clauses 60000 ";
  const std::string plain = run(gen).out;
  for (const auto& [name, unpack] : {std::pair{"f.gz", "gzip -dc"},
                                     {"f.bz2", "bzip2 -dc"},
                                     {"f.xz", "xz -F xz -dc"},
                                     {"f.lzma", "xz -F lzma -dc"},
                                     {"f.zst", "zstd -dc"},
                                     {"F.GZ", "gzip -dc"}}) {
    const Finished unpacked = run(fmt::format("{0}-o {1} && {2} <{1}", gen, name, unpack));
    EXPECT_TRUE(unpacked.code == 0 && unpacked.out == plain) << name;
    expect_output(fmt::format("satfolio unsat.cnf p{0}; satfolio unsat.cnf p{0}; satfolio check "
                              "unsat.cnf --proof p{0}",
                              name),
                  0, "s VERIFIED");
  }
}

TEST_F(Outputs, ACompressedProofThatIsAbandonedIsAnEmptyArchive) {
  OutputFile proof(path("proof.gz"));
  proof.write("1 -2");
  proof.flush();
  proof.withdraw();
  EXPECT_EQ(run("gzip -t proof.gz && gzip -dc proof* | wc -c").out, "0\n");
}

TEST_F(Outputs, ANameThatPromisesAnotherFormatGetsAWarning) {
  EXPECT_PRED2(contains, run("satfolio unsat.cnf a.lrat.gz").err, "give --proof-format lrat");
  EXPECT_PRED2(contains, run("satfolio unsat.cnf --lrat b.drat").err, "give --proof-format drat");
  EXPECT_PRED2(contains, run("satfolio check unsat.cnf --proof a.lrat.gz --trimmed c.lrat").err,
               "give --trimmed-format lrat");
  EXPECT_EQ(run("satfolio unsat.cnf --lrat d.lrat; satfolio unsat.cnf e.drat").err, "");
}

}  // namespace
}  // namespace satfolio::test
