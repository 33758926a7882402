#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "sat/hinted_proof.hpp"

namespace qwitness {

/// Refutes a handful of clauses, or gives up. It is called for each variable of a formula, which is far too
/// often to start CaDiCaL each time.
///
/// It decides and propagates until a clause is false, learns that those decisions cannot all stand, and
/// starts again. Its work is at most a constant times the size of the clauses.
class LocalRefuter {
 public:
  explicit LocalRefuter(std::size_t variable_count)
      : is_true_(2 * variable_count), reasons_(variable_count), is_involved_(variable_count) {}

  /// The proof begins with all the clauses, in their order, and ends in the empty one.
  std::optional<HintedProof> refute(Clauses clauses);
  std::uint64_t ticks() const { return ticks_; }

 private:
  static constexpr std::uint32_t decided = UINT32_MAX;

  void assign(Lit literal, std::uint32_t reason);
  /// Gives the false clause, unless all are true or the ticks run out.
  std::optional<std::uint32_t> find_conflict(const Clauses& clauses, std::uint64_t tick_limit);
  void learn(std::uint32_t conflict, HintedProof& proof);

  LitMap<std::uint8_t> is_true_;
  VarMap<std::uint32_t> reasons_;
  VarMap<std::uint8_t> is_involved_;
  std::vector<Lit> trail_;
  std::uint64_t ticks_ = 0;
};

}  // namespace qwitness
