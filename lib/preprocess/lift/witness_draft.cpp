#include "preprocess/lift/witness_draft.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// Copies nodes of the draft on demand, by a depth-first search, which brings them into topological order.
class WitnessDraft::Copier {
 public:
  Copier(const WitnessDraft& draft, Aig& target)
      : draft_(draft), target_(target), progress_(draft.aig_.node_count()), copies_(draft.aig_.node_count()) {
    assert(target.input_count() == draft.aig_.input_count());
    for (std::uint32_t node = 0; node <= target.input_count(); ++node) {
      progress_[Node{node}] = Progress::Copied;
      copies_[Node{node}] = Signal(Node{node});
    }
  }

  Signal operator()(Signal signal) {
    if (progress_[signal.node()] != Progress::Copied) path_.push_back(signal.node());
    while (!path_.empty()) {
      const Node node = path_.back();
      if (draft_.kind_of(node) == Kind::Annotated)
        throw MapRejection({Rule::Dependency}, "{}: a function would read the copy of an expanded variable",
                           draft_.map_.file());
      progress_[node] = Progress::OnPath;
      // Both operands of a node that is still open are false.
      const auto [left, right] = draft_.aig_.operands(node);
      const Node next = progress_[left.node()] == Progress::Copied ? right.node() : left.node();
      if (progress_[next] == Progress::OnPath)
        throw MapRejection({Rule::Structure}, "{}: a function would read itself", draft_.map_.file());
      if (progress_[next] == Progress::Untouched) {
        path_.push_back(next);
        continue;
      }
      copies_[node] = create_and(copy_of(left), copy_of(right)) ^ (draft_.kind_of(node) == Kind::Nand);
      progress_[node] = Progress::Copied;
      path_.pop_back();
    }
    return copy_of(signal);
  }

 private:
  enum class Progress : std::uint8_t { Untouched, OnPath, Copied };

  /// Successive steps often flip a pivot under the same condition, so this folds a & (a & b) to a & b. The
  /// lemmas stay right: the one clause of the outer gate that is no tautology then is a clause of the inner
  /// gate.
  Signal create_and(Signal a, Signal b) {
    const auto absorbs = [&](Signal gate, Signal operand) {
      const auto [left, right] = target_.operands(gate.node());
      return !gate.negative() && target_.is_gate(gate.node()) && (left == operand || right == operand);
    };
    if (absorbs(a, b)) return a;
    return absorbs(b, a) ? b : target_.create_and(a, b);
  }

  Signal copy_of(Signal signal) const { return copies_[signal.node()] ^ signal.negative(); }

  const WitnessDraft& draft_;
  Aig& target_;
  NodeMap<Progress> progress_;
  NodeMap<Signal> copies_;
  std::vector<Node> path_;
};

std::optional<WitnessDraft::Definition> WitnessDraft::definition(Node node) const {
  const Kind kind = kind_of(node);
  if (!aig_.is_gate(node) || (kind != Kind::And && kind != Kind::Nand)) return std::nullopt;
  return Definition{aig_.operands(node).left, aig_.operands(node).right, kind == Kind::Nand};
}

Signal WitnessDraft::create_placeholder(Kind kind) {
  const Signal placeholder = aig_.create_placeholder();
  kinds_.resize(aig_.node_count(), Kind::And);
  kinds_[placeholder.node()] = kind;
  return placeholder;
}

void WitnessDraft::define(Signal open, Signal a, Signal b) {
  assert(kind_of(open.node()) == Kind::Open);
  aig_.fill_placeholder(open.node(), {a, b});
  kinds_[open.node()] = open.negative() ? Kind::Nand : Kind::And;
}

Hint WitnessDraft::prove(Signals clause, std::span<const Hint> hints) {
  steps_.push_back(step_);
  return lemmas_.add(clause, hints);
}

void WitnessDraft::reject(std::uint32_t step) const {
  throw MapRejection({Rule::Redundancy}, "{} does not hold", map_.describe(step));
}

void WitnessDraft::finish(Aig& target, std::span<Signal> signals, Hints conclusions) {
  aig_.forget_hashes();
  lemmas_.conclusions = std::move(conclusions);
  lemmas_.trim();

  Copier copier(*this, target);
  for (Signal& signal : signals) signal = copier(signal);
  lemmas_.rename(std::ref(copier));
  target.forget_hashes();
  aig_ = Aig(0);
  kinds_ = {};
}

std::vector<ClauseId> WitnessDraft::write(LemmaWriter& writer) const {
  return writer.replay(lemmas_, [&](std::size_t lemma) { reject(steps_[lemma]); });
}

}  // namespace qwitness
