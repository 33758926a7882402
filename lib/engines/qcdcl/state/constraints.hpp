#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Where a constraint begins in the arena.
enum class ConstraintRef : std::uint32_t { None = UINT32_MAX };

/// In place of a proof step: no proof is kept, or the constraint is an axiom that no derivation has used yet.
inline constexpr StepId unlogged{UINT64_MAX};

/// A clause or a negated cube. Its literals follow it in the arena; the first two are watched. A merged
/// variable u* of long-distance resolution stands as both u and -u, as in a trace.
#pragma pack(push, 4)
struct Constraint {
  /// The step of the proof that derives it, or `unlogged`.
  StepId step;
  std::uint32_t size;
  /// Where the last search for a watch ended.
  std::uint32_t search_from;
  /// The glue or LBD: the number of decision levels in the constraint when it was learned. The fewer, the
  /// more often it is likely to propagate.
  std::uint16_t glue;
  ConstraintType type;
  bool learned : 1;
  /// The next `compact` drops it.
  bool garbage : 1;
  /// For how many more rounds of deletion the constraint is kept, whatever its glue.
  std::uint8_t safe_rounds : 2;

  /// Up to this glue, a constraint is likely enough to be used again that a use protects it for longer.
  static constexpr std::uint16_t low_glue = 6;

  /// Conflict analysis has used the constraint.
  void note_use() { safe_rounds = glue <= low_glue ? 2 : 1; }
  std::span<Lit> literals() { return {reinterpret_cast<Lit*>(this + 1), size}; }
  Literals literals() const { return {reinterpret_cast<const Lit*>(this + 1), size}; }
};
#pragma pack(pop)

/// All constraints, one behind the other in one array, so that reading one costs a single cache miss.
class ConstraintArena {
 public:
  /// Invalidates each `Constraint&` and span of literals, though no `ConstraintRef`.
  ConstraintRef add(ConstraintType type, Literals literals, StepId step);

  Constraint& operator[](ConstraintRef ref) {
    return *reinterpret_cast<Constraint*>(&words_[static_cast<std::uint32_t>(ref)]);
  }
  const std::vector<ConstraintRef>& all() const { return refs_; }
  std::size_t words() const { return words_.size(); }
  /// The arena gives no memory back.
  std::size_t most_words() const { return std::max(most_words_, words()); }
  /// Drops the garbage and moves everything else, which invalidates each `ConstraintRef`.
  void compact();
  /// Tells a holder of references whether they are stale.
  std::uint64_t compactions() const { return compactions_; }

 private:
  static constexpr std::size_t header_words = sizeof(Constraint) / sizeof(Lit);
  std::vector<Lit> words_;
  std::vector<ConstraintRef> refs_;
  std::size_t most_words_ = 0;
  std::uint64_t compactions_ = 0;
};

}  // namespace qwitness
