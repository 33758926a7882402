// A gate of two operands becomes one gate of the witness's AIG, so here `binary_clauses` names all three of
// its Tseitin clauses, and carries values either way.

#include "engines/bdd/bdd_lemmas.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

std::uint64_t fingerprint_of(const std::array<Bdd, 4>& tuple) {
  return mix(pair_key(index(tuple[0]), index(tuple[1]))) + pair_key(index(tuple[2]), index(tuple[3]));
}

}  // namespace

Signal BddLemmas::literal_at(BddPosition position, bool value) const {
  return input_of(Lit(manager_.order()[position], !value));
}

Signal BddLemmas::signal(Bdd bdd) {
  gates_.resize(manager_.node_count());
  const auto conjoin = [&](Signal a, Signal b) { return graph_.create_and(signals_ = {a, b}); };
  std::vector<Bdd> pending;
  if (!gates_[bdd.node()].ite) pending.emplace_back(bdd.node());
  while (!pending.empty()) {
    const Bdd node = pending.back();
    const BddPosition top = manager_.position(node);
    const Bdd low = manager_.low_branch(node, top);
    const Bdd high = manager_.high_branch(node, top);
    if (!gates_[low.node()].ite || !gates_[high.node()].ite) {
      pending.emplace_back(gates_[low.node()].ite ? high.node() : low.node());
      continue;
    }
    const Signal if_low = conjoin(literal_at(top, /*value=*/false), known_signal(low));
    const Signal if_high = conjoin(literal_at(top, /*value=*/true), known_signal(high));
    gates_[node.node()] = {~conjoin(~if_low, ~if_high), {if_low, if_high}};
    pending.pop_back();
  }
  return known_signal(bdd);
}

void BddLemmas::cite_branch(Bdd bdd, bool value, Hints& hints) {
  const Gates& gates = gates_[bdd.node()];
  const Signal own = gates.cases[value ? 1 : 0];
  const Signal other = gates.cases[value ? 0 : 1];
  // A true node needs its other case ruled out, while a false one makes both cases false.
  if (!other.is_constant() && !bdd.is_complemented()) hints.push_back(binary_clauses(graph_, other));
  if (!other.is_constant()) hints.push_back(binary_clauses(graph_, *gates.ite));
  if (graph_.is_gate(own)) hints.push_back(binary_clauses(graph_, own));
}

std::optional<Hint> BddLemmas::look_up(Tuple& tuple) const {
  std::ranges::sort(tuple, std::greater());
  if (tuple.back() == false_bdd) return Hint::none();
  std::fill(std::unique(tuple.begin(), tuple.end()), tuple.end(), true_bdd);
  for (std::size_t i = 1; i < tuple.size(); ++i) {
    if (tuple[i] == ~tuple[i - 1]) return Hint::none();
  }
  if (tuple.front() == true_bdd) throw std::logic_error("BDDs that are to be refuted are satisfiable");
  const std::uint32_t code = proved_.find(fingerprint_of(tuple));
  return code != HashIndex::missing ? std::optional(Hint::from_code(code)) : std::nullopt;
}

BddLemmas::Tuple BddLemmas::branch(const Frame& frame, bool value) const {
  Tuple tuple = frame.tuple;
  for (Bdd& bdd : tuple) bdd = manager_.branch(bdd, frame.top, value);
  return tuple;
}

Hint BddLemmas::refute(std::initializer_list<Bdd> conjuncts) {
  Tuple tuple{true_bdd, true_bdd, true_bdd, true_bdd};
  assert(conjuncts.size() <= tuple.size());
  std::ranges::copy(conjuncts, tuple.begin());
  for (const Bdd conjunct : conjuncts) signal(conjunct);
  for (;;) {
    std::optional<Hint> lemma = look_up(tuple);
    if (!lemma) {
      stopping_point();
      BddPosition top = position_of_constants;
      for (const Bdd bdd : tuple) top = std::min(top, manager_.position(bdd));
      frames_.push_back({tuple, top});
      tuple = branch(frames_.back(), /*value=*/false);
      continue;
    }
    for (; !frames_.empty() && frames_.back().low; frames_.pop_back()) {
      lemma = prove(frames_.back(), *lemma);
      proved_.insert(fingerprint_of(frames_.back().tuple), lemma->code());
    }
    if (frames_.empty()) return *lemma;
    frames_.back().low = lemma;
    tuple = branch(frames_.back(), /*value=*/true);
  }
}

void BddLemmas::cite_branches(const Frame& frame, bool value, Hint lemma) {
  for (const Bdd bdd : frame.tuple) {
    if (manager_.position(bdd) == frame.top) cite_branch(bdd, value, hints_);
  }
  if (lemma.exists()) hints_.push_back(lemma);
}

Hint BddLemmas::prove(const Frame& frame, Hint high) {
  signals_.clear();
  for (const Bdd bdd : frame.tuple) {
    if (bdd != true_bdd) signals_.push_back(~known_signal(bdd));
  }
  hints_.clear();
  // A BDD with a false branch forces the other value, through its topmost gate. Then no case split is needed.
  for (const Bdd bdd : frame.tuple) {
    for (const bool value : {false, true}) {
      if (manager_.branch(bdd, frame.top, !value) != false_bdd) continue;
      hints_.push_back(binary_clauses(graph_, known_signal(bdd)));
      cite_branches(frame, value, value ? high : *frame.low);
      return lemmas_.add(signals_, hints_);
    }
  }
  signals_.push_back(~literal_at(frame.top, /*value=*/true));
  cite_branches(frame, /*value=*/true, high);
  hints_ = {lemmas_.add(signals_, hints_)};
  signals_.pop_back();
  cite_branches(frame, /*value=*/false, *frame.low);
  return lemmas_.add(signals_, hints_);
}

}  // namespace qwitness
