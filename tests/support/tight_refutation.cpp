#include "tests/support/tight_refutation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/chain_log.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

class TightRefutation {
 public:
  TightRefutation(Random& random, Scheme scheme, int universal_blocks) : random_(random), scheme_(scheme) {
    for (int block = 0; block <= 2 * universal_blocks; ++block) {
      const bool universal = block % 2 == 1;
      const int most = block == 0 || block == 2 * universal_blocks ? 8 : 2;
      for (int count = random.between(1, most); count > 0; --count) {
        const int variable = static_cast<int>(formula_.prefix.size()) + 1;
        formula_.prefix.push_back({variable, universal});
        (universal ? universals_ : existentials_).push_back(variable);
      }
    }
  }

  Refutation run() && {
    derive({}, random_.between(4, 24));
    for (std::size_t tries = 2 * formula_.clauses.size(); tries > 0; --tries) {
      // Both literals at once make merges, which a literal at a time would mostly prevent.
      const Qbf before = formula_;
      const int literal = random_.sign() * random_.pick(universals_);
      add_to_some_axiom(literal);
      if (!random_.one_in(4)) add_to_some_axiom(-literal);
      if (!proof_holds()) formula_ = before;
    }
    const Formula formula = parse_formula(formula_.text());
    return {formula_, as_qrp(check_and_keep(proof_of(formula), {System::Ldq, scheme_}).proof)};
  }

 private:
  struct Step {
    /// Empty for an axiom, which is the next clause of the formula.
    std::vector<std::size_t> premises;
  };

  void add_to_some_axiom(int literal) {
    Numbers& clause = random_.pick(formula_.clauses);
    if (std::ranges::none_of(clause, [&](int other) { return std::abs(other) == std::abs(literal); }))
      clause.push_back(literal);
  }

  bool proof_holds() const {
    const Formula formula = parse_formula(formula_.text());
    try {
      return check(proof_of(formula), {System::Ldq, scheme_}).verdict.has_value();
    } catch (const Rejection&) {
      return false;
    }
  }

  /// Gives the position of a step that has just these existential literals.
  std::size_t derive(const std::set<int>& clause, int axioms) {
    if (known_.contains(clause)) return known_.at(clause);
    Numbers pivots = existentials_;
    std::erase_if(pivots,
                  [&](int variable) { return clause.contains(variable) || clause.contains(-variable); });
    Step step;
    if (axioms <= 1 || pivots.empty()) {
      formula_.clauses.emplace_back(clause.begin(), clause.end());
    } else {
      // Outer pivots near the axioms bring together literals that no path links.
      const std::size_t a = random_.below(pivots.size());
      const std::size_t b = random_.below(pivots.size());
      const int pivot = random_.sign() * pivots[axioms <= 4 ? std::min(a, b) : std::max(a, b)];
      std::set<int> first{pivot};
      std::set<int> second{-pivot};
      for (const int literal : clause) {
        const std::size_t lot = random_.below(5);
        if (lot <= 2) first.insert(literal);
        if (lot >= 2) second.insert(literal);
      }
      const int share = random_.between(1, axioms - 1);
      step.premises.push_back(derive(first, share));
      step.premises.push_back(derive(second, axioms - share));
    }
    steps_.push_back(step);
    return known_[clause] = steps_.size() - 1;
  }

  Proof proof_of(const Formula& formula) const {
    ChainLog log;
    std::vector<StepId> ids;
    auto clause = formula_.clauses.begin();
    for (const Step& step : steps_) {
      std::vector<StepId> premises;
      premises.reserve(step.premises.size());
      for (const std::size_t premise : step.premises) premises.push_back(ids[premise]);
      std::vector<Lit> literals;
      for (const int literal : premises.empty() ? *clause++ : Numbers())
        literals.emplace_back(var_at(static_cast<std::size_t>(std::abs(literal)) - 1), literal < 0);
      ids.push_back(log.add(literals, premises));
    }
    return core_of(std::move(log), Game(formula, Player::Forall), ids.back());
  }

  Random& random_;
  Scheme scheme_;
  Qbf formula_;
  Numbers existentials_;
  Numbers universals_;
  std::vector<Step> steps_;
  std::map<std::set<int>, std::size_t> known_;
};

}  // namespace

Refutation tight_refutation(Random& random, Scheme scheme, int universal_blocks) {
  return TightRefutation(random, scheme, universal_blocks).run();
}

}  // namespace qwitness::testing
