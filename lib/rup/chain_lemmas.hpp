#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"

namespace qwitness {

/// The lemmas about the chain h_k = h_(k-1) & g_k of one block. A false h_k must make later ones false
/// without walking every gate between them, or the proof would be quadratic.
class ChainLemmas {
 public:
  ChainLemmas(CircuitClauses& circuit, const DecisionLists::List& list);

  /// The reduction that is next.
  std::uint32_t position() const { return position_; }
  Lit all_true(std::uint32_t position) const { return circuit_.literal(list_.all_true[position]); }
  /// The unit h_k of the last reduction that was passed.
  const Fact& passed() const { return passed_; }

  /// Asks for h at this position in the next `collect_route`.
  void need(std::uint32_t position) {
    if (needed_at_[position] == position_ + 1) return;
    needed_at_[position] = position_ + 1;
    needed_.push_back(position);
  }
  /// Appends the facts that lead from a false condition to a false h at each needed position.
  void collect_route(Lit condition, std::vector<Fact>& route);
  /// Moves on, given the unit clause of the condition.
  void pass(const Fact& condition);

 private:
  static constexpr unsigned bits_per_level = 2;
  struct Jump {
    std::uint32_t target = 0;
    ClauseId id = ClauseId::None;
  };

  void walk(std::uint32_t from, std::uint32_t to, std::vector<Fact>& route);
  Fact skip(unsigned level, std::uint32_t from);
  Fact jump(std::uint32_t from, std::uint32_t to);
  Fact prove_by(std::span<const Fact> route, std::uint32_t from, std::uint32_t to);

  CircuitClauses& circuit_;
  LemmaWriter& writer_;
  const DecisionLists::List& list_;
  std::uint32_t position_ = 0;
  Fact passed_;
  std::vector<std::uint32_t> needed_;
  std::vector<std::uint32_t> needed_at_;
  /// Per level, lemmas that span an aligned 4^level positions.
  std::vector<std::vector<Jump>> skips_;
  /// The latest lemma from each position to the next needed one. The next reduction likely needs it again.
  std::vector<Jump> jumps_;
  std::vector<Fact> detour_;
};

}  // namespace qwitness
