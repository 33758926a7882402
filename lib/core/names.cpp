#include "core/names.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/literal.hpp"

namespace qwitness {

void Names::append(std::uint64_t number, std::string name) {
  const Var var = var_at(size());
  numbers_.push_back(number);
  by_number_.insert(number, index(var));
  largest_ = std::max(largest_, number);
  if (name.empty()) return;
  names_.resize(size());
  by_name_.emplace(name, var);
  names_[var] = std::move(name);
}

std::string Names::name(Var var) const {
  return index(var) < names_.size() && !names_[var].empty() ? names_[var] : std::to_string(numbers_[var]);
}

std::optional<Var> Names::find(std::string_view name) const {
  if (all_numeric()) {
    const std::optional<std::uint64_t> number = parse_number(name);
    return number ? find(*number) : std::nullopt;
  }
  const auto found = by_name_.find(std::string(name));
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

std::string Names::pin(Var var) const {
  return index(var) < levels_.size() ? std::to_string(levels_[var]) + " " + name(var) : name(var);
}

std::optional<Var> Names::find_pin(std::string_view symbol) const {
  const std::optional<LevelAndName> parts = split_level(symbol);
  if (!parts) return find(symbol);
  const std::optional<Var> var = find(parts->name);
  return var && index(*var) < levels_.size() && levels_[*var] == parts->level ? var : std::nullopt;
}

std::optional<LevelAndName> split_level(std::string_view symbol) {
  const std::size_t space = symbol.find(' ');
  const std::size_t name = symbol.find_first_not_of(' ', space);
  const std::optional<std::uint64_t> level = parse_number(symbol.substr(0, space));
  if (!level || *level > INT32_MAX || name == std::string_view::npos) return std::nullopt;
  return LevelAndName{static_cast<std::uint32_t>(*level), symbol.substr(name)};
}

std::optional<std::uint64_t> parse_number(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
  return value;
}

}  // namespace qwitness
