#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "core/literal.hpp"
#include "core/number_index.hpp"

namespace qwitness {

/// What files call the variables. Each has a number; one of a circuit may have a name besides.
class Names {
 public:
  /// Names the next variable. Neither the number nor a name may be taken.
  void append(std::uint64_t number, std::string name = {});

  std::size_t size() const { return numbers_.size(); }
  std::uint64_t number(Var var) const { return numbers_[var]; }
  std::int64_t signed_number(Lit literal) const {
    return (literal.negative() ? -1 : 1) * static_cast<std::int64_t>(number(literal.var()));
  }
  std::uint64_t largest_number() const { return largest_; }
  std::string name(Var var) const;
  std::string name(Lit literal) const { return (literal.negative() ? "-" : "") + name(literal.var()); }
  bool all_numeric() const { return by_name_.empty(); }

  std::optional<Var> find(std::uint64_t number) const {
    const std::uint32_t position = by_number_.find(number);
    return position == NumberIndex::missing ? std::nullopt : std::optional(Var{position});
  }
  std::optional<Var> find(std::string_view name) const;

  /// For QAIGER: the quantifier level of each variable of the prefix, and the symbol of the output.
  void set_qaiger_pins(VarMap<std::uint32_t> levels, std::string output_symbol) {
    levels_ = std::move(levels);
    output_symbol_ = std::move(output_symbol);
  }
  const std::string& output_symbol() const { return output_symbol_; }
  /// The symbol of the variable's *pin*: its input or output in an AIGER certificate. That is the name, and
  /// for a QAIGER formula the quantifier level before it.
  std::string pin(Var var) const;
  /// The inverse of `pin`. A symbol that begins with a quantifier level must have the right one.
  std::optional<Var> find_pin(std::string_view symbol) const;

 private:
  VarMap<std::uint64_t> numbers_;
  VarMap<std::string> names_;
  NumberIndex by_number_;
  std::unordered_map<std::string, Var> by_name_;
  std::uint64_t largest_ = 0;
  VarMap<std::uint32_t> levels_;
  std::string output_symbol_;
};

/// The value of a word that is nothing but digits.
std::optional<std::uint64_t> parse_number(std::string_view word);

/// A symbol of QAIGER: a quantifier level, a space and a name.
struct LevelAndName {
  std::uint32_t level;
  std::string_view name;
};
std::optional<LevelAndName> split_level(std::string_view symbol);

}  // namespace qwitness
