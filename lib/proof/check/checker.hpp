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
  /// The steps of the whole trace, and of its *core*, which is those that the last step needs.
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

/// Checks a proof in Q, QU, LD-Q or LQU+, with or without a dependency scheme: every step against the rules
/// (see `Rules`), and every axiom against the formula (see `Axioms`). Throws a StepRejection that names the
/// place, the rule and the premises. Rules that are not known to be sound give no verdict. Cubes are negated,
/// and checked as clauses with the quantifiers swapped.
///
/// It goes through the core once, derives each step anew from its premises, and compares the result with the
/// clause that the trace *states*:
///
///   - A binary step, as in QRP, resolves its two premises or copies its one. It may state nothing beyond the
///     result, and what it leaves out must be reducible.
///   - A *chain*, as Qute writes it, reduces its first premise fully, and then resolves with each further one
///     and reduces fully. It must state the result, and no more than that but for the `Surplus`. The chains
///     of the embedded solver state nothing.
///
/// Invariant: a stored clause is one that the checker has derived itself, never one that the trace merely
/// states. It holds only the clauses that later steps still need.
///
/// It starts without a scheme, since computing one is costly and most proofs hold without, even those of a
/// solver that used one. It repeats the pass with the next stronger scheme only if that could mend the fault.
CheckReport check(const Proof& proof, const CheckOptions& options = {});

struct CheckResult {
  CheckReport report;
  CheckedProof proof;
};

/// Checks as `check` does, and keeps the proof for extraction. The result refers to the formula, not to
/// `proof`.
CheckResult check_and_keep(const Proof& proof, const CheckOptions& options = {});

}  // namespace qwitness
