#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

/// The hints and lemmas for initial cubes. The goal clauses say that some clause of the matrix is false:
///
///     (t_k, -l)          for each literal l of clause k, so the selector t_k is true if that clause is
///     (-t_1 ... -t_m)    the long clause
///
/// A cube meets every clause. So once it is true, every selector is, and the long clause is false. That costs
/// a hint for each clause of the matrix. But successive cubes differ little, so they form groups of 8, groups
/// of 8 groups, and so on. A group gets a lemma that stands in for the long clause, its *residue*:
///
///     (-c_1 ... -c_n, -t_k for each open clause k)
///
/// The c_i are literals that all cubes of the group have, and a clause is open if none of them meets it. The
/// residue follows from that of the enclosing group just as a cube does. A cube then pays only for the
/// clauses that its group leaves open.
///
/// Invariant: the residues that are kept are those of the groups around the latest cube. So the cubes must
/// come in the order of the proof.
class CubeLemmas {
 public:
  explicit CubeLemmas(ProofSignals& signals);

  /// Writes the residues of the groups that begin with the next cube.
  void prepare();
  /// Offers the hints that lead from the true literals of that cube to a conflict.
  void offer();

 private:
  static constexpr std::size_t group_size = 8;

  struct Residue {
    ClauseId id = ClauseId::None;
    /// The literals -c_i.
    std::vector<Lit> hitting;
    std::vector<std::uint32_t> open;
    /// The whole lemma.
    std::vector<Lit> clause;
    /// Its group has `group_size^(height+1)` cubes.
    std::size_t height = 0;
  };

  Clauses intersect_groups(const std::vector<Literals>& members);
  void narrow(Literals common, std::size_t height);
  void spell_out(Residue& residue) const;

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const Formula& formula_;
  /// For each height and group, the literals that all its cubes have. They are negated, as the cubes are.
  std::vector<Clauses> common_;
  /// The long clause first, and the innermost group last.
  std::vector<Residue> residues_;
  /// All zero between calls.
  LitMap<std::uint8_t> marks_;
  std::size_t next_cube_ = 0;
};

}  // namespace qwitness
