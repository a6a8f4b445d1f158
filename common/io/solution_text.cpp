// The conventions of the PB and MaxSAT competitions, and ours for the other two formats.
#include "common/io/solution_text.hpp"

#include "common/io/model_file.hpp"
#include "common/io/vocabulary.hpp"
#include "common/problem/expression.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

// In pieces, so that a huge solution takes little memory.
void write_words(const Input& input, std::size_t count,
                 const std::function<Lit(std::size_t)>& literal_at, std::string_view ending,
                 OutputFile& file) {
  const std::size_t piece = input.problem && !input.problem->integers.empty() ? count : 1 << 12;
  std::string line(1, 'v');
  std::vector<Lit> literals;
  for (std::size_t index = 0; index < count; literals.clear()) {
    for (; index < count && literals.size() < piece; ++index) {
      literals.push_back(literal_at(index));
    }
    for (const std::string& word : words_for(input, literals)) {
      if (std::ssize(line) >= full_value_line) {
        file.write(line + "\n");
        line.resize(1);
      }
      line.append(" ").append(word);
    }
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

bool answers_by_name(const Input& input) {
  return !input.is_cnf() && input.format != InputFormat::wcnf;
}

void write_literals(const Input& input, Literals literals, OutputFile& file) {
  if (answers_by_name(input)) {
    write_words(
        input, literals.size(), [&](std::size_t index) { return literals[index]; }, " 0\n", file);
  } else {
    write_value_lines(literals, file);
  }
}

void write_solution(const Input& input, const Solution& solution, OutputFile& file) {
  if (std::holds_alternative<Colouring>(solution)) {
    write_value_lines(solution_numbers(input, solution), file);
    return;
  }
  const Model& model = std::get<Model>(solution);
  if (input.format != InputFormat::wcnf) {
    write_words(
        input, input.declared_variables, [&](Var var) { return model.literal(var); },
        input.expression ? " 0\n" : "\n", file);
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
