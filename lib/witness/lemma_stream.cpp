#include "witness/lemma_stream.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

LemmaStream::LemmaStream(const Cnf& cnf, LemmaSink& sink)
    : cnf_(cnf),
      gates_(cnf.gates),
      first_gate_node_(index(cnf.first_gate) + 1),
      first_gate_clause_(cnf.leading.size() + 1),
      sink_(sink),
      last_id_(cnf.size()),
      falsified_in_(2 * cnf.variables + 2),
      hints_(cnf.variables + 1) {
  abandon();
}

ClauseId LemmaStream::operand_clause(Signal conjunction, Signal operand) const {
  const std::size_t position = position_of_gate(conjunction);
  if (conjunction.negative() || position >= gates_.size()) return ClauseId::None;
  if (input_of(gates_[position].first) == operand) return gate_clause(position, 0);
  return input_of(gates_[position].second) == operand ? gate_clause(position, 1) : ClauseId::None;
}

/// For an assertion. The id must exist. If it names a clause of the CNF, that clause must be unit or false
/// too, and not only the signals that the caller has offered with the id.
bool LemmaStream::may_cite(ClauseId id, Signal unit) const {
  if (id == ClauseId::None || index(id) > last_id_) return false;
  if (index(id) > cnf_.size()) return true;
  Cnf::Scratch scratch;
  return std::ranges::all_of(cnf_.clause(index(id) - 1, scratch), [&](Lit literal) {
    return input_of(literal) == unit || is_false(input_of(literal));
  });
}

ClauseId LemmaStream::conclude() {
  if (!is_proved_) throw std::logic_error("the hints of a generated lemma reach no conflict");
  ClauseId id = ClauseId::None;
  if (!is_tautology_ && !has_refuted_) {
    // A line for each deletion would cost the sinks more than the few lemmas that wait.
    constexpr std::size_t deletions_per_line = 16;
    if (forgotten_.size() >= deletions_per_line) {
      sink_.remove(forgotten_);
      forgotten_.clear();
    }
    id = ClauseId{++last_id_};
    sink_.add(id, lemma_, std::span(hints_).first(hint_count_));
    has_refuted_ = lemma_.empty();
  }
  abandon();
  return id;
}

void LemmaStream::abandon() {
  if (round_ == Round{UINT32_MAX}) {
    std::ranges::fill(falsified_in_, Round::None);
    round_ = Round::None;
  }
  falsified_in_[always_false] = round_ = static_cast<Round>(static_cast<std::uint32_t>(round_) + 1);
  lemma_.clear();
  hint_count_ = 0;
  is_proved_ = has_refuted_;
  is_tautology_ = false;
}

}  // namespace qwitness
