#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/error.hpp"
#include "core/literal.hpp"
#include "proof/dag/script.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// How a constraint is derived from a conflict: by long-distance resolution, by QBF pseudo unit propagation
/// with or without carrying out its resolutions, or by traditional Q-resolution. See the folder learning.
enum class Learning : std::uint8_t { LongDistance, Qpup, LazyQpup, Traditional };
/// Which player may decide variables out of the prefix order: none, the universal one, the existential one,
/// or both (Böhm 2025, chapter 7).
enum class DecisionPolicy : std::uint8_t { LevOrd, UniAny, ExiAny, AnyOrd };
/// What propagation may reduce: every literal, none, or those of a set K (Böhm 2025, chapter 8). Learning
/// always reduces fully.
enum class ReductionPolicy : std::uint8_t { AllRed, NoRed, AnyRed };
enum class Heuristic : std::uint8_t { Vmtf, Vsids };
enum class Restarts : std::uint8_t { InnerOuter, Luby, Off };
/// What cube learning makes of the gates that are detected in a CNF.
enum class GateUse : std::uint8_t {
  Off,
  /// Initial cubes need only meet the clauses that define no gate.
  Cubes,
  /// Those clauses are encoded as cubes too, which propagate as those of a circuit do: dual propagation.
  Dual,
};

/// One variant of QCDCL.
struct SolverOptions {
  Learning learning = Learning::LongDistance;
  bool dependency_learning = false;
  /// The dependency scheme, for clauses only. With dependency learning, it is computed at dependency
  /// conflicts. The default is none: on formulas that are not crafted for it, a scheme has cost more than it
  /// gained.
  Scheme scheme = Scheme::Trivial;
  DecisionPolicy decisions = DecisionPolicy::LevOrd;
  ReductionPolicy reduction = ReductionPolicy::AllRed;
  /// The set K of ANY-RED at the start of each trail. The script may add to it.
  std::vector<Lit> reducible;
  /// ALL-PROP: a clause that is left with one universal literal propagates it, and a cube likewise on an
  /// existential one. The standard is EXI-PROP, which does not.
  bool all_prop = false;
  bool pure_literals = false;
  bool cube_learning = true;
  GateUse gates = GateUse::Off;
  bool minimise = true;
  Heuristic heuristic = Heuristic::Vmtf;
  Restarts restarts = Restarts::InnerOuter;
  /// The unit, in conflicts, of the intervals between restarts and between deletions. Tests lower it, so that
  /// small formulas meet both.
  std::uint64_t pace = 100;
  /// Any but 0 shuffles the first order of decisions.
  std::uint64_t seed = 0;
  /// Prescribed decisions for the first trails.
  Script script;
};

/// The variant that replays a run under these rules (Böhm 2025, Cor. 9.14).
SolverOptions variant_for(RunRules rules);

/// What a run of the solver is to give.
enum class Wanted : std::uint8_t { Answer, Proof };

/// Why the options cannot go together, if they cannot.
std::optional<InputError> find_mismatch(const SolverOptions& options, Wanted wanted);

}  // namespace qwitness
