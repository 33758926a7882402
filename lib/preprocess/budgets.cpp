#include "preprocess/budgets.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>

#include "preprocess/technique.hpp"

namespace qwitness {
namespace {

/// The budget of a technique, in ticks for each literal of the formula. The values only weigh the techniques
/// against each other: most goes to those that shrink the formula for all the rest, and least to probing and
/// movement. No value affects soundness.
std::uint64_t ticks_per_literal(Technique technique) {
  switch (technique) {
    case Technique::Units: return 1000;
    case Technique::Elimination: return 400;
    case Technique::PureLiterals:
    case Technique::Subsumption:
    case Technique::HiddenLiterals: return 200;
    case Technique::BlockedClauses:
    case Technique::Expansion: return 100;
    case Technique::Equivalences: return 50;
    default: return 20;
  }
}

}  // namespace

void Budgets::spend(std::initializer_list<Technique> techniques, const std::function<void()>& run) {
  std::uint64_t& spent = spent_.at(index(*techniques.begin()));
  const std::uint64_t allowed = ticks_per_literal(*techniques.begin()) * size_;
  const bool may_run =
      std::ranges::any_of(techniques, [&](Technique technique) { return database_.may_use(technique); });
  if (!may_run || spent >= allowed || database_.is_decided() || database_.is_full()) return;

  const std::uint64_t start = database_.ticks();
  const std::uint64_t all_before = all_spent_;
  const std::uint64_t outer_limit = database_.limit_ticks(start + allowed - spent);
  run();
  const std::uint64_t taken = database_.ticks() - start;
  spent += taken - (all_spent_ - all_before);
  all_spent_ = all_before + taken;
  database_.limit_ticks(outer_limit + taken);
}

}  // namespace qwitness
