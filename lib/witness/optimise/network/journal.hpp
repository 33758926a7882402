#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The history of a circuit under optimisation, from which its proof is made afterwards (Chatterjee,
/// Mishchenko, Brayton and Kuehlmann 2007).
///
/// It has every gate that ever existed, with the operands that it was created with, and a list of *steps*. A
/// step replaces a gate by a signal that has the same function. So the operands that a gate has at some time
/// are its first ones, followed through the steps up to then.
class Journal {
 public:
  /// The position of a step, counted from 0.
  using StepIndex = std::uint32_t;
  static constexpr StepIndex no_step = UINT32_MAX;

  struct Step {
    Node gate;
    Signal replacement;
    /// Whether a SAT solver has shown the two equal. Otherwise that follows from the step's `window`.
    bool is_by_sat;
  };

  explicit Journal(std::size_t input_count) : gates_(input_count), replaced_by_(input_count + 1, no_step) {}

  /// Nothing in it is hashed, but operands do precede their gate.
  const Aig& gates() const { return gates_; }
  Node add_gate(Aig::Operands operands) {
    const Node gate = gates_.create_placeholder().node();
    gates_.fill_placeholder(gate, operands);
    replaced_by_.push_back(no_step);
    return gate;
  }

  const std::vector<Step>& steps() const { return steps_; }
  /// The gates whose definitions, at the time of the step, imply it. Each comes after those that it reads.
  std::span<const Node> window(StepIndex step) const { return windows_[step]; }
  void add_step(const Step& step, std::span<const Node> window) {
    assert(replaced_by_[step.gate] == no_step && replaced_by_[step.replacement.node()] == no_step);
    replaced_by_[step.gate] = static_cast<StepIndex>(steps_.size());
    steps_.push_back(step);
    windows_.add(window);
  }

  /// The step that has replaced the node, or `no_step`.
  StepIndex replaced_by(Node node) const { return replaced_by_[node]; }
  /// What has become of the signal.
  Signal current(Signal signal) const {
    while (replaced_by_[signal.node()] != no_step)
      signal = steps_[replaced_by_[signal.node()]].replacement ^ signal.negative();
    return signal;
  }

  // A step stands for two clauses: (-gate, replacement), and with `is_converse` (gate, -replacement).

  static Hint clause_of(StepIndex step, bool is_converse) {
    return Hint::deferred(2 * std::size_t{step} + (is_converse ? 1 : 0));
  }
  /// The refutations of the SAT solvers, in their order. Taken together, their conclusions are the two
  /// clauses of each step by SAT, in the order of the steps. They cite gates, and earlier steps by
  /// `clause_of`.
  const std::vector<Derivation>& sat_proofs() const { return sat_proofs_; }
  void add_sat_proof(Derivation proof) { sat_proofs_.push_back(std::move(proof)); }

 private:
  Aig gates_;
  NodeMap<StepIndex> replaced_by_;
  std::vector<Step> steps_;
  FlatLists<Node> windows_;
  std::vector<Derivation> sat_proofs_;
};

}  // namespace qwitness
