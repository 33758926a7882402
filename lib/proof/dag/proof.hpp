#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The graph of a trimmed proof, without its literals. It has the *core*, that is, the steps that the last
/// one needs, in an order in which every antecedent precedes its use.
struct ProofDag {
  KeyedVector<StepIndex, StepId> ids;
  FlatLists<StepIndex> antecedents;
  /// How many steps the trace had before it was trimmed.
  std::uint64_t untrimmed_steps = 0;

  std::size_t size() const { return ids.size(); }
};

/// Hands out the literals that the steps state, one step after the other.
class LiteralCursor {
 public:
  virtual ~LiteralCursor() = default;
  /// The result is valid until the next call. The literals of a cube come negated.
  virtual Literals next() = 0;
};

/// Where the literals of a proof lie. They are most of its size, so those of a trace stay in their file.
class LiteralStore {
 public:
  virtual ~LiteralStore() = default;
  virtual std::unique_ptr<LiteralCursor> open() const = 0;
  /// Where the step stands, for messages, such as "p.qrp:812". May be slow.
  virtual std::string place(StepIndex step) const = 0;
};

/// A trimmed proof. Nothing about it is checked but the shape of the graph.
struct Proof {
  enum class Style : std::uint8_t {
    /// QRP: at most two antecedents, and any part of a reduction.
    Binary,
    /// Qute: the first antecedent is resolved with each further one in turn, with a full reduction of the
    /// first and of each resolvent.
    Chains,
    /// Chains that do not state their results, as the embedded solver logs them.
    BareChains,
  };

  Game game;
  Style style;
  ProofDag dag;
  std::shared_ptr<const LiteralStore> literals;
  /// The solver says that the proof is in Q(D). Under too weak a scheme, bare chains keep more literals, and
  /// may then pass as LD-Q. So the checker allows them no merge, and goes on to a stronger scheme.
  bool avoids_merges = false;
};

/// Literals in memory, one list per step.
std::shared_ptr<const LiteralStore> store_literals(Clauses clauses);

}  // namespace qwitness
