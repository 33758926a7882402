#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/error.hpp"
#include "core/literal.hpp"
#include "proof/dag/script.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// `analyse_conflict` merges literals, or in the traditional way avoids that by detours. `Qpup` may also
/// read its result off without resolving.
enum class Learning : std::uint8_t { LongDistance, Qpup, LazyQpup, Traditional };
/// Which player may decide variables that are not ready (Böhm 2025, chapter 7).
enum class DecisionPolicy : std::uint8_t { LevOrd, UniAny, ExiAny, AnyOrd };
/// What propagation may reduce (Böhm 2025, chapter 8). Learning always reduces fully.
enum class ReductionPolicy : std::uint8_t { AllRed, NoRed, AnyRed };
enum class Heuristic : std::uint8_t { Vmtf, Vsids };
enum class Restarts : std::uint8_t { InnerOuter, Luby, Off };
/// What the cube side makes of the gates in a CNF formula.
enum class GateUse : std::uint8_t {
  Off,
  /// Initial cubes need only meet the clauses that define no gate.
  Cubes,
  /// The cube side propagates those clauses too, as it does a circuit.
  Dual,
};

/// One variant of QCDCL.
struct SolverOptions {
  Learning learning = Learning::LongDistance;
  bool dependency_learning = false;
  /// For clauses only. With dependency learning, it is computed at dependency conflicts.
  Scheme scheme = Scheme::Trivial;
  DecisionPolicy decisions = DecisionPolicy::LevOrd;
  ReductionPolicy reduction = ReductionPolicy::AllRed;
  /// The set K of ANY-RED at the start of each trail. The script may add to it.
  std::vector<Lit> reducible;
  /// ALL-PROP: a constraint that is left with one literal of the winner propagates that too. The standard is
  /// EXI-PROP, which does not.
  bool all_prop = false;
  bool pure_literals = false;
  bool cube_learning = true;
  GateUse gates = GateUse::Off;
  bool minimise = true;
  Heuristic heuristic = Heuristic::Vmtf;
  Restarts restarts = Restarts::InnerOuter;
  /// The unit, in conflicts, of the intervals between restarts and between deletions.
  std::uint64_t pace = 100;
  std::uint64_t seed = 0;
  Script script;
};

/// The variant that a whole run by these rules is for.
SolverOptions variant_for(RunRules rules);

/// What a run of the solver is to give.
enum class Wanted : std::uint8_t { Answer, Proof };

/// Why the options cannot go together, if they cannot.
std::optional<InputError> find_mismatch(const SolverOptions& options, Wanted wanted);

}  // namespace qwitness
