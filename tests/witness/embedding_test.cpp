#include "witness/embedding.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

/// Ties the opponent's hands: some of their variables become constants, or copies of earlier ones. Whoever
/// wins the formula wins the tied one too, and embedding their circuit folds many of its gates.
struct Tied {
  Tied(Random& random, const Formula& original, Player winner) : formula(original) {
    std::vector<Signal> choices{always_false};
    for (const Var var : first_variables(goal_variables(original, winner)))
      signals.push_back(input_of(Lit(var)));
    for (const Var var : original.prefix.variables()) {
      if (original.prefix.player(var) == winner) continue;
      if (random.one_in(3)) signals[var] = random.pick(choices) ^ random.one_in(2);
      choices.push_back(signals[var]);
    }
    formula.matrix.clear();
    for (std::size_t k = 0; k < original.matrix.size(); ++k) {
      const Signal kept_selector = input_of(selector(formula, formula.matrix.size()));
      const bool is_kept = add_tied(original.matrix[k]);
      if (has_selectors(original, winner))
        signals[selector(original, k).var()] = is_kept ? kept_selector : always_true;
    }
  }

  bool add_tied(Literals clause) {
    std::vector<Lit> tied;
    for (const Lit literal : clause) {
      const Signal signal = signals[literal.var()] ^ literal.negative();
      if (signal == always_true) return false;
      if (signal != always_false) tied.emplace_back(var_at(index(signal.node()) - 1), signal.negative());
    }
    return add_unless_tautology(tied, formula.matrix);
  }

  Witness built_on(Witness inner) const {
    Witness outer{Strategy(formula, inner.strategy.winner)};
    const Embedding embedding(
        inner.strategy, [&](Var var) { return signals[var]; }, outer.strategy.aig);
    for (const Var var : formula.prefix.variables()) {
      if (outer.strategy.has_function(var))
        outer.strategy.signals[var] = embedding(inner.strategy.signals[var]);
    }
    outer.lemmas = [this, embedding, inner = std::move(inner)](LemmaWriter& writer) {
      const Clauses given = goal_clauses(formula, inner.strategy.winner);
      const Clauses wanted = goal_clauses(*inner.strategy.formula, inner.strategy.winner);
      std::vector<ClauseId> handles;
      for (std::size_t k = 0; k < wanted.size(); ++k) {
        for (const Lit literal : wanted[k]) writer.claim(embedding(input_of(literal)));
        for (const Var var : formula.prefix.variables()) writer.offer_link(var);
        for (std::size_t j = 0; j < given.size(); ++j)
          writer.offer(writer.goal_clause(j), given[j], input_of);
        handles.push_back(writer.conclude());
      }
      LemmaWriter inner_writer(writer, inner.strategy, embedding, handles);
      inner.lemmas(inner_writer);
    };
    return outer;
  }

  Formula formula;
  /// For each goal variable of the original.
  VarMap<Signal> signals;
};

}  // namespace

TEST_CASE("a witness inside one inside another keeps its lemmas, however its gates fold") {
  std::uint64_t folded = 0;
  std::uint64_t with_merges = 0;
  for (std::uint64_t i = 0; i < case_count(4000); ++i) {
    Random random(i);
    ProofShape shape = random_proof_shape(random);
    shape.scheme = NaiveScheme::Trivial;
    const Qbf qbf = random_qbf(random, {.least_variables = 6, .least_blocks = 3, .gates = i % 4 == 0});
    const std::optional<TextProof> text = random_proof(random, qbf, shape);
    INFO(qbf.text(), i);
    const Formula formula = parse_formula(qbf.text());
    // The solver's proofs add definitions to the rules of the random ones.
    const Candidate first = check_and_extract(
        text && i % 4 != 0 ? parse_proof(formula, text->text(qbf)) : solve(formula, {}).proof.value(), {});
    const Player winner = first.witness.strategy.winner;
    const Tied once(random, formula, winner);
    const Tied twice(random, once.formula, winner);
    const Witness outermost = twice.built_on(once.built_on(first.witness));

    const Validation validation = validate(
        outermost,
        {.validator = i % 16 == 0 ? Validator::Both : Validator::Lrat, .search = SearchPolicy::Forbid});
    REQUIRE(validation.verdict.value().winner_of(twice.formula) == winner);
    if (outermost.strategy.aig.gates().size() == first.witness.strategy.aig.gates().size()) continue;
    ++folded;
    with_merges += first.origin->check.rules.merges ? 1U : 0U;
  }
  CHECK(folded > case_count(4000) / 50);
  CHECK(with_merges > 0);
}

TEST_CASE("a lemma whose offers reach no conflict is never written") {
  const Formula formula = parse_formula("p cnf 2 2|e 1 2 0|1 2 0|-1 -2 0");
  const auto claim_too_much = [&](LemmaWriter& writer) {
    writer.offer(writer.goal_clause(0), formula.matrix[0], input_of);
    writer.conclude();
  };
  CHECK_THROWS_WITH_AS(validate({Strategy(formula, Player::Forall), claim_too_much}, {}),
                       "the hints of a generated lemma reach no conflict", std::logic_error);
}

}  // namespace qwitness::testing
