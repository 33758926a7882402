#include "witness/lemma_stream.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <functional>
#include <stdexcept>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

LemmaStream::LemmaStream(const Cnf& cnf, LemmaSink& sink)
    : cnf_(cnf), sink_(sink), last_id_(cnf.size()), values_(2 * cnf.variables + 2) {
  values_[always_false] = Value::False;
}

const Cnf::Gate* LemmaStream::gate_of(Signal signal) const {
  // For the constant and the inputs this wraps around to a huge number.
  const std::size_t position = std::size_t{index(signal.node())} - 1 - index(cnf_.first_gate);
  return position < cnf_.gates.size() ? &cnf_.gates[position] : nullptr;
}

/// `which` is 0 for (-g, first), 1 for (-g, second) and 2 for (g, -first, -second). Ids count from 1.
ClauseId LemmaStream::gate_clause(const Cnf::Gate& gate, std::size_t which) const {
  return ClauseId{cnf_.leading.size() + 3 * static_cast<std::size_t>(&gate - cnf_.gates.data()) + which + 1};
}

[[gnu::flatten]] void LemmaStream::offer_gate(Signal signal) {
  const Cnf::Gate* gate = gate_of(signal);
  if (gate == nullptr) return;
  const Signal output(signal.node());
  const Signal first = input_of(gate->first);
  const Signal second = input_of(gate->second);
  if (!is_false(output)) {
    offer(gate_clause(*gate, 0), ~output, first);
    offer(gate_clause(*gate, 1), ~output, second);
  }
  // The long clause is mostly true by now, which is quicker to see than to offer it.
  if (is_true(output) || is_false(first) || is_false(second)) return;
  offer(gate_clause(*gate, 2), std::array{output, ~first, ~second}, std::identity());
}

ClauseId LemmaStream::operand_clause(Signal conjunction, Signal operand) const {
  const Cnf::Gate* gate = conjunction.negative() ? nullptr : gate_of(conjunction);
  if (gate == nullptr) return ClauseId::None;
  if (input_of(gate->first) == operand) return gate_clause(*gate, 0);
  return input_of(gate->second) == operand ? gate_clause(*gate, 1) : ClauseId::None;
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
    sink_.add(id, lemma_, hints_);
    has_refuted_ = lemma_.empty();
  }
  abandon();
  return id;
}

void LemmaStream::abandon() {
  for (const Lit literal : lemma_) values_[input_of(literal)] = Value::Unknown;
  for (const Signal signal : implied_) values_[~signal] = Value::Unknown;
  implied_.clear();
  lemma_.clear();
  hints_.clear();
  is_proved_ = has_refuted_;
  is_tautology_ = false;
}

}  // namespace qwitness
