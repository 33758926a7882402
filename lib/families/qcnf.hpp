#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A formula being written down, in QDIMACS numbers.
class Qcnf {
 public:
  using Clause = std::vector<int>;

  /// Variables with consecutive numbers, indexed from 1 as in the papers.
  struct Row {
    int offset;
    int size;

    int operator()(int i) const { return offset + i; }
    /// The literals of the given sign, from index `first` on.
    Clause all(int sign, int first = 1) const;
  };

  /// Both append to the prefix.
  Row exists(std::int64_t count) { return quantify(Player::Exists, count); }
  Row forall(std::int64_t count) { return quantify(Player::Forall, count); }
  Row quantify(Player player, std::int64_t count);

  /// One clause for each way to sign the variables `either_sign`.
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

Qcnf::Clause operator+(Qcnf::Clause a, const Qcnf::Clause& b);

/// Doubles the universal block of an exists-forall-exists formula (Böhm 2025, Def. 7.9).
Qcnf twin(const Qcnf& original);
/// True exactly if the original is false (Def. 7.10).
Qcnf reversed(const Qcnf& original);
/// True exactly if both are (Def. 10.1).
Qcnf composed(Qcnf first, const Qcnf& second);

}  // namespace qwitness
