// satfolio backbone: prints the literals that are true in every solution.
#include "driver/queries/backbone.hpp"

#include "common/io/solution_text.hpp"
#include "common/io/vocabulary.hpp"
#include "driver/cli/inquiry.hpp"
#include "driver/cli/wording.hpp"
#include "driver/queries/conflict.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* backbone_usage = R"(Usage: satfolio backbone [options] [FILE|-]

Prints the literals that are true in every solution, whatever it costs: one 'b' line each, and then
'b 0'. The exit code is 10, or 20 if there is no solution. When interrupted, it prints those that are
proved so far, without 'b 0', and exits with 0.
)";

void print_backbone(const Input& input, const FoundBackbone& backbone, const std::string& status) {
  OutputFile out("-");
  for (const std::string& word :
       answers_by_name(input) ? words_for(input, backbone.literals) : std::vector<std::string>()) {
    out.write("b " + word + "\n");
  }
  for (const Lit lit : answers_by_name(input) ? Literals() : backbone.literals) {
    out.write("b " + std::to_string(lit.dimacs()) + "\n");
  }
  out.write((backbone.reason.empty() ? "b 0\ns " : "s ") + status + "\n");
  out.commit();
}

void verify_backbone(const Inquiry& inquiry, std::vector<Lit> literals) {
  Problem problem = assuming(inquiry.problem, inquiry.assumptions);
  std::ranges::transform(literals, literals.begin(), std::bit_not());
  problem.add_clause(literals);
  verify_refutation(problem, inquiry.request, inquiry.stop);
}

}  // namespace

int backbone_command(const Arguments& arguments) {
  CommandLine line(backbone_usage);
  line.option("project", "VARS", "only of these variables, by name or number, as in Towbar,10-20");
  line.flag("verify", "check a proof that no solution lacks one of them");
  Inquiry::declare_options(line);
  if (!line.parse(arguments, 1)) {
    return 0;
  }
  Inquiry inquiry(line);
  return inquiry.run([&] {
    const Var own = inquiry.input.model_variables();
    const bool is_projected = line.has("project");
    const std::vector<Var> projection =
        is_projected
            ? Vocabulary(inquiry.input, own, "--project", line.values("project")).variables()
            : std::vector<Var>();
    const FoundBackbone backbone = find_backbone(
        assuming(inquiry.problem, inquiry.assumptions),
        [&](Var var) {
          return is_projected ? std::ranges::binary_search(projection, var) : var < own;
        },
        inquiry.request, inquiry.stop);
    if (backbone.verdict != Verdict::satisfiable) {
      Answer answer{backbone.verdict, backbone.reason};
      if (backbone.verdict == Verdict::unsatisfiable && !inquiry.assumptions.empty()) {
        answer.failed =
            find_failed(inquiry.problem, inquiry.assumptions, 0, inquiry.request, inquiry.stop);
      }
      return inquiry.conclude(answer, "there is no solution, so there is no backbone");
    }
    inquiry.input.require_whole_for_refutation();
    const bool is_complete = backbone.reason.empty();
    if (line.has("verify") && is_complete) {
      verify_backbone(inquiry, backbone.literals);
    }
    const Verdict verdict = is_complete ? Verdict::satisfiable : Verdict::unknown;
    const std::string size = count_of(backbone.literals.size(), "literal");
    if (inquiry.tell({"backbone", status_name(verdict),
                      is_complete ? "every solution has " + size
                                  : "the backbone may have more than these " + size,
                      backbone.reason, backbone.literals})) {
      print_backbone(inquiry.input, backbone, status_name(verdict));
    }
    return exit_code(verdict);
  });
}

}  // namespace satfolio::cli
