#include "engines/circuit_qbf/substitution.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

// Rough counts of memory accesses. A new gate costs more than a visit, since it is sorted and hashed.
constexpr std::uint64_t ticks_per_part = 2;
constexpr std::uint64_t ticks_per_visited_gate = 5;
constexpr std::uint64_t ticks_per_new_gate = 10;
constexpr std::uint64_t ticks_per_new_operand = 4;

}  // namespace

void Substitution::begin(const Scope& scope) {
  assert(scope.first_level > 0);
  limits::require(round_, UINT32_MAX - 1, "refinements");
  scope_ = scope;
  ++round_;
}

void Substitution::replace(Signal leaf, Signal image) {
  if (index(leaf) >= images_.size()) images_.resize(2 * graph_.node_count());
  images_[leaf] = {round_, image};
}

/// Inlined, since `image` calls it for every part that it visits.
[[gnu::always_inline]] inline std::optional<Signal> Substitution::known_image(Signal signal) const {
  if (index(signal) < images_.size() && images_[signal].round == round_) return images_[signal].signal;
  if (!is_leaf(signal)) return std::nullopt;
  const bool is_falsified =
      graph_.level(signal) < scope_.first_level ? scope_.falsifies_earlier : scope_.falsifies_inputs;
  return is_falsified && !signal.is_constant() ? always_false : signal;
}

Signal Substitution::image(Signal signal) {
  if (!known_image(signal)) path_.emplace_back(signal, 0);
  while (!path_.empty()) {
    auto& [gate, next] = path_.back();
    // One false conjunct, or one true disjunct, decides the gate, and the later parts need no image.
    const Signal deciding = gate.negative() ? always_true : always_false;
    const std::size_t size = graph_.operands(gate).size();
    std::optional<Signal> found;
    for (; next < size; ++next, ticks_ += ticks_per_part) {
      found = known_image(part(gate, next));
      if (!found || *found == deciding) break;
    }
    if (!found) {
      path_.emplace_back(part(gate, next), 0);
      continue;
    }
    ticks_ += ticks_per_visited_gate;
    replace(gate, next < size ? deciding : rebuild(gate));
    path_.pop_back();
  }
  return *known_image(signal);
}

Signal Substitution::rebuild(Signal gate) {
  operands_.clear();
  for (const Signal operand : graph_.operands(gate))
    operands_.push_back(*known_image(operand ^ gate.negative()) ^ gate.negative());
  if (std::ranges::equal(operands_, graph_.operands(gate))) return gate;
  ticks_ += ticks_per_new_gate + ticks_per_new_operand * operands_.size();
  return graph_.create_and(operands_) ^ gate.negative();
}

bool Substitution::needs_proof(Signal signal) const {
  const Signal image = *known_image(signal);
  return image != signal && image != always_false && proved_[signal].round != round_;
}

std::pair<std::size_t, std::size_t> Substitution::relevant_places(Signal gate) const {
  const std::size_t size = graph_.operands(gate).size();
  for (std::size_t place = 0; place < size && gate.negative(); ++place) {
    if (known_image(part(gate, place)) == always_true) return {place, place + 1};
  }
  return {0, size};
}

template <class Prove>
void Substitution::prove_upward(Signal signal, Prove prove_one) {
  image(signal);
  proved_.resize(2 * graph_.node_count());
  // A gate comes up twice: first to list its parts, and again once they are proved.
  pending_.emplace_back(signal, false);
  while (!pending_.empty()) {
    const auto [next, has_parts] = pending_.back();
    pending_.pop_back();
    if (!needs_proof(next)) continue;
    if (is_leaf(next) || has_parts) {
      proved_[next] = {round_, prove_one(next)};
      continue;
    }
    pending_.emplace_back(next, true);
    for (auto [place, end] = relevant_places(next); place < end; ++place)
      pending_.emplace_back(part(next, place), false);
  }
}

Hint Substitution::prove(Signal signal, Signal side, const CiteLeaf& cite_leaf, Derivation& lemmas) {
  prove_upward(signal,
               [&](Signal one) { return is_leaf(one) ? cite_leaf(one) : prove_gate(one, side, lemmas); });
  return proved_[signal].round == round_ ? proved_[signal].hint : Hint::none();
}

void Substitution::cite_truth(Signal signal, const CiteLeaf& cite_leaf, Hints& hints) {
  prove_upward(signal, [&](Signal one) {
    assert(known_image(one) == always_true);
    if (is_leaf(one)) return hints.emplace_back(cite_leaf(one));
    return hints.emplace_back(one.negative()
                                  ? binary_clause(graph_, one, ~part(one, relevant_places(one).first))
                                  : long_clause(graph_, one));
  });
}

Hint Substitution::prove_gate(Signal gate, Signal side, Derivation& lemmas) {
  const Signal image = *known_image(gate);
  const auto [first, end] = relevant_places(gate);
  // The first hint is filled in below. If folding has left no new gate, the image is that of a part.
  hints_ = {Hint::none()};
  bool is_rebuilt = !image.is_constant();
  for (std::size_t place = first; place < end; ++place) {
    const Signal one = part(gate, place);
    is_rebuilt &= known_image(one) != image;
    if (proved_[one].round == round_) hints_.push_back(proved_[one].hint);
  }
  // The lemma assumes the image true and the gate false. For a conjunction, truth goes from the image through
  // the parts to the gate. For a disjunction, falsity goes from the gate through the parts to the image. Of a
  // gate g, `binary_clauses` names the Tseitin clauses (-g, a_i), and `long_clause` names (g, -a_1, ...,
  // -a_n).
  if (gate.negative()) {
    hints_.front() =
        end == first + 1 ? binary_clause(graph_, gate, ~part(gate, first)) : binary_clauses(graph_, gate);
    if (is_rebuilt) hints_.push_back(long_clause(graph_, image));
  } else {
    if (is_rebuilt) hints_.front() = binary_clauses(graph_, image);
    hints_.push_back(long_clause(graph_, gate));
  }
  return lemmas.add({~side, ~image, gate}, hints_);
}

}  // namespace qwitness
