#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace qwitness {

/// A variable, by its position in the prefix. The variables that an encoding adds, such as those of gates,
/// follow the prefix (see formula.hpp).
enum class Var : std::uint32_t {};

constexpr std::uint32_t index(Var var) {
  return static_cast<std::uint32_t>(var);
}
constexpr Var var_at(std::size_t position) {
  return static_cast<Var>(position);
}

/// A literal. Its *code*, which `index` gives, is twice its variable, plus one if it is negative.
class Lit {
 public:
  /// No literal at all.
  constexpr Lit() = default;
  constexpr explicit Lit(Var var, bool negative = false) : code_(2 * index(var) + (negative ? 1 : 0)) {}
  static constexpr Lit from_code(std::uint32_t code) { return Lit(Var{code / 2}, (code & 1) != 0); }

  constexpr Var var() const { return Var{code_ / 2}; }
  constexpr bool negative() const { return (code_ & 1) != 0; }
  constexpr bool exists() const { return code_ != absent; }
  constexpr Lit operator~() const {
    Lit result = *this;
    result.code_ ^= 1;
    return result;
  }
  constexpr Lit operator^(bool negate) const {
    Lit result = *this;
    result.code_ ^= negate ? 1 : 0;
    return result;
  }
  constexpr auto operator<=>(const Lit&) const = default;  // NOLINT(*-nullptr): a false alarm
  friend constexpr std::uint32_t index(Lit literal) { return literal.code_; }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;
  std::uint32_t code_ = absent;
};

using Literals = std::span<const Lit>;

/// A vector that only its own key type can index.
template <class Key, class Value>
class KeyedVector : public std::vector<Value> {
 public:
  using std::vector<Value>::vector;
  Value& operator[](Key key) { return this->data()[index(key)]; }
  const Value& operator[](Key key) const { return this->data()[index(key)]; }
};

template <class Value>
using VarMap = KeyedVector<Var, Value>;
template <class Value>
using LitMap = KeyedVector<Lit, Value>;

/// The keys from `first` up to, but without, `last`.
template <class Key>
struct KeyRange {
  struct Iterator {
    Key key;
    Key operator*() const { return key; }
    void operator++() { key = Key{index(key) + 1}; }
    bool operator==(const Iterator&) const = default;
  };
  Key first;
  Key last;
  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  std::size_t size() const { return index(last) - index(first); }
};

using VarRange = KeyRange<Var>;

constexpr VarRange first_variables(std::size_t count) {
  return {Var{0}, var_at(count)};
}

}  // namespace qwitness
