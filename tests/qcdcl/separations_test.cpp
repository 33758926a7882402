#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "families/families.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/script.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {
namespace {

/// The conflicts until the answer, whose proof must be certified; or UINT64_MAX beyond the limit.
std::uint64_t conflicts(const char* family, int n, const SolverOptions& variant, std::uint64_t limit = 3000) {
  const Formula formula = generate_family(family, n);
  const SolveResult result = solve_with(formula, variant, limit);
  if (!result.winner) return UINT64_MAX;
  CHECK(certify(*result.proof).winner == *result.winner);
  return result.statistics.conflicts;
}

constexpr std::uint64_t too_many = UINT64_MAX;

template <class Change>
SolverOptions standard_but(Change change) {
  SolverOptions variant;
  change(variant);
  return variant;
}

Cue numbered(int literal, Cue::Kind kind = Cue::Kind::Decide) {
  return {Lit(var_at(static_cast<std::size_t>(std::abs(literal)) - 1), literal < 0), kind};
}

}  // namespace

TEST_CASE("dependency learning makes CR easy") {
  CHECK(conflicts("CR", 20, standard_but([](SolverOptions& v) { v.dependency_learning = true; })) < 2000);
  CHECK(conflicts("CR", 20, {}) == too_many);
}

TEST_CASE("long-distance steps make KBKF easy") {
  CHECK(conflicts("KBKF", 20, {}) < 500);
  CHECK(conflicts("KBKF", 20, standard_but([](SolverOptions& v) { v.learning = Learning::Qpup; })) ==
        too_many);
}

TEST_CASE("UNI-ANY makes TwinCR easy") {
  // Böhm 2025, Cor. 7.25: for each column decide its x and both universals false, then the converse.
  constexpr int n = 16;
  SolverOptions variant;
  constexpr int u = n * n + 1;
  for (int k = 1; k <= n; ++k) {
    ScriptedTrail& trail = variant.script.trails.emplace_back();
    for (int i = 0; i < n; ++i) trail.push_back(numbered(-(i * n + k)));
    trail.insert(trail.end(), {numbered(-u), numbered(-u - 1)});
  }
  for (int k = 1; k <= n; ++k)
    variant.script.trails.push_back({numbered(u), numbered(u + 1), numbered(-(u + 1 + n + k))});
  CHECK(conflicts("TwinCR", n, variant) == too_many);
  variant.decisions = DecisionPolicy::UniAny;
  CHECK(conflicts("TwinCR", n, variant) <= 2 * n);
}

TEST_CASE("EXI-ANY makes RTME easy") {
  CHECK(conflicts("RTME", 14, standard_but([](SolverOptions& v) { v.decisions = DecisionPolicy::ExiAny; })) <
        2000);
  CHECK(conflicts("RTME", 30, standard_but([](SolverOptions& v) { v.decisions = DecisionPolicy::ExiAny; })) <
        2500);
  CHECK(conflicts("RTME", 14, {}) == too_many);
}

TEST_CASE("NO-RED makes MiEasy easy") {
  CHECK(conflicts("MiEasy", 16,
                  standard_but([](SolverOptions& v) { v.reduction = ReductionPolicy::NoRed; })) < 100);
  CHECK(conflicts("MiEasy", 16, {}) == too_many);
}

TEST_CASE("the replayed run refutes QParity in linearly many trails") {
  constexpr int n = 30;
  SolverOptions variant;
  for (int j = n; j >= 3; --j) {
    for (const bool flipped : {false, true}) {
      ScriptedTrail& trail = variant.script.trails.emplace_back();
      for (int i = 1; i <= j; ++i) trail.push_back(numbered(flipped && i == j - 1 ? i : -i));
    }
  }
  CHECK(conflicts("QParity", n, variant) <= 3 * n);
  variant.reduction = ReductionPolicy::NoRed;
  CHECK(conflicts("QParity", n, variant) == too_many);

  // Under ANY-RED, it takes both signs of the universal on each trail. On the first alone they do not last.
  variant.reduction = ReductionPolicy::AnyRed;
  const auto allow = [&](ScriptedTrail& trail) {
    trail.insert(trail.begin(), {numbered(n + 1, Cue::Kind::Reduce), numbered(-n - 1, Cue::Kind::Reduce)});
  };
  allow(variant.script.trails.front());
  CHECK(conflicts("QParity", n, variant) == too_many);
  variant.script.trails.resize(variant.script.trails.size() + n);
  std::ranges::for_each(variant.script.trails, allow);
  CHECK(conflicts("QParity", n, variant) <= 3 * n);
}

TEST_CASE(
    "the one learning step of QDPLLExp doubles by level in the traditional way, and grows linearly by QPUP") {
  for (int n = 1; n <= 12; ++n) {
    const Formula formula = generate_family("QDPLLExp", n);
    const auto resolutions = [&](Learning learning) {
      const SolveResult result =
          solve_with(formula, standard_but([&](SolverOptions& v) { v.learning = learning; }));
      CHECK(result.statistics.conflicts == 1);
      CHECK(certify(*result.proof, {{System::Q}, {}, {}, {}}).winner == Player::Forall);
      return result.statistics.resolutions;
    };
    CHECK(resolutions(Learning::Traditional) == (4 << n) - 2);
    CHECK(resolutions(Learning::Qpup) == 4 * n + 2);
  }
}

TEST_CASE("the default variants certify the hard families, alike on any number of threads") {
  for (const auto& [family, n] : std::vector<std::pair<const char*, int>>{
           {"CR", 30}, {"KBKF", 50}, {"Eq", 50}, {"TwinCR", 15}, {"MirrorCR", 15}, {"Trapdoor", 15}}) {
    const std::string shown = family;
    INFO(shown);
    const Formula formula = generate_family(family, n);
    SolveOptions options;
    const SolveResult alone = solve(formula, options);
    options.threads = 3;
    const SolveResult raced = solve(formula, options);
    REQUIRE(alone.winner == Player::Forall);
    CHECK(raced.statistics.ticks == alone.statistics.ticks);
    CHECK(certify(*raced.proof).certificate().gates.size() ==
          certify(*alone.proof).certificate().gates.size());
  }
}

}  // namespace qwitness::testing
