// The fixture of the tests that run the built program.
#pragma once

#include <gtest/gtest.h>

#include "driver/study/generate/generators.hpp"
#include "tests/support/files.hpp"

namespace satfolio::test {

class Cli : public testing::Test, protected Scratch {
 protected:
  Cli() {
    write("sat.cnf", "p cnf 4 3\n1 2 0\n-1 0\n-2 3 0\n");
    write("unsat.cnf", generate::pigeonhole(4));
    write("hard.cnf", generate::uniform(3, 900, 4100, 1));
  }

  // Returns the standard output.
  std::string expect_output(const std::string& command, int code, const std::string& part) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.code, code) << command << "\n" << finished.err;
    EXPECT_PRED2(contains, finished.out, part) << command;
    return finished.out;
  }

  void expect_error(const std::string& command, const std::string& message) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.code, 1) << command;
    EXPECT_PRED2(contains, finished.err, message);
    EXPECT_FALSE(contains("\n" + finished.out, "\ns ")) << command;
  }

  void expect_unknown(const std::string& command, const std::string& reason) const {
    expect_output(command, 0, reason + "\ns UNKNOWN\n");
  }
};

}  // namespace satfolio::test
