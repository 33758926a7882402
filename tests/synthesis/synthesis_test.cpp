#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/synthesis/fixed_outputs.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "engines/synthesis/synthesis_engine.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/lrat_reader.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/synthesis/random_relations.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"
#include "validate/judge.hpp"
#include "witness/layout.hpp"

namespace qwitness::testing {
namespace {

/// Runs the engine in turns of so many ticks.
Candidate synthesised(const Formula& relation, std::uint64_t turn = ticks_per_slice) {
  auto engine = std::make_unique<SynthesisEngine>(relation);
  for (std::uint64_t ticks = turn; engine->run_until(ticks) == Engine::Standing::Open;) ticks += turn;
  return take_candidate(std::move(engine), {});
}

Certified certified_without_search(const Candidate& candidate, Validator validator = Validator::Lrat) {
  return certify(candidate, {.validate = {.validator = validator, .search = SearchPolicy::Forbid}});
}

/// By its proof, or else by search.
std::string verdict_on(const Formula& relation, const Netlist& circuit, const LemmaSource& proof = {}) {
  return failure_of([&] {
    const auto decide = [&](const Judge& judge) {
      return proof ? judge.by_lrat(proof) : CadicalJudge::by_search(judge);
    };
    REQUIRE(!ForeignCertificate(relation, circuit).validate(decide).answer_to(relation));
  });
}

/// The true variables of the list of literals that follows these words.
std::uint64_t values_after(const std::string& message, const std::string& words) {
  if (message.find(words) == std::string::npos) return 0;
  std::istringstream list(message.substr(message.find(words) + words.size()));
  std::uint64_t values = 0;
  for (int literal = 0; list >> literal;) values |= literal > 0 ? std::uint64_t{1} << literal : 0;
  return values;
}

/// Outputs y and inputs a and b, of so many bits each. `last` follows the gates that compare them.
std::string relation_of_words(int bits, const std::string& last) {
  std::string text;
  for (const char word : {'a', 'b', 'y'}) {
    for (int i = 1; i <= bits; ++i)
      text += formatted("{}({}{})|", word == 'y' ? "exists" : "forall", word, i);
  }
  for (const char word : {'a', 'b'}) {
    text += formatted("least_{0}0 = and()|is_{0}0 = and()|", word);
    for (int i = 1; i <= bits; ++i) {
      text += formatted(
          "differs_{0}{1} = xor(y{1}, {0}{1})|is_{0}{1} = and(is_{0}{2}, -differs_{0}{1})|"
          "least_{0}{1} = ite(differs_{0}{1}, y{1}, least_{0}{2})|",
          word, i, i - 1);
    }
  }
  return text + "output(all)|" + formatted(fmt::runtime(last), bits);
}

/// The engine must answer long before it could have gone through the inputs.
std::size_t gates_for(const std::string& text) {
  const Formula relation = as_relation(parse_formula(text));
  auto engine = std::make_unique<SynthesisEngine>(relation, EngineOptions{.conflict_limit = 5000});
  REQUIRE(engine->run_until(UINT64_MAX) == Engine::Standing::Answered);
  return certified_without_search(take_candidate(std::move(engine), {})).used_gates;
}

std::vector<Signal> fixed_values(const std::string& circuit) {
  const Formula relation = as_relation(parse_formula(circuit));
  CircuitQbf qbf(relation, definitions_of_gates(relation));
  std::uint64_t ticks = 0;
  SolutionSolver solver(qbf, ticks, /*spill=*/nullptr);
  return fix_outputs(qbf, solver, ticks).values;
}

}  // namespace

TEST_CASE("random relations get functions that are right by brute force, without search") {
  std::uint64_t partial = 0;
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const Relation model = random_relation(random);
    INFO(model.text, " case ", i);
    const Formula formula = parse_formula(model.text);
    const Formula relation = as_relation(formula);
    const Certified alone =
        certified_without_search(synthesised(relation, i % 2 == 0 ? 500 : ticks_per_slice),
                                 i % 32 == 0 ? Validator::Both : Validator::Lrat);
    REQUIRE(!alone.verdict.answer_to(relation));
    REQUIRE(alone.circuit.inputs.size() == model.inputs);
    REQUIRE(alone.circuit.outputs.size() == model.outputs);
    REQUIRE(model.is_realised_by(alone.certificate()));
    if (!model.is_total()) {
      ++partial;
      continue;
    }
    const Candidate skolem = take_candidate(race({formula}, {}).engine, {});
    REQUIRE(
        model.is_realised_by(certified_without_search(recast_for_relation(relation, skolem)).certificate()));
  }
  if (from_environment("QWITNESS_CASES", 0) > 0) MESSAGE(partial, " have an input without a solution");
  CHECK(partial > case_count(1500) / 2);
}

TEST_CASE("a mutated circuit is accepted only if it is right, and a wrong one gets a true counterexample") {
  std::array<std::uint64_t, 2> wrong_and_right{};
  for (std::uint64_t i = 0; i < case_count(1500); ++i) {
    Random random(i);
    const Relation model = random_relation(random);
    INFO(model.text, " case ", i);
    const Formula relation = as_relation(parse_formula(model.text));
    StringSink lrat;
    LratWriter writer(0, lrat);
    Cnf cnf;
    const auto open_writer = [&](const Layout&, const Cnf& made) {
      cnf = made;
      return std::vector<LemmaSink*>{&writer};
    };
    Netlist circuit = validate(synthesised(relation).witness, {Validator::None, 1, open_writer}).circuit;
    const LemmaSource proof = [&](LemmaSink& checker) {
      Input input = text_input(lrat.text, "l");
      read_lrat(input, cnf, checker);
    };
    REQUIRE(verdict_on(relation, circuit, proof) == "no failure");
    for (int mutations = random.between(1, 3); mutations > 0; --mutations) mutate_circuit(random, circuit);
    const bool is_right = model.is_realised_by(circuit);
    ++wrong_and_right.at(is_right ? 1 : 0);
    const std::string found = verdict_on(relation, circuit);
    REQUIRE((found == "no failure") == is_right);
    if (is_right) continue;
    REQUIRE(verdict_on(relation, circuit, proof) != "no failure");
    const std::uint64_t input = values_after(found, "the input");
    REQUIRE_MESSAGE(model.holds(input | values_after(found, "the solution")), found);
    REQUIRE_MESSAGE(!model.holds(input | values_after(found, "gives") | values_after(found, "function are")),
                    found);
  }
  if (from_environment("QWITNESS_CASES", 0) > 0) MESSAGE(wrong_and_right[0], " mutants are wrong");
  CHECK(std::ranges::min(wrong_and_right) > case_count(1500) / 10);
}

TEST_CASE("a refutation does not end the race for functions") {
  for (std::uint64_t i = 0; i < case_count(150); ++i) {
    Random random(i);
    const Relation model = random_relation(random);
    const Formula formula = parse_formula(model.text);
    const Formula relation = as_relation(formula);
    SolveOptions options;
    options.threads = 2;
    options.engine = std::nullopt;
    const RaceResult result = race({.original = formula, .relation = &relation}, options);
    REQUIRE(result.engine->winner() == Player::Exists);
  }
}

TEST_CASE("outputs that are forced, or read with one sign, are fixed, and no others") {
  CHECK(fixed_values(relation_of_words(2, "all = and(is_a{0})")) ==
        std::vector{Aig::input(0), Aig::input(1)});
  CHECK(fixed_values("forall(x, z)|exists(y)|output(g)|h = xor(x, y)|k = xor(h, z)|g = xor(k, x)").size() ==
        1);
  CHECK(fixed_values(relation_of_words(8, "all = or(is_a{0}, is_b{0})")).empty());
  CHECK(fixed_values("forall(x, z)|exists(y)|output(g)|h = xor(x, z)|k = and(h, y)|l = or(k, x)|m = or(y, z)|"
                     "g = and(l, m)") == std::vector{always_true});
}

TEST_CASE("the larger of two words does not cost a response for each value") {
  CHECK(gates_for(relation_of_words(
            48, "one = or(is_a{0}, is_b{0})|all = and(one, least_a{0}, least_b{0})")) < 48 * 100);
}

TEST_CASE("independent parts are answered one by one, and many of them in windows") {
  for (const std::size_t parts : {40U, 300U}) {
    // Each pair of outputs has two solutions for one input, and none for another.
    std::string inputs;
    std::string outputs;
    std::string clauses;
    for (std::size_t x = 1; x < 4 * parts; x += 4) {
      inputs += formatted("{} {} ", x, x + 1);
      outputs += formatted("{} {} ", x + 2, x + 3);
      clauses +=
          formatted("{0} {2} {3} 0|{0} -{2} -{3} 0|{1} {2} -{3} 0|{1} -{2} {3} 0|", x, x + 1, x + 2, x + 3);
    }
    CHECK(gates_for(formatted("p cnf {0} {0}|a {1}0|e {2}0|{3}", 4 * parts, inputs, outputs, clauses)) <
          10 * parts);
  }
}

TEST_CASE("many random parts get functions, as clauses and as gates, also where they share their inputs") {
  for (std::uint64_t i = 0; i < case_count(12); ++i) {
    Random random(i);
    constexpr int parts = 400;
    const int inputs = i % 4 < 2 ? 8 : parts;
    const bool is_circuit = i % 2 == 1;
    std::vector<Numbers> clauses;
    for (int first = inputs + 1; first <= inputs + 3 * parts; first += 3) {
      // Where the first input is false, each part has a solution.
      for (int k = 0; k < 8; ++k) {
        const int left_out = random.between(0, 2);
        clauses.push_back({k < 3 ? random.sign() * random.between(2, inputs) : -1,
                           (k < 3 ? 1 : random.sign()) * (first + (left_out + 1) % 3),
                           random.sign() * (first + (left_out + 2) % 3)});
      }
      for (int k = 0; k < 3; ++k)
        clauses.push_back({1, random.sign() * random.between(2, inputs), first + k});
    }
    std::string text = is_circuit ? "" : formatted("p cnf {} {}|", inputs + 3 * parts, clauses.size());
    for (int variable = 1; variable <= inputs + 3 * parts; ++variable) {
      text += is_circuit ? formatted("{}({})|", variable <= inputs ? "forall" : "exists", variable)
                         : formatted("{} {} 0|", variable <= inputs ? 'a' : 'e', variable);
    }
    std::string top = "output(all)|all = and(g0";
    for (std::size_t k = 1; k < clauses.size(); ++k) top += formatted(", g{}", k);
    if (is_circuit) text += top + ")|";
    for (std::size_t k = 0; k < clauses.size(); ++k) {
      text += is_circuit ? formatted("g{} = or({})|", k, fmt::join(clauses[k], ", "))
                         : formatted("{} 0|", fmt::join(clauses[k], " "));
    }
    INFO("case ", i);
    const Formula relation = as_relation(parse_formula(text));
    REQUIRE(verdict_on(relation, certified_without_search(synthesised(relation)).certificate()) ==
            "no failure");
  }
}

TEST_CASE("only a forall-exists formula is a relation") {
  for (const char* text :
       {"p cnf 2 1|e 1 0|a 2 0|1 2 0", "p cnf 3 1|a 1 0|e 2 0|1 2 3 0", "p cnf 3 0|a 1 0|e 2 0|a 3 0"})
    CHECK_CONTAINS(failure_of([&] { as_relation(parse_formula(text)); }),
                   "error: synthesis needs a forall-exists");
}

TEST_CASE("a relation has no Herbrand circuit, and its verdict no truth value") {
  const Formula relation = as_relation(parse_formula("p cnf 2 2|a 1 0|e 2 0|1 2 0|1 -2 0"));
  CHECK_CONTAINS(verdict_on(relation, parse_circuit("aag 1 1 0 1 0|2|0|i0 2|o0 1")),
                 "input 2 is existential");
  CHECK_THROWS_AS(goal_clauses(relation, Player::Forall), std::logic_error);
  const CircuitVerdict verdict = certified_without_search(synthesised(relation)).verdict;
  CHECK_THROWS(verdict.winner_of(relation));
}

TEST_CASE("the validation CNF of a relation is the documented one") {
  const Formula relation = as_relation(parse_formula("p cnf 2 2|a 1 0|e 2 0|1 2 0|-2 0"));
  const Netlist circuit = parse_circuit("aag 1 1 0 1 0|2|3|i0 1|o0 2");
  StringSink sink;
  write_dimacs(ForeignCertificate(relation, circuit).cnf(), sink);
  CHECK(sink.text == "p cnf 5 8\n3 -1 0\n3 -2 0\n4 2 0\n-3 -4 0\n1 5 0\n-5 0\n-2 -1 0\n2 1 0\n");
}

}  // namespace qwitness::testing
