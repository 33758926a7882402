#include "tests/support/lifting.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/map_reader.hpp"
#include "formats/steps/map_writer.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/lift/move.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

Player winner_after(const Formula& formula, Literals move) {
  return solve(after_move(formula, move), {}).winner.value();
}

void add_gate(Qbf& qbf, int output, Random& random) {
  const auto input = [&] { return random.sign() * random.between(1, output - 1); };
  const int a = input();
  const int b = input();
  const int c = random.one_in(2) ? -b : input();
  const std::vector<Numbers> conjunction{{-output, a}, {-output, b}, {output, -a, -b}};
  const std::vector<Numbers> choice{{-a, -b, output}, {-a, b, -output}, {a, -c, output}, {a, c, -output}};
  for (const Numbers& clause : random.one_in(2) ? conjunction : choice) qbf.clauses.push_back(clause);
}

}  // namespace

Qbf random_game(Random& random) {
  Qbf qbf;
  const int variables = random.between(6, 14);
  Numbers existentials;
  bool is_universal = random.one_in(2);
  for (int variable = 1; variable <= variables; ++variable) {
    is_universal = variable <= variables - 2 && is_universal != random.one_in(2);
    qbf.prefix.push_back({variable, is_universal});
    if (is_universal) continue;
    existentials.push_back(variable);
    if (variable > 2 && random.one_in(5)) add_gate(qbf, variable, random);
  }
  for (int count = random.between(variables / 2, 3 * variables); count > 0; --count) {
    Numbers clause{random.sign() * random.pick(existentials), random.sign() * random.pick(existentials)};
    for (int more = random.between(0, 3); more > 0; --more)
      clause.push_back(random.sign() * random.between(1, variables));
    qbf.clauses.push_back(clause);
  }
  return qbf;
}

std::string map_text(const Map& map) {
  StringSink sink;
  write_map(map, sink);
  return sink.text;
}

Map parse_map(const Formula& formula, const std::string& text) {
  Input input = text_input(text, "m");
  return read_map(input, formula);
}

Map through_file(const Map& map) {
  return parse_map(map.formula(), map_text(map));
}

Certified certify_through(const Map& map, const Remainder& remainder, Validator validator) {
  const CertifyOptions options{.check = {.search = SearchPolicy::Forbid},
                               .validate = {.validator = validator, .search = SearchPolicy::Forbid}};
  Candidate rest = remainder.winner() ? Candidate{trivial_witness(remainder.formula), std::nullopt}
                                      : take_candidate(race({remainder.formula}, {}).engine, options);
  return certify(lift_candidate(map, remainder, std::move(rest), options), options);
}

void require_lifted_move_wins(const Qbf& qbf, const Map& map, Random& random) {
  const Player mover = map.formula().prefix.blocks().front().player;
  const Remainder remainder(map);
  const std::vector<Block>& blocks = remainder.formula.prefix.blocks();
  std::vector<Lit> move;
  if (!blocks.empty() && blocks.front().player == mover) {
    for (const Var var : blocks.front().variables) {
      move.emplace_back(var, random.one_in(2));
      if (winner_after(remainder.formula, move) != mover) move.back() = ~move.back();
    }
  }
  // Values for the mover's later variables must do no harm.
  for (const Var var : remainder.formula.prefix.variables()) {
    if (remainder.formula.prefix.block_of(var) > 0 && remainder.formula.prefix.player(var) == mover &&
        random.one_in(2))
      move.emplace_back(var);
  }
  const std::vector<Lit> lifted = lift_move(map, remainder, move);
  REQUIRE(lifted.size() == map.formula().prefix.blocks().front().variables.size());
  // A unit clause plays the move, once its variable is existential.
  Qbf played{qbf.closed_prefix(), qbf.clauses};
  for (const Lit literal : lifted) {
    const auto number = static_cast<int>(map.number(literal.var()));
    std::ranges::find(played.prefix, number, &Qbf::Quantified::variable)->universal = false;
    played.clauses.push_back({literal.negative() ? -number : number});
  }
  REQUIRE(played.is_true() == (mover == Player::Exists));
}

}  // namespace qwitness::testing
