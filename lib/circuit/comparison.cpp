#include "circuit/comparison.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formatted.hpp"
#include "core/number_index.hpp"

namespace qwitness {
namespace {

/// For each node of the copy that has been met, the signal of the original with the same function.
class Counterparts {
 public:
  explicit Counterparts(const Netlist& copy) : largest_(copy.largest_node) {
    codes_.insert(0, index(always_false));
  }

  std::optional<Signal> of(Signal signal) const {
    const std::uint32_t code = codes_.find(index(signal.node()));
    if (code == NumberIndex::missing) return std::nullopt;
    return Signal::from_code(code) ^ signal.negative();
  }

  /// False unless the copy may define this signal.
  bool define(Signal in_copy, Signal in_original) {
    if (in_copy.negative() || index(in_copy.node()) > largest_ || of(in_copy)) return false;
    codes_.insert(index(in_copy.node()), index(in_original));
    return true;
  }

 private:
  NumberIndex codes_;
  std::uint32_t largest_;
};

/// The signal of the original that a gate of the copy, at this position and with these operands, computes.
std::optional<Signal> function_of(const Netlist& original, std::size_t position, Signal left, Signal right) {
  if (position < original.gates.size()) {
    const Netlist::And& gate = original.gates[position];
    if (std::minmax(left, right) == std::minmax(gate.left, gate.right)) return gate.output;
  }
  if (left == always_true) return right;
  if (right == always_true) return left;
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_difference(const Netlist& original, const Netlist& copy) {
  if (copy.inputs.size() != original.inputs.size()) return "the number of inputs";
  if (copy.outputs.size() != original.outputs.size()) return "the number of outputs";
  if (copy.comment != original.comment) return "the comment";
  Counterparts counterparts(copy);
  for (std::size_t i = 0; i < copy.inputs.size(); ++i) {
    if (copy.inputs[i].symbol != original.inputs[i].symbol ||
        !counterparts.define(copy.inputs[i].signal, original.inputs[i].signal)) {
      return formatted("input {}", i);
    }
  }
  for (std::size_t i = 0; i < copy.gates.size(); ++i) {
    const std::optional<Signal> left = counterparts.of(copy.gates[i].left);
    const std::optional<Signal> right = counterparts.of(copy.gates[i].right);
    const std::optional<Signal> function =
        left && right ? function_of(original, i, *left, *right) : std::nullopt;
    if (!function || !counterparts.define(copy.gates[i].output, *function)) return formatted("gate {}", i);
  }
  for (std::size_t i = 0; i < copy.outputs.size(); ++i) {
    if (copy.outputs[i].symbol != original.outputs[i].symbol ||
        counterparts.of(copy.outputs[i].signal) != original.outputs[i].signal) {
      return formatted("output {}", i);
    }
  }
  return std::nullopt;
}

}  // namespace qwitness
