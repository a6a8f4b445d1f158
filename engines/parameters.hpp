// Engine parameters. An options struct declares each once, in a `declare(ParameterTable&)` method;
// help, validation and the values that the engine sees all come from there.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace satfolio {

// Values by parameter name, as the user wrote them.
using Settings = std::map<std::string, std::string, std::less<>>;
using SettingsByEngine = std::map<std::string, Settings>;

struct Parameter {
  enum class Kind { flag, integer, real, choice, engine };

  std::string name;
  Kind kind;
  double default_value;  // For a choice, its index.
  double minimum;
  double maximum;
  std::vector<std::string> choices;
  std::string help;

  // Throws Error that says which values are allowed.
  double parse(std::string_view text) const;
  std::string format(double value) const;
  std::string range() const;
};

class ParameterTable {
 public:
  explicit ParameterTable(const Settings& settings) : settings_(settings) {}

  void flag(const char* name, bool& value, const char* help) {
    value = enter({name, Parameter::Kind::flag, value ? 1.0 : 0.0, 0, 1, {}, help}) != 0;
  }

  template <class Number>
  void number(const char* name, Number& value, double minimum, double maximum, const char* help) {
    const auto kind = std::is_integral_v<Number> ? Parameter::Kind::integer : Parameter::Kind::real;
    value = static_cast<Number>(
        enter({name, kind, static_cast<double>(value), minimum, maximum, {}, help}));
  }

  // `choices` names the values of `Enum` in order.
  template <class Enum>
  void choice(const char* name, Enum& value, std::vector<std::string> choices, const char* help) {
    const auto last = static_cast<double>(choices.size() - 1);
    const double index = enter({name, Parameter::Kind::choice, static_cast<double>(value), 0, last,
                                std::move(choices), help});
    value = static_cast<Enum>(static_cast<int>(index));
  }

  // The name of another engine. Only the registry knows which there are, so it fills in the
  // choices.
  void engine(const char* name, std::string& value, const char* help) {
    parameters_.push_back({name, Parameter::Kind::engine, 0, 0, 0, {value}, help});
    if (const auto setting = settings_.find(name); setting != settings_.end()) {
      value = setting->second;
    }
  }

  const std::vector<Parameter>& parameters() const { return parameters_; }

 private:
  double enter(Parameter parameter);

  const Settings& settings_;
  std::vector<Parameter> parameters_;
};

// `preset` with `settings` applied.
template <class Options>
Options configured(Options preset, const Settings& settings) {
  if (!settings.empty()) {
    ParameterTable table(settings);
    preset.declare(table);
  }
  return preset;
}

template <class Options>
std::vector<Parameter> parameters_of(Options preset) {
  const Settings none;
  ParameterTable table(none);
  preset.declare(table);
  return table.parameters();
}

// The candidate that the fewest edits turn into `name`. Precondition: there is a candidate.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace satfolio
