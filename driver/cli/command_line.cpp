// Parsing, and the types of values. The one place that knows Boost.Program_options.
#include "driver/cli/command_line.hpp"

#include <boost/algorithm/string/split.hpp>
#include <boost/program_options.hpp>
#include <cmath>
#include <map>
#include <set>
#include <sstream>

#include "common/base/error.hpp"
#include "driver/cli/writing.hpp"

namespace satfolio::cli {
namespace {

namespace po = boost::program_options;

using Texts = std::vector<std::string>;

constexpr unsigned help_columns = 100;

Texts split(const std::string& text, char separator) {
  Texts parts;
  return boost::split(parts, text, [separator](char c) { return c == separator; });
}

}  // namespace

struct CommandLine::Parser {
  std::string usage;
  po::options_description options{"Options", help_columns};
  std::map<std::string, Texts, std::less<>> given;
};

CommandLine::CommandLine(std::string usage) : parser_(std::make_unique<Parser>()) {
  parser_->usage = std::move(usage);
}

CommandLine::~CommandLine() = default;

void CommandLine::flag(const char* name, const char* help) {
  parser_->options.add_options()(name, help);
}

void CommandLine::option(const char* name, const char* value_name, const char* help) {
  parser_->options.add_options()(name, po::value<std::string>()->value_name(value_name), help);
}

std::optional<bool> CommandLine::takes_value(const std::string& name) const {
  for (const auto& option : parser_->options.options()) {
    if (option->long_name() == name) {
      return option->semantic()->max_tokens() != 0;
    }
  }
  return std::nullopt;
}

bool CommandLine::parse(const Arguments& arguments, std::size_t most_operands) {
  flag("help,h", "print this help");
  flag("version", "print the version");
  // Abbreviations would break whenever a later release adds an option.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  // Boost would take the literal -night for the flag -n.
  Arguments joined;
  for (const std::string& argument : arguments) {
    if (!joined.empty() && joined.back() == "--assume" && !argument.empty()) {
      joined.back().append("=").append(argument);
    } else {
      joined.push_back(argument);
    }
  }
  try {
    const po::parsed_options parsed =
        po::command_line_parser(joined).options(parser_->options).style(style).run();
    for (const po::option& option : parsed.options) {
      Texts& values = parser_->given[option.position_key < 0 ? option.string_key : "operand"];
      values.insert(values.end(), option.value.begin(), option.value.end());
    }
  } catch (const po::error& error) {
    throw Error(std::string(error.what()) + "; see --help");
  }
  if (has("help")) {
    std::ostringstream help;
    help << parser_->usage << '\n' << parser_->options;
    print(help.str());
    return false;
  }
  if (has("version")) {
    print("satfolio " SATFOLIO_VERSION "\n");
    return false;
  }
  if (operands().size() > most_operands) {
    throw Error("unexpected argument '" + operands()[most_operands] + "'; see --help");
  }
  return true;
}

void CommandLine::replace(const char* name, Texts values) {
  parser_->given[name] = std::move(values);
}

bool CommandLine::has(const char* name) const {
  return parser_->given.contains(name);
}

Texts CommandLine::values(const char* name) const {
  return has(name) ? parser_->given.find(name)->second : Texts();
}

std::optional<std::string> CommandLine::text(const char* name) const {
  const Texts all = values(name);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

std::optional<std::uint64_t> CommandLine::whole_number(const char* name, std::uint64_t lowest,
                                                       std::uint64_t highest) const {
  const std::optional<std::string> given = text(name);
  const auto value = given ? parse_number<std::uint64_t>(*given) : std::nullopt;
  if (given && (!value || *value < lowest || *value > highest)) {
    throw Error("--" + std::string(name) + " takes a whole number from " + std::to_string(lowest) +
                " to " + std::to_string(highest) + ", not '" + *given + "'");
  }
  return value;
}

std::optional<double> CommandLine::positive_number(const char* name) const {
  const std::optional<std::string> given = text(name);
  const auto value = given ? parse_number<double>(*given) : std::nullopt;
  if (given && (!value || !std::isfinite(*value) || *value <= 0)) {
    throw Error("--" + std::string(name) + " takes a number above 0, not '" + *given + "'");
  }
  return value;
}

Texts CommandLine::list(const char* name) const {
  Texts items;
  for (const std::string& value : values(name)) {
    const Texts parts = split(value, ',');
    items.insert(items.end(), parts.begin(), parts.end());
  }
  return items;
}

// Six decimals are kept, so that 4.1 + 0.1 is the number that "4.2" is.
std::vector<double> CommandLine::series(const char* name) const {
  constexpr double scale = 1e6;
  constexpr double most_steps = 1e5;
  std::set<double> series;
  for (const std::string& item : list(name)) {
    std::vector<double> parts;
    for (const std::string& part : split(item, ':')) {
      parts.push_back(std::round(parse_number<double>(part).value_or(0) * scale));
    }
    parts = parts.size() == 1 ? std::vector{parts[0], parts[0], 1.0} : parts;
    if (parts.size() != 3 || !(parts[0] > 0 && parts[2] > 0 && parts[1] >= parts[0]) ||
        !((parts[1] - parts[0]) / parts[2] <= most_steps) || !std::isfinite(parts[2])) {
      throw Error("--" + std::string(name) +
                  " takes numbers above 0 and rising ranges FROM:TO:STEP, not '" + item + "'");
    }
    for (int step = 0; step <= (parts[1] - parts[0]) / parts[2]; ++step) {
      series.insert((parts[0] + step * parts[2]) / scale);
    }
  }
  return {series.begin(), series.end()};
}

std::vector<Var> CommandLine::variables(const char* name) const {
  std::vector<Var> variables;
  for (std::string list : values(name)) {
    std::replace(list.begin(), list.end(), ',', ' ');
    std::istringstream items(list);
    for (std::string item; items >> item;) {
      const std::size_t dash = item.find('-');
      const Var first = parse_number<Var>(item.substr(0, dash)).value_or(0);
      const Var last = parse_number<Var>(item.substr(dash + 1)).value_or(0);
      if (first == 0 || last < first || last > max_variables) {
        throw Error("--" + std::string(name) +
                    " takes variables and ranges such as 1,4,10-20, not '" + item + "'");
      }
      for (Var var = first; var <= last; ++var) {
        variables.push_back(var - 1);
      }
    }
  }
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

}  // namespace satfolio::cli
