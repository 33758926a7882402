#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "families/random/models.hpp"
#include "families/random/mutation.hpp"
#include "families/random/random_formulas.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/shrinking.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::testing {
namespace {

VerbatimFormula parse_verbatim(const std::string& text) {
  Input input = text_input(text, "f");
  return read_verbatim(input);
}

/// With a `|` for each newline.
std::string one_line(const VerbatimFormula& formula) {
  std::string text = verbatim_text(formula);
  std::ranges::replace(text, '\n', '|');
  return text;
}

bool is_verbatim_true(const VerbatimFormula& formula) {
  const Formula parsed = parse_formula(verbatim_text(formula));
  return solve(parsed, {.wanted = Wanted::Answer}).winner.value() == Player::Exists;
}

/// Half of them are circuits.
VerbatimFormula seeded_verbatim(std::uint64_t number, bool is_strict = false) {
  const RandomFormulas formulas{from_environment("QWITNESS_SEED", 0),
                                number % 2 == 0 ? FormulaFormat::Qdimacs : FormulaFormat::Qcir, is_strict};
  return formulas.formula(number);
}

const std::string nested_qcir =
    "#QCIR-G14|free(z)|forall()|forall(u)|forall(v)|output(-top)|top = ite(z, q, g)|g = xor(x, u)|"
    "q = exists(y; h)|h = or(y, -y, v)|x = and()|";

TEST_CASE("a formula is written as it was read") {
  for (const std::string& text :
       {std::string("p cnf 9 4|e 7 0|e 0|a 2 8 0|2 -2 0|0|3 3 -7 0|-3 0|"), nested_qcir})
    CHECK(one_line(parse_verbatim(text)) == text);
  CHECK(one_line(parse_verbatim("c x|p cnf 1 1|2|0")) == "p cnf 2 1|2 0|");
  CHECK_CONTAINS(failure_of([] { parse_verbatim("aag 0 0 0 0 0"); }), "neither QDIMACS nor QCIR");
}

TEST_CASE("each corner case is recognised alone") {
  using enum CornerCase;
  const std::vector<std::pair<CornerCase, std::string>> samples{
      {Tautology, "p cnf 1 1|e 1 0|1 -1 0"},
      {RepeatedLiteral, "p cnf 1 1|e 1 0|1 1 0"},
      {ComplementaryInputs, "exists(1)|output(2)|2 = xor(1, -1)"},
      {RepeatedInput, "exists(1)|output(2)|2 = or(1, 1)"},
      {EmptyGate, "output(1)|1 = or()"},
      {EmptyClause, "p cnf 0 1|0"},
      {UniversalClause, "p cnf 2 2|a 1 0|e 2 0|1 0|2 0"},
      {NoClause, "p cnf 0 0"},
      {FreeVariable, "p cnf 1 1|1 0"},
      {FreeVariable, "free(1)|output(1)"},
      {UnusedGate, "exists(1)|output(1)|2 = or(1)"},
      {UnusedVariable, "p cnf 2 1|e 1 2 0|1 0"},
      {EmptyBlock, "p cnf 1 1|a 0|e 1 0|1 0"},
      {UniversalInnermost, "p cnf 2 1|e 1 0|a 2 0|1 2 0"},
      {SplitBlock, "p cnf 2 1|e 1 0|e 2 0|1 2 0"}};
  for (const auto& sample : samples)
    CHECK_MESSAGE(corner_cases_of(parse_verbatim(sample.second)) == CornerCases{sample.first}, sample.second);
}

TEST_CASE("removing corner cases brings in no earlier one") {
  for (std::uint64_t number = 0; number < case_count(1500); ++number) {
    Random random(number);
    VerbatimFormula formula = seeded_verbatim(number);
    CornerCases removed = all_corner_cases();
    std::erase_if(removed, [&](CornerCase) { return random.one_in(3); });
    remove_corner_cases(formula, removed);
    for (const CornerCase left : corner_cases_of(formula))
      REQUIRE_MESSAGE(!removed.contains(left), one_line(formula));
  }
}

TEST_CASE("the random formulas can be read, have every corner case, and are true about as often as false") {
  const std::uint64_t count = std::max<std::uint64_t>(case_count(1500), 1000);
  CornerCases seen;
  std::uint64_t true_ones = 0;
  for (std::uint64_t number = 0; number < count; ++number) {
    const VerbatimFormula formula = seeded_verbatim(number);
    seen.merge(corner_cases_of(formula));
    true_ones += is_verbatim_true(formula) ? 1U : 0U;
    REQUIRE(verbatim_text(parse_verbatim(verbatim_text(formula))) == verbatim_text(formula));
  }
  CHECK(seen == all_corner_cases());
  CHECK(true_ones > count / 3);
  CHECK(true_ones < 2 * count / 3);
}

TEST_CASE("strict formulas pass the strict reader") {
  for (std::uint64_t number = 0; number < case_count(3000); ++number) {
    Input input = Input::from_memory(verbatim_text(seeded_verbatim(number, /*is_strict=*/true)), "f");
    REQUIRE(failure_of([&] { read_formula(input, {.strict = true}); }) == "no failure");
  }
}

TEST_CASE("encoding and scrambling keep the truth value") {
  for (std::uint64_t number = 0; number < case_count(300); ++number) {
    Random random(number);
    const VerbatimFormula circuit = random_circuit(random);
    VerbatimFormula cnf = encoded_as_cnf(circuit, random);
    scramble(cnf, random);
    REQUIRE(is_verbatim_true(cnf) == is_verbatim_true(circuit));
    const VerbatimFormula blocks = random_blocks(random);
    REQUIRE(is_verbatim_true(encoded_as_circuit(blocks)) == is_verbatim_true(blocks));
  }
}

TEST_CASE("a mutation of any formula can be read") {
  for (std::uint64_t number = 0; number < case_count(1500); ++number) {
    VerbatimFormula original = number % 5 == 0 ? parse_verbatim(nested_qcir) : seeded_verbatim(number);
    const RandomFormulas mutations{number, original.format, /*is_strict=*/false, 1,
                                   [&](std::size_t) { return original; }};
    const std::string text = verbatim_text(mutations.formula(1));
    REQUIRE_MESSAGE(failure_of([&] { parse_formula(text); }) == "no failure", text);
  }
}

TEST_CASE("shrinking keeps the fault, brings in no corner case, and ends where no clause can go") {
  for (std::uint64_t number = 0; number < case_count(150); ++number) {
    const VerbatimFormula first = seeded_verbatim(number);
    const bool truth = is_verbatim_true(first);
    const CornerCases present = corner_cases_of(first);
    const VerbatimFormula small = shrink(first, [&](const VerbatimFormula& candidate) {
      REQUIRE(std::ranges::includes(present, corner_cases_of(candidate)));
      return is_verbatim_true(candidate) == truth;
    });
    REQUIRE(is_verbatim_true(small) == truth);
    REQUIRE_MESSAGE(small.declared_variables <= 4, one_line(small));
    for (std::size_t k = 0; !truth && k < small.clauses.size(); ++k) {
      VerbatimFormula fewer = small;
      fewer.clauses.erase(fewer.clauses.begin() + static_cast<std::ptrdiff_t>(k));
      REQUIRE(is_verbatim_true(fewer));
    }
  }
}

TEST_CASE("shrinking takes few tests for few clauses among many, and keeps numbers that the fault needs") {
  std::string text = "p cnf 4001 4000|";
  for (int i = 1; i <= 4000; ++i) text += std::to_string(i) + " -" + std::to_string(i + 1) + " 0|";
  std::size_t tests = 0;
  const VerbatimFormula small = shrink(parse_verbatim(text), [&](const VerbatimFormula& candidate) {
    ++tests;
    const std::string lines = one_line(candidate);
    return lines.find("|700 -701 0") != std::string::npos && lines.find("|3100 ") != std::string::npos;
  });
  CHECK(one_line(small) == "p cnf 4001 2|e 700 701 3100 0|700 -701 0|3100 0|");
  CHECK(tests < 150);
}

TEST_CASE("a circuit with inner quantifiers shrinks") {
  const VerbatimFormula small = shrink(parse_verbatim(nested_qcir), [](const VerbatimFormula& candidate) {
    const std::string text = verbatim_text(candidate);
    return text.find(';') != std::string::npos && failure_of([&] { parse_formula(text); }) == "no failure";
  });
  CHECK(one_line(small) == "#QCIR-G14 2|output(-2)|2 = exists(1; 1)|");
}

}  // namespace
}  // namespace qwitness::testing
