#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/clause_store.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Checks a RUP refutation of the CNF by following its hints, without any search. Faults are Rejections.
///
/// A *lemma* is a clause of the refutation, and its *hints* are ids of earlier clauses. To check a lemma, it
/// makes the lemma's literals false. Each hint must then be a clause with one literal left, which becomes
/// true, until a hint has none left. That contradiction shows that the lemma follows from the clauses before
/// it. So every stored clause follows from the CNF, and the empty one refutes it.
///
/// The format is LRAT without its RAT steps (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp 2017).
class LratChecker final : public LemmaSink {
 public:
  /// The CNF must outlive the checker.
  explicit LratChecker(const Cnf& cnf) : clauses_(cnf), is_false_(2 * cnf.variables) {}
  explicit LratChecker(const Cnf&&) = delete;

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override;

 private:
  bool hints_reach_conflict(ClauseId id, std::span<const ClauseId> hints);

  ClauseStore clauses_;
  /// The assignment, which is empty between two lemmas.
  LitMap<std::uint8_t> is_false_;
  /// The literals that the hints of the current lemma have made false.
  std::vector<Lit> falsified_;
  bool refuted_ = false;
};

}  // namespace qwitness
