// Option parsing for all subcommands, and the options that several of them share.
#pragma once

#include <charconv>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/encode/decision_form.hpp"
#include "driver/cli/commands.hpp"
#include "driver/limits/limits.hpp"
#include "driver/portfolio/request.hpp"

namespace satfolio::cli {

// Absent unless all of `text` is the number.
template <class Number>
std::optional<Number> parse_number(const std::string& text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && rest == end ? std::optional(value) : std::nullopt;
}

// An option's name is "long" or "long,s". shared_options.cpp has the members that know
// particular options, and command_line.cpp the others.
class CommandLine {
 public:
  // `usage` opens the help text.
  explicit CommandLine(std::string usage);
  ~CommandLine();

  void flag(const char* name, const char* help);
  // An option with a value. It may be repeated.
  void option(const char* name, const char* value_name, const char* help);
  void add_input_options();
  void add_overwrite_option();
  // --valid, --distribute and --colors.
  void add_question_options();
  // Lets --engine and --set name the methods for problems beyond CNF.
  void admit_methods();
  void add_settings_option();
  // --engine, --set, --threads, --deterministic, --no-sharing and --selector.
  void add_engine_options();
  void add_limit_options();
  // --conflicts and --decisions.
  void add_effort_options();
  // Of an option's long name; absent if there is no such option.
  std::optional<bool> takes_value(const std::string& name) const;

  // Returns false if it printed the help or the version, and there is nothing more to do.
  bool parse(const Arguments& arguments, std::size_t most_operands);

  // As if the option had been given with these values.
  void replace(const char* name, std::vector<std::string> values);

  bool has(const char* name) const;
  std::vector<std::string> values(const char* name) const;
  // These take the last value, and throw Error for a bad one.
  std::optional<std::string> text(const char* name) const;
  std::optional<std::uint64_t> whole_number(const char* name, std::uint64_t lowest,
                                            std::uint64_t highest) const;
  std::optional<double> positive_number(const char* name) const;
  // All values, split at commas.
  std::vector<std::string> list(const char* name) const;
  // The same, as numbers above 0 and ranges FROM:TO:STEP; sorted and without repeats.
  std::vector<double> series(const char* name) const;
  // All values, as lists such as "1,4,10-20"; sorted and without repeats.
  std::vector<Var> variables(const char* name) const;
  std::vector<std::string> operands() const { return values("operand"); }

  // The first operand, or "-".
  std::string input_path() const;
  // From whichever of the engine options, --seed and the limits the command has.
  Request request() const;
  // The same, but for --engine.
  Request tuning() const;
  Limits limits() const;
  Question question() const;

 private:
  struct Parser;
  std::unique_ptr<Parser> parser_;
  bool admits_methods_ = false;
};

}  // namespace satfolio::cli
