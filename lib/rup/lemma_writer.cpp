#include "rup/lemma_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <stdexcept>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

LemmaWriter::LemmaWriter(std::size_t variables, std::size_t input_clauses, LemmaSink& sink)
    : sink_(sink),
      falsity_(var_at(variables)),
      input_clauses_(input_clauses),
      last_id_(input_clauses),
      is_false_(2 * variables + 2) {
  is_false_[falsity_] = 1;
}

ClauseId LemmaWriter::conclude() {
  if (!closed_) throw std::logic_error("the hints of a generated lemma reach no conflict");
  ClauseId id = ClauseId::None;
  if (!tautology_ && !refuted_) {
    constexpr std::size_t deletions_per_line = 16;
    if (forgotten_.size() >= deletions_per_line) {
      sink_.remove(forgotten_);
      forgotten_.clear();
    }
    id = ClauseId{++last_id_};
    sink_.add(id, lemma_, hints_);
    refuted_ = lemma_.empty();
  }
  clear();
  return id;
}

Fact LemmaWriter::conclude_fact(std::initializer_list<Lit> literals) {
  Fact result{conclude(), {falsity_, falsity_, falsity_}};
  std::copy(literals.begin(), literals.end(), result.literals.begin());
  return result;
}

void LemmaWriter::clear() {
  for (const Lit literal : lemma_) is_false_[literal] = 0;
  for (const Lit literal : implied_) is_false_[~literal] = 0;
  lemma_.clear();
  implied_.clear();
  hints_.clear();
  closed_ = refuted_;
  tautology_ = false;
}

}  // namespace qwitness
