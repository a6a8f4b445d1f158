// Detects the format of a file and runs its reader.
#include "common/io/input.hpp"

#include "common/core/error.hpp"
#include "common/io/dimacs.hpp"
#include "common/io/paderborn.hpp"
#include "common/io/scanner.hpp"

namespace satfolio {

InputFormat parse_input_format(const std::string& name) {
  if (name == "dimacs") {
    return InputFormat::dimacs;
  }
  if (name == "paderborn") {
    return InputFormat::paderborn;
  }
  if (name == "icnf") {
    return InputFormat::icnf;
  }
  if (name == "gcnf") {
    return InputFormat::gcnf;
  }
  throw Error("the format " + in_quotes(name) +
              " is not supported; use dimacs, paderborn, icnf or gcnf");
}

Input read_input(const std::string& path, const ReadOptions& options, const StopFlag& stop) {
  Scanner scanner(open_file(path, stop), path == "-" ? "<stdin>" : path, stop);
  VariableNames names;
  if (options.names) {
    scanner.keep_comments([&](std::string_view comment) { take_name(comment, names); });
  }
  const int first = scanner.next_token();
  if (first == Scanner::end_of_input) {
    scanner.fail("the file is empty or holds only comments; an empty formula is 'p cnf 0 0'");
  }
  if (first == '<') {
    scanner.fail("this looks like a web page or XML, not a formula; did a download fail?");
  }
  const bool paderborn = options.format ? options.format == InputFormat::paderborn : first == '(';
  Input input = paderborn ? read_paderborn(scanner) : read_dimacs(scanner, options.format);
  input.names = std::move(names);
  if (options.strict && !input.warnings.empty()) {
    throw Error(input.warnings.front() + " (refused in strict mode)");
  }
  return input;
}

}  // namespace satfolio
