// The only file that knows Clp.
#include "engines/optimise/branch_and_cut/simplex.hpp"

#include <coin/ClpSimplex.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <limits>
#include <new>
#include <ostream>
#include <stdexcept>
#include <typeinfo>

// The static Clp names these in a way that only a program can link, so cmake/simplex.cmake gives it
// copies. The two types stand for the texts that it may throw. LAPACK's own handler of errors would
// end the process.
struct ClpText {};
struct ClpConstText {};
extern "C" {
std::array<const std::type_info*, 2> clp_types{&typeid(ClpText), &typeid(ClpConstText)};
std::FILE* clp_stdin = stdin;
std::FILE* clp_stdout = stdout;
std::FILE* clp_stderr = stderr;
std::ostream clp_cout(nullptr);
std::ostream clp_cerr(nullptr);
std::nothrow_t clp_nothrow;
[[noreturn]] void xerbla_() {  // NOLINT(readability-identifier-naming)
  throw std::logic_error("internal error: LAPACK was given a wrong argument");
}
}

namespace satfolio::branch_and_cut {

namespace {

constexpr int always_perturb = 50;
constexpr int perturb_when_stalled = 100;

}  // namespace

Simplex::Simplex(std::span<const double> costs) : clp_(std::make_unique<ClpSimplex>()) {
  constexpr unsigned always_give_a_ray = 32;
  constexpr unsigned skip_checks = 128 + 1024 + 2048 + 4096;  // Ours are exact.

  const std::vector<int> starts(costs.size() + 1);
  const std::vector<double> ones(costs.size(), 1);
  clp_->setLogLevel(0);
  clp_->loadProblem(static_cast<int>(costs.size()), 0, starts.data(), nullptr, nullptr, nullptr,
                    ones.data(), costs.data(), nullptr, nullptr);
  clp_->scaling(0);
  clp_->setPerturbation(always_perturb);
  clp_->setSpecialOptions(always_give_a_ray | skip_checks);
}

Simplex::~Simplex() = default;

void Simplex::add_rows(const RealRows& rows) {
  clp_->addRows(static_cast<int>(rows.lower.size()), rows.lower.data(), rows.upper.data(),
                rows.starts.data(), rows.columns.data(), rows.values.data());
  clp_->setWhatsChanged(0);
  ticks_ += ticks_to_start();
}

void Simplex::remove_rows(std::span<const int> rows) {
  clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
  clp_->setWhatsChanged(0);
  ticks_ += ticks_to_start();
}

void Simplex::set(Var var, Value value) {
  clp_->setColumnBounds(static_cast<int>(var), value == Value::yes ? 1 : 0,
                        value == Value::no ? 0 : 1);
}

Ticks Simplex::ticks_per_iteration() const {
  return 150 + multipliers().size() + values().size() / 4 +
         static_cast<Ticks>(clp_->getNumElements()) / 20;
}

Ticks Simplex::ticks_to_start() const {
  return 1000 + 8 * multipliers().size() + 3 * values().size() +
         static_cast<Ticks>(clp_->getNumElements()) / 3;
}

Simplex::End Simplex::solve(double limit) {
  constexpr Ticks moment = 10'000'000;
  constexpr int keep_factorisation = 1 + 2 + 4;
  clp_->setDualObjectiveLimit(limit);
  clp_->setMaximumIterations(
      static_cast<int>(std::clamp<Ticks>(moment / ticks_per_iteration(), 200, 5000)));
  clp_->dual(0, keep_factorisation);
  // Perturbing the costs helps a long solve, and is slower than a short one.
  clp_->setPerturbation(clp_->numberIterations() > 100 ? always_perturb : perturb_when_stalled);
  ticks_ += ticks_to_start() + static_cast<Ticks>(clp_->numberIterations()) * ticks_per_iteration();
  switch (clp_->status()) {
    case 0:
      return End::optimal;
    case 1:
      return End::above_limit;
    case 3:
      return End::unfinished;
    default:
      return End::failed;
  }
}

double Simplex::cost() const {
  return clp_->objectiveValue();
}

std::span<const double> Simplex::values() const {
  return {clp_->primalColumnSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::span<const double> Simplex::multipliers() const {
  return {clp_->dualRowSolution(), static_cast<std::size_t>(clp_->numberRows())};
}

std::vector<double> Simplex::ray() const {
  const double* const ray = clp_->internalRay();
  return ray == nullptr ? std::vector<double>() : std::vector(ray, ray + clp_->numberRows());
}

bool Simplex::is_loose(int row) const {
  return clp_->getRowStatus(row) == ClpSimplex::basic;
}

Simplex::Start Simplex::start() const {
  return {clp_->statusArray(), clp_->statusArray() + values().size() + multipliers().size()};
}

void Simplex::resume_from(const Start& start) {
  constexpr unsigned char status_bits = 7;
  if (start.size() == values().size() + multipliers().size()) {
    std::ranges::transform(start, clp_->statusArray(),
                           [](unsigned char status) { return status & status_bits; });
    clp_->setWhatsChanged(0);
    ticks_ += ticks_to_start();
  }
}

int Simplex::iterations() const {
  return clp_->numberIterations();
}

std::vector<int> Simplex::basis() const {
  const int* const pivots = clp_->pivotVariable();
  return pivots == nullptr || clp_->rowArray(0) == nullptr
             ? std::vector<int>()
             : std::vector(pivots, pivots + clp_->numberRows());
}

void Simplex::read_inverse(int row, std::vector<double>& multipliers) {
  multipliers.resize(static_cast<std::size_t>(clp_->numberRows()));
  clp_->getBInvRow(row, multipliers.data());
  ticks_ += multipliers.size();
}

// Clp takes the new bounds in two arrays, and leaves the gains there.
std::vector<Gain> Simplex::try_branches(std::span<const Var> variables, int iterations) {
  const std::vector<int> columns(variables.begin(), variables.end());
  std::vector<double> up(columns.size(), 1);
  std::vector<double> down(columns.size(), 0);
  std::vector<double> solution(values().size());
  std::vector<double*> solutions(2 * columns.size(), solution.data());
  std::vector<int> ends(solutions.size());
  std::vector<int> counts(solutions.size());
  clp_->setMaximumIterations(iterations);
  clp_->strongBranching(static_cast<int>(columns.size()), columns.data(), up.data(), down.data(),
                        solutions.data(), ends.data(), counts.data(), false);
  clp_->setWhatsChanged(0);
  ticks_ += ticks_to_start();
  const auto gain_of = [&](std::size_t trial, double rise) {
    ticks_ += ticks_to_start() / 2 + static_cast<Ticks>(counts[trial]) * ticks_per_iteration();
    return ends[trial] == 1 || !(rise < 1e30) ? std::numeric_limits<double>::infinity()
                                              : std::max(rise, 0.0);
  };
  std::vector<Gain> gains;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    gains.push_back({gain_of(2 * index, down[index]), gain_of(2 * index + 1, up[index])});
  }
  return gains;
}

}  // namespace satfolio::branch_and_cut
