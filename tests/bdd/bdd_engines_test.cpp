// The plain runs of both engines against brute force are among those of all engines, in tests/cegar.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "engines/bdd/bdd_engine.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/miniscoping.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/large_formulas.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_tasks.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// In each round both players add 1 or 2 to a sum, the existential player last. That one wins if the sum ends
/// as `target` modulo 3. A last move reaches two remainders, and the universal player can hold the third
/// against it unless the target is 0.
std::string adding_game(int rounds, int target) {
  std::string prefix;
  std::string gates = "r0_0 = and()|r0_1 = or()|r0_2 = or()";
  for (int move = 1; move <= 2 * rounds; ++move) {
    prefix += formatted("{}(m{})|", move % 2 == 1 ? "forall" : "exists", move);
    for (int sum = 0; sum < 3; ++sum)
      gates += formatted("|r{0}_{1} = ite(m{0}, r{2}_{3}, r{2}_{4})", move, sum, move - 1, (sum + 1) % 3,
                         (sum + 2) % 3);
  }
  return formatted("{}output(r{}_{})|{}", prefix, 2 * rounds, target, gates);
}

/// Two words are equal. In the order of the prefix, the BDD of that has a node for each value of the first
/// word. The last block keeps the second word from being eliminated before a search.
std::string equal_words(int bits) {
  std::string first;
  std::string second;
  std::string same;
  std::string gates;
  for (int i = 0; i < bits; ++i) {
    first += formatted("forall(x{})|", i);
    second += formatted("exists(y{})|", i);
    same += formatted("-d{}, ", i);
    gates += formatted("d{0} = xor(x{0}, y{0})|", i);
  }
  return formatted("{}{}forall(u)|output(goal)|{}same = and({}-d0)|goal = or(u, same)", first, second, gates,
                   same);
}

std::uint64_t ticks_to_answer(const Formula& formula, EngineKind kind) {
  const std::unique_ptr<Engine> engine = engine_on(formula, kind);
  REQUIRE(engine->run_until(UINT64_MAX) == Engine::Standing::Answered);
  return engine->statistics().ticks;
}

}  // namespace

TEST_CASE("elimination agrees with brute force though it sifts after every few nodes") {
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const Qbf qbf = random_task_for_engines(random);
    const RandomCircuit circuit(random, /*has_one_block=*/false);
    const bool is_circuit = i % 2 == 0;
    const std::string text = is_circuit ? circuit.text() : qbf.text();
    INFO(text, " case ", i);
    const Formula formula = parse_formula(text);
    auto engine = std::make_unique<BddEngine>(formula, BddEngine::Method::Elimination, EngineOptions(),
                                              /*nodes_before_sifting=*/random.below(12));
    const Certified certified = certify(candidate_of(std::move(engine), /*turn=*/200), without_search(i));
    REQUIRE((is_circuit ? circuit.is_won_by(certified.certificate(), circuit.is_true())
                        : circuit_wins(qbf, certified.certificate(), qbf.is_true())));
  }
}

TEST_CASE("a variable is quantified in the lowest gate that dominates it, and has one polarity") {
  const Formula formula = parse_formula(
      "forall(a, b)|exists(inner, under_xor, shared)|output(goal)|low = and(a, inner)|both = and(b, "
      "under_xor)|"
      "either = xor(a, both)|left = or(low, either, shared)|right = or(b, -shared)|goal = and(left, right)");
  const CircuitQbf qbf(formula, definitions_of_gates(formula));
  const std::vector<Signal> conjuncts =
      Conjuncts(qbf.graph(), std::array{qbf.objective(Player::Exists)}, 1).leaves;
  std::uint64_t ticks = 0;
  const FlatLists<Var> scopes = find_scopes(qbf, conjuncts, cone_of(qbf.graph(), conjuncts, 1), ticks);
  const auto is_scope_of = [&](std::size_t gate, Var var) {
    return std::ranges::equal(scopes[index(qbf.signal(formula.gates.at(gate).output))], std::array{var});
  };
  CHECK(is_scope_of(0, Var{2}));
  CHECK(is_scope_of(2, Var{3}));
  CHECK(scopes.total() == 2);
}

TEST_CASE("minimax wins a game of 2^80 plays, with a few gates for each state") {
  for (const int target : {0, 1, 2}) {
    INFO("target ", target);
    constexpr int rounds = 40;
    const Formula game = parse_formula(adding_game(rounds, target));
    const Certified certified = certify(candidate_of(engine_on(game, EngineKind::Minimax)), without_search());
    CHECK((certified.verdict.winner_of(game) == Player::Exists) == (target == 0));
    CHECK(certified.used_gates < 40 * rounds);
  }
}

TEST_CASE("minimax keeps a move that is longer than one entry of its table") {
  constexpr int bits = 100;
  Qbf qbf{{{1, true}}, {}};
  for (int variable = 2; variable <= bits + 2; ++variable)
    qbf.prefix.push_back({variable, variable == bits + 2});
  // Each variable but the last must differ from the next, or else equal it. The last universal one is of no
  // help. No such clause defines a variable, since it has a later one.
  for (int variable = 1; variable <= bits; ++variable) {
    const int next = (variable % 3 == 0 ? 1 : -1) * (variable + 1);
    qbf.clauses.push_back({variable, next, bits + 2});
    qbf.clauses.push_back({-variable, -next, bits + 2});
  }
  const Formula formula = parse_formula(qbf.text());
  CHECK(certify(candidate_of(engine_on(formula, EngineKind::Minimax)), without_search()).winner ==
        Player::Exists);
}

TEST_CASE(
    "elimination finds an order of its own, and minimax gives up where that of the prefix is too large") {
  const Formula small = parse_formula(equal_words(30));
  const Formula large = parse_formula(equal_words(60));
  CHECK(ticks_to_answer(large, EngineKind::Bdd) < 5 * ticks_to_answer(small, EngineKind::Bdd));
  CHECK(engine_on(small, EngineKind::Minimax)->run_until(UINT64_MAX) == Engine::Standing::GivenUp);
}

TEST_CASE("on many rounds, elimination takes linear work, and minimax gives up before a quadratic proof") {
  CHECK(ticks_to_answer(many_rounds(20'000), EngineKind::Bdd) <
        30 * ticks_to_answer(many_rounds(2'000), EngineKind::Bdd));
  Qbf qbf;
  for (int universal = 1; universal < 4000; universal += 2) {
    qbf.prefix.insert(qbf.prefix.end(), {{universal, true}, {universal + 1, false}});
    // The next round's variable keeps the clauses from defining this one's.
    for (const int sign : {1, -1})
      qbf.clauses.push_back({sign * universal, sign * (universal + 1), universal + 2});
  }
  qbf.prefix.push_back({4001, true});
  const Formula rounds = parse_formula(qbf.text());
  CHECK(engine_on(rounds, EngineKind::Minimax)->run_until(UINT64_MAX) == Engine::Standing::GivenUp);
}

TEST_CASE("conjuncts that share their nodes count one by one towards the budget, and towards the memory") {
  constexpr int length = 8000;
  std::string prefix = "forall(x0)|";
  std::string gates = "p0 = and(x0)|";
  std::string all;
  for (int i = 1; i < length; ++i) {
    prefix += formatted("forall(x{})|", i);
    gates += formatted("p{0} = xor(p{1}, x{0})|", i, i - 1);
    all += formatted(", p{}", i);
  }
  const Formula parities = parse_formula(formatted("{}output(goal)|{}goal = and(p0{})", prefix, gates, all));
  const std::unique_ptr<Engine> engine = engine_on(parities, EngineKind::Bdd);
  CHECK(engine->run_until(UINT64_MAX) == Engine::Standing::GivenUp);
  CHECK(engine->bytes() > 2 * BddProgram::node_budget);
  CHECK(engine->bytes() < 20 * BddProgram::node_budget);
}

}  // namespace qwitness::testing
