#include "witness/optimise/techniques/decomposition.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

/// A literal of a divisor, or the conjunction of two, that is true only where the target has one value.
struct UnateTerm {
  Signal first;
  /// True for a single literal.
  Signal second;
  /// The rows in which it is true, of those that are still to be covered.
  TruthTable covered;
  std::size_t covered_count;

  std::size_t gates() const { return second == always_true ? 0 : 1; }
};

class Decomposer {
 public:
  Decomposer(const TruthTable& target, std::span<const TruthTable> divisors, WorkBudget& budget)
      : divisors_(divisors), budget_(budget), rows_{~target, target}, subcircuit_{divisors.size()} {}

  std::optional<Subcircuit> run(std::size_t most_gates) && {
    // The outer terms, each with the value that it gives the target.
    std::vector<std::pair<UnateTerm, bool>> outer;
    std::optional<Signal> remainder;
    while (!(remainder = finish_within(most_gates))) {
      const std::optional<std::pair<UnateTerm, bool>> next = best_term(most_gates);
      if (!next) return std::nullopt;
      rows_.at(next->second) &= ~next->first.covered;
      most_gates -= 1 + next->first.gates();
      outer.push_back(*next);
    }
    subcircuit_.output = *remainder;
    for (auto entry = outer.rbegin(); entry != outer.rend(); ++entry) {
      const auto& [term, value] = *entry;
      subcircuit_.output = subcircuit_.add_or(build(term), subcircuit_.output ^ !value) ^ !value;
    }
    return std::move(subcircuit_);
  }

 private:
  TruthTable table_of(Signal literal) const {
    const TruthTable& table = divisors_[index(literal.node()) - 1];
    return literal.negative() ? ~table : table;
  }

  Signal build(const UnateTerm& term) {
    return term.gates() == 0 ? term.first : subcircuit_.add_and(term.first, term.second);
  }

  /// Notes the term if it is unate and covers some row. False if it is true in rows of both values.
  bool classify(Signal first, Signal second, const TruthTable& table) {
    const bool value = (table & rows_[1]).any();
    const TruthTable covered = table & rows_[value];
    if (value && (table & rows_[0]).any()) return false;
    if (covered.any()) terms_[value].push_back({first, second, covered, covered.count()});
    return true;
  }

  /// Gives the binate literals.
  std::vector<Signal> classify_literals() {
    for (std::vector<UnateTerm>& terms : terms_) terms.clear();
    std::vector<Signal> binate;
    for (std::size_t i = 0; i < divisors_.size(); ++i) {
      for (const Signal literal : {Aig::input(i), ~Aig::input(i)}) {
        if (!classify(literal, always_true, table_of(literal))) binate.push_back(literal);
      }
    }
    constexpr std::uint64_t ticks_per_divisor = 8;
    budget_.spend(ticks_per_divisor * divisors_.size());
    return binate;
  }

  void classify_pairs(Signals binate) {
    for (std::size_t i = 0; i < binate.size(); ++i) {
      const TruthTable first = table_of(binate[i]);
      for (const Signal second : binate.first(i)) classify(binate[i], second, first & table_of(second));
    }
    budget_.spend(binate.size() * binate.size());
  }

  /// The target as one term, or as the OR of two, with exactly this many gates.
  std::optional<Signal> cover_with(std::size_t gates) {
    for (const bool value : {false, true}) {
      const std::vector<UnateTerm>& terms = terms_.at(value);
      const std::size_t rows = rows_.at(value).count();
      for (auto first = terms.begin(); first != terms.end() && 2 * first->covered_count >= rows; ++first) {
        if (first->covered_count == rows && first->gates() == gates) return build(*first) ^ !value;
        for (auto second = first + 1;
             second != terms.end() && first->covered_count + second->covered_count >= rows; ++second) {
          budget_.spend(1);
          if (first->gates() + second->gates() + 1 != gates ||
              (first->covered | second->covered) != rows_.at(value))
            continue;
          const Signal left = build(*first);
          return subcircuit_.add_or(left, build(*second)) ^ !value;
        }
      }
    }
    return std::nullopt;
  }

  void sort_terms() {
    for (std::vector<UnateTerm>& terms : terms_) {
      std::ranges::stable_sort(terms, std::greater(), &UnateTerm::covered_count);
      constexpr std::uint64_t ticks_per_term = 20;
      budget_.spend(ticks_per_term * terms.size());
    }
  }

  /// Tries the small circuits in the order of their size, and leaves the unate terms sorted by their cover.
  std::optional<Signal> finish_within(std::size_t most_gates) {
    if (rows_[0].none() || rows_[1].none()) return always_false ^ rows_[0].none();
    const std::vector<Signal> binate = classify_literals();
    sort_terms();
    // Two terms of two literals each, and their OR.
    constexpr std::size_t most_gates_of_cover = 3;
    for (std::size_t gates = 0; gates <= std::min(most_gates, most_gates_of_cover); ++gates) {
      if (gates == 2) {
        classify_pairs(binate);
        sort_terms();
      }
      if (const std::optional<Signal> found = cover_with(gates)) return found;
    }
    return std::nullopt;
  }

  /// The term that covers the largest share of its rows for each gate that it takes.
  std::optional<std::pair<UnateTerm, bool>> best_term(std::size_t most_gates) const {
    std::optional<std::pair<UnateTerm, bool>> best;
    std::size_t best_score = 0;
    for (const bool value : {false, true}) {
      for (const UnateTerm& term : terms_.at(value)) {
        // A remainder of less than two gates would have been found with the term.
        const std::size_t score = term.covered_count * (2 - term.gates());
        if (term.gates() + 3 > most_gates || score <= best_score) continue;
        best = {term, value};
        best_score = score;
      }
    }
    return best;
  }

  std::span<const TruthTable> divisors_;
  WorkBudget& budget_;
  /// For each value of the target: its rows that no outer term covers, and the unate terms for them.
  std::array<TruthTable, 2> rows_;
  std::array<std::vector<UnateTerm>, 2> terms_;
  Subcircuit subcircuit_;
};

}  // namespace

std::optional<Subcircuit> decompose(const TruthTable& target, std::span<const TruthTable> divisors,
                                    std::size_t most_gates, WorkBudget& budget) {
  return Decomposer(target, divisors, budget).run(most_gates);
}

}  // namespace qwitness
