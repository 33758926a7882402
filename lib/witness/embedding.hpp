#pragma once

#include <functional>
#include <utility>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// A copy of an inner witness's AIG within that of an outer one. This is how one witness is built on another,
/// say for a formula that was simplified before it was solved.
///
/// A witness is a strategy with *lemmas*: a RUP proof that its *goal clauses*, which say that the opponent
/// wins, cannot hold while the winner follows the strategy. The outer witness chooses a signal for each
/// variable that the inner winner does not set. The inner winner's variables become their functions. The
/// outer lemmas then derive the inner goal clauses over those signals, and hand over to the inner lemmas
/// through a second `LemmaWriter`.
///
/// The inner lemmas stay RUP, even where hashing or constants make gates of the copy vanish: substituting
/// signals for variables keeps a unit clause unit, or else makes it false or needless.
class Embedding {
 public:
  /// `signal_for` is asked about each variable of the inner goal clauses that has no function.
  Embedding(const Strategy& inner, const std::function<Signal(Var)>& signal_for, Aig& outer);
  /// For a copy that was made by other means: the outer signal of each inner node.
  explicit Embedding(NodeMap<Signal> copies) : copies_(std::move(copies)) {}

  /// The outer signal for an inner one.
  Signal operator()(Signal inner) const { return copies_[inner.node()] ^ inner.negative(); }

 private:
  NodeMap<Signal> copies_;
};

}  // namespace qwitness
