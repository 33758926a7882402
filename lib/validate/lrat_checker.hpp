#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/clause_store.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "validate/encoding.hpp"

namespace qwitness {

/// Checks a refutation of the CNF by following its hints, without any search. Faults are Rejections.
class LratChecker final : public LemmaSink {
 public:
  explicit LratChecker(const Cnf& cnf) : clauses_(cnf.clauses), is_false_(2 * cnf.variables) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override;

 private:
  bool hints_reach_conflict(ClauseId id, std::span<const ClauseId> hints);

  ClauseStore clauses_;
  LitMap<std::uint8_t> is_false_;
  std::vector<Lit> falsified_;
  bool refuted_ = false;
};

}  // namespace qwitness
