#include "witness/strategy/polarity/full_restriction.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

class Restriction {
 public:
  explicit Restriction(const CheckedProof& proof)
      : proof_(proof),
        game_(proof.game()),
        strategy_(game_.formula(), game_.winner()),
        aig_(strategy_.aig),
        has_in_premise_(game_.size()) {
    std::size_t resolutions = 0;
    for (const Inference& inference : proof.inferences()) resolutions += inference.resolutions().size();
    choices_.resize(resolutions);
  }

  Strategy run() && {
    for (const Block& block : game_.formula().prefix.blocks()) {
      if (block.player != game_.winner()) continue;
      depth_ = game_.depth(block.variables.first);
      restrict_by_earlier_blocks();
      build_functions(block);
    }
    return std::move(strategy_);
  }

 private:
  /// The gates only_A and only_B of a resolution. A is the *running clause*, the result so far of a chain of
  /// resolutions, and B is the *premise* that it is resolved with.
  struct Choice {
    Signal only_running;
    Signal only_premise;
  };
  /// A variable of a clause that can still be a pivot, since it is the opponent's and not yet played, with
  /// the gate has(S, l) for its literal.
  struct Candidate {
    Var var;
    Signal has;
  };
  /// A clause of the restricted proof.
  struct Restricted {
    Signal top;
    std::vector<Candidate> candidates;
  };

  /// Builds top and has for each clause, from the axioms on, and so extends `choices_`. A clause is freed
  /// after its last use.
  void restrict_by_earlier_blocks() {
    KeyedVector<InferenceIndex, std::uint32_t> uses = proof_.count_uses();
    KeyedVector<InferenceIndex, Restricted> clauses(uses.size());
    const auto release = [&](InferenceIndex premise) {
      if (--uses[premise] == 0) clauses[premise] = {};
    };
    auto choice = choices_.begin();
    auto clause = clauses.begin();
    for (const Inference& inference : proof_.inferences()) {
      if (!inference.is_axiom()) {
        *clause = clauses[inference.first_premise()];
        release(inference.first_premise());
      } else {
        *clause = restrict_axiom(inference.literals());
      }
      for (const Resolution& resolution : inference.resolutions()) {
        resolve(*clause, clauses[resolution.premise], resolution.pivot.var(), *choice++);
        release(resolution.premise);
      }
      ++clause;
    }
  }

  Restricted restrict_axiom(Literals literals) {
    std::vector<Lit> sorted(literals.begin(), literals.end());
    std::ranges::sort(sorted);
    Restricted clause;
    for (const Lit literal : sorted) {
      if (game_.depth(literal.var()) < depth_) {
        clause.top = aig_.create_or(clause.top, strategy_.signal(literal));
      } else if (!game_.is_winners(literal.var())) {
        clause.candidates.push_back({literal.var(), always_true});
      }
    }
    return clause;
  }

  static Signal has(const Restricted& clause, Var var) {
    const auto found = std::ranges::find(clause.candidates, var, &Candidate::var);
    return found == clause.candidates.end() ? always_false : found->has;
  }

  /// Turns the running clause into the resolvent.
  void resolve(Restricted& running, const Restricted& premise, Var pivot, Choice& choice) {
    const Signal running_contains = aig_.create_or(has(running, pivot), running.top);
    const Signal premise_contains = aig_.create_or(has(premise, pivot), premise.top);
    const Signal open = aig_.create_and(~choice.only_running, ~choice.only_premise);
    choice.only_running = aig_.create_or(choice.only_running, aig_.create_and(open, ~running_contains));
    choice.only_premise = aig_.create_or(
        choice.only_premise, aig_.create_and(open, aig_.create_and(running_contains, ~premise_contains)));
    const auto inherit = [&](Signal from_running, Signal from_premise) {
      const Signal first = aig_.create_and(from_running, ~choice.only_premise);
      return aig_.create_or(first, aig_.create_and(from_premise, ~choice.only_running));
    };

    running.top = inherit(running.top, premise.top);
    std::erase_if(running.candidates, [&](const Candidate& candidate) { return candidate.var == pivot; });
    for (const Candidate& candidate : premise.candidates) has_in_premise_[candidate.var] = candidate.has;
    has_in_premise_[pivot].reset();
    for (Candidate& candidate : running.candidates) {
      candidate.has = inherit(candidate.has, has_in_premise_[candidate.var].value_or(always_false));
      has_in_premise_[candidate.var].reset();
    }
    for (const Candidate& candidate : premise.candidates) {
      if (!has_in_premise_[candidate.var]) continue;
      running.candidates.push_back({candidate.var, inherit(always_false, candidate.has)});
      has_in_premise_[candidate.var].reset();
    }
  }

  /// Builds active, and from it POLARITY. The thesis has a gate for each clause and variable. One pass from
  /// the last clause back to the axioms serves all variables of the block.
  void build_functions(const Block& block) {
    KeyedVector<InferenceIndex, Signal> active(proof_.inferences().size());
    active.back() = always_true;
    VarMap<Signal> polarity(index(block.variables.last));
    auto choice = choices_.rbegin();
    for (std::size_t position = active.size(); position-- > 0;) {
      const Inference& inference = proof_.inferences()[static_cast<InferenceIndex>(position)];
      Signal running = active[static_cast<InferenceIndex>(position)];
      for (auto step = inference.resolutions().rbegin(); step != inference.resolutions().rend();
           ++step, ++choice) {
        active[step->premise] =
            aig_.create_or(active[step->premise], aig_.create_and(running, ~choice->only_running));
        running = aig_.create_and(running, ~choice->only_premise);
      }
      if (!inference.is_axiom()) {
        active[inference.first_premise()] = aig_.create_or(active[inference.first_premise()], running);
        continue;
      }
      for (const Lit literal : inference.literals()) {
        if (literal.negative() || game_.depth(literal.var()) != depth_ || !game_.is_winners(literal.var()))
          continue;
        polarity[literal.var()] = aig_.create_or(polarity[literal.var()], running);
      }
    }
    for (const Var var : block.variables) strategy_.signals[var] = ~polarity[var];
  }

  const CheckedProof& proof_;
  const Game& game_;
  Strategy strategy_;
  Aig& aig_;
  /// The `Game::depth` of the block that the winner is about to play.
  std::uint32_t depth_ = 0;
  /// One for each resolution, in the order of the proof. They carry over from block to block.
  std::vector<Choice> choices_;
  /// The premise's gates by variable, within `resolve`. Empty between its calls.
  VarMap<std::optional<Signal>> has_in_premise_;
};

}  // namespace

Strategy extract_by_full_restriction(const CheckedProof& proof) {
  return Restriction(proof).run();
}

}  // namespace qwitness
