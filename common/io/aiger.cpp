// AIGER (Biere): inputs, outputs and AND gates, by literals of which 0 and 1 are the constants. Our
// variables are the inputs, then the outputs, then the gates.
#include <algorithm>
#include <array>
#include <cctype>
#include <unordered_map>

#include "common/io/readers.hpp"

namespace satfolio {
namespace {

class AigerReader {
 public:
  explicit AigerReader(Scanner& scanner) : scanner_(scanner) {}

  Input read() {
    read_header();
    for (Var input = 0; input < inputs_ && !is_binary_; ++input) {
      define(read_literal(), input);
      end_line();
    }
    for (Var latch = 0; latch < latches_; ++latch) {
      while (scanner_.skip_blanks()) {
        read_literal();
      }
      end_line();
    }
    for (Var port = 0; port < outputs_ + bad_states_ + constraints_; ++port) {
      ports_.push_back(read_literal());
      end_line();
    }
    for (Var gate = 0; gate < gate_count_; ++gate) {
      is_binary_ ? read_packed_gate(gate) : read_gate(gate);
    }
    read_symbols();
    if (latches_ != 0) {
      scanner_.fail("the circuit has the latch " + first_latch_ +
                    "; only circuits without latches are supported");
    }
    return finish();
  }

 private:
  using Code = std::uint32_t;  // A literal of the file.

  Var first_gate() const { return inputs_ + latches_ + outputs_ + bad_states_ + constraints_; }

  void read_header() {
    scanner_.use_star_comments();  // A symbol's line may open with 'c'.
    scanner_.next_token();
    const std::string magic = scanner_.word();
    is_binary_ = magic == "aig";
    if (!is_binary_ && magic != "aag") {
      scanner_.fail("expected 'aag' or 'aig', which opens an AIGER file, but found " +
                    in_quotes(magic));
    }
    for (Var* const count :
         {&highest_, &inputs_, &latches_, &outputs_, &gate_count_, &bad_states_, &constraints_}) {
      if ((count != &bad_states_ && count != &constraints_) || scanner_.skip_blanks()) {
        *count = static_cast<Var>(scanner_.count(max_variables, "count in the header"));
      }
    }
    while (scanner_.skip_blanks()) {
      if (scanner_.count(max_variables, "count in the header") != 0) {
        scanner_.fail("justice and fairness properties need a model checker");
      }
    }
    if (first_gate() + gate_count_ >= max_variables) {
      scanner_.fail("the circuit is past the limit of " + std::to_string(max_variables) +
                    " variables");
    }
    if (const Var defined = inputs_ + latches_ + gate_count_;
        is_binary_ ? highest_ != defined : highest_ < defined) {
      scanner_.fail("the header's highest variable does not fit its counts");
    }
    end_line();
  }

  // In the binary form, the byte after a line end may be any.
  void end_line() {
    if (scanner_.skip_blanks()) {
      scanner_.fail("unexpected " + in_quotes(scanner_.word()) + " at the end of the line");
    }
    if (scanner_.peek() == Scanner::end_of_input) {
      input_.doubts.push_back(
          scanner_.locate(scanner_.line(), "the last line has no end; the file may be truncated"));
    } else if (is_binary_) {
      scanner_.advance();
    } else {
      scanner_.next_token();
    }
  }

  Code read_literal() {
    if (scanner_.peek() == Scanner::end_of_input) {
      scanner_.fail("the file has less than its header declares; it may be truncated");
    }
    return static_cast<Code>(scanner_.count(2 * std::int64_t{highest_} + 1, "literal"));
  }

  void define(Code code, Var var) {
    if (code < 2 || code % 2 != 0 || !variables_.emplace(code / 2, var).second) {
      scanner_.fail("the literal " + std::to_string(code) +
                    " is constant, negated or defined twice");
    }
  }

  void read_gate(Var gate) {
    define(read_literal(), first_gate() + gate);
    const Code left = read_literal();
    gates_.push_back({left, read_literal()});
    end_line();
  }

  // Seven bits a byte, the lowest first.
  Code read_packed_below(Code above) {
    std::uint64_t difference = 0;
    for (int shift = 0, byte = 0x80; (byte & 0x80) != 0; shift += 7, scanner_.advance()) {
      byte = scanner_.peek();
      if (byte == Scanner::end_of_input) {
        scanner_.fail("the file ends within its gates; it may be truncated");
      }
      difference |= std::uint64_t(byte & 0x7f) << shift;
      if (difference > above || shift > 28) {
        scanner_.fail("a gate reads a literal below 0; the file is damaged");
      }
    }
    return above - static_cast<Code>(difference);
  }

  void read_packed_gate(Var gate) {
    const Code left = read_packed_below(2 * (inputs_ + latches_ + gate + 1));
    gates_.push_back({left, read_packed_below(left)});
    scanner_.note_token();
  }

  // Lines such as "i0 carry", up to the line "c" that opens the comments.
  void read_symbols() {
    constexpr std::string_view kinds = "ilobc";
    const std::array counts{inputs_, latches_, outputs_, bad_states_, constraints_};
    const std::array firsts{Var{0}, Var{0}, inputs_, inputs_ + outputs_,
                            inputs_ + outputs_ + bad_states_};
    for (int letter = scanner_.next_token();
         letter != Scanner::end_of_input && (letter != 'c' || std::isdigit(scanner_.peek(1)) != 0);
         letter = scanner_.next_token()) {
      const std::size_t kind = kinds.find(static_cast<char>(letter));
      if (kind == std::string_view::npos) {
        scanner_.fail("expected a symbol such as 'i0 NAME' but found " +
                      in_quotes(scanner_.word()));
      }
      scanner_.advance();
      const auto place = static_cast<Var>(scanner_.count(max_variables, "place of a symbol"));
      std::string name;
      while (scanner_.skip_blanks()) {
        name.append(name.empty() ? "" : " ").append(scanner_.word({}, SIZE_MAX));
      }
      if (place >= counts[kind] || name.empty()) {
        scanner_.fail("a symbol is empty, or names what the circuit lacks");
      }
      if (letter != 'l') {
        input_.names[firsts[kind] + place] = name;
      } else if (place == 0) {
        first_latch_ = in_quotes(name);
      }
    }
  }

  Lit literal_of(Code code) const {
    const Var index = code / 2;
    if (index == 0) {
      return false_lit.negated_if(code == 1);
    }
    if (is_binary_) {
      return Lit(index - 1 + (index > inputs_ ? first_gate() - inputs_ : 0), code % 2 != 0);
    }
    const auto found = variables_.find(index);
    if (found == variables_.end()) {
      scanner_.fail("the literal " + std::to_string(code) + " is used but not defined");
    }
    return Lit(found->second, code % 2 != 0);
  }

  // The text form may list its gates in any order.
  void add_gates() {
    enum class Mark : std::uint8_t { none, open, done };
    std::vector<Mark> marks(gates_.size());
    const auto is_pending = [&](Lit lit) {
      return lit.var() >= first_gate() && lit.var() != true_lit.var() &&
             marks[lit.var() - first_gate()] != Mark::done;
    };
    std::vector<Var> stack;
    for (Var root = 0; root < gates_.size(); ++root) {
      for (stack.assign(marks[root] == Mark::done ? 0 : 1, root); !stack.empty();) {
        const Var gate = stack.back();
        const Lit left = literal_of(gates_[gate][0]);
        const Lit right = literal_of(gates_[gate][1]);
        marks[gate] = Mark::open;
        if (const Lit next = is_pending(left) ? left : right; !is_pending(next)) {
          marks[gate] = Mark::done;
          input_.stated.gates.push_back({first_gate() + gate, left, right, gate + 1});
          stack.pop_back();
        } else if (marks[stack.emplace_back(next.var() - first_gate())] == Mark::open) {
          scanner_.fail("gate " + std::to_string(gate + 1) + " depends on itself");
        }
      }
    }
  }

  Input finish() {
    add_gates();
    std::vector<Lit> some_output;
    for (Var port = 0; port < ports_.size(); ++port) {
      input_.stated.gates.push_back({inputs_ + port, literal_of(ports_[port]), true_lit, 0});
      if (port < outputs_ + bad_states_) {
        some_output.emplace_back(inputs_ + port);
      } else {
        input_.formula.add_clause({Lit(inputs_ + port)});
      }
    }
    if (some_output.empty()) {
      scanner_.fail("the circuit has no output");
    }
    input_.formula.add_clause(some_output);
    input_.format = InputFormat::aiger;
    input_.declared_variables = first_gate();
    return std::move(input_);
  }

  Scanner& scanner_;
  Input input_;
  bool is_binary_ = false;
  Var highest_ = 0;
  Var inputs_ = 0;
  Var latches_ = 0;
  Var outputs_ = 0;
  Var gate_count_ = 0;
  Var bad_states_ = 0;                      // They count as outputs.
  Var constraints_ = 0;                     // Outputs that must be true.
  std::unordered_map<Var, Var> variables_;  // Ours for the file's, in the text form.
  std::vector<Code> ports_;
  std::vector<std::array<Code, 2>> gates_;
  std::string first_latch_ = "l0";
};

}  // namespace

Input read_aiger(Scanner& scanner) {
  return AigerReader(scanner).read();
}

}  // namespace satfolio
