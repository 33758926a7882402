#include "proof/dependency/pairs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "proof/dependency/dependencies.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {
namespace {

/// `Dependencies` computes all dependents of one outer variable at once, and caches such sets within a budget
/// of bytes. With 0 bytes it keeps only the latest, which is enough here: no outer variable comes twice.
constexpr std::size_t no_cache = 0;

/// Visits the variables that form a pair with `outer`. Blocks alternate, so they fill every other later
/// block.
template <class Visit>
void for_each_inner(const Prefix& prefix, Var outer, Visit visit) {
  stopping_point();
  for (std::size_t block = prefix.block_of(outer) + 1; block < prefix.blocks().size(); block += 2) {
    for (const Var inner : prefix.blocks()[block].variables) visit(inner);
  }
}

/// An outer variable, and its weight in the mean of the fractions.
struct Weighted {
  Var outer;
  double weight;
};

/// Each variable that is the outer one of some pair, weighted by the number of its pairs.
std::vector<Weighted> outer_variables(const Prefix& prefix) {
  std::array<std::size_t, 2> still_to_come{};
  const auto of = [&](Player player) -> std::size_t& {
    return still_to_come.at(static_cast<std::size_t>(player));
  };
  for (const Var var : prefix.variables()) ++of(prefix.player(var));
  std::vector<Weighted> all;
  for (const Var var : prefix.variables()) {
    --of(prefix.player(var));
    if (const std::size_t pairs = of(opponent_of(prefix.player(var))); pairs > 0)
      all.push_back({var, static_cast<double>(pairs)});
  }
  return all;
}

/// Systematic sampling: lays `points` points evenly over all pairs, and weights each outer variable by the
/// points that fall on its pairs. So a small block with many pairs is not missed.
std::vector<Weighted> sample_of(const std::vector<Weighted>& all, double pairs, std::uint64_t points) {
  std::vector<Weighted> sample;
  double pairs_passed = 0;
  double points_passed = 0;
  for (const auto& [outer, weight] : all) {
    pairs_passed += weight;
    const double points_due = std::round(pairs_passed / pairs * static_cast<double>(points));
    if (points_due > points_passed) sample.push_back({outer, points_due - points_passed});
    points_passed = points_due;
  }
  return sample;
}

/// The weighted mean, over the sample, of the fraction of a variable's pairs that the scheme has.
double share_of(const Formula& formula, Scheme scheme, const std::vector<Weighted>& sample) {
  Dependencies dependencies(formula, scheme, no_cache);
  double sum = 0;
  double weights = 0;
  for (const Weighted& one : sample) {
    double pairs = 0;
    double dependent = 0;
    for_each_inner(formula.prefix, one.outer, [&](Var inner) {
      ++pairs;
      dependent += dependencies.depends(inner, one.outer) ? 1 : 0;
    });
    sum += one.weight * dependent / pairs;
    weights += one.weight;
  }
  return sum / weights;
}

}  // namespace

void for_each_dependency(const Formula& formula, Scheme scheme,
                         const std::function<void(Var outer, Var inner)>& visit) {
  std::optional<Dependencies> up_to_rrs;
  std::optional<Dependencies> pure;
  // `Scheme` is ordered by strength, so `std::min` turns the pure scheme into rrs, and leaves the others.
  if (scheme != Scheme::Trivial) up_to_rrs.emplace(formula, std::min(scheme, Scheme::Rrs), no_cache);
  if (scheme == Scheme::Pure) pure.emplace(formula, scheme, no_cache);
  for (const Var outer : formula.prefix.variables()) {
    auto& dependencies = pure && formula.prefix.player(outer) == Player::Forall ? pure : up_to_rrs;
    for_each_inner(formula.prefix, outer, [&](Var inner) {
      if (!dependencies || dependencies->depends(inner, outer)) visit(outer, inner);
    });
  }
}

DependencyShares dependency_shares(const Formula& formula, std::uint64_t budget) {
  DependencyShares shares;
  std::vector<Weighted> sample = outer_variables(formula.prefix);
  if (sample.empty()) return shares;
  for (const Weighted& one : sample) shares.trivial += static_cast<std::uint64_t>(one.weight);

  // One pass costs a step for each literal of the matrix and each variable, and the budget pays for `points`
  // passes. However large the matrix, the estimate must not rest on one or two variables.
  constexpr std::uint64_t fewest_points = 16;
  const std::uint64_t points =
      std::max(budget / (formula.matrix.total() + formula.names.size()), fewest_points);
  shares.is_exact = sample.size() <= points;
  if (!shares.is_exact) sample = sample_of(sample, static_cast<double>(shares.trivial), points);
  shares.standard = share_of(formula, Scheme::Standard, sample);
  shares.rrs = share_of(formula, Scheme::Rrs, sample);
  return shares;
}

}  // namespace qwitness
