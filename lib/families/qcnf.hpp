#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A prenex CNF under construction, in a form that lets a family be written as the papers print it. Variables
/// are numbered from 1 in the order of the prefix, and a literal is a signed number, as in QDIMACS.
class Qcnf {
 public:
  using Clause = std::vector<int>;

  /// The variables x_1 ... x_size of a paper, which have consecutive numbers. `x(i)` is x_i.
  struct Row {
    int offset;
    int size;

    int operator()(int i) const { return offset + i; }
    /// The clause (x_first ... x_size) for the sign 1, and (-x_first ... -x_size) for -1.
    Clause all(int sign, int first = 1) const;
  };

  /// Appends so many new variables to the prefix.
  Row exists(std::int64_t count) { return quantify(Player::Exists, count); }
  Row forall(std::int64_t count) { return quantify(Player::Forall, count); }
  Row quantify(Player player, std::int64_t count);

  /// Adds the clause extended by the variables `either_sign`, once for each way to sign them. So `add({a},
  /// {b})` adds (a ±b), which is (a b) and (a -b).
  void add(const Clause& clause, const Clause& either_sign = {});

  /// Appends the other's prefix, and gives its clauses, renamed apart, without adding them.
  std::vector<Clause> adopt(const Qcnf& other);

  const std::vector<Player>& players() const { return players_; }
  const std::vector<Clause>& clauses() const { return clauses_; }
  Formula finish() const;

 private:
  std::vector<Player> players_;
  std::vector<Clause> clauses_;
  std::size_t literals_ = 0;
};

/// The disjunction of two clauses.
Qcnf::Clause operator+(Qcnf::Clause a, const Qcnf::Clause& b);

/// Twin(Φ) for Φ = ∃X ∀U ∃T (Böhm 2025, Def. 7.9). Each u of U gets a copy u' in the same block, and each
/// clause with a literal of U a copy with u' for every u.
Qcnf twin(const Qcnf& original);
/// Rev(Φ), which is true exactly if Φ is false (Böhm 2025, Def. 7.10 and Lemma 7.11). For Φ with the clauses
/// C_1 ... C_m, it flips all quantifiers, appends ∀w ∃c_1 ... c_m, and has the matrix
///
///     (-c_1 ... -c_m)    (-l ±w c_j) for each literal l of each C_j
Qcnf reversed(const Qcnf& original);
/// dc(Φ, Ψ), which is true exactly if both are (Böhm 2025, Def. 10.1): the second prefix follows the first,
/// and the clauses are united, with the variables renamed apart.
Qcnf composed(Qcnf first, const Qcnf& second);

}  // namespace qwitness
