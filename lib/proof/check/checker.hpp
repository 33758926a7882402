#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

struct CheckReport {
  /// Whose win the proof is meant to show. Only the verdict says that it does.
  Player winner = Player::Forall;
  RulesUsed rules;
  /// In the whole trace, and in its core.
  std::uint64_t steps = 0;
  std::uint64_t core_steps = 0;
  /// Stated literals of the steps in the core.
  std::uint64_t literals = 0;
  /// Initial cubes that CaDiCaL had to complete.
  std::uint64_t sat_calls = 0;
  /// What the last step derives; a merged literal stands as both. Empty for a refutation.
  std::vector<Lit> conclusion;
  /// Set for a refutation by rules that are known to be sound.
  std::optional<ProofVerdict> verdict;
};

/// Checks every step against the rules, and every axiom against the formula. Throws a StepRejection that
/// names the place, the rule and the premises. Rules that are not known to be sound give no verdict.
/// Holds only the clauses that later steps still need.
///
/// It goes through the core once, and derives each step anew from its premises. Invariant: a stored clause is
/// one that the checker has derived itself, never one that the trace merely states. It starts without a
/// scheme, and repeats the pass with a stronger one only if that could mend the fault.
CheckReport check(const Proof& proof, const CheckOptions& options = {});

struct CheckResult {
  CheckReport report;
  CheckedProof proof;
};

/// The same, but keeps the proof for extraction. It refers to the formula, not to `proof`.
CheckResult check_and_keep(const Proof& proof, const CheckOptions& options = {});

}  // namespace qwitness
