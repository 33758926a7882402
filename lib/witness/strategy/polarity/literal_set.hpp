#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

/// A clause that may hold both literals of a variable, and takes constant time for each change.
class LiteralSet {
 public:
  explicit LiteralSet(std::size_t variables) : positions_(2 * variables, absent) {}

  Literals literals() const { return literals_; }
  bool contains(Lit literal) const { return positions_[literal] != absent; }

  /// Returns false if the clause had the literal already.
  bool insert(Lit literal) {
    if (contains(literal)) return false;
    positions_[literal] = static_cast<std::uint32_t>(literals_.size());
    literals_.push_back(literal);
    return true;
  }

  void erase(Lit literal) {
    assert(contains(literal));
    const Lit last = literals_.back();
    literals_[positions_[literal]] = last;
    positions_[last] = positions_[literal];
    positions_[literal] = absent;
    literals_.pop_back();
  }

  /// Becomes the resolvent with `premise`. `pivot` is the literal of this clause, and `on_added` is called
  /// with each literal that the premise brings in.
  template <class OnAdded>
  void resolve(Lit pivot, Literals premise, OnAdded on_added) {
    erase(pivot);
    for (const Lit literal : premise) {
      if (literal != ~pivot && insert(literal)) on_added(literal);
    }
  }

  void assign(Literals literals) {
    for (const Lit literal : literals_) positions_[literal] = absent;
    literals_.clear();
    for (const Lit literal : literals) insert(literal);
  }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  std::vector<Lit> literals_;
  /// Where each literal stands in `literals_`.
  LitMap<std::uint32_t> positions_;
};

}  // namespace qwitness
