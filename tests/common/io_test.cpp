// The readers and writers.
#include <gtest/gtest.h>

#include "common/base/error.hpp"
#include "common/io/model_file.hpp"
#include "common/io/reconstruction_file.hpp"
#include "common/proof/drat_writer.hpp"
#include "driver/study/generate/generators.hpp"
#include "tests/support/files.hpp"

namespace satfolio::test {
namespace {

using namespace std::string_literals;

constexpr const char* clean = "p cnf 3 2\n1 -2 0\n2 3 0\n";
constexpr const char* clean_clauses = "(1 -2)(2 3)";

Input read(const std::string& text, const ReadOptions& options = {}) {
  const Scratch scratch;
  return read_input(scratch.write("in", text), options, StopFlag());
}

std::string clauses_of(const Formula& formula) {
  std::string text;
  for (const Literals clause : formula) {
    text += '(';
    for (const Lit lit : clause) {
      text += text.back() == '(' ? "" : " ";
      text += std::to_string(lit.dimacs());
    }
    text += ')';
  }
  return text;
}

template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::string widened(const std::string& text, const std::string& before, const std::string& after) {
  std::string wide;
  for (const char byte : text) {
    wide.append(before).append(1, byte).append(after);
  }
  return wide;
}

TEST(Reader, TakesEverydayVariationsSilently) {
  for (const std::string& text :
       {"\xef\xbb\xbfp cnf 3 2\r\n1 -2 0\r\n2 3 0\r\n"s, "c x\rp cnf 3 2\r1 -2 0\r2 3 0"s,
        "C \xf6\0\nP CNF\t3  2 \n\n+1\n-2 0 2\xc2\xa0 3 0 c 7 0\n"s,
        "p cnf 3 2\n1 -2 1 0\ncomment\n2 3 0\n%\n0\n"s, "(1,-2)\n( 2 , +3 ,3)"s,
        "\xff\xfe" + widened(clean, "", "\0"s), "\xfe\xff" + widened(clean, "\0"s, ""),
        "\xff\xfe\0\0"s + widened(clean, "", "\0\0\0"s)}) {
    const Input input = read(text);
    EXPECT_EQ(clauses_of(input.formula), clean_clauses) << text;
    EXPECT_TRUE(input.warnings.empty()) << text;
  }
}

TEST(Reader, WarnsButLosesNothing) {
  for (const char* text : {"1 -2 0\n2 3 0\n", "p cnf 3 1\n1 -2 0\n2 3 0\n",
                           "p cnf 2 2\n1 -2 0\n2 3 0\n", "p cnf 3 9000000000\n1 -2 0\n2 3 0\n",
                           "p cnf 3 2\n1 -2 0\n2 3", "p cnf 3 2\n1 -2 0\n2 3 0\n0\n"}) {
    const Input input = read(text, {.format = InputFormat::dimacs, .relaxed = true});
    EXPECT_EQ(clauses_of(input.formula), clean_clauses) << text;
    EXPECT_EQ(input.warnings.size(), 1U) << text;
    EXPECT_THROW(read(text, {std::nullopt, true}), Error) << text;
  }
}

TEST(Reader, NamesTheLineOfAnEmptyClause) {
  EXPECT_EQ(read("p cnf 1 2\n1 0\n\n0\n").empty_clause_line, 4U);
  EXPECT_EQ(read("(1)\n()").empty_clause_line, 2U);
}

TEST(Reader, RefusesWithLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", ":1: the file is empty"},
      {"p cnf 3 1\n1 2.5 0\n", ":2: expected an integer (a literal) but found '2.5'"},
      {"p cnf 3 1\r\n\r\n1 cat 0\n", ":3: expected an integer"},
      {"p cnf 3 1\n1-2 0\n", ":2: expected an integer"},
      {"p cnf 3 1\n1 -0 2 0 and more text\n", ":2: '-0' is no literal"},
      {"p cnf 3 1\n4294967298 0\n", ":2: the literal 4294967298 is past the limit"},
      {"p cnf 300000000 1\n", ":1: the count of variables 300000000 is past the limit"},
      {"p cnf 3\n1 0\n", ":1: expected an integer (a count of clauses)"},
      {"p cnf 3 1 7\n1 0\n", ":1: the header has a third number"},
      {"p cnf 2 1\na 1 0\n1 2 0\n", ":2: QDIMACS"},
      {"p xnf 2 1\n1 2 0\n", ":1: the header 'p xnf' is not supported"},
      {"p cnf 2 1\nk 1 1 2 0\n", ":2: a 'k' line needs the header 'p knf'"},
      {"p cnf 2 1\n1 2 <= 1\n", ":2: a cardinality line needs the header 'p cnf+'"},
      {"p cnf+ 2 1\n1 2 = 1\n", ":2: expected '<=' or '>=' but found '='"},
      {"p cnf+ 2 2\n1 2 <=\n1 0\n", ":2: the line ends before the bound"},
      {"p cnf 2 1\nx1 2", ":2: the file ends in the middle of a constraint"},
      {"p inccnf\nx1 2 0\n", ":2: XOR lines belong in plain CNF"},
      {"p cnf 1 1\n1 0\np cnf 1 1\n-1 0\n", ":3: a header may stand only once"},
      {"p cnf 1 2\n1 0\n%\n-1 0\n", ":4: found '-1' after the '%'"},
      {"(1,2)(3", ":1: the last clause lacks its ')'"},
      {"(1 2)", ":1: expected ',' or ')'"}};
  for (const auto& entry : cases) {
    EXPECT_PRED2(contains, error_of([&] { read(entry.first); }), entry.second);
  }
}

TEST(Reader, ReadsWhatTheWriterWroteAcrossBuffers) {
  const Scratch scratch;
  Formula formula = generate::uniform(4, 200000000, 20000, 1);
  formula.add_clause({Lit(max_variables - 1), Lit(9), ~Lit(9999998)});
  const std::string path = scratch.write("in", formula);
  EXPECT_EQ(clauses_of(read_input(path, {}, StopFlag()).formula), clauses_of(formula));
  EXPECT_PRED2(contains, error_of([&] { read(read_file(path) + "?"); }), ":20003: ");
}

TEST(Reader, UnpacksWholeArchivesOnly) {
  const Scratch scratch;
  scratch.write("in", clean);
  for (const std::string packer :
       {"gzip", "bzip2", "xz", "xz --format=lzma", "zstd", "zstd --long=28"}) {
    const std::string packed = scratch.run(packer + " <in").out;
    EXPECT_EQ(clauses_of(read(packed).formula), clean_clauses) << packer;
    EXPECT_PRED2(contains, error_of([&] { read(packed.substr(0, packed.size() - 2)); }),
                 "truncated");
  }
  std::string joined = scratch.run("head -n 2 in | gzip; tail -n 1 in | gzip").out;
  EXPECT_EQ(clauses_of(read(joined).formula), clean_clauses);
  joined[joined.size() - 6] ^= 1;
  EXPECT_PRED2(contains, error_of([&] { read(joined); }), "damaged");
}

TEST(Reader, KeepsIncrementalQueriesInPlace) {
  const Input input = read("p inccnf\n1 2 0\na -1 7 0\n-2 0\na 0\n");
  ASSERT_EQ(input.queries.size(), 2U);
  EXPECT_EQ(input.queries[0].clauses, 1U);
  EXPECT_EQ(input.queries[0].assumptions, (std::vector{~Lit(0), Lit(6)}));
  EXPECT_EQ(input.queries[1].clauses, 2U);
  EXPECT_EQ(input.model_variables(), 7U);
}

TEST(Reader, TakesOnlyTheOpbHeaderForAHeader) {
  const std::string body = "+1 x1 +1 x2 >= 1 ;\n";
  EXPECT_TRUE(read("* instance 7\n" + body).warnings.empty());
  EXPECT_TRUE(read("* #constraint= 1\n" + body).warnings.empty());
  const Input miscounted = read("* #variable= 1 #constraint= 1\n* seed 5\n" + body);
  ASSERT_EQ(miscounted.warnings.size(), 1U);
  EXPECT_PRED2(contains, miscounted.warnings.front(),
               ":1: the header declares 1 variables but the file uses x2");
}

TEST(Reader, TakesKeywordsOfExpressionsInEitherCase) {
  for (const char* text : {"at-most(1, a, b)", "AT-MOST(1, a, b)", "AT-LEAST(1, a, b)"}) {
    EXPECT_EQ(read(text, {InputFormat::expr}).declared_variables, 2U) << text;
  }
}

TEST(DratWriter, WritesBothEncodings) {
  const Scratch scratch;
  const auto written = [&](ProofFormat format) {
    OutputFile file(scratch.path("proof"));
    DratWriter writer(file, format);
    writer.remove(Formula{{-63, -8193}}[0]);
    writer.add(Formula{{129, -8191}}[0]);
    file.commit();
    return scratch.read("proof");
  };
  EXPECT_EQ(written(ProofFormat::drat), "d\x7f\x83\x80\x01\0a\x82\x02\xff\x7f\0"s);
  EXPECT_EQ(written(ProofFormat::drat_text), "d -63 -8193 0\n129 -8191 0\n");
}

TEST(OutputFile, KeepsTheEarlierFileUntilCommitted) {
  const Scratch scratch;
  const std::string path = scratch.write("out", "old");
  OutputFile(path).write(std::string(1 << 20, 'x'));
  EXPECT_EQ(scratch.run("ls; cat out").out, "out\nold");
}

TEST(ModelFile, ReadsBothConventionsAndRefusesNonModels) {
  const Scratch scratch;
  const auto model = [&](const std::string& text) {
    return read_model(scratch.write("m", text), StopFlag());
  };
  EXPECT_EQ(model("c hi\ns SATISFIABLE\nv -1\nv 2 0\n"), model("SAT\n-1 2 0\n"));
  EXPECT_TRUE(model("-1 2").is_true(Lit(1)));
  EXPECT_THROW(model("s UNSATISFIABLE\n"), Error);
  EXPECT_THROW(model("s SATISFIABLE\n"), Error);
  EXPECT_THROW(model("v 1 -1 0\n"), Error);
}

// Files of version 1 are in users' hands: this text must always open, and mean the same.
TEST(ReconstructionFile, OpensVersionOne) {
  const Scratch scratch;
  const std::string header = "satfolio-map 1 3 4276339323135950237\n";
  const auto open = [&](const std::string& text) {
    return read_reconstruction(scratch.write("map", text), StopFlag());
  };
  const ReconstructionFile map = open(header + "2 -1 0\n1 3 0\n0\n");
  EXPECT_EQ(map.fingerprint, fingerprint_of(Formula{{2, -1}, {1, 3}}));
  Model model(map.variables);
  map.reconstruction.extend(model);
  EXPECT_TRUE(model.is_true(Lit(0)) && model.is_true(Lit(1)) && !model.is_true(Lit(2)));
  EXPECT_PRED2(contains, error_of([&] { open(header + "2 -1 0\n"); }), "truncated");
  EXPECT_PRED2(contains, error_of([&] { open(header + "4 0\n0\n"); }), "past the limit");
  EXPECT_PRED2(contains, error_of([&] { open("satfolio-map 2 3 0\n0\n"); }), "version 2");
}

}  // namespace
}  // namespace satfolio::test
