#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "certify/certify.hpp"
#include "certify/lemma_sinks.hpp"
#include "certify/validation.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "families/families.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"
#include "validate/lrat_checker.hpp"
#include "witness/searched_proof.hpp"

namespace qwitness::testing {

TEST_CASE("the hints per literal stay flat while a Q-resolution proof doubles and doubles") {
  SolverOptions qpup;
  qpup.learning = Learning::Qpup;
  for (const char* family : {"Eq", "QParity", "RevEq"}) {
    const auto hints_per_literal = [&](int n) {
      const Formula formula = generate_family(family, n);
      const Proof proof = solve_with(formula, qpup).proof.value();
      std::size_t literals = 0;
      const CheckedProof checked = check_and_keep(proof).proof;
      for (const Inference& inference : checked.inferences())
        literals += inference.literals().size() + inference.resolutions().size();
      return static_cast<double>(certify(proof, {{}, {}, {Validator::Lrat, 2, {}}, {}}).validation.hints) /
             static_cast<double>(literals);
    };
    INFO(std::string(family));
    CHECK(hints_per_literal(12) < 1.15 * hints_per_literal(7));
  }
}

TEST_CASE("the hints found for CaDiCaL's proofs pass the LRAT checker") {
  std::array<std::uint64_t, 2> outcomes{};
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    Qbf qbf;
    const int variables = random.between(1, 70);
    for (int k = 0; k < variables * 9 / 2; ++k) {
      Numbers& clause =
          qbf.clauses.emplace_back(random.one_in(40) ? random.below(3) + (i % 7 == 0 ? 0 : 1) : 3);
      for (int& literal : clause) literal = random.sign() * random.between(1, variables);
    }
    const Formula formula = parse_formula(qbf.text());
    const Cnf cnf{formula.prefix.size(), formula.matrix};
    LratChecker checker(cnf);
    const bool refuted = write_searched_proof(cnf, checker);
    if (refuted) checker.finish();
    REQUIRE(refuted == (solve(formula, {}).winner == Player::Forall));
    ++outcomes.at(refuted ? 1 : 0);
  }
  CHECK(std::ranges::min(outcomes) > 0);
}

TEST_CASE("a checker in the background reports its faults") {
  Cnf cnf{1, {}};
  cnf.leading.add({Lit(Var{0})});
  const auto feed = [&](ClauseId hint, std::uint64_t lemmas) {
    BackgroundSink sink([&](const LemmaSource& lemmas) {
      LratChecker checker(cnf);
      lemmas(checker);
    });
    for (std::uint64_t i = 0; i < lemmas; ++i) sink.add(ClauseId{i + 2}, cnf.leading[0], std::array{hint});
    sink.finish();
  };
  CHECK_CONTAINS(failure_of([&] { feed(ClauseId{1}, 300000); }), "does not derive the empty clause");
  CHECK_CONTAINS(failure_of([&] { feed(ClauseId{7}, 300000); }), "never added");
  CHECK_CONTAINS(failure_of([&] { feed(ClauseId{7}, 1); }), "never added");
}

}  // namespace qwitness::testing
