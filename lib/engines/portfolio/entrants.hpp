#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/formula.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/statistics.hpp"

namespace qwitness {

enum class EngineKind : std::uint8_t { Qcdcl, Abstraction, Expansion, Definitions, Sat, Synthesis };

inline constexpr std::array<std::string_view, 6> engine_names{"qcdcl",       "abstraction", "expansion",
                                                              "definitions", "sat",         "synthesis"};

constexpr std::string_view name_of(EngineKind kind) {
  return engine_names.at(static_cast<std::size_t>(kind));
}

/// The formulas that a race is about. All have the same truth value.
struct Tasks {
  const Formula& original;
  /// What preprocessing has left.
  const Formula& simplified = original;
  /// The same before the expansions that it has left open. Only a refutation without gates can be lifted
  /// through those.
  const Formula& closed = simplified;
  /// If functions are wanted, the original as a relation. Then a refutation of the others is no answer.
  const Formula* relation = nullptr;
};

/// An engine with its settings, on the original formula or the preprocessed one.
struct Entrant {
  enum class Side : std::uint8_t { Preprocessed, Original };

  EngineKind kind;
  Side side;
  /// For QCDCL.
  std::string_view variant_name = {};
  SolverOptions variant = {};

  /// Such as "original expansion".
  std::string name() const;
  const Formula& task(const Tasks& tasks) const;
  /// A formula with one block is for `sat`, and for no other.
  bool suits(const Tasks& tasks) const { return (kind == EngineKind::Sat) == has_one_block(task(tasks)); }
  /// The two sides are the same where preprocessing has changed nothing, and `definitions` is `expansion` on
  /// two blocks.
  bool does_the_same_as(const Entrant& other, const Tasks& tasks) const;

  static bool has_one_block(const Formula& formula) { return formula.prefix.blocks().size() <= 1; }
};

/// Those among which the selection shares out the time, in the order of their turns.
std::span<const Entrant> entrants_for(Formula::Form form);

/// An entrant at work.
struct Runner {
  /// A conflict limit of 0 is none. Throws an InputError if the options of a variant do not go together.
  Runner(const Entrant& entrant, const Tasks& tasks, Wanted wanted, std::uint64_t conflict_limit);

  EngineKind kind;
  const Formula* formula;
  std::unique_ptr<Engine> engine;
  /// Engines other than QCDCL count only conflicts and ticks.
  std::function<SolverStatistics()> statistics;
};

}  // namespace qwitness
