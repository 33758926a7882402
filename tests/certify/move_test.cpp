#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "proof/dag/proof.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {
namespace {

/// Bit v of the play is the value of variable v.
bool is_true_after_play(const Formula& formula, std::uint64_t play) {
  const auto holds = [&](Lit literal) {
    return ((play >> index(literal.var())) & 1) != (literal.negative() ? 1U : 0U);
  };
  for (const Gate& gate : formula.gates) {
    const std::vector<Lit>& in = gate.inputs;
    bool value = std::ranges::all_of(in, holds);
    if (gate.kind == Gate::Kind::Xor) value = holds(in[0]) != holds(in[1]);
    if (gate.kind == Gate::Kind::Ite) value = holds(in[holds(in[0]) ? 1 : 2]);
    if (value != gate.output.negative()) play |= std::uint64_t{1} << index(gate.output.var());
  }
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    if (std::ranges::none_of(formula.matrix[k], holds)) return false;
  }
  return true;
}

/// Folds the table of all plays, from the innermost variable out. `chooser` says who sets an open variable.
template <class Chooser>
Player winner_by_table(const Formula& formula, const std::vector<Lit>& move, Chooser chooser) {
  std::vector<bool> table(std::size_t{1} << formula.prefix.size());
  for (std::size_t play = 0; play < table.size(); ++play) table[play] = is_true_after_play(formula, play);
  for (std::size_t position = formula.prefix.size(); position-- > 0;) {
    const Var var = var_at(position);
    const auto fixed = std::ranges::find(move, var, &Lit::var);
    const std::size_t half = std::size_t{1} << position;
    for (std::size_t play = 0; play < half; ++play) {
      const bool low = table[play];
      const bool high = table[play + half];
      if (fixed != move.end()) {
        table[play] = fixed->negative() ? low : high;
      } else {
        table[play] = chooser(var) == Player::Exists ? low || high : low && high;
      }
    }
  }
  return table[0] ? Player::Exists : Player::Forall;
}

std::vector<Lit> random_move(const Prefix& prefix, Player mover, Random& random) {
  std::vector<Lit> move;
  for (const Var var : prefix.variables()) {
    if (prefix.player(var) == mover && random.one_in(prefix.block_of(var) == 0 ? 2 : 6))
      move.emplace_back(var, random.one_in(2));
  }
  return move;
}

Candidate solved_by_any_engine(const Formula& rest, const CertifyOptions& options, Random& random) {
  constexpr std::array engines{EngineKind::Qcdcl, EngineKind::Abstraction, EngineKind::Expansion,
                               EngineKind::Definitions};
  SolveOptions solving;
  solving.engine = engines.at(random.below(engines.size()));
  if (solving.engine == EngineKind::Qcdcl && rest.form == Formula::Form::Cnf)
    solving.variants.emplace_back().gates = static_cast<GateUse>(random.below(3));
  return take_candidate(race({rest}, solving).engine, options);
}

}  // namespace

TEST_CASE("moves are judged as the table of plays has it, and winning ones validated on the formula itself") {
  std::array<std::uint64_t, 2> movers{};
  std::uint64_t weak_moves = 0;
  std::uint64_t immediate_wins = 0;
  for (std::uint64_t i = 0; i < case_count(4000); ++i) {
    Random random(i);
    const std::string text =
        i % 2 == 0 ? random_circuit_formula(random) : random_qbf(random, {.gates = random.one_in(2)}).text();
    INFO(text, i);
    const Formula formula = parse_formula(text);
    const Prefix& prefix = formula.prefix;
    if (prefix.blocks().empty()) continue;
    const Player mover =
        random.one_in(4) ? opponent_of(prefix.blocks().front().player) : prefix.blocks().front().player;
    const std::vector<Lit> move = legal_move(formula, mover, random_move(prefix, mover, random));
    const Player if_free = winner_by_table(formula, move, [&](Var var) { return prefix.player(var); });
    const Player if_handed_over = winner_by_table(formula, move, [&](Var var) {
      return prefix.block_of(var) == 0 ? opponent_of(mover) : prefix.player(var);
    });
    weak_moves += if_free != if_handed_over ? 1U : 0U;
    if (wins_at_once(formula, mover, move)) {
      REQUIRE(winner_by_table(formula, move, [&](Var) { return opponent_of(mover); }) == mover);
      ++immediate_wins;
    }

    Formula rest = after_move(formula, move);
    const bool demands_any_values = random.one_in(2);
    if (demands_any_values && !open_outer_variables(rest, mover).empty()) hand_over_outer_block(rest);
    const ValidateOptions validation{
        i % 16 < 2 ? Validator::Both : Validator::Lrat, 1, {}, SearchPolicy::Forbid};
    const CertifyOptions options{{.search = SearchPolicy::Forbid}, {}, validation, {}};
    Candidate for_rest = solved_by_any_engine(rest, options, random);
    const Player winner = certify(for_rest, options).verdict.winner_of(rest);
    REQUIRE(winner == (demands_any_values ? if_handed_over : if_free));
    if (winner != mover) continue;

    const Certified certified = certify(prepend_move(formula, move, std::move(for_rest)), options);
    REQUIRE(certified.verdict.winner_of(formula) == mover);
    for (const Lit played : first_move(prefix, mover, certified.circuit))
      REQUIRE(std::ranges::count(move, ~played) == 0);
    ++movers.at(mover == Player::Exists ? 1 : 0);
  }
  CHECK(std::ranges::min(movers) > case_count(4000) / 20);
  CHECK(std::min(weak_moves, immediate_wins) > case_count(4000) / 50);
}

TEST_CASE("a proof for the rest after one move certifies no other move") {
  const Formula formula = parse_formula("p cnf 2 2|e 1 0|a 2 0|1 2 0|1 -2 0");
  const Formula rest = after_move(formula, std::array{Lit(Var{0})});
  const Proof proof = solve(rest, {}).proof.value();
  CHECK_THROWS_AS(certify_with_move(formula, std::array{~Lit(Var{0})}, proof), std::logic_error);
}

}  // namespace qwitness::testing
