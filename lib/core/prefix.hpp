#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

enum class Player : std::uint8_t { Exists, Forall };

constexpr Player opponent_of(Player player) {
  return player == Player::Exists ? Player::Forall : Player::Exists;
}
constexpr std::string_view adjective(Player player) {
  return player == Player::Exists ? "existential" : "universal";
}
constexpr std::string_view truth_word(Player winner) {
  return winner == Player::Exists ? "true" : "false";
}
constexpr std::string_view strategy_name(Player winner) {
  return winner == Player::Exists ? "Skolem" : "Herbrand";
}
/// What the steps of a proof for this winner derive.
constexpr std::string_view constraint_word(Player winner) {
  return winner == Player::Exists ? "cube" : "clause";
}

struct Block {
  Player player;
  VarRange variables;
};

/// The quantifier blocks, outermost first. None is empty, and neighbours differ in their player.
class Prefix {
 public:
  Var append(Player player) {
    const Var var = var_at(size());
    if (blocks_.empty() || blocks_.back().player != player) blocks_.push_back({player, {var, var}});
    block_of_.push_back(static_cast<std::uint32_t>(blocks_.size() - 1));
    blocks_.back().variables.last = var_at(size());
    return var;
  }

  std::size_t size() const { return block_of_.size(); }
  bool contains(Var var) const { return index(var) < size(); }
  VarRange variables() const { return first_variables(size()); }
  const std::vector<Block>& blocks() const { return blocks_; }
  std::uint32_t block_of(Var var) const { return block_of_[var]; }
  Player player(Var var) const { return blocks_[block_of_[var]].player; }

 private:
  std::vector<Block> blocks_;
  VarMap<std::uint32_t> block_of_;
};

}  // namespace qwitness
