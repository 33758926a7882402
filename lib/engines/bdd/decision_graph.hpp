#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A vertex of a `DecisionGraph`.
enum class Vertex : std::uint32_t {};

constexpr std::uint32_t index(Vertex vertex) {
  return static_cast<std::uint32_t>(vertex);
}

/// The BDDs of some conjuncts, written out without complement edges. No two conjuncts share a vertex, not
/// even a constant, so a vertex says both which conjunct is meant and what an assignment has left of it.
class DecisionGraph {
 public:
  /// The two constants have positions of their own below all variables, so that a search tells them by the
  /// field that it reads anyway.
  static constexpr BddPosition position_of_true = position_of_constants - 1;
  static constexpr BddPosition position_of_false = position_of_constants;

  /// Repeated conjuncts are dropped.
  DecisionGraph(const BddManager& manager, std::span<const Bdd> conjuncts);

  /// One for each conjunct, from the top of the order down.
  const std::vector<Vertex>& roots() const { return roots_; }
  std::size_t size() const { return entries_.size(); }
  std::uint64_t bytes() const { return (sizeof(Entry) + sizeof(Bdd)) * size(); }

  BddPosition position(Vertex vertex) const { return entries_[vertex].position; }
  bool is_constant(Vertex vertex) const { return position(vertex) >= position_of_true; }
  Bdd function(Vertex vertex) const { return functions_[vertex]; }
  /// The cofactor by a variable that is not below the vertex.
  Vertex branch(Vertex vertex, BddPosition position, bool value) const {
    const Entry& entry = entries_[vertex];
    return entry.position == position ? entry.children[value ? 1 : 0] : vertex;
  }

 private:
  struct Entry {
    BddPosition position;
    std::array<Vertex, 2> children = {};
  };

  KeyedVector<Vertex, Entry> entries_;
  KeyedVector<Vertex, Bdd> functions_;
  std::vector<Vertex> roots_;
};

}  // namespace qwitness
