#pragma once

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

/// An axiom gets its step when a proof first needs it.
inline constexpr StepId unlogged{UINT64_MAX};

/// A clause or a negated cube. Its literals follow it in the arena; the first two are watched. A merged
/// variable stands in both signs, as in a trace.
#pragma pack(push, 4)
struct Constraint {
  /// The step of the proof that derives it, or `unlogged`.
  StepId step;
  std::uint32_t size;
  /// Where the last search for a watch ended.
  std::uint32_t search_from;
  /// The number of levels in it when it was learned. The fewer, the more often it is likely to propagate.
  std::uint16_t glue;
  ConstraintType type;
  bool learned : 1;
  bool garbage : 1;
  /// For how many more deletion rounds it is safe.
  std::uint8_t safe_rounds : 2;

  void note_use() { safe_rounds = glue <= 6 ? 2 : 1; }
  std::span<Lit> literals() { return {reinterpret_cast<Lit*>(this + 1), size}; }
  Literals literals() const { return {reinterpret_cast<const Lit*>(this + 1), size}; }
};
#pragma pack(pop)

/// All constraints, one behind the other in one array, so that reading one costs a single cache miss.
class ConstraintArena {
 public:
  /// Invalidates references to constraints, though no `ConstraintRef`.
  ConstraintRef add(ConstraintType type, Literals literals, StepId step);

  Constraint& operator[](ConstraintRef ref) {
    return *reinterpret_cast<Constraint*>(&words_[static_cast<std::uint32_t>(ref)]);
  }
  const std::vector<ConstraintRef>& all() const { return refs_; }
  std::size_t words() const { return words_.size(); }
  /// Drops the garbage, and moves everything else.
  void compact();
  std::uint64_t compactions() const { return compactions_; }

 private:
  static constexpr std::size_t header_words = sizeof(Constraint) / sizeof(Lit);
  std::vector<Lit> words_;
  std::vector<ConstraintRef> refs_;
  std::uint64_t compactions_ = 0;
};

}  // namespace qwitness
