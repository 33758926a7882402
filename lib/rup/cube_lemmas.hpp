#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/lemma_writer.hpp"

namespace qwitness {

/// Refutes initial cubes with the selector clauses. They must come in the order of the proof.
///
/// On its own, each cube costs a hint per clause of the matrix. But neighbouring cubes differ little, so they
/// are grouped in a tree, and each group resolves the selectors that its common literals settle out of the
/// long clause once. A cube then pays only for the clauses that its group leaves open.
class CubeLemmas {
 public:
  explicit CubeLemmas(CircuitClauses& circuit);

  /// Proves the lemmas of the groups that the next cube begins.
  void prepare();
  /// The hints that reach a conflict once the literals of that cube are true.
  void offer();

 private:
  static constexpr std::size_t group_size = 8;

  /// The clause of the literals `settling` and the negated selectors of the clauses `open`.
  struct Residue {
    ClauseId id = ClauseId::None;
    std::vector<Lit> settling;
    std::vector<std::uint32_t> open;
    std::vector<Lit> clause;
    /// The height of the group that it serves.
    std::size_t height = 0;
  };

  Clauses intersect_groups(const std::vector<Literals>& members);
  void narrow(Literals common, std::size_t height);
  void spell_out(Residue& residue) const;

  LemmaWriter& writer_;
  const Formula& formula_;
  /// At height h, the literals that all cubes of each group of `group_size^(h+1)` have.
  std::vector<Clauses> common_;
  std::vector<Residue> residues_;
  LitMap<std::uint8_t> marks_;
  std::size_t next_cube_ = 0;
};

}  // namespace qwitness
