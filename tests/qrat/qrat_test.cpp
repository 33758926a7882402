#include "proof/qrat/qrat.hpp"

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/qrat_reader.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "proof/qrat/implications.hpp"
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat_proof.hpp"
#include "tests/support/lifting.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

QratProof parse_qrat(const Formula& formula, const std::string& text) {
  Input input = text_input(text, "p");
  return read_qrat(input, formula);
}

std::string qrat_verdict(const std::string& formula_text, const std::string& proof) {
  const Formula formula = parse_formula(formula_text);
  std::string answer;
  const std::string failure = failure_of([&] {
    answer =
        QratJudge::check(formula, parse_qrat(formula, proof), QratHints::Drop).verdict.winner_of(formula) ==
                Player::Exists
            ? "true"
            : "false";
  });
  return answer.empty() ? failure : answer;
}

bool has_literal(const Numbers& clause, int literal) {
  return std::ranges::find(clause, literal) != clause.end();
}

/// The rules as their definitions state them. It shares no code with lib/proof/qrat.
struct NaiveQrat {
  struct Step {
    char kind;
    Numbers clause;

    std::string text() const { return formatted("{} {} 0\n", kind, fmt::join(clause, " ")); }
  };

  /// Variable v is the v-th of its prefix.
  Qbf qbf;
  std::set<int> used_blocks = {};

  bool is_universal(int literal) const {
    return qbf.prefix.at(static_cast<std::size_t>(std::abs(literal) - 1)).universal;
  }
  int block_of(int literal) const {
    int block = 0;
    for (int variable = 1; variable < std::abs(literal); ++variable)
      block += is_universal(variable) != is_universal(variable + 1) ? 1 : 0;
    return block;
  }
  bool is_right_of(int literal, int other) const {
    // Only a block that is in use can part two variables.
    return std::ranges::any_of(used_blocks, [&](int block) {
      return block > block_of(other) && block <= block_of(literal) && (block - block_of(other)) % 2 == 1;
    });
  }
  void find_used_blocks() {
    used_blocks = {block_of(static_cast<int>(qbf.prefix.size()))};
    for (const Numbers& clause : qbf.clauses) {
      for (const int literal : clause) used_blocks.insert(block_of(literal));
    }
  }

  bool is_implied(Numbers falsified) const {
    if (std::ranges::any_of(falsified, [&](int literal) { return has_literal(falsified, -literal); }))
      return true;
    for (std::size_t before = SIZE_MAX; std::exchange(before, falsified.size()) != falsified.size();) {
      for (Numbers open : qbf.clauses) {
        std::erase_if(open, [&](int literal) { return has_literal(falsified, literal); });
        if (open.empty()) return true;
        if (open.size() == 1 && !has_literal(falsified, -open.front())) falsified.push_back(-open.front());
      }
    }
    return false;
  }

  bool has_rat(const Numbers& clause, int pivot) const {
    return std::ranges::all_of(qbf.clauses, [&](const Numbers& partner) {
      Numbers resolvent = clause;
      for (const int literal : partner) {
        if (literal != -pivot && !is_right_of(literal, pivot)) resolvent.push_back(literal);
      }
      return !has_literal(partner, -pivot) || is_implied(resolvent);
    });
  }

  bool has_path(Numbers reached, int universal) const {
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const int through = reached[next];
      if (is_universal(through) || !is_right_of(through, universal)) continue;
      for (const Numbers& clause : qbf.clauses) {
        if (!has_literal(clause, -through)) continue;
        for (const int literal : clause) {
          if (literal != -through && !has_literal(reached, literal)) reached.push_back(literal);
        }
      }
    }
    return has_literal(reached, -universal);
  }

  /// Carries the step out, and tells whether it holds.
  bool apply(const Step& step) {
    const Numbers& clause = step.clause;
    const Numbers rest(clause.begin() + 1, clause.end());
    const auto is_redundant = [&] {
      return is_implied(clause) || (!is_universal(clause.front()) && has_rat(clause, clause.front()));
    };
    bool holds = step.kind == ' '
                     ? is_redundant()
                     : step.kind == 'u' && (has_rat(rest, clause.front()) || !has_path(rest, clause.front()));
    if (step.kind != ' ')
      qbf.clauses.erase(std::ranges::find_if(
          qbf.clauses, [&](const Numbers& other) { return std::ranges::is_permutation(other, clause); }));
    if (step.kind == 'd') holds = is_redundant();
    if (step.kind != 'd') qbf.clauses.push_back(step.kind == 'u' ? rest : clause);
    return holds;
  }

  Step propose(Random& random) const {
    Numbers clause = random.pick(qbf.clauses);
    random.shuffle(clause);
    if (!random.one_in(3)) return {is_universal(clause.front()) && !random.one_in(4) ? 'u' : 'd', clause};
    clause.resize(random.below(clause.size() + 1));
    int literal = random.sign() * random.between(1, static_cast<int>(qbf.prefix.size()));
    // To bring a block back would change what earlier steps were allowed.
    if (!used_blocks.contains(block_of(literal))) literal = static_cast<int>(qbf.prefix.size());
    if (!has_literal(clause, literal) && !has_literal(clause, -literal))
      clause.insert(clause.begin(), literal);
    return {' ', clause};
  }

  bool is_decided() const {
    return qbf.clauses.empty() || std::ranges::any_of(qbf.clauses, [&](const Numbers& clause) {
             return std::ranges::all_of(clause, [&](int literal) { return is_universal(literal); }) ||
                    (clause.size() == 1 && std::ranges::count(qbf.clauses, Numbers{-clause.front()}) > 0);
           });
  }
};

/// With two new variables, which it takes for innermost.
NaiveQrat naive_start(const Qbf& qbf) {
  NaiveQrat state{{qbf.prefix, {}}};
  for (Numbers clause : qbf.matrix()) {
    std::ranges::sort(clause);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    state.qbf.clauses.push_back(clause);
  }
  for (int fresh = 0; fresh < 2; ++fresh)
    state.qbf.prefix.push_back({static_cast<int>(state.qbf.prefix.size()) + 1, false});
  return state;
}

/// Random steps, of which it keeps those that hold. The checker must agree about each.
std::string random_qrat(const Qbf& qbf, const Formula& formula, Random& random) {
  NaiveQrat state = naive_start(qbf);
  std::string text;
  for (int tries = random.between(1, 80); tries > 0 && !state.is_decided(); --tries) {
    state.find_used_blocks();
    const NaiveQrat::Step step = state.propose(random);
    NaiveQrat after = state;
    const bool holds = after.apply(step);
    INFO(text, step.text());
    const std::string failure = failure_of([&] {
      replay_qrat(formula, parse_qrat(formula, text + step.text()),
                  step.kind == 'd' ? Player::Exists : Player::Forall);
    });
    REQUIRE((failure == "no failure") == holds);
    if (!holds) continue;
    state = std::move(after);
    text += step.text();
  }
  return text;
}

bool holds_for_both_players(const Formula& formula, const std::string& text, Placement placement) {
  return failure_of([&] {
           for (const Player winner : {Player::Exists, Player::Forall})
             replay_qrat(formula, parse_qrat(formula, text), winner, placement);
         }) == "no failure";
}

/// Defines the new variables as copies of old ones, and goes on with random steps that use them often. It
/// keeps those that the checker accepts with the new variables behind their definitions.
std::string random_qrat_with_definitions(const Qbf& qbf, const Formula& formula, Random& random) {
  NaiveQrat state = naive_start(qbf);
  std::string text;
  const auto try_step = [&](const NaiveQrat::Step& step) {
    if (!holds_for_both_players(formula, text + step.text(), Placement::BehindDefinition)) return;
    state.apply(step);
    text += step.text();
  };
  const int old_variables = static_cast<int>(qbf.prefix.size());
  std::vector<std::pair<int, int>> copies;
  for (const int fresh : {old_variables + 1, old_variables + 2}) {
    const int original = copies.emplace_back(fresh, random.between(1, old_variables)).second;
    try_step({' ', {fresh, -original}});
    try_step({' ', {-fresh, original}});
  }
  for (int tries = random.between(1, 80); tries > 0 && !state.is_decided(); --tries) {
    state.find_used_blocks();
    NaiveQrat::Step step = state.propose(random);
    const auto [fresh, original] = random.pick(copies);
    if (random.one_in(3) && !has_literal(step.clause, fresh) && !has_literal(step.clause, -fresh)) {
      step.kind = ' ';
      std::ranges::replace(step.clause, original, fresh);
      std::ranges::replace(step.clause, -original, -fresh);
    }
    try_step(step);
  }
  return text;
}

}  // namespace

TEST_CASE("random QRAT steps are judged as their definitions say, and keep the truth, and lift") {
  std::set<MapRule> lifted_rules;
  std::uint64_t unliftable = 0;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    const Qbf qbf = random_game(random);
    INFO(qbf.text(), " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const std::string text = random_qrat(qbf, formula, random);
    INFO(text);
    const Player winner = qbf.is_true() ? Player::Exists : Player::Forall;
    const Map map = replay_qrat(formula, parse_qrat(formula, text), winner);
    const Remainder remainder(map);
    REQUIRE(solve(remainder.formula, {}).winner == winner);
    const std::string failure = failure_of([&] {
      REQUIRE(circuit_wins(qbf, certify_through(map, remainder).certificate(), winner == Player::Exists));
      if (formula.prefix.blocks().front().player == winner) require_lifted_move_wins(qbf, map, random);
    });
    if (failure != "no failure") {
      CHECK_CONTAINS(failure, "extended");
      REQUIRE(winner == Player::Forall);
      ++unliftable;
      continue;
    }
    for (const MapStep& step : map.steps()) lifted_rules.insert(step.rule);
  }
  // That is every rule but the two of expansion.
  CHECK(lifted_rules.size() == 10);
  CHECK(unliftable > 0);
}

TEST_CASE("with new variables behind their definitions, random QRAT steps keep the truth, and lift") {
  std::uint64_t needs_placement = 0;
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    const Qbf qbf = random_game(random);
    const Formula formula = parse_formula(qbf.text());
    const std::string text = random_qrat_with_definitions(qbf, formula, random);
    INFO(qbf.text(), text, " case ", i);
    needs_placement += holds_for_both_players(formula, text, Placement::Innermost) ? 0 : 1;
    const Player winner = qbf.is_true() ? Player::Exists : Player::Forall;
    const Map map = replay_qrat(formula, parse_qrat(formula, text), winner, Placement::BehindDefinition);
    const Remainder remainder(map);
    REQUIRE(solve(remainder.formula, {}).winner == winner);
    const std::string failure = failure_of([&] {
      REQUIRE(circuit_wins(qbf, certify_through(map, remainder).certificate(), winner == Player::Exists));
    });
    if (failure != "no failure") CHECK_CONTAINS(failure, "extended");
    // The checker may finish the proof by itself, but never with the wrong answer.
    REQUIRE(qrat_verdict(qbf.text(), text) != (qbf.is_true() ? "false" : "true"));
  }
  CHECK(needs_placement > 0);
}

TEST_CASE("unit propagation stays right while clauses come and go") {
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    Random random(i);
    constexpr int variables = 7;
    const auto random_clause = [&](int most_literals) {
      Numbers clause{1, 2, 3, 4, 5, 6, variables};
      random.shuffle(clause);
      clause.resize(static_cast<std::size_t>(random.between(1, most_literals)));
      for (int& literal : clause) literal *= random.sign();
      return clause;
    };
    Qbf all;
    for (int variable = 1; variable <= variables; ++variable) all.prefix.push_back({variable, false});
    while (all.clauses.size() < 20) all.clauses.push_back(random_clause(3));
    INFO(all.text(), " case ", i);
    const Formula formula = parse_formula(all.text());
    const Map map(formula);
    std::vector<ClauseRef> refs;
    for (const ClauseRef clause : map.refs()) refs.push_back(clause);
    Implications implications(map);
    for (const ClauseRef clause : refs) implications.add(clause);
    for (int round = 0; round < 60; ++round) {
      const ClauseRef toggled = random.pick(refs);
      implications.is_present(toggled) ? implications.remove(toggled) : implications.add(toggled);
      if (random.one_in(3)) continue;
      const Numbers question = random_clause(2);
      std::vector<Lit> literals;
      for (const int literal : question)
        literals.emplace_back(var_at(static_cast<std::size_t>(std::abs(literal) - 1)), literal < 0);
      std::vector<ClauseRef> hints;
      const bool is_implied = implications.implies(literals, &hints);
      NaiveQrat present;
      NaiveQrat hinted;
      for (std::size_t k = 0; k < refs.size(); ++k) {
        if (!implications.is_present(refs[k])) continue;
        present.qbf.clauses.push_back(all.clauses[k]);
        if (std::ranges::count(hints, refs[k]) > 0) hinted.qbf.clauses.push_back(all.clauses[k]);
      }
      REQUIRE(is_implied == present.is_implied(question));
      REQUIRE(is_implied == hinted.is_implied(question));
    }
  }
}

TEST_CASE("a QRAT proof ends in the empty clause or in none") {
  const std::string copy = "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0";
  const std::string guess = "p cnf 2 2|e 2 0|a 1 0|1 2 0|-1 -2 0";
  CHECK(qrat_verdict(copy, "d 2 1 0 blocked clause|d -2 -1 0") == "true");
  CHECK(qrat_verdict(guess, "u 1 2 0|u -1 -2 0|0|5 0") == "false");
  CHECK_CONTAINS(qrat_verdict(guess, "d 2 1 0|d -2 -1 0"),
                 "invalid: p:1: step 1 deletes (2 1), but neither it nor its outer resolvent with (-1 -2)");
  CHECK_CONTAINS(qrat_verdict(copy, "c remark|u 1 2 0|u -1 -2 0|0"),
                 "invalid: p:2: step 1 removes the first literal of (1 2), but its outer");
  CHECK_CONTAINS(qrat_verdict(copy, "1 0"), "invalid: p:1: step 1 adds (1), which is not implied");
  CHECK_CONTAINS(qrat_verdict(copy, "0"), "invalid: p:1: step 1 adds (), which is not implied");
  CHECK_CONTAINS(qrat_verdict(copy, "u 2 1 0"), "but that is not universal");
  CHECK_CONTAINS(qrat_verdict(copy, "u 1 0"), "but there is no such clause");
  CHECK_CONTAINS(
      qrat_verdict(guess, ""),
      "invalid: p: the proof neither derives the empty clause nor deletes all clauses: 2 are left");
}

TEST_CASE("a satisfaction proof may leave clauses whose deletion is valid") {
  const Formula copy = parse_formula("p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0");
  for (const auto& [proof, left] :
       {std::pair{"d 2 1 0|d -2 -1 0", 0U}, {"d 2 1 0", 1U}, {"3 -1 0|-3 1 0", 4U}}) {
    const CheckedQrat checked = QratJudge::check(copy, parse_qrat(copy, proof), QratHints::Keep);
    CHECK(checked.verdict.winner_of(copy) == Player::Exists);
    CHECK(checked.leftover_clauses == left);
  }
  // The steps before them are checked all the same.
  CHECK_CONTAINS(qrat_verdict("p cnf 2 2|e 2 0|a 1 0|1 2 0|-1 -2 0", "d 2 1 0"),
                 "invalid: p:1: step 1 deletes");
}

TEST_CASE("a refutation may stop short of the empty clause, as those of Bloqqer do") {
  CHECK(qrat_verdict("p cnf 2 2|a 1 0|e 2 0|1 2 0|-2 0", "1 0|d 1 2 0|d 1 0|d -2 0") == "false");
  CHECK(qrat_verdict("p cnf 2 3|1 2 0|-1 0|-2 0", "2 0|d 1 2 0|d 2 0") == "false");
  CHECK(qrat_verdict("p cnf 2 4|1 2 0|1 -2 0|-1 2 0|-1 -2 0", "1 0") == "false");
  CHECK_CONTAINS(qrat_verdict("p cnf 1 1|1 0", "-1 0"), "invalid: p:1: step 1 adds (-1)");
}

TEST_CASE("a block that nothing uses any more parts no variables") {
  const std::string formula = "p cnf 3 2|e 1 0|a 2 0|e 3 0|1 3 0|-1 -3 0";
  CHECK(qrat_verdict(formula, "d 1 3 0|d -1 -3 0") == "true");
  CHECK_CONTAINS(qrat_verdict(formula, "d 1 3 0|3 2 0|d 3 2 0|d -1 -3 0"), "invalid: p:1: step 1 deletes");
}

TEST_CASE("a clause counts as often as it stands, and a tautology not at all") {
  const std::string twice = "p cnf 1 3|1 0|1 1 0|1 -1 0";
  const Formula formula = parse_formula(twice);
  CHECK(QratJudge::check(formula, parse_qrat(formula, "d 1 0"), QratHints::Drop).leftover_clauses == 1);
  CHECK(qrat_verdict(twice, "d 1 -1 0|d 1 1 0|d 1 0|d 1 0") == "true");
  // A tautology with the pivot must not give its other literal alone.
  CHECK_CONTAINS(qrat_verdict("p cnf 2 1|a 1 0|e 2 0|1 2 0", "1 -1 0|u 1 -1 0|u -1 0"),
                 "there is no such clause");
}

TEST_CASE("no older variable may depend on a new one that is defined from a later universal") {
  const std::string guess = "p cnf 2 2|e 1 0|a 2 0|1 2 0|-1 -2 0";
  CHECK_CONTAINS(
      qrat_verdict(guess,
                   "3 2 0|-3 -2 0|1 -3 0|-1 3 0|d 1 2 0|d -1 -2 0|d 1 -3 0|d -1 3 0|d 3 2 0|d -3 -2 0"),
      "invalid: p:7: step 7 deletes (1 -3)");
}

TEST_CASE("a new variable is innermost, or else behind its definition, for the whole proof") {
  const std::string guess = "p cnf 3 4|e 1 0|a 2 0|e 3 0|1 2 3 0|1 2 -3 0|-1 -2 3 0|-1 -2 -3 0";
  const Formula formula = parse_formula(guess);
  const auto placement_for = [&](const std::string& proof) {
    return QratJudge::check(formula, parse_qrat(formula, proof), QratHints::Drop).placement;
  };
  CHECK(placement_for("4 -1 0|-4 1 0|4 2 0|-4 -2 0|u 2 4 0|u -2 -4 0|0") == Placement::BehindDefinition);
  CHECK(placement_for("4 -1 0|4 -3 0|-4 1 3 0|1 2 0|-1 -2 0|u 2 1 0|u -2 -1 0|0") == Placement::Innermost);

  // This formula is true. Each step of the "refutation" holds for some place of 3, but no place suits all.
  const std::string copy = "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0";
  CHECK_CONTAINS(qrat_verdict(copy, "3 1 0|-3 -1 0|u 1 3 0|u -1 -3 0|0"),
                 "the new variable 3 was placed innermost, in block 2");
  const std::string both =
      qrat_verdict("p cnf 3 1|e 1 0|a 2 0|e 3 0|1 2 3 0", "4 1 0|-4 -1 0|4 2 0|u 2 4 0|0");
  CHECK_CONTAINS(both, "invalid: ");
  CHECK_CONTAINS(both, "placed behind its definition, in block 1");
  CHECK_CONTAINS(both, "placed innermost, in block 3");
}

TEST_CASE("bad QRAT syntax is told by its line") {
  const std::string formula = "p cnf 1 1|1 0";
  CHECK_CONTAINS(qrat_verdict(formula, "1 0|d 1"), "error: p:2: the file ends before the 0");
  CHECK_CONTAINS(qrat_verdict(formula, "1 0 1 0"), "error: p:1: a number follows the 0");
  CHECK_CONTAINS(qrat_verdict(formula, "del 1 0"), "error: p:1: `del` begins no QRAT step");
  CHECK_CONTAINS(qrat_verdict(formula, "1 x 0"), "error: p:1: ");
  CHECK_CONTAINS(qrat_verdict(formula, "2147483648 0"), "error: p:1: ");
}

}  // namespace qwitness::testing
