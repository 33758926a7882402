#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A short clause that hints can cite. Unused places hold the constant false.
struct Fact {
  ClauseId id;
  std::array<Lit, 3> literals;
};

/// Writes lemmas with their hints.
///
/// The caller knows why a lemma holds, and offers the clauses in that order. But hashing and constant
/// folding make gates coincide or vanish, so the writer keeps the assignment: it cites a clause only if it is
/// unit or false, and drops a lemma that has become a tautology.
class LemmaWriter {
 public:
  LemmaWriter(std::size_t variables, std::size_t input_clauses, LemmaSink& sink);

  /// The constant false, which is no variable of the CNF.
  Lit falsity() const { return falsity_; }
  Fact fact(ClauseId id, Lit a, Lit b) const { return {id, {a, b, falsity_}}; }
  Fact no_fact() const { return fact(ClauseId::None, ~falsity_, falsity_); }
  bool is_true(Lit literal) const { return is_false_[~literal] != 0; }

  /// Adds a literal to the lemma. All of them come before the first hint.
  void claim(Lit literal) {
    if (is_false_[literal] != 0) return;
    if (is_true(literal)) {
      tautology_ = closed_ = true;
      return;
    }
    is_false_[literal] = 1;
    lemma_.push_back(literal);
  }

  /// `translate` gives the CNF's literal for each of `clause`.
  template <class Translate>
  void offer(ClauseId id, Literals clause, Translate translate) {
    if (closed_) return;
    Lit unit;
    for (const Lit original : clause) {
      const Lit literal = translate(original);
      if (is_false_[literal] != 0 || literal == unit) continue;
      if (unit.exists() || is_true(literal)) return;
      unit = literal;
    }
    hints_.push_back(id);
    closed_ = !unit.exists();
    if (closed_) return;
    is_false_[~unit] = 1;
    implied_.push_back(unit);
  }
  void offer(ClauseId id, Literals clause) {
    offer(id, clause, [](Lit literal) { return literal; });
  }
  void offer(const Fact& fact) { offer(fact.id, fact.literals); }

  /// Emits the lemma, whose hints must have reached a conflict.
  ClauseId conclude();
  /// Deletes a lemma. Clauses of the CNF stay.
  void forget(ClauseId id) {
    if (index(id) > input_clauses_) forgotten_.push_back(id);
  }

  /// A lemma of at most three literals, whose hints `offer_hints` offers.
  template <class Offer>
  Fact prove(std::initializer_list<Lit> literals, Offer offer_hints) {
    for (const Lit literal : literals) claim(literal);
    offer_hints();
    return conclude_fact(literals);
  }

  /// The same for hints that may need the value of `split`: then a helper lemma settles one case first.
  template <class Offer>
  Fact prove_by_cases(std::initializer_list<Lit> literals, Lit split, Offer offer_hints) {
    for (const Lit literal : literals) claim(literal);
    offer_hints();
    if (closed_) return conclude_fact(literals);
    clear();
    std::array<Lit, 4> helper{split, falsity_, falsity_, falsity_};
    std::copy(literals.begin(), literals.end(), helper.begin() + 1);
    for (const Lit literal : helper) claim(literal);
    offer_hints();
    const ClauseId helper_id = conclude();
    const Fact result = prove(literals, [&] {
      offer(helper_id, helper);
      offer_hints();
    });
    forget(helper_id);
    return result;
  }

 private:
  Fact conclude_fact(std::initializer_list<Lit> literals);
  void clear();

  LemmaSink& sink_;
  Lit falsity_;
  std::size_t input_clauses_;
  std::uint64_t last_id_;
  LitMap<std::uint8_t> is_false_;
  std::vector<Lit> lemma_;
  std::vector<Lit> implied_;
  std::vector<ClauseId> hints_;
  std::vector<ClauseId> forgotten_;
  bool closed_ = false;
  bool tautology_ = false;
  /// Once the empty clause is out, nothing more is written.
  bool refuted_ = false;
};

}  // namespace qwitness
