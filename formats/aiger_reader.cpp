#include "formats/aiger_reader.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/names.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

class AigerReader {
 public:
  explicit AigerReader(Input& input) : name_(input.name()), scanner_(input, name_) {}

  Netlist read(const InputBound& bound) && {
    scanner_.skip_space_and_comments();
    const std::string format(scanner_.word());
    if (format == "aig2")
      scanner_.fail("this is ABC's compact AIGER (aig2), which is not read; use `write_aiger` without -c");
    if (format != "aag" && format != "aig")
      scanner_.fail("expected `aag` or `aig`, found {}", in_quotes(format));
    const bool binary = format == "aig";
    netlist_.is_binary = binary;
    netlist_.largest_node = count("the largest variable");
    const std::uint32_t inputs = count("the number of inputs");
    const std::uint32_t latches = count("the number of latches");
    const std::uint32_t outputs = count("the number of outputs");
    const std::uint32_t gates = count("the number of gates");
    if (latches > 0)
      throw Rejection({Rule::Structure},
                      "{}: the circuit has latches, but certificates and formulas are combinational", name_);
    while (scanner_.skip_blanks() >= '0' && scanner_.peek() <= '9') {
      if (count("a count") > 0)
        scanner_.fail(
            "the circuit has properties or constraints (AIGER 1.9), which are not read; write them as "
            "outputs");
    }
    if (inputs > bound.most)
      throw Rejection({Rule::Structure}, "{}: the circuit has {} inputs, but {}", name_, inputs,
                      bound.reason);

    for (std::uint32_t i = 1; i <= inputs; ++i)
      netlist_.inputs.push_back({binary ? Signal(Node{i}) : first_literal_of_line(), {}});
    for (std::uint32_t i = 0; i < outputs; ++i) netlist_.outputs.push_back({first_literal_of_line(), {}});
    if (binary) {
      read_binary_gates(gates);
    } else {
      read_ascii_gates(gates);
    }
    read_symbols();
    return std::move(netlist_);
  }

 private:
  std::uint32_t count(std::string_view what) {
    scanner_.skip_blanks();
    return static_cast<std::uint32_t>(scanner_.natural(what, INT32_MAX));
  }

  Signal first_literal_of_line() {
    const int next = scanner_.skip_blanks();
    if (!scanner_.at_line_end() && next != 'c' && next != '#')
      scanner_.fail("the line has more numbers than it should");
    scanner_.skip_space_and_comments();
    return literal();
  }

  Signal literal() {
    scanner_.skip_blanks();
    return Signal::from_code(static_cast<std::uint32_t>(scanner_.natural("a literal", UINT32_MAX)));
  }

  void read_ascii_gates(std::uint32_t gates) {
    for (std::uint32_t i = 0; i < gates; ++i)
      netlist_.gates.push_back({first_literal_of_line(), literal(), literal()});
  }

  void read_binary_gates(std::uint32_t gates) {
    if (netlist_.inputs.size() + gates != netlist_.largest_node) {
      scanner_.fail("in binary AIGER the largest variable must be the number of inputs and gates");
    }
    if (gates > 0 && scanner_.peek() != '\n') scanner_.fail("expected a newline before the gates");
    if (gates > 0) scanner_.advance();
    scanner_.locate_by([this](std::uint64_t offset) { return formatted("{}: byte {}", name_, offset); });
    // Binary AIGER omits a gate's output, and stores each input as its distance below the literal before it.
    const auto below = [&](Signal signal) {
      const std::uint64_t delta = scanner_.varint("a gate");
      if (delta > index(signal)) scanner_.fail("a gate reads a literal below 0");
      return Signal::from_code(index(signal) - static_cast<std::uint32_t>(delta));
    };
    for (std::uint32_t i = 1; i <= gates; ++i) {
      const Signal output(static_cast<Node>(netlist_.inputs.size() + i));
      const Signal left = below(output);
      netlist_.gates.push_back({output, left, below(left)});
    }
  }

  void read_symbols() {
    bool after_remark = false;
    while (scanner_.skip_space() != Scanner::end) {
      const std::string key(scanner_.word());
      std::string text = scanner_.rest_of_line();
      if (key == "c" && text.empty()) {
        scanner_.skip_space();
        netlist_.comment = scanner_.rest_of_line() + "\n";
        break;
      }
      const std::optional<std::uint64_t> position = parse_number(std::string_view(key).substr(1));
      if (!position || (key[0] != 'i' && key[0] != 'o')) {
        after_remark |= key[0] == 'c' || key[0] == '#' || key[0] == '%';
        if (!after_remark)
          scanner_.fail("expected a symbol or `c`, found {}; is the header wrong?", in_quotes(key));
        continue;
      }
      std::vector<Netlist::Pin>& pins = key[0] == 'i' ? netlist_.inputs : netlist_.outputs;
      if (*position >= pins.size())
        scanner_.fail("the symbol {} names a pin that does not exist", in_quotes(key));
      if (text.empty()) scanner_.fail("the symbol {} is empty; the file looks cut off", in_quotes(key));
      if (!pins[*position].symbol.empty())
        scanner_.fail("{} has two symbols, which is not read; give each variable a pin of its own", key);
      pins[*position].symbol = std::move(text);
    }
    // To the end, where a compressed file has its checksum.
    while (scanner_.peek() != Scanner::end) scanner_.advance();
  }

  std::string name_;
  Scanner scanner_;
  Netlist netlist_;
};

}  // namespace

Netlist read_aiger(Input& input, const InputBound& bound) {
  return AigerReader(input).read(bound);
}

Netlist read_aiger(Input& input, std::size_t variables) {
  return read_aiger(input, {variables, formatted("the formula only {} variables", variables)});
}

}  // namespace qwitness
