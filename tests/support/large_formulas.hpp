#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/formula_builder.hpp"
#include "core/prefix.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {

/// A true formula with much slack: under E A E, each of 3n clauses has four of n existentials, and a
/// universal.
inline Formula loose_formula(std::uint32_t n) {
  FormulaBuilder builder;
  const std::uint32_t universals = n / 10;
  for (std::uint32_t i = 1; i <= n / 2; ++i) builder.quantify(Player::Exists, i);
  for (std::uint32_t i = 1; i <= universals; ++i) builder.quantify(Player::Forall, n + i);
  for (std::uint32_t i = n / 2 + 1; i <= n; ++i) builder.quantify(Player::Exists, i);
  Random random(0);
  const auto literal = [&](std::uint32_t first, std::uint32_t count) {
    const auto variable = static_cast<std::int32_t>(first + random.below(count));
    return random.sign() * variable;
  };
  for (std::uint32_t k = 0; k < 3 * n; ++k)
    builder.add_clause(
        {literal(1, n), literal(1, n), literal(1, n), literal(1, n), literal(n + 1, universals)});
  return std::move(builder).finish();
}

/// One more pigeon than holes.
inline Formula pigeonhole_formula(std::int32_t holes) {
  FormulaBuilder builder;
  for (std::int32_t pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<std::int32_t> somewhere;
    for (std::int32_t hole = 1; hole <= holes; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (std::int32_t other = 0; other < pigeon; ++other)
        builder.add_clause({-somewhere.back(), -(other * holes + hole)});
    }
    builder.add_clause(somewhere);
  }
  return std::move(builder).finish();
}

/// A true formula of n rounds, each with a universal and two existentials that no clauses define.
inline Formula many_rounds(std::int32_t n) {
  FormulaBuilder builder;
  for (std::int32_t i = 1; i <= 3 * n; ++i)
    builder.quantify(i % 3 == 1 ? Player::Forall : Player::Exists, static_cast<std::uint32_t>(i));
  for (std::int32_t x = 1; x <= 3 * n; x += 3) {
    builder.add_clause({x, x + 1, x + 2});
    builder.add_clause({-x, -x - 1, -x - 2});
    if (x > 1) builder.add_clause({x - 2, 1 - x, x + 1, -x - 2});
  }
  return std::move(builder).finish();
}

}  // namespace qwitness::testing
