#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/sketch.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// The RUP proof of a strategy in memory, over the signals of its AIG, and trimmed.
class RecordedLemmas final : public LemmaSink {
 public:
  /// The lemmas that come in are in the numbers of the validation CNF that was made from this layout.
  RecordedLemmas(const Strategy& strategy, const Layout& layout);

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> /*ids*/) override {}
  void finish() override;

  /// The last one is empty. A hint of the kind `Lemma` is the position of an earlier one.
  std::size_t size() const { return lemmas_.size(); }
  bool is_needed(std::size_t lemma) const { return is_needed_[lemma] != 0; }
  Signals clause(std::size_t lemma) const { return lemmas_[lemma]; }
  std::span<const Premise> hints(std::size_t lemma) const { return hints_[lemma]; }
  /// The positions of the goal clauses that the needed lemmas cite.
  const std::vector<std::uint32_t>& cited_goals() const { return cited_goals_; }

 private:
  /// The node for each variable of the CNF.
  VarMap<Node> nodes_;
  Var first_gate_;
  std::size_t goal_count_;
  std::size_t gate_count_;
  /// The variable of each link.
  std::vector<Var> links_;
  FlatLists<Signal> lemmas_;
  FlatLists<Premise> hints_;
  std::vector<std::uint8_t> is_needed_;
  std::vector<std::uint32_t> cited_goals_;
};

}  // namespace qwitness
