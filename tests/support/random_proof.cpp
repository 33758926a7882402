#include "tests/support/random_proof.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "tests/support/qbf.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

using Relaxed = ProofShape::Relaxed;

/// Sets of variables.
struct Bits {
  std::uint32_t positive = 0;
  std::uint32_t negative = 0;

  std::uint32_t all() const { return positive | negative; }
  Bits without(std::uint32_t variables) const { return {positive & ~variables, negative & ~variables}; }
  bool subsumes(Bits other) const {
    return (positive & ~other.positive) == 0 && (negative & ~other.negative) == 0;
  }
  void add(int literal) { (literal > 0 ? positive : negative) |= 1U << std::abs(literal); }
};

class Saturation {
 public:
  Saturation(Random& random, const Qbf& formula, const ProofShape& shape)
      : random_(random), formula_(formula), shape_(shape), prefix_(formula, shape.scheme) {
    for (const Qbf::Quantified& entry : formula.closed_prefix()) {
      variables_.push_back(entry.variable);
      if (entry.universal != shape.cubes) reducible_ |= 1U << entry.variable;
    }
    for (const int outer : variables_) {
      for (const int inner : variables_) {
        if (!is_reducible(inner) && is_reducible(outer) && prefix_.depends(inner, outer))
          dependents(outer) |= 1U << inner;
      }
    }
  }

  std::optional<TextProof> run() {
    if (shape_.cubes) {
      add_initial_cubes();
    } else {
      add_clauses();
    }
    for (int tries = 0; tries < 3000 && !steps_.empty() && steps_.size() < 250; ++tries) {
      if (steps_.back().literals.all() == 0) return written();
      derive();
    }
    return std::nullopt;
  }

 private:
  struct Step {
    Bits literals;
    std::vector<std::size_t> antecedents;
  };

  bool is_reducible(int variable) const { return (reducible_ >> variable & 1) != 0; }
  std::uint32_t& dependents(int variable) { return dependents_.at(static_cast<std::size_t>(variable)); }
  bool relaxes(Relaxed rule) { return shape_.relaxed == rule && random_.one_in(3); }

  void add(Step step) {
    const bool is_done = !steps_.empty() && steps_.back().literals.all() == 0;
    const bool is_known =
        std::ranges::any_of(steps_, [&](const Step& old) { return old.literals.subsumes(step.literals); });
    if (!is_done && (!is_known || random_.one_in(60))) steps_.push_back(std::move(step));
  }

  void add_axiom(Bits literals) {
    if (relaxes(Relaxed::Axiom) && !variables_.empty())
      literals = literals.without(1U << random_.pick(variables_));
    add({random_.one_in(5) && shape_.scheme == NaiveScheme::Trivial ? reduced(literals, /*fully=*/true)
                                                                    : literals,
         {}});
  }

  void add_clauses() {
    for (const Numbers& clause : formula_.matrix()) {
      Bits literals;
      for (const int literal : clause) literals.add(literal);
      add_axiom(literals);
    }
  }

  void add_initial_cubes() {
    std::vector<Numbers> matrix = formula_.matrix();
    for (int tries = 0; tries < 400 && steps_.size() < 60; ++tries) {
      const std::uint64_t assignment = random_.below(std::size_t{2} << formula_.largest_variable());
      if (!formula_.is_satisfied_by(assignment)) continue;
      Bits cube;
      for (Numbers& clause : matrix) {
        random_.shuffle(clause);
        const auto score = [&](int literal) {
          const bool is_true = ((assignment >> std::abs(literal) & 1) != 0) == (literal > 0);
          return std::tuple(is_true, (cube.all() >> std::abs(literal) & 1) != 0,
                            is_reducible(std::abs(literal)));
        };
        cube.add(*std::ranges::max_element(clause, {}, score));
      }
      add_axiom(cube);
    }
  }

  Bits reduced(Bits literals, bool fully) {
    if (shape_.reductionless) return (literals.all() & ~reducible_) == 0 ? Bits() : literals;
    for (const int variable : variables_) {
      const bool allowed = is_reducible(variable) &&
                           ((dependents(variable) & literals.all()) == 0 || relaxes(Relaxed::Reduction));
      if (allowed && (fully || !random_.one_in(4))) literals = literals.without(1U << variable);
      if ((literals.positive >> variable & 1) != 0 && relaxes(Relaxed::HalfOfMerged))
        literals.negative &= ~(1U << variable);
    }
    return literals;
  }

  std::optional<Bits> resolvent(Bits a, Bits b) {
    const std::uint32_t clashing = (a.positive & b.negative) | (a.negative & b.positive);
    const std::uint32_t choices = (clashing & ~reducible_) != 0 ? clashing & ~reducible_ : clashing;
    const auto pivot =
        std::ranges::find_if(variables_, [&](int variable) { return (choices >> variable & 1) != 0; });
    if (pivot == variables_.end() || (is_reducible(*pivot) && !shape_.reducible_pivots)) return std::nullopt;
    std::uint32_t gone = 1U << *pivot;
    if ((((a.positive & a.negative) | (b.positive & b.negative)) & gone) != 0 &&
        !relaxes(Relaxed::MergedPivot))
      return std::nullopt;
    for (const int other : variables_) {
      if (other == *pivot || (clashing >> other & 1) == 0) continue;
      const bool blocked = is_reducible(*pivot) ? prefix_.block(other) <= prefix_.block(*pivot)
                                                : (dependents(other) >> *pivot & 1) != 0;
      if (relaxes(Relaxed::SecondPivot)) {
        gone |= 1U << other;
      } else if (!is_reducible(other) || ((!shape_.merges || blocked) && !relaxes(Relaxed::Merge))) {
        return std::nullopt;
      }
    }
    return Bits{a.positive | b.positive, a.negative | b.negative}.without(gone);
  }

  std::size_t pick_short() {
    const std::size_t a = random_.below(steps_.size());
    const std::size_t b = random_.below(steps_.size());
    return std::popcount(steps_[a].literals.all()) < std::popcount(steps_[b].literals.all()) ? a : b;
  }

  void derive() {
    const std::size_t first = random_.one_in(3) ? steps_.size() - 1 : pick_short();
    Step step{shape_.chains ? reduced(steps_[first].literals, /*fully=*/true) : steps_[first].literals,
              {first}};
    const std::size_t wanted = random_.one_in(8) ? 1 : 2 + (shape_.chains ? random_.below(3) : 0);
    for (int tries = 0; tries < 8 && step.antecedents.size() < wanted; ++tries) {
      const std::size_t next = pick_short();
      const std::optional<Bits> result = resolvent(step.literals, steps_[next].literals);
      if (!result) continue;
      step.literals = shape_.chains ? reduced(*result, /*fully=*/true) : *result;
      step.antecedents.push_back(next);
    }
    if (!shape_.chains && !random_.one_in(3)) step.literals = reduced(step.literals, /*fully=*/false);
    add(std::move(step));
  }

  TextProof written() {
    std::vector<bool> kept(steps_.size());
    kept.back() = true;
    for (std::size_t i = steps_.size(); i-- > 0;) {
      for (const std::size_t antecedent : steps_[i].antecedents)
        kept[antecedent] = kept[antecedent] || kept[i];
    }
    TextProof proof{shape_.cubes, shape_.chains, {}};
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (!kept[i] && !random_.one_in(20)) continue;
      TextStep& step = proof.steps.emplace_back(TextStep{i + 1, {}, {}});
      for (const int variable : variables_) {
        if ((steps_[i].literals.positive >> variable & 1) != 0) step.literals.push_back(variable);
        if ((steps_[i].literals.negative >> variable & 1) != 0) step.literals.push_back(-variable);
      }
      random_.shuffle(step.literals);
      for (const std::size_t antecedent : steps_[i].antecedents) step.antecedents.push_back(antecedent + 1);
    }
    return proof;
  }

  Random& random_;
  const Qbf& formula_;
  ProofShape shape_;
  NaivePrefix prefix_;
  Numbers variables_;
  std::uint32_t reducible_ = 0;
  std::array<std::uint32_t, 32> dependents_{};
  std::vector<Step> steps_;
};

template <class Items>
void erase_one(Random& random, Items& items) {
  if (!items.empty()) items.erase(items.begin() + static_cast<std::ptrdiff_t>(random.below(items.size())));
}

void mutate_literals(Random& random, Numbers& literals, int largest_variable) {
  const std::size_t kind = literals.empty() ? 0 : random.below(3);
  if (kind == 0) literals.push_back(random.sign() * random.between(1, largest_variable + 1));
  if (kind == 1) erase_one(random, literals);
  if (kind == 2) random.pick(literals) *= -1;
}

void mutate_antecedents(Random& random, std::vector<std::uint64_t>& antecedents, std::uint64_t other) {
  const std::size_t kind = antecedents.empty() ? 0 : random.below(4);
  if (kind == 0) antecedents.push_back(other);
  if (kind == 1) erase_one(random, antecedents);
  if (kind == 2) random.pick(antecedents) = other;
  if (kind == 3) std::swap(antecedents.front(), antecedents.back());
}

void mutate_formula(Random& random, Qbf& formula) {
  const std::size_t kind = random.below(5);
  if (kind == 0) erase_one(random, formula.clauses);
  if (kind == 1) erase_one(random, formula.prefix);
  if (kind == 2 && !formula.clauses.empty())
    mutate_literals(random, random.pick(formula.clauses), formula.largest_variable());
  if (kind == 3 && !formula.prefix.empty()) random.pick(formula.prefix).universal ^= true;
  if (kind == 4 && !formula.prefix.empty())
    std::swap(formula.prefix[random.below(formula.prefix.size()) / 2], formula.prefix.back());
}

}  // namespace

ProofShape random_proof_shape(Random& random) {
  ProofShape shape{.cubes = random.one_in(2),
                   .chains = random.one_in(4),
                   .merges = random.one_in(2),
                   .reducible_pivots = random.one_in(3)};
  shape.scheme = static_cast<NaiveScheme>(random.below(shape.cubes ? 3 : 4));
  return shape;
}

std::optional<TextProof> random_proof(Random& random, const Qbf& formula, const ProofShape& shape) {
  return Saturation(random, formula, shape).run();
}

void mutate(Random& random, Qbf& formula, TextProof& proof) {
  TextStep& step = random.pick(proof.steps);
  const std::size_t kind = random.below(20);
  if (kind < 8) {
    mutate_literals(random, step.literals, formula.largest_variable());
  } else if (kind < 13) {
    mutate_antecedents(random, step.antecedents, random.pick(proof.steps).id + (random.one_in(8) ? 1 : 0));
  } else if (kind < 19) {
    mutate_formula(random, formula);
  } else {
    proof.cubes = !proof.cubes;
  }
}

}  // namespace qwitness::testing
