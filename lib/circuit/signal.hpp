#pragma once

#include <compare>
#include <cstdint>
#include <span>

namespace qwitness {

/// A node of an AIG. Node 0 is the constant false.
enum class Node : std::uint32_t {};

constexpr std::uint32_t index(Node node) {
  return static_cast<std::uint32_t>(node);
}

/// A node or its negation, numbered as an AIGER literal.
class Signal {
 public:
  constexpr Signal() = default;
  constexpr explicit Signal(Node node, bool negative = false) : code_(2 * index(node) + (negative ? 1 : 0)) {}
  static constexpr Signal from_code(std::uint32_t code) {
    Signal signal;
    signal.code_ = code;
    return signal;
  }

  constexpr Node node() const { return Node{code_ / 2}; }
  constexpr bool negative() const { return (code_ & 1) != 0; }
  constexpr bool is_constant() const { return code_ < 2; }
  constexpr Signal operator~() const { return from_code(code_ ^ 1); }
  constexpr Signal operator^(bool negate) const { return from_code(code_ ^ (negate ? 1 : 0)); }
  constexpr auto operator<=>(const Signal&) const = default;  // NOLINT(*-nullptr): a false alarm
  friend constexpr std::uint32_t index(Signal signal) { return signal.code_; }

 private:
  std::uint32_t code_ = 0;
};

using Signals = std::span<const Signal>;

inline constexpr Signal always_false;
inline constexpr Signal always_true = ~always_false;

}  // namespace qwitness
