#include "engines/qcdcl/runs/simulation.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/runs/binary_steps.hpp"
#include "engines/qcdcl/search/natural_trail.hpp"
#include "engines/qcdcl/solver.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {
namespace {

bool is_merged_in(Literals sorted, Lit literal) {
  return std::ranges::binary_search(sorted, ~literal);
}

/// A depth-first search from the root that labels each step, and descends only below open ones.
///
/// `Solver::play` builds the trail of some cues, and learns from its conflict. `Solver::probe` only tells how
/// that trail would end.
class Simulation {
 public:
  Simulation(const Game& game, const BinarySteps& steps, RunRules rules)
      : game_(game),
        steps_(steps),
        solver_(game.formula(), variant_for(rules), {}),
        prober_(game.formula(), variant_for(rules), {}),
        labels_(steps.size(), Label::Untried),
        run_{.trails = {}, .whole_run = rules} {}

  Script run(StepId root) && {
    std::vector<StepId> pending{root};
    while (!pending.empty() && !solver_.has_answer()) {
      stopping_point();
      const StepId step = pending.back();
      Label& label = labels_[step];
      if (label == Label::Untried) {
        label = try_step(step);
        if (label == Label::Open) std::ranges::copy(steps_.premises(step), std::back_inserter(pending));
        continue;
      }
      if (label == Label::Open) label = label_after_premises(step);
      pending.pop_back();
    }
    // An axiom may reduce to the empty clause, which then has not been met yet.
    if (!solver_.has_answer()) try_trail({});
    if (!solver_.has_answer()) throw std::logic_error("the run does not refute the formula");
    return std::move(run_);
  }

 private:
  enum class Label : std::uint8_t { Untried, Open, Blockade, Subclause };

  /// Labels an open step whose premises have become blockades or subclauses.
  Label label_after_premises(StepId step) {
    Label label = try_step(step);
    if (label == Label::Open && steps_.premises(step).size() == 2) {
      label = try_trail(cues_for_premise(step));
      if (!solver_.has_answer()) label = try_step(step);
    }
    if (label == Label::Open) throw std::logic_error("a step stays open although its premises are not");
    return label;
  }

  Label try_step(StepId step) {
    const std::span<const StepId> premises = steps_.premises(step);
    // The solver has each axiom, and keeps its clauses reduced.
    if (premises.empty() || (premises.size() == 1 && labels_[premises.front()] == Label::Subclause))
      return Label::Subclause;
    ScriptedTrail cues;
    falsify(steps_.clause(step), cues);
    if (premises.size() == 1) falsify(lost_literals(premises.front(), step), cues);
    return try_trail(cues);
  }

  /// Adds the trail to the run if it ends in a conflict. Any other is left out of the run, but would move
  /// watches, and so change what later trails learn. So a second solver, the prober, builds each trail first,
  /// and `solver_` goes through just what a replay of the run will.
  Label try_trail(const ScriptedTrail& cues) {
    const NaturalTrail probed = prober_.probe(cues);
    if (!probed.has_conflict()) return probed.is_blockade ? Label::Blockade : Label::Open;
    NaturalTrail played = solver_.play(cues);
    if (!played.has_conflict())
      throw std::logic_error("the solver misses a conflict that its prober has met");
    run_.trails.push_back(std::move(played.taken));
    if (!solver_.has_answer()) prober_.adopt_last_learned(solver_);
    return Label::Subclause;
  }

  /// The cues that try a premise without a merged literal left of the pivot, and decide the pivot last.
  ScriptedTrail cues_for_premise(StepId resolvent) const {
    const std::span<const StepId> premises = steps_.premises(resolvent);
    const Literals first = steps_.clause(premises.front());
    const Lit in_first = lost_literals(premises.front(), resolvent).front();
    const bool takes_first = std::ranges::none_of(first, [&](Lit literal) {
      return is_merged_in(first, literal) && game_.depth(literal.var()) < game_.depth(in_first.var());
    });
    const Lit pivot = in_first ^ !takes_first;
    std::vector<Lit> rest;
    std::ranges::remove_copy(takes_first ? first : steps_.clause(premises.back()), std::back_inserter(rest),
                             pivot);
    ScriptedTrail cues;
    falsify(rest, cues);
    cues.push_back({~pivot});
    return cues;
  }

  /// Appends the cues that try a clause. In a refutation, the winner's variables are the universal ones.
  void falsify(Literals sorted, ScriptedTrail& cues) const {
    for (const Lit literal : sorted) {
      if (is_merged_in(sorted, literal)) cues.push_back({literal, Cue::Kind::Reduce});
    }
    for (const bool universal : {false, true}) {
      for (const Lit literal : sorted) {
        if (game_.is_winners(literal.var()) == universal && !is_merged_in(sorted, literal))
          cues.push_back({~literal});
      }
    }
  }

  /// What the step removes from the premise: its pivot, or the reduced literals.
  std::vector<Lit> lost_literals(StepId premise, StepId step) const {
    std::vector<Lit> lost;
    std::ranges::set_difference(steps_.clause(premise), steps_.clause(step), std::back_inserter(lost));
    return lost;
  }

  const Game& game_;
  const BinarySteps& steps_;
  Solver solver_;
  /// Has the same clauses as `solver_`; see `try_trail`.
  Solver prober_;
  KeyedVector<StepId, Label> labels_;
  Script run_;
};

}  // namespace

std::optional<RunRules> run_rules_for(const Game& game, const RulesUsed& used) {
  if (game.proves_truth() || game.formula().form != Formula::Form::Cnf || used.definitions ||
      used.scheme != Scheme::Trivial || used.merged_on_both_sides || (used.merges && used.winner_pivots))
    return std::nullopt;
  if (used.merges) return RunRules::AnyRed;
  return used.winner_pivots ? RunRules::AllProp : RunRules::NoRed;
}

Script simulate_refutation(const Game& game, const BinarySteps& steps, StepId root, RunRules rules) {
  return Simulation(game, steps, rules).run(root);
}

}  // namespace qwitness
