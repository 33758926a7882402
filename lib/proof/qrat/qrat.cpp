#include "proof/qrat/qrat.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "proof/qrat/implications.hpp"
#include "proof/qrat/justifier.hpp"
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {
namespace {

/// One forward pass over a QRAT proof, which writes its steps into a map. With a winner, it has `Justifier`
/// check the steps that matter for that player; see `replay_qrat`. Without one it checks nothing, and serves
/// to find out how the proof ends.
class QratReplay {
 public:
  QratReplay(const Formula& formula, const QratProof& proof, std::optional<Player> winner,
             Placement placement, QratHints hints)
      : proof_(proof),
        winner_(winner),
        placement_(placement),
        map_(with_new_variables(formula, proof, placement)) {
    if (winner) justifier_.emplace(map_, depths_, hints);
    for (const ClauseRef clause : map_.refs()) enter(clause);
    count_in(proof.clauses.items());
  }

  void take_steps() {
    for (; step_ < proof_.steps.size() && !is_refuted_; ++step_) {
      depths_.merge(map_);
      // A tautology is true, and neither the formula nor the map holds one.
      if (load_literals()) take_step();
      count_out(proof_.clauses[step_]);
      map_.locate_new_steps({proof_.steps[step_].line, step_ + 1});
    }
  }

  std::size_t clauses_left() const { return present_.size(); }

  /// Finishes a whole proof after its steps, and gives the player whose win it shows, if any. A refutation
  /// may omit an empty clause that is RUP, and a satisfaction proof may omit valid deletions at its end.
  std::optional<Player> complete() {
    if (!is_refuted_ && !present_.empty()) try_to_refute_the_rest();
    if (is_refuted_) return Player::Forall;
    return winner_ != Player::Forall && try_to_delete_the_rest() ? std::optional(Player::Exists)
                                                                 : std::nullopt;
  }

  Map map() && { return std::move(map_); }

 private:
  void take_step() {
    stopping_point();
    if (proof_.steps[step_].kind == QratProof::Kind::Delete) return drop();
    refute_by(proof_.steps[step_].kind == QratProof::Kind::Add ? add() : remove_universal());
  }

  /// Derives the empty clause if this clause has only universal literals, or is the negation of a unit
  /// clause. Bloqqer ends a refutation at such a clause, and may even delete it afterwards.
  void refute_by(ClauseRef clause) {
    if (is_refuted_) return;
    if (std::ranges::all_of(map_[clause], [&](Lit literal) { return map_.is_universal(literal.var()); })) {
      index_clause(map_.reduce({MapRule::Reduce, clause}, {}));
    } else if (map_[clause].size() == 1) {
      const std::array negation{~map_[clause].front()};
      const auto [first, last] = present_.equal_range(fingerprint(negation));
      const auto unit = std::find_if(
          first, last, [&](const auto& entry) { return std::ranges::equal(map_[entry.second], negation); });
      if (unit != last) index_clause(map_.add({MapRule::AddImplied}, {}, std::array{clause, unit->second}));
    }
  }

  void try_to_refute_the_rest() {
    Implications implications(map_);
    for (const ClauseRef clause : map_.refs()) {
      if (map_.is_live(clause)) refute_by(clause);
      if (is_refuted_) return;
      if (map_.is_live(clause)) implications.add(clause);
    }
    std::vector<ClauseRef> hints;
    if (implications.implies({}, &hints)) index_clause(map_.add({MapRule::AddImplied}, {}, hints));
  }

  /// Tries to delete the clauses that are left, in sweeps of alternating direction. The first begins with the
  /// latest clause, since a definition can go only after the clauses that use it.
  bool try_to_delete_the_rest() {
    std::vector<ClauseRef> left;
    for (const ClauseRef clause : map_.refs()) {
      if (map_.is_live(clause)) left.push_back(clause);
    }
    if (!justifier_) {
      justifier_.emplace(map_, depths_, QratHints::Drop);
      for (const ClauseRef clause : left) justifier_->add(clause);
    }
    // An unfinished proof may leave a large formula, which the checker must not set out to solve.
    constexpr std::size_t most_failures = 1 << 14;
    std::size_t failures = 0;
    for (std::size_t before = SIZE_MAX; !left.empty() && std::exchange(before, left.size()) != left.size();) {
      std::ranges::reverse(left);
      std::erase_if(left, [&](ClauseRef clause) {
        const bool is_deleted = failures < most_failures && try_to_delete(clause);
        failures += is_deleted ? 0 : 1;
        return is_deleted;
      });
    }
    return left.empty();
  }

  /// Deletes the clause if it is RUP, or has QRAT on any of its literals.
  bool try_to_delete(ClauseRef clause) {
    stopping_point();
    depths_.merge(map_);
    justifier_->remove(clause);
    for (const Lit pivot : map_[clause]) {
      if (const std::optional<MapStep> step = justifier_->find_redundancy(map_[clause], pivot)) {
        count_out(map_[clause]);
        drop_as_redundant(clause, *step);
        return true;
      }
    }
    justifier_->restore(clause);
    return false;
  }

  /// A quantifier block separates its neighbours for as long as a present clause, or a step that is still to
  /// come, has one of its variables. `depths_` counts those occurrences, and its `merge` joins the neighbours
  /// of a block that has none left.
  void count_in(Literals literals) {
    for (const Lit literal : literals) depths_.count_in(map_.block_of(literal.var()));
  }
  void count_out(Literals literals) {
    for (const Lit literal : literals) depths_.count_out(map_.block_of(literal.var()));
  }

  /// A hash that ignores the order of the literals. `take_clause` compares the literals too.
  static std::uint64_t fingerprint(Literals literals) {
    std::uint64_t sum = 0;
    for (const Lit literal : literals) {
      const std::uint64_t scrambled = (index(literal) + std::uint64_t{1}) * 0x9E3779B97F4A7C15;
      sum += scrambled ^ (scrambled >> 29);
    }
    return sum;
  }

  /// Makes `literals_` the current step's clause. False if that is a tautology.
  bool load_literals() {
    in_step_.reset(map_, proof_.clauses[step_]);
    literals_ = in_step_.literals();
    return std::ranges::none_of(literals_, [&](Lit literal) { return in_step_[~literal]; });
  }

  void index_clause(ClauseRef clause) {
    present_.emplace(fingerprint(map_[clause]), clause);
    count_in(map_[clause]);
    is_refuted_ |= map_[clause].empty();
  }

  ClauseRef enter(ClauseRef clause) {
    index_clause(clause);
    if (justifier_) justifier_->add(clause);
    return clause;
  }

  /// Finds the present clause with the step's literals, and takes it out of `present_`. None if there is
  /// none.
  ClauseRef take_clause() {
    for (auto [entry, end] = present_.equal_range(fingerprint(literals_)); entry != end; ++entry) {
      const ClauseRef clause = entry->second;
      if (map_[clause].size() != literals_.size() ||
          std::ranges::any_of(map_[clause], [&](Lit literal) { return !in_step_[literal]; })) {
        continue;
      }
      present_.erase(entry);
      count_out(literals_);
      return clause;
    }
    return ClauseRef::None;
  }

  std::string text_of(Literals literals) const {
    constexpr std::size_t most_shown = 12;
    std::string text;
    for (const Lit literal : literals.first(std::min(literals.size(), most_shown)))
      text += formatted("{}{}{}", text.empty() ? "" : " ", literal.negative() ? "-" : "",
                        map_.number(literal.var()));
    return formatted("({}{})", text, literals.size() > most_shown ? " ..." : "");
  }

  /// `partner` is the clause whose outer resolvent is not RUP, if any.
  [[noreturn]] void reject(std::string_view verb, const std::string& fault,
                           ClauseRef partner = ClauseRef::None) const {
    std::vector<Lit> involved(literals_.begin(), literals_.end());
    if (partner != ClauseRef::None)
      involved.insert(involved.end(), map_[partner].begin(), map_[partner].end());
    throw Rejection({Rule::Redundancy, step_ + 1}, "{}:{}: step {} {} {}, {}{}", proof_.file,
                    proof_.steps[step_].line, step_ + 1, verb, text_of(literals_), fault,
                    describe_placement(map_, placement_, involved));
  }

  MapStep justify(std::string_view verb) {
    const Lit pivot = literals_.empty() ? Lit() : literals_.front();
    if (const std::optional<MapStep> step = justifier_->find_redundancy(literals_, pivot)) return *step;
    if (justifier_->obstacle() == ClauseRef::None)
      reject(verb, "which is not implied by unit propagation, and has no existential literal first");
    reject(verb,
           formatted("but neither it nor its outer resolvent with {} is implied by unit propagation",
                     text_of(map_[justifier_->obstacle()])),
           justifier_->obstacle());
  }

  ClauseRef add() {
    if (winner_ != Player::Forall) return enter(map_.add({MapRule::AddImplied}, literals_, {}));
    const MapStep step = justify("adds");
    return enter(map_.add(step, literals_, justifier_->hints()));
  }

  void drop() {
    const ClauseRef clause = take_clause();
    // To delete a clause that is not there changes nothing.
    if (clause == ClauseRef::None) return;
    if (justifier_) justifier_->remove(clause);
    if (winner_ != Player::Exists) return map_.drop({MapRule::DropImplied, clause}, {});
    drop_as_redundant(clause, justify("deletes"));
  }

  /// `step` is the one that could add the clause again.
  void drop_as_redundant(ClauseRef clause, MapStep step) {
    step.clause = clause;
    step.rule = step.rule == MapRule::AddImplied ? MapRule::DropImplied
                : step.rule == MapRule::AddRat   ? MapRule::DropRat
                                                 : MapRule::DropBlocked;
    map_.drop(step, justifier_->hints());
  }

  ClauseRef remove_universal() {
    constexpr std::string_view verb = "removes the first literal of";
    if (literals_.empty() || !map_.is_universal(literals_.front().var()))
      reject(verb, "but that is not universal");
    const ClauseRef clause = take_clause();
    if (clause == ClauseRef::None) reject(verb, "but there is no such clause");
    const ClauseRef shorter = winner_ == Player::Forall
                                  ? reduce_with_reason(clause)
                                  : map_.reduce({MapRule::Reduce, clause}, literals_.subspan(1));
    index_clause(shorter);
    if (justifier_) {
      justifier_->add_shortened(shorter);
      justifier_->remove(clause);
    }
    return shorter;
  }

  /// Checks the removal of the step's first literal from the clause, by the first rule that allows it.
  ClauseRef reduce_with_reason(ClauseRef clause) {
    const Lit pivot = literals_.front();
    const Literals rest = literals_.subspan(1);
    std::vector<Lit> outer;
    bool has_inner_existential = false;
    for (const Lit literal : rest) {
      const bool is_inner = map_.block_of(literal.var()) > map_.block_of(pivot.var());
      has_inner_existential |= is_inner && !map_.is_universal(literal.var());
      if (!is_inner) outer.push_back(literal);
    }
    if (!has_inner_existential) {
      // The pivot's Herbrand function may not read later universal literals. So those are reduced too, and
      // then put back by weakening.
      const ClauseRef reduced = map_.reduce({MapRule::Reduce, clause}, outer);
      return outer.size() == rest.size() ? reduced : replace(reduced, rest, std::array{reduced});
    }
    if (justifier_->is_implied(rest)) return replace(clause, rest, justifier_->hints());
    std::optional<MapStep> step = justifier_->find_removal(rest, pivot);
    if (!step) {
      reject("removes the first literal of",
             formatted("but its outer resolvent with {} is not implied by unit propagation, and a "
                       "resolution path leads to the literal's negation",
                       text_of(map_[justifier_->obstacle()])),
             justifier_->obstacle());
    }
    step->clause = clause;
    return map_.reduce(*step, rest, justifier_->hints());
  }

  ClauseRef replace(ClauseRef clause, Literals literals, ClauseRefs hints) {
    const ClauseRef added = map_.add({MapRule::AddImplied}, literals, hints);
    map_.drop({MapRule::DropImplied, clause}, {});
    return added;
  }

  const QratProof& proof_;
  std::optional<Player> winner_;
  Placement placement_;
  Map map_;
  Depths depths_{map_};
  std::optional<Justifier> justifier_;
  /// The clauses of the current formula, by fingerprint.
  std::unordered_multimap<std::uint64_t, ClauseRef> present_;
  bool is_refuted_ = false;
  std::size_t step_ = 0;
  /// The literals of the current step, each once: as a set, and in their order.
  LitMarks in_step_;
  Literals literals_;
};

/// The steps that need a check depend on the winner, and only the proof's end tells who that is.
Player claimed_winner(const Formula& formula, const QratProof& proof, Placement placement) {
  QratReplay unchecked(formula, proof, std::nullopt, placement, QratHints::Drop);
  unchecked.take_steps();
  const std::size_t left = unchecked.clauses_left();
  if (const std::optional<Player> winner = unchecked.complete()) return *winner;
  throw with_advice(
      Rejection({Rule::Refutation},
                "{}: the proof neither derives the empty clause nor deletes all clauses: {} are left",
                proof.file, left),
      Advice::GiveQratAsMap);
}

}  // namespace

Map replay_qrat(const Formula& formula, const QratProof& proof, std::optional<Player> winner,
                Placement placement) {
  QratReplay replay(formula, proof, winner, placement, QratHints::Keep);
  replay.take_steps();
  return std::move(replay).map();
}

CheckedQrat QratJudge::check(const Formula& formula, const QratProof& proof, Placement placement,
                             QratHints hints) {
  const Player winner = claimed_winner(formula, proof, placement);
  QratReplay replay(formula, proof, winner, placement, hints);
  replay.take_steps();
  const std::size_t leftover_clauses = winner == Player::Exists ? replay.clauses_left() : 0;
  if (replay.complete() != winner) throw std::logic_error("checking has changed where a QRAT proof ends");
  return {{formula, winner}, std::move(replay).map(), placement, leftover_clauses};
}

CheckedQrat QratJudge::check(const Formula& formula, const QratProof& proof, QratHints hints) {
  std::optional<CheckedQrat> checked;
  try_each_placement(formula, proof,
                     [&](Placement placement) { checked.emplace(check(formula, proof, placement, hints)); });
  return std::move(checked).value();
}

}  // namespace qwitness
