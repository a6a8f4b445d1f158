// The subcommands. Each takes the arguments after its name and returns the exit code.
#pragma once

#include <string>
#include <vector>

namespace satfolio::cli {

using Arguments = std::vector<std::string>;

int solve_command(const Arguments& arguments);
// The same, for a program that was called by that name.
int solve_as(const std::string& program, const Arguments& arguments);
int engines_command(const Arguments& arguments);
int features_command(const Arguments& arguments);
int simplify_command(const Arguments& arguments);
int encode_command(const Arguments& arguments);
int cube_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int mus_command(const Arguments& arguments);
int backbone_command(const Arguments& arguments);
int repair_command(const Arguments& arguments);
int gen_command(const Arguments& arguments);
int bench_command(const Arguments& arguments);
int sweep_command(const Arguments& arguments);
int report_command(const Arguments& arguments);
int train_command(const Arguments& arguments);
int explain_command(const Arguments& arguments);

}  // namespace satfolio::cli
