#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/runs/binary_steps.hpp"
#include "engines/qcdcl/runs/simulation.hpp"
#include "engines/qcdcl/solver.hpp"
#include "families/families.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/script_file.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {
namespace {

Script parse_script(const Formula& formula, const std::string& text) {
  Input input = text_input(text, "d");
  return read_script(input, formula);
}

std::string script_text(const Formula& formula, const Script& script) {
  StringSink sink;
  write_script(script, formula, sink);
  return sink.text;
}

/// Makes the run, takes it through a file, and replays it. Gives its rules, if the proof has a run.
std::optional<RunRules> replays_within_bound(const Proof& proof) {
  const CheckedProof checked = check_and_keep(proof).proof;
  const Formula& formula = checked.game().formula();
  const std::optional<RunRules> rules = run_rules_for(checked.game(), checked.rules());
  if (!rules) return rules;
  BinarySteps steps(SIZE_MAX);
  const StepId root = write_binary_steps(checked, steps);
  // Two trails for a resolution, and one for a reduction.
  std::size_t bound = steps.size() == 1 ? 1 : 0;
  for (std::size_t step = 0; step < steps.size(); ++step) bound += steps.premises(StepId{step}).size();

  SolverOptions variant = variant_for(*rules);
  variant.script =
      parse_script(formula, script_text(formula, simulate_refutation(checked.game(), steps, root, *rules)));
  REQUIRE(variant.script.whole_run == rules);
  REQUIRE(variant.script.trails.size() <= bound);
  const SolveResult replay = solve_with(formula, variant);
  REQUIRE(replay.statistics.conflicts == variant.script.trails.size());
  REQUIRE(replay.statistics.learned_cubes == 0);
  const System system = std::array{System::Q, System::Qu, System::Mldq}.at(static_cast<std::size_t>(*rules));
  REQUIRE(certify(replay.proof.value(), {{system, Scheme::Trivial}, {}, {}, {}}).winner == Player::Forall);
  return rules;
}

}  // namespace

TEST_CASE("a refutation in Q, QU or mLD-Q gives a run within the bound of Theorem 9.6") {
  std::array<std::uint64_t, 3> by_rules{};
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(
        random, {.least_variables = 6, .most_variables = 11, .least_blocks = 3, .oddities = i % 5 == 0});
    const std::optional<TextProof> text =
        random_proof(random, qbf, {.merges = i % 3 != 0, .reducible_pivots = i % 3 == 0});
    if (!text) continue;
    INFO(qbf.text(), text->text(qbf));
    const Formula formula = parse_formula(qbf.text());
    if (const std::optional<RunRules> rules = replays_within_bound(parse_proof(formula, text->text(qbf))))
      ++by_rules.at(static_cast<std::size_t>(*rules));
  }
  for (const std::uint64_t count : by_rules) CHECK(count > 0);
}

TEST_CASE("so do the solver's refutations of the families") {
  for (const Family& family : families()) {
    if (family.is_true()) continue;
    INFO(std::string(family.name));
    const Formula formula = generate_family(family.name, 4);
    for (const SolverOptions& variant :
         {SolverOptions(), variant_for(RunRules::NoRed), variant_for(RunRules::AllProp)})
      CHECK(replays_within_bound(solve_with(formula, variant).proof.value()).has_value());
  }
  const Formula formula = generate_family("KBKF", 30);
  CHECK(replays_within_bound(solve_with(formula, {}).proof.value()) == RunRules::AnyRed);
}

TEST_CASE("the blockade of Example 9.4 needs its set, on each trail anew") {
  // Böhm 2025, with x y u v z numbered from 1. Deciding y propagates -z, and then -x if -u may be reduced.
  const Formula formula =
      parse_formula("p cnf 5 4|e 1 2 0|a 3 4 0|e 5 0|-2 -5 0|-1 -3 5 0|1 2 4 5 0|2 -4 5 0");
  Solver solver(formula, variant_for(RunRules::AnyRed), {});
  const auto is_blockade = [&](const std::string& line) {
    return solver.probe(parse_script(formula, line).trails.at(0)).is_blockade;
  };
  CHECK(is_blockade("{-3} 2 1"));
  CHECK(!is_blockade("2 1"));
  CHECK(is_blockade("2 {-3} 1"));
  CHECK(!is_blockade("{3} 2 1"));
}

TEST_CASE("other proofs have no run") {
  for (const std::string name : {"cube-basic", "qd-rrs", "lqu-merge-on-universal"}) {
    const Formula formula = parse_formula(case_file(name + ".qdimacs"));
    CHECK(!replays_within_bound(parse_proof(formula, case_file(name + ".qrp"))).has_value());
  }
}

TEST_CASE("a script is read with any spacing, and refused with its line") {
  const Formula formula = parse_formula("p cnf 3 1|e 1 0|a 2 0|e 3 0|1 2 3 0");
  const auto reread = [&](const std::string& text) {
    return script_text(formula, parse_script(formula, text));
  };
  CHECK(reread("c a {remark|p qcdcl-run 1 any-red|{ 2,-2 } -1 0|0|{}|V +3 {2} 0") ==
        "p qcdcl-run 1 any-red\n{2 -2} -1\n{}\n3 {2}\n");
  for (const auto& [text, message] : std::to_array<std::pair<std::string, std::string>>({
           {"1|{2 1", "d:2: a set of reducible literals is not closed"},
           {"1 2}", "d:1: `}` closes no set"},
           {"{2 {1}", "opens inside another"},
           {"{4}", "`4` is no literal"},
           {"p qcdcl-run 2 no-red", "version `2`, but only 1 is known"},
           {"p qcdcl-run 1", "expected `p qcdcl-run 1 no-red|all-prop|any-red`"},
           {"p qcdcl-run 1 no-red|{2} 1", "d:2: a run under no-red has no sets"},
           {"1|p qcdcl-run 1 no-red", "d:2: the header of a run must stand once"},
       })) {
    const std::string given = text;
    CHECK_CONTAINS(failure_of([&] { reread(given); }), message);
  }
}

}  // namespace qwitness::testing
