#include "witness/derivation/derivation.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/lemma_sinks.hpp"
#include "certify/validation.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "tests/support/counting_area.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "validate/lrat_checker.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/lemma_pages.hpp"
#include "witness/layout.hpp"
#include "witness/lemma_stream.hpp"
#include "witness/recording.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

const Signal x1 = Aig::input(0);
const Signal x2 = Aig::input(1);

Formula all_four_clauses() {
  return parse_formula("p cnf 2 5|e 1 2 0|1 2 0|1 -2 0|-1 2 0|-1 -2 0|1 2 0");
}

/// Refutes `all_four_clauses`. Its lemmas 0 and 2 are not needed.
Derivation refutation_with_junk() {
  Derivation derivation;
  const Hint junk = derivation.add({x2}, std::array{Hint::given(4), Hint::given(2)});
  const Hint unit = derivation.add({x1}, std::array{Hint::given(0), Hint(), Hint::given(1)});
  derivation.add({x2, x1}, std::array{junk});
  derivation.conclusions = {derivation.add({}, std::array{unit, Hint::given(2), Hint::given(3)})};
  return derivation;
}

/// Keeps an LRAT proof as text.
struct LratText final : LemmaSink {
  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override {
    text += formatted("{}:{} by", index(id), lemma.size());
    for (const ClauseId hint : hints) text += formatted(" {}", index(hint));
    text += "|";
  }
  void remove(std::span<const ClauseId> ids) override { removed += ids.size(); }
  void finish() override {}

  std::string text;
  std::size_t removed = 0;
};

struct Lemma {
  std::vector<Signal> clause;
  Hints hints;
  bool operator==(const Lemma&) const = default;
};

/// The lemmas that are not dropped. A hint of a lemma is its position among those.
std::vector<Lemma> lemmas_of(const Derivation& derivation) {
  std::vector<Lemma> lemmas;
  derivation.join(
      std::identity(), [](Hint hint, Hints& hints) { hints.push_back(hint); },
      [&](Signals clause, const Hints& hints) {
        lemmas.push_back({{clause.begin(), clause.end()}, hints});
        return Hint::lemma(lemmas.size() - 1);
      });
  return lemmas;
}

Player validated_winner(const Witness& witness) {
  const Validation validation =
      validate(witness, {.validator = Validator::Both, .search = SearchPolicy::Forbid});
  return validation.verdict.value().winner_of(*witness.strategy.formula);
}

}  // namespace

TEST_CASE("trimming drops what no conclusion rests on") {
  Derivation derivation = refutation_with_junk();
  CHECK(derivation.cited_given_clauses() == std::vector<std::uint32_t>{0, 1, 2, 3, 4});
  derivation.trim();
  CHECK(derivation.cited_given_clauses() == std::vector<std::uint32_t>{0, 1, 2, 3});
  CHECK(derivation.cited(Hint::Kind::Lemma) == std::vector<std::uint32_t>{1});
  const std::vector<Lemma> needed{{{x1}, {Hint::given(0), Hint::given(1)}},
                                  {{}, {Hint::lemma(0), Hint::given(2), Hint::given(3)}}};
  CHECK(lemmas_of(derivation) == needed);
  derivation.trim();
  CHECK(lemmas_of(derivation) == needed);
  derivation.conclusions = {Hint()};
  derivation.trim();
  CHECK(lemmas_of(derivation).empty());
}

TEST_CASE("a spilled derivation gives back its lemmas, wherever in a page it ends") {
  constexpr std::size_t page = LemmaPages::lemmas_per_page;
  for (const std::size_t size : {3 * page, 3 * page + 1, 4 * page - 1}) {
    for (const std::size_t items_in_memory : {0U, 1U}) {
      Random random(size);
      const auto area = std::make_shared<CountingArea>();
      Derivation spilled(area, items_in_memory);
      Derivation plain;
      std::vector<Lemma> lemmas(size);
      for (Lemma& lemma : lemmas) {
        lemma.clause.resize(random.one_in(100) ? 200 : random.below(4));
        for (Signal& signal : lemma.clause)
          signal =
              Signal::from_code(static_cast<std::uint32_t>(random.below(UINT32_MAX) >> random.below(32)));
        if (random.one_in(2)) lemma.hints.push_back(Hint::deferred(random.below(limits::count)));
        if (plain.size() > 0) lemma.hints.push_back(Hint::lemma(random.below(plain.size())));
        const Hint added = plain.add(lemma.clause, lemma.hints);
        REQUIRE(spilled.add(lemma.clause, lemma.hints) == added);
        if (random.one_in(10)) plain.conclusions.push_back(added);
      }
      CHECK(area->stored > 0);
      CHECK((lemmas_of(spilled) == lemmas));
      spilled.conclusions = plain.conclusions;
      spilled.trim();
      plain.trim();
      CHECK(lemmas_of(plain).size() < size);
      CHECK((lemmas_of(spilled) == lemmas_of(plain)));
    }
  }
}

TEST_CASE("a spilled refutation is validated, though it cites lemmas many pages back") {
  const Formula formula = all_four_clauses();
  Derivation chain(std::make_shared<CountingArea>(), /*items_in_memory=*/0);
  const Hint first = chain.add({~x1}, std::array{Hint::given(2), Hint::given(3)});
  Hint last = chain.add({x1}, std::array{Hint::given(0), Hint::given(1)});
  for (std::size_t i = 0; i < 3 * LemmaPages::lemmas_per_page; ++i) last = chain.add({x1}, std::array{last});
  chain.conclusions = {chain.add({}, std::array{first, last})};
  CHECK(validated_winner(witness_of(Strategy(formula, Player::Forall), chain)) == Player::Forall);
}

TEST_CASE("a replay writes just the hints that propagation uses, and names the lemma that fails") {
  const Formula formula = all_four_clauses();
  const Cnf cnf{2, formula.matrix};
  const auto replayed = [&](const Derivation& derivation) {
    LratText lrat;
    LemmaStream stream(cnf, lrat);
    const auto offer = [&](Hint hint) {
      stream.offer(ClauseId{hint.position() + 1}, formula.matrix[hint.position()], input_of);
    };
    const std::string failure = failure_of([&] {
      derivation.replay(stream, offer, [](std::size_t lemma) { throw InputError("lemma {}", lemma); });
    });
    return lrat.text + failure;
  };
  Derivation derivation;
  const Hint unit = derivation.add(
      {x1}, std::array{Hint::given(2), Hint::given(0), Hint::given(4), Hint::given(1), Hint::given(3)});
  CHECK(replayed(derivation) == "6:1 by 1 2|no failure");
  derivation.add({}, std::array{unit, Hint::given(2)});
  CHECK(replayed(derivation) == "6:1 by 1 2|error: lemma 1");
}

TEST_CASE("a replay deletes each lemma after its last use, but no conclusion") {
  const Formula formula = all_four_clauses();
  const Cnf cnf{2, formula.matrix};
  Derivation chain;
  chain.conclusions = {chain.add({x1}, std::array{Hint::given(0), Hint::given(1)})};
  Hint last = chain.conclusions.front();
  for (int i = 0; i < 100; ++i) last = chain.add({x1}, std::array{last, last});
  chain.conclusions.push_back(last);
  LratChecker checker(cnf);
  LratText counter;
  LemmaFanOut both({&checker, &counter});
  LemmaStream stream(cnf, both);
  const auto offer = [&](Hint hint) {
    stream.offer(ClauseId{hint.position() + 1}, formula.matrix[hint.position()], input_of);
  };
  const std::vector<ClauseId> ids = chain.replay(stream, offer, [](std::size_t /*lemma*/) {});
  CHECK(ids == std::vector{ClauseId{6}, ClauseId{106}});
  // The stream deletes in batches.
  CHECK(counter.removed > 80);
  CHECK_NOTHROW(checker.add(ClauseId{107}, {}, std::array{ids.front(), ClauseId{3}, ClauseId{4}}));
}

TEST_CASE("two derivations are joined under guards into one that splits on their variable") {
  const Formula formula =
      parse_formula("p cnf 3 8|1 2 3 0|1 -2 3 0|-1 2 3 0|-1 -2 3 0|1 2 -3 0|1 -2 -3 0|-1 2 -3 0|-1 -2 -3 0");
  Derivation half = refutation_with_junk();
  half.trim();
  Derivation whole;
  Hints cases;
  for (const bool value : {false, true}) {
    whole.set_guard(Aig::input(2) ^ value);
    append(cases, half.join(
                      std::identity(),
                      [&](Hint hint, Hints& hints) {
                        hints.push_back(Hint::given(hint.position() + (value ? 4 : 0)));
                      },
                      [&](Signals clause, const Hints& hints) { return whole.add(clause, hints); }));
    CHECK(std::ranges::equal(whole.clause(cases.back()), std::array{Aig::input(2) ^ value}));
  }
  whole.set_guard(always_false);
  whole.conclusions = {whole.add({}, cases)};
  CHECK(validated_winner(witness_of(Strategy(formula, Player::Forall), whole)) == Player::Forall);
}

TEST_CASE(
    "renaming moves the signals and the gates of a derivation, and drops a gate that becomes constant") {
  Derivation derivation;
  const Hint lemma = derivation.add({x1, ~x2}, std::array{Hint::gate(x1), Hint::gate(x2), Hint::given(1)});
  derivation.rename(
      [](Signal signal) { return (signal.node() == x1.node() ? x2 : always_true) ^ signal.negative(); });
  CHECK(std::ranges::equal(derivation.clause(lemma), std::array{x2, always_false}));
  CHECK(lemmas_of(derivation).front().hints == Hints{Hint::gate(x2), Hint(), Hint::given(1)});
}

TEST_CASE("a stored derivation that is wrong, or refutes nothing, gives no verdict") {
  const Formula formula = all_four_clauses();
  CHECK(validated_winner(witness_of(Strategy(formula, Player::Forall), refutation_with_junk())) ==
        Player::Forall);
  Derivation short_of_empty = refutation_with_junk();
  short_of_empty.conclusions = {Hint::lemma(1)};
  const Witness unfinished = witness_of(Strategy(formula, Player::Forall), short_of_empty);
  CHECK_THROWS_AS(validated_winner(unfinished), Rejection);
  CHECK_THROWS_AS(record_lemmas(unfinished), Rejection);
  const Formula satisfiable = parse_formula("p cnf 2 4|e 1 2 0|1 2 0|1 -2 0|-1 2 0|1 2 0");
  CHECK_THROWS(validated_winner(witness_of(Strategy(satisfiable, Player::Forall), refutation_with_junk())));
}

TEST_CASE("the lemmas of any witness are recorded, or found by search, as a derivation that validates it") {
  std::uint64_t losing = 0;
  for (std::uint64_t i = 0; i < case_count(400); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(random, {.gates = random.one_in(2)});
    INFO(qbf.text(), " case ", i);
    const Formula formula = parse_formula(qbf.text());
    const Witness streamed = check_and_extract(solve(formula, {}).proof.value(), {}).witness;
    const Player winner = qbf.is_true() ? Player::Exists : Player::Forall;
    REQUIRE(validated_winner(witness_of(streamed.strategy, record_lemmas(streamed).value())) == winner);

    Witness bare{streamed.strategy};
    const Var changed = var_at(random.below(formula.prefix.size() + 1));
    if (bare.strategy.has_function(changed)) bare.strategy.signals[changed] = ~bare.strategy.signals[changed];
    const std::optional<Derivation> found = record_lemmas(bare);
    REQUIRE(found.has_value() == circuit_wins(qbf, lay_out(bare.strategy).netlist, qbf.is_true()));
    if (found) REQUIRE(validated_winner(witness_of(bare.strategy, *found)) == winner);
    losing += found ? 0U : 1U;
  }
  CHECK(losing > case_count(400) / 50);
}

}  // namespace qwitness::testing
