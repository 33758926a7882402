#pragma once

#include <cstdint>
#include <string_view>

#include "core/verdict.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// How a strategy is extracted from a resolution proof: as decision lists, with an entry for each reduction,
/// or by the polarity method for proofs with a dependency scheme (Peitl 2019, chapter 3).
///
/// A reductionless proof reduces only in its last step. Its strategy has a branching program for each
/// variable (Peitl 2019, 7.3): a merged literal is a node that tests the pivot of its merge, and a plain
/// literal is a sink. That program is the phase function of the variable in the last clause, and so the one
/// entry of the proof's decision list. Hence the two methods share their code and their lemmas. Unlike in the
/// thesis, a premise that lacks the variable is no sink: that could lead away from a plain literal which
/// another premise needs, and lose.
enum class Method : std::uint8_t { Auto, DecisionList, Polarity, BranchingProgram };

constexpr std::string_view method_name(Method method) {
  if (method == Method::BranchingProgram) return "branching-program";
  return method == Method::Polarity ? "polarity" : "decision-list";
}

struct ExtractOptions {
  Method method = Method::Auto;
  /// Also compute, for each variable, the plays in which its value matters (see `CareSets`).
  bool care_sets = false;
};

/// `Auto` takes decision lists unless the proof needs a dependency scheme. Where no method applies, throws an
/// Undecided that says why.
Method choose_method(const CheckedProof& proof, const ExtractOptions& options);

/// Extracts the strategy. The witness also has the *lemmas* of a RUP proof that no play beats the strategy,
/// and keeps the QBF proof to write them from. There are no lemmas with care sets, or for a cube proof with a
/// scheme.
Witness witness_from(CheckedProof proof, const ExtractOptions& options);

/// Whether theory promises that the extracted strategy wins. It does not for cube proofs with a scheme.
bool extraction_is_guaranteed(const CheckReport& report);

/// Throws an Undecided unless the rules of the proof are known to be sound.
void require_sound_rules(const CheckReport& report);

/// The checker's verdict on a refutation, or the Undecided of `require_sound_rules`.
ProofVerdict require_verdict(const CheckReport& report);

}  // namespace qwitness
