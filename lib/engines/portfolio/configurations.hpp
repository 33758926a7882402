#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/formula.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"

namespace qwitness {

/// `Abstraction`, `Expansion` and `Definitions` are CEGAR with the three kinds of `Refining`: clausal
/// abstraction, expansion, and expansion at the innermost quantifier level only.
/// `Bdd` and `Minimax` are the two methods of a `BddEngine`.
enum class EngineKind : std::uint8_t {
  Qcdcl,
  Abstraction,
  Expansion,
  Definitions,
  Sat,
  Synthesis,
  Bdd,
  Minimax
};

inline constexpr std::array<std::string_view, 8> engine_names{
    "qcdcl", "abstraction", "expansion", "definitions", "sat", "synthesis", "bdd", "minimax"};

constexpr std::string_view name_of(EngineKind kind) {
  return engine_names.at(static_cast<std::size_t>(kind));
}

constexpr bool works_on_bdds(std::optional<EngineKind> kind) {
  return kind == EngineKind::Bdd || kind == EngineKind::Minimax;
}

/// For the three kinds that are CEGAR. On one quantifier block, as `Sat` has, they all do the same.
Refining refining_of(EngineKind kind);

/// Names one of the formulas of `Tasks`.
enum class Task : std::uint8_t { Original, Preprocessed, Unexpanded, Relation };

/// The formulas on which the engines of one portfolio may work. The *relation* is the original taken as a
/// problem of functional synthesis (core/formula.hpp). All the others have one truth value.
struct Tasks {
  const Formula& original;
  /// What preprocessing has left. Null if it has not run, or has changed nothing.
  const Formula* preprocessed = nullptr;
  /// Whether `preprocessed` still has the copies that a universal expansion has made. Only a refutation whose
  /// lemmas need no gates can be carried back to the original through such an *open* expansion.
  bool has_open_expansions = false;
  /// With open expansions: what preprocessing had left before them. Null if that is the original.
  const Formula* unexpanded = nullptr;
  /// If functions are wanted, the original as a relation. A refutation of the others is then no answer.
  const Formula* relation = nullptr;
  /// With a relation: the others are known to be false, so that only synthesis can give functions.
  bool is_refuted = false;

  /// The task must exist.
  const Formula& operator[](Task task) const;
  Task after_preprocessing() const { return preprocessed != nullptr ? Task::Preprocessed : Task::Original; }
};

inline bool has_one_block(const Formula& formula) {
  return formula.prefix.blocks().size() <= 1;
}

/// A configuration of the portfolio: an engine with its settings, on the original or the preprocessed
/// formula.
struct Configuration {
  enum class Side : std::uint8_t { Preprocessed, Original };

  EngineKind kind;
  Side side;
  /// Only QCDCL has variants.
  SolverOptions variant = {};

  /// Such as "original expansion". The fitted model and the stored timings know a configuration by this name.
  std::string name() const;
  Task task(const Tasks& tasks) const;
  /// A formula with one quantifier block is for `sat`, and for no other engine.
  bool suits(const Tasks& tasks) const {
    return (kind == EngineKind::Sat) == has_one_block(tasks[task(tasks)]);
  }
  /// The two sides coincide where preprocessing has changed nothing, and `definitions` is `expansion` on two
  /// quantifier blocks.
  bool does_the_same_as(const Configuration& other, const Tasks& tasks) const;

  /// Throws an InputError if the options of a variant do not go together.
  std::unique_ptr<Engine> make_engine(const Tasks& tasks, Wanted wanted = Wanted::Proof,
                                      const EngineOptions& options = {}) const;
};

/// The configurations among which the selection shares out the time, in the order of their turns.
std::span<const Configuration> configurations_for(Formula::Form form);

/// The configurations that take turns where QCDCL is the only engine. docs/solver.md gives the rule and its
/// measurements.
std::vector<Configuration> qcdcl_configurations(const Tasks& tasks);

}  // namespace qwitness
