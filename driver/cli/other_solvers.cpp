// Three spellings: --name=value of Kissat and CaDiCaL, -name=value of MiniSat and Glucose, and
// --name value of CryptoMiniSat. This only rewrites them for the one parser in command_line.cpp,
// which could not take them itself: whether a flag has a value can depend on the next word.
#include "driver/cli/other_solvers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "common/base/error.hpp"
#include "common/io/scanner.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/tuning_flags.hpp"

namespace satfolio::cli {
namespace {

std::optional<double> as_number(const std::string& text) {
  const std::optional<double> value = parse_number<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) != 0;
}

struct Flag {
  explicit Flag(const std::string& argument)
      : written(argument.substr(0, argument.find('='))), is_long(written.starts_with("--")) {
    name = written.substr(is_long ? 2 : 1);
    negated = name.starts_with("no-");
    name.erase(0, negated ? 3 : 0);
    if (written.size() < argument.size()) {
      value = argument.substr(written.size() + 1);
    }
  }

  std::string written;  // Up to any '='.
  bool is_long;
  std::string name;  // Without dashes and "no-".
  bool negated;
  std::optional<std::string> value;
};

class Translation {
 public:
  Translation(const Arguments& arguments, const CommandLine& line, Emulation emulation)
      : arguments_(arguments), line_(line), emulation_(emulation), conventions_{emulation} {}

  Translated run() {
    while (next_ < arguments_.size() && arguments_[next_] != "--") {
      take(arguments_[next_++]);
    }
    settle_proof();
    settle_listing();
    if ((speaks_minisat_ || emulation_ == Emulation::minisat || emulation_ == Emulation::glucose) &&
        is_for_solve()) {
      say("--minisat");
    }
    if (!shows_model_.value_or(emulation_ != Emulation::glucose)) {
      say("--no-model");
    }
    // Of several values the last counts.
    translated_.insert(translated_.end(), kept_.begin(), kept_.end());
    translated_.insert(translated_.end(), arguments_.begin() + next_, arguments_.end());
    return {translated_, conventions_};
  }

 private:
  // satfolio-mpi writes no files and lists no models.
  bool is_for_solve() const { return line_.takes_value("minisat").has_value(); }
  void take(const std::string& argument) {
    if (argument.size() < 2 || argument[0] != '-') {
      kept_.push_back(argument);
      return;
    }
    const Flag flag(argument);
    if (keep_if_own(flag, argument)) {
      return;
    }
    const bool known = flag.is_long ? take_limit(flag) || take_output(flag) || take_proof(flag) ||
                                          take_configuration(flag) || take_question(flag) ||
                                          take_tuning(flag)
                                    : take_letter(flag) || take_minisat(flag);
    if (!known) {
      kept_.push_back(argument);
    }
  }

  // Kissat gives --quiet a value, and CaDiCaL gives --colors none. Both write 1000 as 1e3.
  bool keep_if_own(const Flag& flag, const std::string& argument) {
    const std::optional<bool> takes_value =
        flag.is_long ? line_.takes_value(flag.written.substr(2)) : std::nullopt;
    if (!takes_value || (!*takes_value && flag.value) ||
        is_one_of(flag.name, {"conflicts", "decisions"}) ||
        (flag.name == "colors" && !flag.value && !as_number(peek())) ||
        (flag.name == "seed" && flag.value && flag.value->find('e') != std::string::npos)) {
      return false;
    }
    kept_.push_back(argument);
    if (*takes_value && !flag.value && next_ < arguments_.size()) {
      kept_.push_back(arguments_[next_++]);
    }
    return true;
  }

  bool take_limit(const Flag& flag) {
    if (flag.written == "--time") {
      limit("timeout", flag);
    } else if (flag.written == "--maxtime") {
      limit("cpu-limit", flag);
    } else if (is_one_of(flag.written, {"--conflicts", "--maxconfl", "--decisions"})) {
      limit_count(flag.name == "decisions" ? "decisions" : "conflicts", flag);
    } else if (is_one_of(flag.written, {"--seed", "--random"})) {
      say("--seed=" + whole(flag));
    } else {
      return false;
    }
    return true;
  }

  bool take_question(const Flag& flag) {
    if (flag.written == "--maxsol") {
      most_models_ = whole(flag);
      return true;
    }
    if (!is_for_solve()) {
      return false;
    }
    if (flag.written == "--sampling") {
      sampling_ = value(flag);
    } else if (flag.written == "--onlysampling") {
      only_sampling_ = true;
    } else if (flag.written == "--assump") {
      conventions_.assumptions_file = value(flag);
    } else if (flag.written == "--zero-exit-status") {
      conventions_.exits_with_zero = true;
    } else if (flag.written == "--nobansol") {
      throw Error("--nobansol asks for models that repeat, and Satfolio lists each only once");
    } else {
      return false;
    }
    return true;
  }

  // For a single whole model, the sampling variables make no difference.
  void settle_listing() {
    if (most_models_ != "1" || only_sampling_) {
      say("--models=" + most_models_);
      say_if(sampling_.has_value(), "--project=" + sampling_.value_or(""));
      conventions_.answers_per_model = true;
      conventions_.lists_whole_models = !only_sampling_;
    }
  }

  // CaDiCaL's flag does both.
  void force() {
    say("--relaxed");
    say_if(is_for_solve(), "--overwrite");
  }

  bool take_output(const Flag& flag) {
    if (flag.name == "quiet") {
      say_if(is_on(flag), "--quiet");
    } else if (is_one_of(flag.name, {"verbose", "statistics", "stats"})) {
      say_if(is_on(flag), "--verbose");
    } else if (flag.written == "--verb") {
      set_verbosity(flag);
    } else if (flag.name == "witness") {
      shows_model_ = is_on(flag);
    } else if (flag.written == "--printsol") {
      shows_model_ = number(flag) != 0;
    } else if (flag.written == "--dumpresult") {
      say("--result=" + value(flag));
    } else if (is_one_of(flag.name, {"banner", "build", "compiler", "copyright", "id"})) {
      say("--version");
    } else if (is_one_of(flag.name, {"help-verb", "hhelp"})) {
      say("--help");
    } else if (flag.name == "relaxed") {
      say_if(is_on(flag), "--relaxed");
    } else if (flag.name == "force") {
      if (is_on(flag)) {
        force();
      }
    } else {
      // What these ask for is how we print anyway.
      return is_one_of(flag.name, {"color", "colors", "colour", "colours", "report"});
    }
    return true;
  }

  bool take_proof(const Flag& flag) {
    if (flag.name == "binary") {
      binary_ = is_on(flag);
    } else if (flag.name == "lrat") {
      lrat_ = is_on(flag);
    } else if (flag.name == "check") {
      say_if(is_on(flag), "--verify");
    } else if (!is_one_of(flag.name, {"frat", "veripb", "idrup", "lidrup"})) {
      return false;
    } else if (is_on(flag)) {
      throw Error(flag.written +
                  " asks for a proof format that is not supported; see --proof-format");
    }
    return true;
  }

  bool take_configuration(const Flag& flag) {
    if (flag.written == "--sat") {
      say("--set=cdcl.mode=stable");
    } else if (flag.written == "--unsat") {
      say("--set=cdcl.mode=focused");
    } else if (is_one_of(flag.written, {"--plain", "--basic"})) {
      say("--set=cdcl.preprocess=false");
      say("--set=cdcl.inprocess=false");
      conventions_.proof_adds_variables = false;
    } else if (flag.name == "factor") {
      conventions_.proof_adds_variables &= is_on(flag);
      say_if(!is_on(flag), "--set=cdcl.factor=false");
    } else {
      return flag.written == "--default";
    }
    return true;
  }

  // Both families have --restart and --transred, but only CryptoMiniSat's take the next word.
  bool take_tuning(const Flag& flag) {
    const bool of_kissat = tunes_kissat_or_cadical(flag.name);
    const bool of_cryptominisat = !flag.negated && tunes_cryptominisat(flag.name);
    if (of_cryptominisat &&
        (!of_kissat || as_number(peek()) || is_one_of(peek(), {"geom", "glue", "luby"}))) {
      value(flag);
    }
    if (of_kissat || of_cryptominisat) {
      ignore(flag);
    }
    return of_kissat || of_cryptominisat;
  }

  bool take_letter(Flag flag) {
    // As in -t4 and -O2.
    if (!flag.value && flag.written.size() > 2 && as_number(flag.written.substr(2))) {
      flag = Flag(flag.written.substr(0, 2) + "=" + flag.written.substr(2));
    }
    switch (flag.written.size() == 2 ? flag.written[1] : ' ') {
      case 't':
        speaks_cryptominisat() ? say("--threads=" + whole(flag)) : limit("timeout", flag);
        return true;
      case 'c':
      case 'd':
        limit_count(flag.name == "c" ? "conflicts" : "decisions", flag);
        return true;
      case 'r':  // CryptoMiniSat's seed, or a solution for debugging CaDiCaL.
        flag.value = value(flag);
        as_number(*flag.value) ? say("--seed=" + whole(flag)) : ignore(flag);
        return true;
      case 's':  // CryptoMiniSat's --printsol, or Kissat's --statistics.
        if (flag.value || is_one_of(peek(), {"0", "1"})) {
          shows_model_ = number(flag) != 0;
        } else {
          say("--verbose");
        }
        return true;
      case 'w':
        say("--solution=" + value(flag));
        return true;
      case 'o':
      case 'e':
        refuse_simplifying(flag);
      case 'm':
        value(flag);
        [[fallthrough]];
      case 'L':
      case 'O':
      case 'P':
        ignore(flag);
        return true;
      case 'f':
        force();
        return true;
      default:
        return false;
    }
  }

  bool take_minisat(const Flag& flag) {
    if (flag.name == "verb") {
      set_verbosity(flag);
    } else if (flag.name == "cpu-lim") {
      limit("cpu-limit", flag);
    } else if (is_one_of(flag.name, {"mem-lim", "maxmemory"})) {
      limit("memory-limit", flag);
    } else if (flag.name == "nthreads") {
      limit("threads", flag);
    } else if (flag.name == "rnd-seed") {
      say("--seed=" + whole(flag));
    } else if (flag.name == "model") {
      shows_model_ = is_on(flag);
    } else if (flag.name == "strict") {
      say_if(is_on(flag), "--strict");
    } else if (flag.name == "certified") {
      certified_ = is_on(flag);
    } else if (flag.name == "certified-output") {
      certified_output_ = value(flag);
    } else if (flag.name == "vbyte") {
      binary_ = is_on(flag);
    } else if (flag.name == "help") {
      say("--help");
    } else if (flag.name == "dimacs") {
      refuse_simplifying(flag);
    } else if (tunes_minisat_or_glucose(flag.name) || (flag.name == "vv" && flag.value)) {
      ignore(flag);
    } else {
      return false;
    }
    speaks_minisat_ = true;
    return true;
  }

  // Glucose writes text unless it is told otherwise, and to standard output unless it gets a name.
  void settle_proof() {
    if (certified_) {
      say("--proof=" + certified_output_.value_or("/dev/stdout"));
    } else if (certified_output_) {
      log_warning("-certified-output is ignored without -certified");
    }
    if (lrat_) {
      say(binary_.value_or(false) ? "--proof-format=lrat-binary" : "--proof-format=lrat");
      conventions_.proof_adds_variables = false;  // Lean's checker drops the steps on those.
    } else if (!binary_.value_or(!certified_)) {
      say("--proof-format=drat-text");
    }
  }

  // -t is CaDiCaL's time limit, unless our name or another flag shows that threads are meant.
  bool speaks_cryptominisat() const {
    return emulation_ == Emulation::cryptominisat ||
           std::ranges::any_of(arguments_, [](const std::string& argument) {
             if (!argument.starts_with("--")) {
               return false;
             }
             const std::string name = Flag(argument).name;
             return is_one_of(name, {"verb", "random", "maxtime", "maxconfl", "maxsol", "printsol",
                                     "dumpresult", "sampling", "onlysampling", "assump",
                                     "zero-exit-status"}) ||
                    (tunes_cryptominisat(name) && !tunes_kissat_or_cadical(name));
           });
  }

  void set_verbosity(const Flag& flag) {
    const double level = number(flag);
    say_if(level < 1, "--quiet");
    say_if(level > 1, "--verbose");
  }

  // 0 is no limit.
  void limit(const char* option, const Flag& flag) {
    const double amount = number(flag);
    if (amount < 0) {
      throw Error(flag.written + " takes no negative number");
    }
    say_if(amount > 0, fmt::format("--{}={}", option, amount));
  }

  // -1 is no limit.
  void limit_count(const char* option, Flag flag) {
    flag.value = value(flag);
    if (flag.value != "-1") {
      say(fmt::format("--{}={}", option, whole(flag)));
    }
  }

  static void ignore(const Flag& flag) {
    log_warning(flag.written +
                " tunes another solver, and is ignored; 'satfolio engines' lists ours");
  }

  [[noreturn]] static void refuse_simplifying(const Flag& flag) {
    throw Error(flag.written +
                " is not an option of solve; 'satfolio simplify FILE -o OUT --map MAP' "
                "writes a simplified formula");
  }

  std::string peek() const { return next_ < arguments_.size() ? arguments_[next_] : ""; }

  // These three consume the next argument, unless the flag has its value.
  std::string value(const Flag& flag) {
    if (flag.value ? flag.value->empty() : next_ == arguments_.size()) {
      throw Error(flag.written + " needs a value");
    }
    return flag.value ? *flag.value : arguments_[next_++];
  }

  double number(const Flag& flag) {
    const std::string text = value(flag);
    const std::optional<double> parsed = as_number(text);
    if (!parsed) {
      throw Error(flag.written + " takes a number, not '" + text + "'");
    }
    return *parsed;
  }

  // Plain digits pass unrounded.
  std::string whole(Flag flag) {
    const std::string text = flag.value.emplace(value(flag));
    return text.find_first_not_of("0123456789") == std::string::npos
               ? text
               : fmt::format("{:.0f}", std::floor(number(flag)));
  }

  static bool is_on(const Flag& flag) {
    const std::string text = flag.value.value_or("true");
    if (text != "true" && text != "false" && !as_number(text)) {
      throw Error(flag.written + " takes true, false or a number, not '" + text + "'");
    }
    return !flag.negated && text != "false" && as_number(text) != 0.0;
  }

  void say(std::string option) { translated_.push_back(std::move(option)); }
  void say_if(bool wanted, std::string option) {
    if (wanted) {
      say(std::move(option));
    }
  }

  const Arguments& arguments_;
  const CommandLine& line_;
  Emulation emulation_;
  Conventions conventions_;
  std::string most_models_ = "1";
  std::optional<std::string> sampling_;
  bool only_sampling_ = false;
  std::size_t next_ = 0;
  Arguments translated_;
  Arguments kept_;

  bool speaks_minisat_ = false;
  std::optional<bool> shows_model_;
  std::optional<bool> binary_;
  bool lrat_ = false;
  bool certified_ = false;
  std::optional<std::string> certified_output_;
};

}  // namespace

Emulation emulation_of(const std::string& program) {
  const std::string name = lower_case(std::filesystem::path(program).filename());
  if (name.starts_with("minisat")) {
    return Emulation::minisat;
  }
  if (name.starts_with("glucose")) {
    return Emulation::glucose;
  }
  return name.starts_with("cryptominisat") ? Emulation::cryptominisat : Emulation::none;
}

Translated with_own_options(const Arguments& arguments, const CommandLine& line,
                            Emulation emulation) {
  return Translation(arguments, line, emulation).run();
}

}  // namespace satfolio::cli
