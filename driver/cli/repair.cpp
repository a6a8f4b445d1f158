// satfolio repair: prints what to give up so that there is a solution.
#include "driver/queries/repair.hpp"

#include "driver/cli/inquiry.hpp"
#include "driver/cli/wording.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* repair_usage = R"(Usage: satfolio repair [options] [FILE|-]

Prints a smallest set of the assumptions without which there is a solution, as literals on 'v' lines.
Without --assume it is a set of constraints, numbered as by 'satfolio mus'. The exit code is 30, or 20
if giving up all is not enough. When interrupted, it prints the smallest set so far and exits with 10.
)";

}  // namespace

int repair_command(const Arguments& arguments) {
  CommandLine line(repair_usage);
  Inquiry::declare_options(line);
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  Inquiry inquiry(line);
  return inquiry.run([&] {
    const bool assumes = line.has("assume");
    if (assumes) {
      inquiry.problem = questioning(std::move(inquiry.problem), inquiry.assumptions);
    }
    const FoundRepair repair = find_repair(inquiry.problem, inquiry.request, inquiry.stop);
    if (repair.answer.verdict != Verdict::satisfiable) {
      return inquiry.conclude(
          repair.answer,
          assumes ? "there is no solution even without the assumptions"
                  : "there is no solution even without the constraints that have a number");
    }
    if (!repair.numbers.empty()) {
      inquiry.input.require_whole_for_refutation();
    }
    inquiry.verify(repair.answer.model, assumes ? std::vector<std::uint64_t>() : repair.numbers);
    const std::string size = count_of(repair.numbers.size(), assumes ? "assumption" : "constraint");
    Finding finding{
        .name = "repair",
        .status = repair.is_smallest ? "OPTIMUM FOUND" : status_name(Verdict::satisfiable),
        .summary = repair.is_smallest ? "a smallest repair gives up " + size
                                      : "there may be a smaller repair than this one of " + size,
        .reason = repair.answer.reason,
        .model = &repair.answer.model};
    if (assumes) {
      finding.literals = assumptions_numbered(repair.numbers, inquiry.assumptions);
    } else {
      finding.constraints = repair.numbers;
    }
    inquiry.print_whole(finding);
    return repair.is_smallest ? optimum_code : exit_code(Verdict::satisfiable);
  });
}

}  // namespace satfolio::cli
