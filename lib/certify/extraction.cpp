#include "certify/extraction.hpp"

#include <fmt/format.h>

#include <string_view>
#include <variant>

#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "core/error.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "dependency/scheme.hpp"
#include "proof/game.hpp"
#include "proof/system.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/polarity.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {
namespace {

Method choose_method(const CheckedProof& proof, const ExtractOptions& options) {
  const RulesUsed& rules = proof.rules();
  const bool has_scheme = rules.scheme != Scheme::Trivial;
  const bool polarity = options.method == Method::Polarity || (options.method == Method::Auto && has_scheme);
  const auto refuse = [&](std::string_view why) {
    throw Undecided("the proof is in {}, but {}", system_name(rules), why);
  };
  if (has_scheme && rules.winner_pivots) {
    refuse(fmt::format(
        "no method applies: decision lists cannot follow a scheme, nor polarity circuits {} pivots",
        adjective(proof.game().winner())));
  }
  if (!polarity && has_scheme) refuse("decision lists cannot follow a scheme; use --method polarity");
  if (polarity && (rules.winner_pivots || rules.definitions)) {
    refuse("the polarity method takes only Q, LD-Q, Q(D) and LD-Q(D); use --method decision-list");
  }
  if (options.care_sets && (polarity || rules.winner_pivots || rules.merges || rules.definitions)) {
    refuse("care sets are known only for the decision lists of plain Q-resolution");
  }
  return polarity ? Method::Polarity : Method::DecisionList;
}

std::variant<Strategy, DecisionLists> extract(const CheckedProof& proof, Method method, bool care_sets) {
  if (method == Method::Polarity) return extract_by_polarity(proof);
  if (care_sets) return extract_with_care_sets(proof);
  return extract_decision_lists(proof);
}

}  // namespace

Extraction::Extraction(const CheckedProof& proof, const ExtractOptions& options)
    : method_(choose_method(proof, options)), result_(extract(proof, method_, options.care_sets)) {}

bool extraction_is_guaranteed(const CheckedProof& proof) {
  return proof.rules().scheme == Scheme::Trivial || !proof.game().proves_truth();
}

void require_sound_rules(const RulesUsed& rules, const Game& game) {
  if (known_to_be_sound(rules, game.proves_truth())) return;
  throw Undecided("every step follows the rules of {}, but those are not known to be sound on {}s{}",
                  system_name(rules), game.constraint_word(),
                  rules.winner_pivots ? "" : "; qbf-certify can try to extract and validate a strategy");
}

ProofVerdict require_verdict(const CheckReport& report, const Game& game) {
  require_sound_rules(report.rules, game);
  return report.verdict.value();
}

}  // namespace qwitness
