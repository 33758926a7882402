#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Proves clauses over a *window*, a small part of a circuit, by a case split over the window's inputs. This
/// is DPLL with backjumping, and each conflict is a RUP lemma.
///
/// It propagates by passes over the whole window. For the few gates of one step of the optimiser that is
/// quicker than to set up watched literals.
class CaseSplit {
 public:
  /// Signals are over this many nodes. The lemmas are added to `proof`, which must outlive this.
  CaseSplit(std::size_t node_count, Derivation& proof) : proof_(proof), states_(node_count) {}

  // The window is made of definitions, which should come in topological order.

  void clear_window() { definitions_.clear(); }
  void define_gate(Node gate, Aig::Operands operands);
  /// The hints name the clauses (-node, signal) and (node, -signal).
  void define_equal(Node node, Signal signal, Hint forward, Hint converse);

  /// The lemma (a, b), or a part of it. A tautology gets the hint that names no clause. Nothing if the clause
  /// does not follow from the window.
  std::optional<Hint> prove(Signal a, Signal b);

 private:
  /// The node is the conjunction of the two signals, of which `right` is true for an equality.
  struct Definition {
    Node node;
    Signal left;
    Signal right;
    /// For the clauses with the negated node, and for the one with the node.
    Hint forward;
    Hint converse;
  };
  /// The clause that has made a signal true, or that is false. A lemma's signals are in the proof.
  struct Reason {
    /// None for an assumption.
    Hint hint;
    /// The clause's other signals, which are false.
    Signal first = always_false;
    Signal second = always_false;
    bool is_own_lemma = false;
  };
  struct Assigned {
    Signal signal;
    Reason reason;
  };
  enum class Value : std::uint8_t { Unknown, False, True };
  struct State {
    Value value = Value::Unknown;
    bool is_marked = false;
  };

  bool is_true(Signal signal) const {
    return signal.is_constant()
               ? signal == always_true
               : states_[signal.node()].value == (signal.negative() ? Value::False : Value::True);
  }
  void assign(Signal signal, const Reason& reason);
  void backtrack(std::size_t trail_size);
  bool imply(Signal signal, const Reason& reason);
  bool propagate(const Definition& definition);
  bool propagate();
  std::optional<Signal> choose_split() const;
  Hint explain_conflict();
  std::optional<Hint> refute();

  Derivation& proof_;
  std::vector<Definition> definitions_;
  NodeMap<State> states_;
  std::vector<Assigned> trail_;
  /// The signal that a clause implies, though it is false.
  Assigned conflict_;
  std::vector<Signal> lemma_;
  Hints hints_;
};

}  // namespace qwitness
