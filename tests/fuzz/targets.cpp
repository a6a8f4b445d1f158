// What is accepted is also encoded or checked, where it is small.
#include "tests/fuzz/targets.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "common/base/error.hpp"
#include "common/encode/decision_form.hpp"
#include "common/io/model_file.hpp"
#include "common/io/reconstruction_file.hpp"
#include "common/io/solver_output.hpp"
#include "common/io/text_file.hpp"
#include "common/problem/graph.hpp"
#include "common/problem/problem.hpp"
#include "common/proof/check/check.hpp"

namespace satfolio::test {
namespace {

void read_and_encode(const char* path, std::optional<InputFormat> format) {
  constexpr Var small = 200;
  const StopFlag stop;
  Input input = read_input(path, {.format = format, .names = true}, stop);
  if (input.model_variables() <= small && (!input.graph || input.graph->vertex_count() <= small)) {
    Question question;
    question.colours = input.graph ? std::optional(3) : std::nullopt;
    question.encoding = Encoding::adder;
    add_decision_form(input, question, stop);
  }
}

template <InputFormat format>
void read_as(const char* path) {
  read_and_encode(path, format);
}

void read_detected(const char* path) {
  read_and_encode(path, std::nullopt);
}

// The second formula has a model, so no proof may pass for it.
void read_proof(const char* path) {
  const StopFlag stop;
  check_proof({{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}, open_file(path, stop), path,
              {.keep_refutation = true}, stop);
  if (check_proof({{1, 2}, {1, -2}, {-1, 2}, {-1, -2, 3}}, open_file(path, stop), path, {}, stop)
          .failure.empty()) {
    throw std::logic_error("a satisfiable formula was refuted");
  }
}

void read_answer(const char* path) {
  std::istringstream text(read_text(path));
  const SolverOutput output = read_solver_output(text);
  Problem problem;
  problem.sense = Sense::minimise;
  problem.objective.add(25, std::array{Lit(0), ~Lit(2)});
  problem.decimal_places = 1;
  Input input;
  input.format = InputFormat::wcnf;
  input.declared_variables = problem.variables = 3;
  input.problem = std::make_shared<Problem>(problem);
  const std::string values = output.values.value_or("");
  const Judgement judgement = judge_output(input, values, output.cost);
  input.format = InputFormat::col;
  input.problem.reset();
  input.graph = std::make_shared<Graph>(3, std::vector<Graph::Edge>{{0, 1}});
  judge_output(input, values, output.cost);
  if (!judgement.fault.empty()) {
    throw Error(judgement.fault);
  }
}

void read_cnf_model(const char* path) {
  read_partial_model(path, StopFlag());
}

void read_map(const char* path) {
  read_reconstruction(path, StopFlag());
}

constexpr std::array targets{
    FuzzTarget{"dimacs", "c var 1 a\np cnf 3 2\n1 -2 0\n2 3 0\n%\n0\n", read_detected},
    FuzzTarget{"assumptions", "c ind 1 0\np cnf 3 2\nc p show 2 3 0\n1\n-2 0\nx2 3 0\na -1 0\n",
               read_detected},
    FuzzTarget{"icnf", "p inccnf\n1 -2 0\na 2 0\n", read_as<InputFormat::icnf>},
    FuzzTarget{"gcnf", "p gcnf 2 2 1\n{0} 1 0\n{1} -1 2 0\n", read_as<InputFormat::gcnf>},
    FuzzTarget{"paderborn", "(1,-2)(2, 3)\n", read_as<InputFormat::paderborn>},
    FuzzTarget{"expr", "a -> !(b ∧ c[1]) # d\natmost(1, a, b xor 1); /* e */ a <-> c",
               read_as<InputFormat::expr>},
    FuzzTarget{"col", "p edge 3 2\ne 1 2\ne 2 3 0.5\nn 1 5\n", read_as<InputFormat::col>},
    FuzzTarget{"opb",
               "* #variable= 3 #constraint= 2\nsoft: 9;\n[2] +1*x1 -3 ~x2 x3 >= "
               "-1;\n99999999999999999999 x1 +1 x2 != 1;",
               read_as<InputFormat::opb>},
    FuzzTarget{"loose-opb", "preserved: x1\nmin: 5 +1 x1 X1\n@a 2 + x1 >= 1\nb: x2 = 1;",
               read_detected},
    FuzzTarget{"weights", "p wcnf+ 2 3 9.5\n-0.25 1 2 0\n1e1 -1 0\n-2e-1 1 2 <= 1\n",
               read_detected},
    FuzzTarget{"wcnf", "p wcnf 2 3 9\n9 1 2 0\nh -1 0\n3 -2 0\n", read_as<InputFormat::wcnf>},
    FuzzTarget{"aag", "aag 4 2 0 1 2\n2\n4\n9\n8 6 1\n6 2 5\ni0 a\no0 b\nc\nd\n", read_detected},
    FuzzTarget{"aig", "aig 4 2 0 1 2\n9\n\x01\x03\x02\x05i1 a\n", read_as<InputFormat::aiger>},
    FuzzTarget{"lp",
               "Max\n o: 2a - 1.5 b + 1\nst\n 1 <= a + b <= 3e0\nBounds\n -2 <= a <= 5\n"
               "General\n a\nBin\n b\nEnd\n",
               read_as<InputFormat::lp>},
    FuzzTarget{"mps",
               "NAME\nROWS\n N o\n G r\nCOLUMNS\n a o 1 r 2.5\nRHS\n s r 1\nRANGES\n s r 4\n"
               "BOUNDS\n UI s a 5\nENDATA\n",
               read_as<InputFormat::mps>},
    FuzzTarget{"proof", "5 1 0 1 2 0\n5 d 1 2 0\n9 0 5 3 4 0\n", read_proof},
    FuzzTarget{"trace", "1 1 2 0 0\n2 1 -2 0 0\n5 1 0 1 2 0\n6 0 3 5 4 0\ns UNSAT\n", read_proof},
    FuzzTarget{"resolution", "p resolution 1 4\n5 2 1 2 1 0\n6 2 3 4 -1 0\n7 1 5 6 0\n",
               read_proof},
    FuzzTarget{"answer", "v 10\nv 1\no 2.5\nv x1 -2\nv x3=0 0\ns OPTIMUM FOUND\n", read_answer},
    FuzzTarget{"model", "s SATISFIABLE\nv 1 -2\nv 3 0\nv -1 2 0\n", read_cnf_model},
    FuzzTarget{"map", "satfolio-map 1 3 77\n2 -1 0\n1 3 0\n0\n", read_map}};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  return targets;
}

bool feed(const FuzzTarget& target, std::string_view bytes) {
  static const int file = memfd_create("input", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, bytes.data(), bytes.size(), 0) != std::ssize(bytes)) {
    throw std::runtime_error("cannot write the input");
  }
  try {
    target.parse(("/proc/self/fd/" + std::to_string(file)).c_str());
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace satfolio::test
