#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/encoding.hpp"

namespace qwitness {

/// Turns a RUP proof for the formula after a first move into one for the formula itself.
///
/// The circuit's outputs for the move are constants, so the whole validation CNF has the move as unit
/// clauses. The CNF for the rest is that same CNF without the goal clauses that the units satisfy, and
/// without the literals that they falsify. So each shortened clause follows by one RUP step. After those
/// steps, every lemma for the rest holds as it is, once its variables and ids are renumbered.
class MoveLemmas final : public LemmaSink {
 public:
  /// `whole` is the validation CNF of the formula and the circuit with the move. The first steps go out at
  /// once.
  MoveLemmas(const Formula& formula, Player winner, Literals move, const Cnf& whole, LemmaSink& sink);

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override { sink_.finish(); }

 private:
  bool is_true(Lit literal) const { return unit_of_[literal] != ClauseId::None; }
  void find_units(Literals move, const Cnf& whole);
  void derive_selectors(const Cnf& whole);
  /// Derives the clause at this position without its false literals, if it has any.
  ClauseId shorten(const Cnf& whole, std::size_t position);
  ClauseId renumbered(ClauseId in_rest) const;
  void renumber(std::span<const ClauseId> ids);

  LemmaSink& sink_;
  std::size_t goal_size_;
  std::size_t whole_size_;
  std::uint64_t last_id_;
  LitMap<ClauseId> unit_of_;
  /// What the variables and the goal clauses of the rest are in the whole.
  VarMap<Var> variables_;
  std::vector<ClauseId> goal_ids_;
  std::vector<Lit> lemma_;
  std::vector<ClauseId> ids_;
};

}  // namespace qwitness
