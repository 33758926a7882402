#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/clause_store.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"

namespace qwitness {

/// Writes the clauses from `first` on, with no comments: verified checkers refuse them.
void write_dimacs(const Cnf& cnf, ByteSink& sink, std::size_t first = 0);

/// Writes lemmas with their hints as LRAT in text.
class LratWriter final : public LemmaSink {
 public:
  LratWriter(std::size_t input_clauses, ByteSink& sink) : out_(sink), last_id_(input_clauses) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override { out_.flush(); }

 private:
  Printer out_;
  std::uint64_t last_id_;
};

/// RUP with deletions, as drat-trim reads it. A deletion spells its clause out, so the writer keeps them.
class RupWriter final : public LemmaSink {
 public:
  /// The CNF must outlive the writer.
  RupWriter(const Cnf& cnf, ByteSink& sink) : out_(sink), clauses_(cnf) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override { out_.flush(); }

 private:
  Printer out_;
  ClauseStore clauses_;
};

}  // namespace qwitness
