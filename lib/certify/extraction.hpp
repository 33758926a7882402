#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "core/verdict.hpp"
#include "proof/game.hpp"
#include "proof/system.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

enum class Method : std::uint8_t { Auto, DecisionList, Polarity };

constexpr std::string_view method_name(Method method) {
  return method == Method::Polarity ? "polarity" : "decision-list";
}

struct ExtractOptions {
  Method method = Method::Auto;
  bool care_sets = false;
};

/// A strategy, not yet validated.
class Extraction {
 public:
  /// `Auto` takes decision lists unless the proof has scheme steps. Where no method applies, throws an
  /// Undecided that says why.
  Extraction(const CheckedProof& proof, const ExtractOptions& options);

  Method method() const { return method_; }
  const Strategy& strategy() const {
    return lists() != nullptr ? lists()->strategy : std::get<Strategy>(result_);
  }
  /// Set if the strategy has a linear RUP proof.
  const DecisionLists* lists() const { return std::get_if<DecisionLists>(&result_); }

 private:
  Method method_;
  std::variant<Strategy, DecisionLists> result_;
};

/// Whether theory promises that the extracted strategy wins. It does not for cube proofs with a scheme.
bool extraction_is_guaranteed(const CheckedProof& proof);

/// Throws an Undecided unless the rules of the proof are known to be sound.
void require_sound_rules(const RulesUsed& rules, const Game& game);

/// The checker's verdict on a refutation, or the Undecided of `require_sound_rules`.
ProofVerdict require_verdict(const CheckReport& report, const Game& game);

}  // namespace qwitness
