// The limits of control groups, on a mock tree, and races that are short of memory.
#include <thread>

#include "driver/limits/control_group.hpp"
#include "driver/optimise/optimise.hpp"
#include "driver/portfolio/proof_job.hpp"
#include "driver/portfolio/runners.hpp"
#include "tests/support/cli.hpp"

namespace satfolio::test {
namespace {

class ControlGroups : public testing::Test, protected Scratch {
 protected:
  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    write(name, text + "\n");
  }
  void expect_limits(std::uint64_t bytes, std::uint64_t cores) const {
    const GroupLimits limits = read_group_limits(path(""));
    EXPECT_EQ(limits.bytes, bytes);
    EXPECT_EQ(limits.cores, cores);
  }
};

TEST_F(ControlGroups, TheTightestAncestorCountsInVersion2) {
  put("proc/self/cgroup", "0::/jobs.slice/job:7/task");
  put("proc/self/mountinfo", "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
  put("sys/fs/cgroup/jobs.slice/job:7/task/memory.max", "max");
  put("sys/fs/cgroup/jobs.slice/job:7/task/cpu.max", "max 100000");
  put("sys/fs/cgroup/other.slice/memory.max", "1");
  expect_limits(UINT64_MAX, UINT64_MAX);
  put("sys/fs/cgroup/jobs.slice/job:7/memory.max", "5000");
  put("sys/fs/cgroup/jobs.slice/memory.max", "9000");
  put("sys/fs/cgroup/jobs.slice/cpu.max", "250000 100000");
  expect_limits(5000, 3);
  put("sys/fs/cgroup/jobs.slice/memory.high", "4000");
  expect_limits(4000, 3);
}

TEST_F(ControlGroups, EachControllerHasItsOwnTreeInVersion1) {
  put("proc/self/cgroup", "5:cpuset:/x\n4:memory:/slurm/job\n3:cpu,cpuacct:/batch\n0::/");
  put("proc/self/mountinfo",
      "31 20 0:27 / /cg/my\\040memory rw - cgroup cgroup rw,memory\n"
      "32 20 0:28 / /cg/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
      "33 20 0:29 / /cg/unified rw - cgroup2 cgroup2 rw");
  put("cg/my memory/memory.limit_in_bytes", "9223372036854771712");
  put("cg/my memory/slurm/job/memory.limit_in_bytes", "7000");
  put("cg/cpu,cpuacct/cpu.cfs_quota_us", "-1");
  put("cg/cpu,cpuacct/cpu.cfs_period_us", "100000");
  put("cg/cpu,cpuacct/batch/cpu.cfs_quota_us", "200000");
  put("cg/cpu,cpuacct/batch/cpu.cfs_period_us", "100000");
  expect_limits(7000, 2);
}

TEST_F(ControlGroups, AContainerSeesOnlyItsPartOfTheTree) {
  put("proc/self/cgroup", "4:memory:/docker/abc/inner");
  put("proc/self/mountinfo", "31 20 0:27 /docker/abc /cg ro - cgroup cgroup rw,memory");
  put("cg/memory.limit_in_bytes", "7000");
  expect_limits(7000, UINT64_MAX);
  put("cg/inner/memory.limit_in_bytes", "6000");
  expect_limits(6000, UINT64_MAX);
}

TEST_F(ControlGroups, MissingOrSenselessFilesSetNoLimit) {
  expect_limits(UINT64_MAX, UINT64_MAX);
  put("sys/fs/cgroup/cpu.max", "100 0");
  put("sys/fs/cgroup/memory.max", "8000");
  expect_limits(8000, UINT64_MAX);
}

constexpr std::uint64_t ample_megabytes = 1 << 30;

Request race_of(const std::string& engines, std::uint64_t memory_ceiling) {
  Request request;
  request.admits_methods = true;
  request.choose_engines(engines);
  request.threads = 1;
  request.memory_ceiling = memory_ceiling;
  return request;
}

TEST(ShortOfMemory, ARaceShedsUnderTheDefaultLimitToo) {
  const Formula formula = generate::multiplier_miter(5);
  StopFlag stop;
  const Answer answer = Portfolio(formula, race_of("cdcl,probsat", 1), stop).solve();
  EXPECT_EQ(answer.verdict, Verdict::unsatisfiable);
  EXPECT_PRED2(contains, answer.reports.back().outcome.reason, "shed");
}

// The flag is raised from another thread, so that it strikes within slices and while engines are
// built. Wherever it does, the answer and its proof must hold.
TEST(ShortOfMemory, ARaceGoesOnAfterAStopForMemory) {
  const Formula formula = generate::uniform(3, 150, 750, 1);
  for (int delay = 0; delay < 20; ++delay) {
    Request request = race_of("cdcl,cdcl,chaff", ample_megabytes);
    request.threads = 1 + delay % 2;
    ProofJob job(nullptr, ProofFormat::drat, true);
    const ProofTarget target = job.target();
    StopFlag stop;
    Portfolio portfolio(formula, request, stop);
    std::thread watchdog([&] {
      std::this_thread::sleep_for(std::chrono::microseconds(50 * delay * delay));
      stop.raise(StopReason::memory);
    });
    const Answer answer = portfolio.solve(&target);
    watchdog.join();
    ASSERT_EQ(answer.verdict, Verdict::unsatisfiable) << answer.reason;
    EXPECT_NO_THROW(job.finish(formula, StopFlag()));
  }
}

TEST(ShortOfMemory, ARaceEndsIfSheddingDoesNotHelp) {
  const Formula formula = generate::uniform(3, 900, 4100, 1);
  StopFlag stop;
  const RaceHooks hooks{[&](const Runner&) { stop.raise(StopReason::memory); }};
  EXPECT_EQ(Portfolio(formula, race_of("cdcl,chaff", 1), stop).solve(nullptr, hooks).reason,
            "the memory limit was reached");
}

TEST(ShortOfMemory, ARaceForAnOptimumShedsAndGoesOn) {
  const Scratch scratch;
  scratch.run("satfolio gen uniform --vars 40 --clauses 260 | sed '/^[cp]/d; s/^/1 /' >f.wcnf");
  StopFlag stop;
  const Input input = read_input(scratch.path("f.wcnf"), {}, stop);
  const Optimum expected = find_optimum(input, {}, race_of("auto", 0), stop);
  ASSERT_TRUE(expected.optimal);
  OptimiseHooks stop_once;
  stop_once.on_progress = [&, first = true](const Optimum&) mutable {
    if (std::exchange(first, false)) {
      stop.raise(StopReason::memory);
    }
  };
  for (const Optimum& optimum :
       {find_optimum(input, {}, race_of("auto", 1), stop),
        find_optimum(input, {}, race_of("auto", ample_megabytes), stop, stop_once)}) {
    EXPECT_TRUE(optimum.optimal);
    EXPECT_EQ(optimum.cost, expected.cost);
    EXPECT_PRED2(contains, optimum.reports.back().outcome.reason, "shed");
  }
}

}  // namespace
}  // namespace satfolio::test
