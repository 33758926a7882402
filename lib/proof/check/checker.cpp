#include "proof/check/checker.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "core/verdict.hpp"
#include "proof/check/axioms.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/explanation.hpp"
#include "proof/check/fault.hpp"
#include "proof/check/options.hpp"
#include "proof/check/recorder.hpp"
#include "proof/check/rules.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/check/surplus.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The only maker of verdicts on proofs.
class ProofJudge {
 public:
  /// For a proof whose every step has been checked.
  static std::optional<ProofVerdict> verdict(const Game& game, const CheckReport& report) {
    if (!report.conclusion.empty() || !known_to_be_sound(report.rules, game.proves_truth()))
      return std::nullopt;
    return ProofVerdict(game.formula(), game.winner());
  }
};

namespace {

/// The system to enforce. A proof that its solver promises to be free of merges is held to Q, which lies in
/// each of the other systems but for the reductionless one.
System system_for(const Proof& proof, System asked) {
  return proof.avoids_merges && asked != System::Reductionless ? System::Q : asked;
}

/// One pass over a proof under one scheme. Each step is derived in the *running clause* of `Rules`, the one
/// clause that resolution and reduction work on. The `Recorder` notes those as *inferences*: an axiom or a
/// chain of resolutions, with at most one reduction. The *opponent's* literals are the existential ones of a
/// clause and the universal ones of a cube.
class Pass {
 public:
  Pass(const Proof& proof, const CheckOptions& options, Scheme scheme, Recorder::Keeps keeps)
      : proof_(proof),
        game_(proof.game),
        options_(options),
        recorder_(game_, keeps),
        rules_(game_, system_for(proof, options.system), scheme, recorder_),
        axioms_(game_, rules_, recorder_, options.search),
        steps_(proof.dag.size()),
        stated_in_(2 * game_.size()) {
    for (std::size_t step = 0; step < proof.dag.size(); ++step) {
      for (const StepIndex antecedent : proof.dag.antecedents[step]) ++steps_[antecedent].uses;
    }
    if (scheme != Scheme::Trivial && proof.style == Proof::Style::Chains) surplus_.emplace(game_, recorder_);
  }

  CheckResult run() {
    const std::unique_ptr<LiteralCursor> cursor = proof_.literals->open();
    for (; index(current_) < proof_.dag.size(); current_ = StepIndex{index(current_) + 1}) {
      stopping_point();
      const Literals stated = cursor->next();
      report_.literals += stated.size();
      check_step(stated);
      if (surplus_) surplus_->end_step();
      if (!stays_for_next_step()) store();
    }
    current_ = StepIndex{index(current_) - 1};
    for_each_stated(recorder_, rules_.clause().literals(), [&](Lit l) { report_.conclusion.push_back(l); });
    if (options_.must_be_refutation && !report_.conclusion.empty()) {
      throw Fault(Rule::Refutation, "is the last, but does not derive the empty {}", game_.constraint_word());
    }
    report_.winner = game_.winner();
    report_.steps = proof_.dag.untrimmed_steps;
    report_.core_steps = proof_.dag.size();
    report_.rules = rules_.used();
    report_.sat_calls = axioms_.sat_calls();
    report_.verdict = ProofJudge::verdict(game_, report_);
    return {report_, std::move(recorder_).finish(report_.rules)};
  }

  StepIndex current() const { return current_; }
  /// Whether the pass has failed since a cube proof has both a scheme and Tseitin variables or selectors. A
  /// scheme knows nothing of variables that occur in no clause, so it would let anything be reduced.
  bool saw_encoding_variable() const { return saw_encoding_variable_; }

 private:
  struct Step {
    /// How often the steps that are still to be checked cite this one.
    std::uint32_t uses = 0;
    /// Its place in `stored_`, while later steps need it.
    std::uint32_t slot = 0;
  };
  /// A derived clause, and the inference that concludes it in the recorded proof.
  struct Stored {
    std::vector<Lit> literals;
    InferenceIndex inference{};
  };

  std::span<const StepIndex> antecedents(StepIndex step) const { return proof_.dag.antecedents[index(step)]; }

  void check_step(Literals stated) {
    const std::span<const StepIndex> premises = antecedents(current_);
    if (rules_.used().scheme != Scheme::Trivial && game_.proves_truth()) require_plain_variables(stated);
    if (premises.empty()) {
      axioms_.load(stated);
    } else if (proof_.style == Proof::Style::Binary) {
      check_binary_step(premises, stated);
    } else {
      check_chain(premises, stated);
    }
  }

  /// A *plain* variable is one of the prefix that has no definition.
  void require_plain_variables(Literals stated) {
    if (std::ranges::all_of(stated, [&](Lit literal) { return game_.is_plain(literal.var()); })) return;
    saw_encoding_variable_ = true;
    throw Fault(Rule::Variables, "has an encoding variable, so the proof may not use a scheme");
  }

  void check_binary_step(std::span<const StepIndex> premises, Literals stated) {
    if (premises.size() > 2)
      throw Fault(Rule::Antecedents, "has {} antecedents, but QRP allows two", premises.size());
    const bool second_is_running = stayed_ && index(premises.back()) + 1 == index(current_);
    start_from(second_is_running ? premises.back() : premises.front());
    if (premises.size() == 2) resolve_with(second_is_running ? premises.front() : premises.back());
    if (const Lit extra = compare_with(stated); extra.exists()) {
      throw Fault(Rule::Conclusion, "states {}, which its premises do not give", game_.stated_name(extra));
    }
    rules_.reduce(unstated_);
  }

  void check_chain(std::span<const StepIndex> premises, Literals stated) {
    start_from(premises.front());
    reduce_after(premises.front());
    for (const StepIndex premise : premises.subspan(1)) {
      resolve_with(premise);
      reduce_after(premise);
    }
    if (proof_.style == Proof::Style::BareChains) return;
    Lit extra = compare_with(stated);
    if (extra.exists() && surplus_) extra = extra_beyond_surplus(stated);
    if (extra.exists())
      throw Fault(Rule::Conclusion, "states {}, which its chain does not give", game_.stated_name(extra));
    if (!unstated_.empty()) {
      const Var var = recorder_.variable_of(unstated_.front());
      throw Fault(Rule::Conclusion, "lacks variable {}, which its chain leaves and cannot reduce",
                  game_.name(var));
    }
  }

  /// The full reduction of a chain, after it has taken in that premise. A chain that is replayed as
  /// reductionless reduces only once no literal is left that resolution could remove.
  void reduce_after(StepIndex premise) {
    if (options_.postpones_reductions && rules_.clause().last_opponent_depth() > 0) return;
    const Literals removed = rules_.reduce_fully();
    if (!surplus_) return;
    surplus_->note_premise(premise);
    surplus_->note_reduced(removed);
  }

  /// Whether the running clause has a stated literal, alone or merged with its negation.
  bool is_derived(Lit stated) {
    const Lit held = rules_.clause().held(stated.var());
    return held == stated || (held.exists() && recorder_.is_merged(held));
  }

  /// A stated literal that is neither derived nor allowed as `Surplus`, if there is one.
  Lit extra_beyond_surplus(Literals stated) {
    for (const Lit literal : stated) {
      if (!is_derived(literal) && !surplus_->admit(literal)) return literal;
    }
    return {};
  }

  /// Collects in `unstated_` what the running clause has beyond `stated`, and returns a stated literal that
  /// it lacks, if there is one.
  Lit compare_with(Literals stated) {
    const RunningClause& clause = rules_.clause();
    // Each step marks `stated_in_` with a number of its own, so the marks need no clearing.
    const std::uint32_t stamp = index(current_) + 1;
    if (clause.merged_count() == 0) return compare_plain(stated, stamp);
    Lit extra;
    std::size_t matched = 0;
    for (const Lit literal : stated) {
      if (!is_derived(literal)) {
        extra = literal;
        continue;
      }
      matched += stated_in_[literal] != stamp ? 1 : 0;
      stated_in_[literal] = stamp;
    }
    unstated_.clear();
    if (matched == clause.literals().size() + clause.merged_count()) return extra;
    for (const Lit literal : clause.literals()) {
      const Lit plain = recorder_.is_merged(literal) ? Lit(recorder_.variable_of(literal)) : literal;
      if (plain != literal && (stated_in_[plain] == stamp) != (stated_in_[~plain] == stamp)) {
        throw Fault(Rule::Conclusion, "keeps only one literal of the merged variable {}",
                    game_.name(plain.var()));
      }
      if (stated_in_[plain] != stamp) unstated_.push_back(literal);
    }
    return extra;
  }

  /// `compare_with` for a clause without merged literals. That is the usual case, and reads every stated
  /// literal of the core, so it has no branch that depends on the data.
  Lit compare_plain(Literals stated, std::uint32_t stamp) {
    const RunningClause& clause = rules_.clause();
    std::uint32_t* stamps = stated_in_.data();
    std::size_t distinct = 0;
    std::uint32_t differs = 0;
    for (const Lit literal : stated) {
      differs |= index(clause.held(literal.var())) ^ index(literal);
      distinct += std::exchange(stamps[index(literal)], stamp) != stamp ? 1U : 0U;
    }
    unstated_.clear();
    if (differs == 0 && distinct == clause.literals().size()) return {};
    unstated_.resize(clause.literals().size());
    Lit* next = unstated_.data();
    for (const Lit literal : clause.literals()) {
      *next = literal;
      next += stamps[index(literal)] != stamp ? 1 : 0;
    }
    unstated_.resize(static_cast<std::size_t>(next - unstated_.data()));
    const auto is_extra = [&](Lit literal) { return clause.held(literal.var()) != literal; };
    return differs == 0 ? Lit() : *std::ranges::find_if(stated, is_extra);
  }

  /// Makes the premise the running clause, unless it has stayed there from the step before.
  void start_from(StepIndex premise) {
    if (stayed_) return;
    const Stored& stored = stored_[steps_[premise].slot];
    rules_.clause().assign(stored.literals);
    recorder_.start(Inference::Start::Premise, index(stored.inference));
    release(premise);
  }

  void resolve_with(StepIndex premise) {
    // In the recorded proof an axiom is an inference of its own, and never the start of a chain.
    if (recorder_.starts_from_axiom()) recorder_.conclude(rules_.clause().literals(), {});
    const Stored& stored = stored_[steps_[premise].slot];
    rules_.resolve(stored.literals, stored.inference);
    release(premise);
  }

  /// Ends one use of a stored clause. After the last, its slot is free for another.
  void release(StepIndex premise) {
    if (--steps_[premise].uses > 0) return;
    // A short buffer stays for the slot's next clause, which saves an allocation per step. A long one would
    // keep its memory under a short clause.
    constexpr std::size_t worth_freeing = 64;
    std::vector<Lit>& literals = stored_[steps_[premise].slot].literals;
    if (literals.capacity() > worth_freeing) literals = std::vector<Lit>();
    vacant_.push_back(steps_[premise].slot);
  }

  /// A clause that only the next step needs stays the running clause, and is never stored. That turns the
  /// binary steps of one learned clause back into a chain.
  bool stays_for_next_step() {
    stayed_ = false;
    if (steps_[current_].uses != 1) return false;
    const std::span<const StepIndex> next = antecedents(StepIndex{index(current_) + 1});
    const bool either_may_start = proof_.style == Proof::Style::Binary;
    stayed_ = !next.empty() && (next.front() == current_ || (either_may_start && next.back() == current_));
    return stayed_;
  }

  void store() {
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<std::uint32_t>(stored_.size()));
      stored_.emplace_back();
    }
    steps_[current_].slot = vacant_.back();
    Stored& stored = stored_[vacant_.back()];
    vacant_.pop_back();
    const Literals literals = rules_.clause().literals();
    stored.literals.assign(literals.begin(), literals.end());
    stored.inference = recorder_.conclude(literals, {});
  }

  const Proof& proof_;
  const Game& game_;
  const CheckOptions& options_;
  Recorder recorder_;
  Rules rules_;
  Axioms axioms_;
  /// Only for stated chains under a scheme.
  std::optional<Surplus> surplus_;
  KeyedVector<StepIndex, Step> steps_;
  std::vector<Stored> stored_;
  /// The free slots of `stored_`.
  std::vector<std::uint32_t> vacant_;
  /// For each literal, one more than the index of the latest step that `compare_with` has found it stated in.
  LitMap<std::uint32_t> stated_in_;
  std::vector<Lit> unstated_;
  StepIndex current_{0};
  /// The running clause is the conclusion of the step before (see `stays_for_next_step`).
  bool stayed_ = false;
  bool saw_encoding_variable_ = false;
  CheckReport report_;
};

/// The last scheme to try. The fragments of LD-Q, proofs with definitions, and cube proofs of anything but a
/// CNF take none.
Scheme strongest_scheme(const Game& game, const CheckOptions& options) {
  const bool fragment = options.system == System::Mldq || options.system == System::Reductionless;
  if (fragment || !game.definitions().empty()) return Scheme::Trivial;
  if (!game.proves_truth()) return options.scheme;
  // The pure scheme says only what depends on a universal, which is not the question for cubes. `Scheme` is
  // ordered by strength, so `std::min` caps the scheme at rrs.
  return game.formula().form == Formula::Form::Cnf ? std::min(options.scheme, Scheme::Rrs) : Scheme::Trivial;
}

CheckResult check_with_weakest_scheme(const Proof& proof, const CheckOptions& options,
                                      Recorder::Keeps keeps) {
  if (options.system != System::Auto && !proof.game.definitions().empty()) {
    throw with_advice(
        Rejection({Rule::Definition}, "the proof has definitions, which the chosen system does not allow"),
        Advice::AllowAnySystem);
  }
  const Scheme strongest = strongest_scheme(proof.game, options);
  // Why a cube proof fails without a scheme. That is the fault to report if it turns out that it may use
  // none.
  std::optional<StepRejection> without_scheme;
  for (Scheme scheme = Scheme::Trivial;; scheme = next_stronger(scheme)) {
    Pass pass(proof, options, scheme, keeps);
    try {
      return pass.run();
    } catch (const SearchNeeded& gap) {
      throw Undecided("{}: step {} {}", proof.literals->place(pass.current()),
                      index(proof.dag.ids[pass.current()]), gap.what());
    } catch (const Fault& fault) {
      if (options.postpones_reductions) {
        throw Undecided(
            "the proof of the embedded solver needs a reduction before its last step, so it is not "
            "reductionless: without reductions, its step {} {}",
            index(proof.dag.ids[pass.current()]), fault.what());
      }
      if (pass.saw_encoding_variable()) throw StepRejection(without_scheme.value());
      // In a chain, a scheme changes every later clause, so it can mend a fault of any kind.
      const bool in_chain =
          proof.style != Proof::Style::Binary && !proof.dag.antecedents[index(pass.current())].empty();
      const bool mendable = in_chain || fault.is_due_to_dependency;
      if (scheme == strongest || !mendable) throw explain_fault(proof, pass.current(), fault);
      if (!without_scheme && proof.game.proves_truth())
        without_scheme = explain_fault(proof, pass.current(), fault);
    }
  }
}

}  // namespace

CheckReport check(const Proof& proof, const CheckOptions& options) {
  return check_with_weakest_scheme(proof, options, Recorder::Keeps::Nothing).report;
}

CheckResult check_and_keep(const Proof& proof, const CheckOptions& options) {
  return check_with_weakest_scheme(proof, options, Recorder::Keeps::Inferences);
}

}  // namespace qwitness
