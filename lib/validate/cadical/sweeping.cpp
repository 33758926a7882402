#include "validate/cadical/sweeping.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "circuit/aig.hpp"
#include "circuit/equivalence_candidates.hpp"
#include "circuit/signal.hpp"
#include "validate/cadical/cone_solver.hpp"
#include "validate/cadical/miter.hpp"

namespace qwitness {
namespace {

/// Copies an AIG gate by gate. A new gate that is proved equal to an earlier signal is replaced by that.
///
/// Invariant: the copy of each node has the same function of the inputs as the node.
class Sweeper {
 public:
  explicit Sweeper(const Aig& old) : merged_(old.input_count()), candidates_(old), copies_{always_false} {
    for (std::size_t i = 0; i < old.input_count(); ++i) copies_.push_back(Aig::input(i));
    representatives_ = copies_;
    for (const Node gate : old.gates()) {
      const Signal built =
          merged_.create_and(copy_of(old.operands(gate).left), copy_of(old.operands(gate).right));
      if (index(built.node()) == representatives_.size())
        representatives_.push_back(proved_equivalent(gate, built).value_or(built));
      copies_.push_back(representatives_[built.node()] ^ built.negative());
    }
  }

  Signal copy_of(Signal signal) const { return copies_[signal.node()] ^ signal.negative(); }
  Aig take_aig() && { return std::move(merged_); }

 private:
  /// Enough for two gates whose operands are merged already. A harder pair is not worth the time.
  static constexpr int most_conflicts = 100;
  /// A call that finds a difference assigns all that the solver holds, so it pays to start anew.
  static constexpr std::size_t calls_per_solver = 200;

  std::optional<Signal> proved_equivalent(Node gate, Signal built) {
    const std::optional<Signal> old_candidate = candidates_.candidate_for(gate);
    if (!old_candidate || credit_ <= 0) return std::nullopt;
    if (calls_++ % calls_per_solver == 0) solver_.emplace(merged_);
    const Signal candidate = copy_of(*old_candidate);
    for (const bool value : {false, true}) {
      const ConeSolver::Finding finding =
          solver_->prove(std::array{built ^ value, candidate ^ !value}, most_conflicts);
      if (finding == ConeSolver::Finding::Follows) continue;
      if (finding == ConeSolver::Finding::Fails) candidates_.refine(solver_->inputs());
      credit_ -= finding == ConeSolver::Finding::Fails ? 1 : 10;
      return std::nullopt;
    }
    ++credit_;
    return candidate;
  }

  Aig merged_;
  EquivalenceCandidates candidates_;
  /// For each node of the old AIG, its signal in the new one.
  NodeMap<Signal> copies_;
  /// For each node of the new AIG: the node itself, or an earlier signal that has its function.
  NodeMap<Signal> representatives_;
  std::optional<ConeSolver> solver_;
  std::size_t calls_ = 0;
  /// Each merge earns one, a refuted candidate costs one, and a call that runs into its limit costs ten. Once
  /// the credit is spent, only structural hashing goes on.
  int credit_ = 100;
};

}  // namespace

Aig merge_equivalent_nodes(const Aig& aig, std::span<Signal> signals) {
  Sweeper sweeper(aig);
  for (Signal& signal : signals) signal = sweeper.copy_of(signal);
  return std::move(sweeper).take_aig();
}

void merge_equivalent_nodes(Miter& miter) {
  Sweeper sweeper(miter.aig);
  for (const std::span<Signal> signals : {std::span<Signal>(miter.played), std::span<Signal>(miter.solution),
                                          miter.premises.items(), miter.targets.items()}) {
    for (Signal& signal : signals) signal = sweeper.copy_of(signal);
  }
  miter.aig = std::move(sweeper).take_aig();
}

}  // namespace qwitness
