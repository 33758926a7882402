#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

struct ReadOptions {
  /// Trim from this step instead of the last empty one.
  std::optional<StepId> root;
  /// What such a root is taken for, where the trace does not mark it: a clause if the universal player wins.
  Player root_side = Player::Forall;
  unsigned threads = 1;
};

/// Whether a step is a clause or a cube, as far as its trace tells.
struct StepKind {
  /// The step is marked, or the result line speaks for it: it shares an ancestor with the last empty step.
  /// Other steps may be of either kind, since a solver learns both.
  bool is_certain;
  /// The winner that the result line names.
  std::optional<Player> by_result;
};

/// A trace in QRP, binary QRP or the format of Qute and miniQU.
class Trace {
 public:
  explicit Trace(Input input) : name_(input.name()), bytes_(std::move(input).into_store()) {}

  /// Finds the *core*: the root, normally the last empty step, and its ancestors. The proof refers to the
  /// formula, whose prefix counts; that of the trace is not used.
  Proof read(const Formula& formula, const ReadOptions& options = {}) const;

  /// `formula` may be null. It serves only to read the names of variables.
  StepKind kind_of(StepId step, const Formula* formula, unsigned threads) const;

  /// The stand-in for a formula that was not given: the prefix of the trace over the axioms of its core.
  /// Of course the proof fits it, so nothing may be called verified against it.
  Formula own_formula(const ReadOptions& options = {}) const;

 private:
  std::string name_;
  std::shared_ptr<const ByteStore> bytes_;
};

}  // namespace qwitness
