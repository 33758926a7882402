#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/literal.hpp"
#include "core/number_index.hpp"

namespace qwitness {

/// What files call the variables. Each has a number; one from a QCIR file may have a name besides.
class Names {
 public:
  /// Names the next variable. Neither the number nor a name may be taken.
  void append(std::uint64_t number, std::string name = {});

  std::size_t size() const { return numbers_.size(); }
  std::uint64_t number(Var var) const { return numbers_[var]; }
  std::uint64_t largest_number() const { return largest_; }
  std::string name(Var var) const;
  std::string name(Lit literal) const { return (literal.negative() ? "-" : "") + name(literal.var()); }
  bool all_numeric() const { return by_name_.empty(); }

  std::optional<Var> find(std::uint64_t number) const {
    const std::uint32_t position = by_number_.find(number);
    return position == NumberIndex::missing ? std::nullopt : std::optional(Var{position});
  }
  std::optional<Var> find(std::string_view name) const;

 private:
  VarMap<std::uint64_t> numbers_;
  VarMap<std::string> names_;
  NumberIndex by_number_;
  std::unordered_map<std::string, Var> by_name_;
  std::uint64_t largest_ = 0;
};

/// The value of a word that is nothing but digits.
std::optional<std::uint64_t> parse_number(std::string_view word);

}  // namespace qwitness
