#include "certify/extraction.hpp"

#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/linear_proof.hpp"
#include "witness/rup/polarity/polarity_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/polarity/full_restriction.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

bool has_scheme_on_cubes(const RulesUsed& rules, Player winner) {
  return rules.scheme != Scheme::Trivial && winner == Player::Exists;
}

/// Extracts a strategy, and keeps the proof so that `write` can give its lemmas later. `Parts` is what
/// `write` must know of the circuit.
template <class Parts>
Witness witness_with_lemmas(CheckedProof proof, Parts (*extract)(const CheckedProof&, Strategy&),
                            void (*write)(const CheckedProof&, const Parts&, LemmaWriter&)) {
  Witness witness{Strategy(proof.game().formula(), proof.game().winner())};
  // A std::function must be able to copy what it holds.
  auto parts = std::make_shared<const Parts>(extract(proof, witness.strategy));
  witness.strategy.aig.forget_hashes();
  // The lemmas of a refutation cite only those clauses of the matrix that are its axioms. Knowing them saves
  // work when the witness is lifted through preprocessing.
  if (witness.strategy.winner == Player::Forall && proof.game().formula().form == Formula::Form::Cnf) {
    std::vector<std::uint32_t>& cited = witness.cited_goals.emplace();
    for (const Inference& inference : proof.inferences()) {
      if (inference.start() == Inference::Start::GoalClause)
        cited.push_back(static_cast<std::uint32_t>(inference.source()));
    }
  }
  witness.lemmas = [proof = std::make_shared<const CheckedProof>(std::move(proof)), parts = std::move(parts),
                    write](LemmaWriter& writer) { write(*proof, *parts, writer); };
  return witness;
}

}  // namespace

Method choose_method(const CheckedProof& proof, const ExtractOptions& options) {
  const RulesUsed& rules = proof.rules();
  const bool has_scheme = rules.scheme != Scheme::Trivial;
  const bool polarity = options.method == Method::Polarity || (options.method == Method::Auto && has_scheme);
  const auto refuse = [&](std::string_view why, Advice advice = Advice::None) {
    throw with_advice(Undecided("the proof is in {}, but {}", system_name(rules), why), advice);
  };
  const bool branches = options.method == Method::BranchingProgram;
  if (branches && !is_reductionless(rules))
    refuse("branching programs need a reductionless proof: one in LD-Q that reduces only in its last step");
  if (has_scheme && rules.winner_pivots) {
    refuse(
        formatted("no method applies: decision lists cannot follow a scheme, nor polarity circuits {} pivots",
                  adjective(proof.game().winner())));
  }
  if (!polarity && has_scheme) refuse("decision lists cannot follow a scheme", Advice::ExtractByPolarity);
  if (polarity && (rules.winner_pivots || rules.definitions)) {
    refuse("the polarity method takes only Q, LD-Q, Q(D) and LD-Q(D)", Advice::ExtractDecisionLists);
  }
  if (options.care_sets && (polarity || !is_within_ldq(rules))) {
    refuse("care sets are known only for the decision lists of Q and LD-Q, without definitions");
  }
  if (branches) return Method::BranchingProgram;
  return polarity ? Method::Polarity : Method::DecisionList;
}

Witness witness_from(CheckedProof proof, const ExtractOptions& options) {
  if (choose_method(proof, options) != Method::Polarity) {
    if (options.care_sets) return {extract_with_care_sets(proof)};
    return witness_with_lemmas(std::move(proof), extract_decision_lists, write_linear_proof);
  }
  if (has_scheme_on_cubes(proof.rules(), proof.game().winner())) return {extract_by_full_restriction(proof)};
  return witness_with_lemmas(std::move(proof), extract_by_polarity, write_polarity_proof);
}

bool extraction_is_guaranteed(const CheckReport& report) {
  return !has_scheme_on_cubes(report.rules, report.winner);
}

void require_sound_rules(const CheckReport& report) {
  if (known_to_be_sound(report.rules, report.winner == Player::Exists)) return;
  throw with_advice(
      Undecided("every step follows the rules of {}, but those are not known to be sound on {}s",
                system_name(report.rules), constraint_word(report.winner)),
      report.rules.winner_pivots ? Advice::None : Advice::ValidateStrategy);
}

ProofVerdict require_verdict(const CheckReport& report) {
  require_sound_rules(report);
  return report.verdict.value();
}

}  // namespace qwitness
