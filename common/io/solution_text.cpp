// The conventions of the PB and MaxSAT competitions, and ours for the other two formats.
#include "common/io/solution_text.hpp"

#include "common/io/model_file.hpp"
#include "common/problem/expression.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

template <class LiteralAt>
void write_names(const std::vector<std::string>& names, std::size_t count, LiteralAt literal_at,
                 std::string_view ending, OutputFile& file) {
  std::string line(1, 'v');
  for (std::size_t index = 0; index < count; ++index) {
    if (std::ssize(line) >= full_value_line) {
      file.write(line + "\n");
      line.resize(1);
    }
    const Lit lit = literal_at(index);
    line += lit.negative() ? " -" : " ";
    line += names.empty() ? 'x' + std::to_string(lit.var() + 1) : names[lit.var()];
  }
  file.write(line.append(ending));
}

}  // namespace

const std::vector<std::string>& variable_names(const Input& input) {
  static const std::vector<std::string> none;
  if (input.expression) {
    return input.expression->names();
  }
  return input.problem ? input.problem->names : none;
}

void write_named_literals(const std::vector<std::string>& names, Literals literals,
                          OutputFile& file) {
  write_names(
      names, literals.size(), [&](std::size_t index) { return literals[index]; }, " 0\n", file);
}

void write_solution(const Input& input, const Solution& solution, OutputFile& file) {
  if (input.graph) {
    write_value_lines(solution_numbers(input, solution), file);
    return;
  }
  const Model& model = std::get<Model>(solution);
  if (input.format != InputFormat::wcnf) {
    write_names(
        variable_names(input), input.declared_variables,
        [&](Var var) { return model.literal(var); }, input.expression ? " 0\n" : "\n", file);
    return;
  }
  file.write(input.declared_variables == 0 ? "v" : "v ");
  for (Var var = 0; var < input.declared_variables; ++var) {
    file.write(model.is_true(Lit(var)) ? "1" : "0");
  }
  file.write("\n");
}

std::vector<std::int64_t> solution_numbers(const Input& input, const Solution& solution) {
  std::vector<std::int64_t> numbers;
  if (const auto* const colouring = std::get_if<Colouring>(&solution)) {
    for (const Colour colour : *colouring) {
      numbers.push_back(colour + 1);
    }
  }
  for (Var var = 0; var < input.model_variables(); ++var) {
    numbers.push_back(std::get<Model>(solution).literal(var).dimacs());
  }
  return numbers;
}

}  // namespace satfolio
