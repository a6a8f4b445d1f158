// From lines to a solution, and from that to its faults and its cost.
#include "common/io/solver_output.hpp"

#include <cctype>
#include <istream>
#include <utility>

#include <sstream>
#include "common/base/error.hpp"
#include "common/io/solution_values.hpp"
#include "common/io/text_file.hpp"
#include "common/problem/decimal.hpp"
#include "common/problem/expression.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {
namespace {

// Removes the first word from `line`, and returns it.
std::string_view take_word(std::string_view& line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(word.size());
  return word;
}

// The logs of the competitions have processor and wall time, as in "0.12/0.15", before each line.
bool is_time_stamp(std::string_view word) {
  return word.find('/') != std::string_view::npos &&
         word.find_first_not_of("0123456789./") == std::string_view::npos;
}

class OutputLines {
 public:
  void add(std::string_view line) {
    std::string_view tag = take_word(line);
    tag = is_time_stamp(tag) ? take_word(line) : tag;
    const int kind = tag.size() == 1 ? std::tolower(static_cast<unsigned char>(tag[0])) : 0;
    if (kind == 'v') {
      add_values(line);
    } else if (kind == 's') {
      output_.statuses.emplace_back(take_word(line));
      in_values_ = false;
    } else if (const auto cost = kind == 'o' ? parse_decimal(take_word(line)) : std::nullopt) {
      output_.cost = cost->text();
      in_values_ = false;
    }
  }

  SolverOutput take() { return std::move(output_); }

 private:
  void add_values(std::string_view line) {
    const bool goes_on = std::exchange(in_values_, true);
    output_.has_earlier_values = output_.has_earlier_values || (output_.values && !goes_on);
    std::string& values = output_.values && goes_on ? *output_.values : output_.values.emplace();
    values.append(line).append(1, '\n');
  }

  SolverOutput output_;
  bool in_values_ = false;
};

// A no-break space comes with text that was copied from a web page.
void make_blanks_plain(std::string& text) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  for (std::size_t at = 0; (at = text.find(no_break_space, at)) != std::string::npos;) {
    text[at] = text[at + 1] = ' ';
  }
}

Judgement judge_solution(const Input& input, const Solution& solution) {
  if (input.graph) {
    Colouring colouring = std::get<Colouring>(solution);
    return {input.graph->fault_in(colouring), std::to_string(close_gaps(colouring))};
  }
  const Model& model = std::get<Model>(solution);
  if (input.expression) {
    return {input.expression->holds(model) ? "" : "it makes the expression false", ""};
  }
  const Problem& problem = *input.problem;
  return {problem.fault_in(model),
          problem.sense == Sense::decide ? "" : problem.cost_text(problem.cost(model))};
}

}  // namespace

SolverOutput read_solver_output(std::istream& text) {
  OutputLines lines;
  for (std::string block; std::getline(text, block);) {
    make_blanks_plain(block);
    for (std::string_view rest = block; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\r'));
      lines.add(line);
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
  }
  return lines.take();
}

Judgement judge_output(const Input& input, const std::string& values,
                       const std::string& claimed_cost) try {
  const GivenSolution given = parse_solution(input, values);
  Judgement judgement = judge_solution(input, given.solution);
  judgement.follows_others = given.follows_others;
  if (judgement.fault.empty() && !claimed_cost.empty() && !judgement.cost.empty() &&
      claimed_cost != judgement.cost) {
    judgement.fault = "it claims the cost " + claimed_cost + " but has " + judgement.cost;
  }
  return judgement;
} catch (const Error& error) {
  return {error.what(), ""};
}

SolverOutput read_output_with_values(const std::string& path) {
  std::istringstream text(read_text(path));
  SolverOutput output = read_solver_output(text);
  if (!output.values) {
    throw Error(path + " holds no v line");
  }
  return output;
}

}  // namespace satfolio
