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

/// The RUP hints and lemmas for the initial cubes of a proof that a CNF is true (Peitl 2019, 6.4). The Skolem
/// functions are validated by refuting the *validation formula*. Its first clauses, the *goal clauses*, say
/// that some clause of the matrix is false, with a *selector* t_k for clause k:
///
///     (t_k, -l)          for each literal l of clause k, so t_k is true if that clause is
///     (-t_1 ... -t_m)    the long clause
///
/// An initial cube is a hitting set of the clauses. So once it is true, every selector is, and the long
/// clause is false. That costs a hint for each clause of the matrix, which can dwarf the rest of the proof.
/// But successive cubes differ little, so they form groups of 8, groups of 8 groups, and so on. A group gets
/// a lemma that stands in for the long clause, its *residue*:
///
///     (-c_1 ... -c_n, -t_k for each open clause k)
///
/// The c_i are literals that all cubes of the group have, and a clause is *open* if none of them hits it. The
/// residue follows from that of the enclosing group just as a cube does. A cube then pays only for the
/// clauses that its group leaves open.
///
/// Cubes are stored negated, as clauses. To *offer* a clause is to propose it as the next LRAT hint of the
/// lemma that is being written. `LemmaWriter` cites it only if it is unit or false.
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
  /// Larger groups need fewer residues, but their cubes have fewer literals in common. It must stay below
  /// 256, since `marks_` counts the members of a group in a byte.
  static constexpr std::size_t group_size = 8;

  struct Residue {
    ClauseId id = ClauseId::None;
    /// The literals -c_i.
    std::vector<Lit> hitting;
    /// The positions of the open clauses in the matrix.
    std::vector<std::uint32_t> open;
    /// The whole lemma.
    std::vector<Lit> clause;
    /// The group has `group_size^(height+1)` cubes.
    std::size_t height = 0;
  };

  /// For each `group_size` successive members, the literals that all of them have.
  Clauses intersect_groups(const std::vector<Literals>& members);
  /// Writes the residue of a group with these common literals, from the last of `residues_`, if it pays.
  void narrow(Literals common, std::size_t height);
  /// Fills `clause` from `hitting` and `open`.
  void spell_out(Residue& residue) const;

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const Formula& formula_;
  /// For each height and group, the literals that all its cubes have.
  std::vector<Clauses> common_;
  /// The long clause first, and the residue of the innermost group last.
  std::vector<Residue> residues_;
  /// Scratch space, which is all zero between calls.
  LitMap<std::uint8_t> marks_;
  std::size_t next_cube_ = 0;
};

}  // namespace qwitness
