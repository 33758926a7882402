#include "preprocess/lift/sketch.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/pair_index.hpp"
#include "core/stopping.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

std::optional<Sketch::Gate> Sketch::gate(Node node) const {
  const NodeData& data = nodes_[node];
  if (data.kind != NodeKind::And && data.kind != NodeKind::Nand) return std::nullopt;
  return Gate{data.left, data.right, data.kind == NodeKind::Nand};
}

Signal Sketch::append(const NodeData& data) {
  stopping_point();
  limits::require(nodes_.size() + 1, limits::count, "gates");
  nodes_.push_back(data);
  return Signal(static_cast<Node>(nodes_.size() - 1));
}

Signal Sketch::create_and(Signal a, Signal b) {
  if (a < b) std::swap(a, b);
  if (b == always_false || a == ~b) return always_false;
  if (b == always_true || a == b) return a;
  const auto fresh = static_cast<std::uint32_t>(nodes_.size());
  const std::uint32_t node = hashes_.insert(index(a), index(b), fresh);
  return node == fresh ? append({a, b, NodeKind::And}) : Signal(Node{node});
}

Signal Sketch::create_ite(Signal condition, Signal if_true, Signal if_false) {
  if (if_true == if_false) return if_true;
  if (if_true == always_true) return create_or(condition, if_false);
  if (if_false == always_true) return create_or(~condition, if_true);
  const Signal first = create_and(condition, if_true);
  return create_or(first, create_and(~condition, if_false));
}

void Sketch::cite_choice(Signal choice, Premises& hints) const {
  const std::optional<Gate> top = gate(choice.node());
  if (!top) return;
  for (const Signal part : {top->left, top->right, choice, top->left, top->right})
    hints.push_back(Premise::gate(part));
}

Signal Sketch::open() {
  return append({});
}

void Sketch::define(Signal open, Signal a, Signal b) {
  assert(index(open.node()) > input_count_ && nodes_[open.node()].kind == NodeKind::Open);
  nodes_[open.node()] = {a, b, open.negative() ? NodeKind::Nand : NodeKind::And};
}

Signal Sketch::phantom() {
  return append({{}, {}, NodeKind::Phantom});
}

Premise Sketch::prove(Signals clause, std::span<const Premise> hints) {
  stopping_point();
  for (const Signal signal : clause) lemmas_.push(signal);
  if (addition_ != always_false) lemmas_.push(addition_);
  lemmas_.close();
  hints_.add(hints);
  steps_.push_back(step_);
  return {Premise::Kind::Lemma, lemmas_.size() - 1};
}

void Sketch::reject(std::uint32_t step) const {
  throw MapRejection({Rule::Redundancy}, "{} does not hold", map_.describe(step));
}

void Sketch::find_last_uses(std::span<const Premise> root_lemmas) {
  last_use_.assign(lemmas_.size(), unused);
  const auto use = [&](Premise hint, std::size_t user) {
    if (hint.kind() == Premise::Kind::Lemma && last_use_[hint.position()] == unused)
      last_use_[hint.position()] = static_cast<std::uint32_t>(user);
  };
  for (const Premise root : root_lemmas) use(root, to_the_end);
  for (std::size_t lemma = lemmas_.size(); lemma-- > 0;) {
    if (last_use_[lemma] == unused) continue;
    for (const Premise hint : hints_[lemma]) use(hint, lemma);
  }
}

void Sketch::build(Node root, Aig& aig) {
  if (progress_[root] == Progress::Built) return;
  path_.push_back(root);
  while (!path_.empty()) {
    const Node node = path_.back();
    const NodeData& data = nodes_[node];
    if (data.kind == NodeKind::Phantom)
      throw MapRejection({Rule::Dependency}, "{}: a function would read the copy of an expanded variable",
                         map_.file());
    progress_[node] = Progress::OnPath;
    const Node next = progress_[data.left.node()] == Progress::Built ? data.right.node() : data.left.node();
    if (progress_[next] == Progress::OnPath)
      throw MapRejection({Rule::Structure}, "{}: a function would read itself", map_.file());
    if (progress_[next] == Progress::Untouched) {
      path_.push_back(next);
      continue;
    }
    real_[node] = aig.create_and(real(data.left), real(data.right)) ^ (data.kind == NodeKind::Nand);
    progress_[node] = Progress::Built;
    path_.pop_back();
  }
}

void Sketch::realise(Aig& aig, Signals root_signals, std::span<const Premise> root_lemmas) {
  assert(aig.input_count() == input_count_);
  hashes_ = PairIndex();
  progress_.assign(nodes_.size(), Progress::Untouched);
  real_.assign(nodes_.size(), always_false);
  for (std::uint32_t node = 0; node <= input_count_; ++node) {
    progress_[Node{node}] = Progress::Built;
    real_[Node{node}] = Signal(Node{node});
  }
  for (const Signal signal : root_signals) build(signal.node(), aig);
  find_last_uses(root_lemmas);
  for (std::size_t lemma = 0; lemma < lemmas_.size(); ++lemma) {
    if (last_use_[lemma] == unused) continue;
    for (const Signal signal : lemmas_[lemma]) build(signal.node(), aig);
    for (const Premise hint : hints_[lemma]) {
      if (hint.kind() == Premise::Kind::Gate) build(Node{hint.position()}, aig);
    }
  }
  aig.forget_hashes();
  nodes_ = {};
  progress_ = {};
}

std::vector<ClauseId> Sketch::write(LemmaWriter& writer, std::span<const Premise> root_lemmas) const {
  const Clauses goal = goal_clauses(*writer.strategy().formula, writer.strategy().winner);
  std::vector<ClauseId> ids(lemmas_.size());
  const auto offer = [&](Premise hint) {
    const std::uint32_t at = hint.position();
    switch (hint.kind()) {
      case Premise::Kind::Lemma:
        return writer.offer(ids[at], lemmas_[at], [&](Signal signal) { return real(signal); });
      case Premise::Kind::Gate: return writer.offer_gate(real_[Node{at}]);
      case Premise::Kind::Goal: return writer.offer(writer.goal_clause(at), goal[at], input_of);
      case Premise::Kind::Link: return writer.offer_link(Var{at});
      default: return;
    }
  };
  for (std::size_t lemma = 0; lemma < lemmas_.size(); ++lemma) {
    if (last_use_[lemma] == unused) continue;
    for (const Signal signal : lemmas_[lemma]) writer.claim(real(signal));
    for (const Premise hint : hints_[lemma]) offer(hint);
    if (!writer.is_proved()) reject(steps_[lemma]);
    ids[lemma] = writer.conclude();
    for (const Premise hint : hints_[lemma]) {
      if (hint.kind() == Premise::Kind::Lemma && last_use_[hint.position()] == lemma)
        writer.forget(std::exchange(ids[hint.position()], ClauseId::None));
    }
  }
  std::vector<ClauseId> handles;
  handles.reserve(root_lemmas.size());
  for (const Premise root : root_lemmas)
    handles.push_back(root.kind() == Premise::Kind::Lemma ? ids[root.position()] : ClauseId::None);
  return handles;
}

}  // namespace qwitness
