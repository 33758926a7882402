#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/network/network.hpp"
#include "witness/optimise/network/node_set.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// What a pass is after.
enum class Objective : std::uint8_t {
  /// Fewer gates, or else less logic depth.
  Area,
  /// The same, but a replacement that gains nothing is made too. Another structure may open new ways to a
  /// later pass.
  AreaOrZeroGain,
  /// Fewer gates, or else any structure with as many, chosen at random. Many such passes are a random walk
  /// over a
  /// plateau, which leads out of local minima.
  AreaByRandomWalk,
  /// Less depth on the critical paths, even for an added gate.
  Depth,
};

struct PassOptions {
  Objective objective;
  /// No replacement may make an output deeper than this. A path that is as deep is *critical*.
  std::uint32_t depth_limit;
};

/// What the local techniques share: one pass over the gates, in which each in turn is the *root*, and is
/// replaced by a subcircuit if that gains something.
///
/// The accounting is DAG-aware (Mishchenko, Chatterjee and Brayton 2006). A replacement frees the root's
/// *MFFC*, its maximum fanout-free cone, which is the gates that only the root needs. It costs the gates of
/// the subcircuit that the rest of the network does not have yet.
class Replacer {
 public:
  Replacer(Network& network, const PassOptions& options, WorkBudget& budget);

  /// Makes the next gate the root, in topological order. Nothing at the end of the pass or of the budget.
  std::optional<Node> next_root();

  /// Chooses a *cut* of the root: a set of nodes, its leaves, that separates the root from the inputs.
  void set_cut(std::span<const Node> leaves);
  const NodeSet& leaves() const { return leaves_; }
  /// The gates between the leaves and the root, which is the last. Each comes after its fanins.
  const NodeSet& cone() const { return cone_; }
  /// The part of the MFFC that lies above the leaves.
  const NodeSet& mffc() const { return mffc_; }
  /// The depth beyond which a replacement of the root would break the limit.
  std::uint32_t required_depth() const { return required_[root_]; }

  /// A pseudo-random number, which is the same in every run.
  std::uint64_t draw() const { return mix(budget_.spent()); }
  /// The most new gates with which a subcircuit may still be worth a replacement.
  std::size_t most_new_gates() const;
  /// Proposes a subcircuit that has the root's function, for all values of the leaves. Its inputs stand for
  /// these signals, which must be functions of the leaves alone, and must not read the root.
  void propose(const Subcircuit& subcircuit, Signals inputs, bool negates_output = false);
  /// Makes the replacement that gains most, if any proposal for this root is worth one.
  void take_best();

 private:
  /// The gates and the depth that a replacement saves, with that first which the objective puts first.
  using Gain = std::pair<int, int>;
  struct Proposal {
    Gain gain;
    Subcircuit subcircuit;
    std::vector<Signal> inputs;
    std::vector<Node> leaves;
  };
  /// What a node of a subcircuit would be in the network.
  struct Image {
    /// Nothing if the gate would be new.
    std::optional<Signal> signal;
    std::uint32_t depth;
  };

  std::optional<Gain> gain_of(const Subcircuit& subcircuit, Signals inputs);

  Network& network_;
  WorkBudget& budget_;
  Objective objective_;
  std::vector<Node> order_;
  std::size_t next_ = 0;
  /// The required depth of each gate that existed when the pass began.
  NodeMap<std::uint32_t> required_;
  Node root_{};
  NodeSet leaves_;
  NodeSet cone_;
  NodeSet mffc_;
  std::optional<Proposal> best_;
  /// Scratch space: for each gate of the cone, how many of its fanouts are in the MFFC.
  std::vector<std::uint32_t> freed_fanouts_;
  NodeMap<Image> images_;
};

}  // namespace qwitness
