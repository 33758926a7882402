#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "families/families.hpp"
#include "formats/moves.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "preprocess/technique.hpp"
#include "tests/support/lifting.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

/// The prefix and the clauses that one technique leaves, each sorted, with a `|` between lines.
std::string left_by(Technique technique, const std::string& text, PreprocessOptions options = {}) {
  const Formula formula = parse_formula(text);
  options.techniques = TechniqueSet().set(index(technique));
  const Map map = preprocess(formula, options).map;
  const Remainder remainder(map);
  const Formula& rest = remainder.formula;
  std::string prefix;
  for (const Block& block : rest.prefix.blocks()) {
    prefix += block.player == Player::Exists ? "e" : "a";
    for (const Var var : block.variables) prefix += " " + rest.names.name(var);
    prefix += "|";
  }
  std::set<std::string> clauses;
  for (std::size_t k = 0; k < rest.matrix.size(); ++k) {
    std::vector<Lit> literals(rest.matrix[k].begin(), rest.matrix[k].end());
    std::ranges::sort(literals);
    clauses.insert("(" + moves_text(rest, literals) + ")");
  }
  for (const std::string& clause : clauses) prefix += clause;
  return prefix;
}

std::string fault_of_map(const std::string& steps) {
  const Formula formula = parse_formula("p cnf 3 2|e 1 0|a 2 0|e 3 0|1 2 3 0|-2 -3 0");
  const std::string header = map_text(Map(formula)).substr(0, map_text(Map(formula)).find('\n'));
  return failure_of([&] {
    const Map map = parse_map(formula, header + "|" + steps);
    certify_through(map, Remainder(map));
  });
}

}  // namespace

TEST_CASE("each technique does its part alone") {
  CHECK(left_by(Technique::Reduction, "p cnf 3 1|a 1 0|e 2 0|a 3 0|1 2 3 0") == "a 1|e 2|(1 2)");
  CHECK(left_by(Technique::Units, "p cnf 4 3|1 0|-1 2 0|-2 3 4 0") == "e 3 4|(3 4)");
  CHECK(left_by(Technique::PureLiterals, "p cnf 3 3|a 1 0|e 2 3 0|1 2 0|-2 0|2 3 0") == "e 2|(-2)(2)");
  CHECK(left_by(Technique::Equivalences, "p cnf 4 4|a 1 0|e 2 3 4 0|-1 2 0|-2 3 0|-3 1 0|3 4 0") ==
        "a 1|e 4|(1 4)");
  CHECK(left_by(Technique::Subsumption, "p cnf 4 3|1 2 0|1 2 3 0|-1 2 4 0") == "e 1 2 4|(1 2)(2 4)");
  CHECK(left_by(Technique::Probing, "p cnf 3 3|1 2 0|1 3 0|-2 -3 0") == "e 1 2 3|(-2 -3)(1 2)(1 3)(1)");
}

TEST_CASE("a long clause is not copied once for each of its literals") {
  // Self-subsuming resolution would take the long clause of Sim apart, literal by literal.
  const Formula formula = generate_family("Sim", 10'000);
  const Map map = preprocess(formula).map;
  CHECK(Remainder(map).winner() == Player::Forall);
  CHECK(map.clauses().total() < 3'000'000);
}

TEST_CASE("a clause is blocked only by literals that are not right of its pivot") {
  CHECK(left_by(Technique::BlockedClauses, "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0") == "");
  CHECK(left_by(Technique::BlockedClauses, "p cnf 3 3|e 1 0|a 2 0|e 3 0|1 2 3 0|-1 -2 3 0|-3 0") ==
        "e 1|a 2|e 3|(-1 -2 3)(-3)(1 2 3)");
  CHECK(left_by(Technique::BlockedLiterals, "p cnf 3 2|e 1 0|a 2 0|e 3 0|1 2 3 0|-1 -2 3 0") ==
        "e 1 3|(-1 3)(1 3)");
  CHECK(left_by(Technique::BlockedLiterals, "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0") == "a 1|e 2|(-1 -2)(1 2)");
}

TEST_CASE(
    "expansion copies only what depends on the universal, and stays only if the formula does not grow") {
  const std::string text = "p cnf 5 4|e 1 0|a 2 0|e 3 4 5 0|1 2 3 0|-2 -3 0|3 4 0|1 5 0";
  CHECK(left_by(Technique::Expansion, text, {.keep_expansions = true}) ==
        "e 1 3 4 5 6 7|(-6)(1 3)(1 5)(3 4)(6 7)");
  CHECK(left_by(Technique::Expansion, text) ==
        left_by(Technique::Expansion, text, {.keep_expansions = true}));
  CHECK(left_by(Technique::Expansion, "p cnf 4 2|a 1 0|e 2 3 4 0|1 2 0|2 3 4 0") ==
        "a 1|e 2 3 4|(1 2)(2 3 4)");
  const std::string outer = "p cnf 2 2|a 1 0|e 2 0|1 2 0|-1 -2 0";
  CHECK(left_by(Technique::Expansion, outer, {.keep_expansions = true}) == "e 2 3|(-3)(2)");
  CHECK(left_by(Technique::Expansion, outer, {.keep_outer = true, .keep_expansions = true}) ==
        "a 1|e 2|(-1 -2)(1 2)");
}

TEST_CASE("no new variable gets a number that QDIMACS lacks") {
  CHECK(left_by(Technique::Expansion,
                "p cnf 2147483647 2|a 1 0|e 2147483647 0|1 2147483647 0|-1 -2147483647 0",
                {.keep_expansions = true}) == "a 1|e 2147483647|(-1 -2147483647)(1 2147483647)");
}

TEST_CASE("a definition moves to the first existential block behind its inputs") {
  CHECK(left_by(Technique::Moving, "p cnf 5 4|e 1 2 0|a 3 0|e 4 5 0|-4 1 0|-4 2 0|4 -1 -2 0|3 4 5 0") ==
        "e 1 2 6|a 3|e 5|(-1 -2 6)(1 -6)(2 -6)(6 3 5)");
}

TEST_CASE("a bad map is told by its line and its fault") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "error: m:2: the map ends before its `e` line"},
      {"z|e 2", "error: m:3: the map should have 2 steps, but has 1"},
      {"e 0|z", "error: m:3: the map goes on after its `e` line"},
      {"q 1|e 1", "error: m:2: `q` begins no step"},
      {"i 4 0 0|e 1", "error: m:2: there is no variable 4"},
      {"i 1 -1 0 0|e 1", "error: m:2: variable 1 is listed twice"},
      {"d 1 0|d 1 0|e 2", "error: m:3: there is no clause 1 at this step"},
      {"b 1 2 0 0|e 1", "error: m:2: this step needs a variable that is existential"},
      {"b 1 -3 0 0|e 1", "error: m:2: the clause lacks the pivot"},
      {"r 1 1 2 0|e 1", "error: m:2: this step needs a variable that is universal"},
      {"r 2 1 -3 0|e 1", "error: m:2: a reduction cannot add a literal"},
      {"v 2|e 0", "error: m:2: block 2 is not existential"},
      {"x 2 3 0 1 1 0|e 1", "error: m:2: clause 1 is listed twice"},
      {"i 0 1 2 0|e 1", "invalid: m:2: step 1 does not hold"},
      {"b 2 -3 3 0|d 1 0|e 2", "invalid: m:3: step 2 does not hold"},
      {"i 3 0 0|r 2 -3 0|e 2",
       "invalid: m: the circuit that is lifted through it fails: output 2 reads input 3"}};
  for (const auto& [steps, fault] : faults) CHECK_CONTAINS(fault_of_map(steps), fault);
  CHECK(fault_of_map("e 0") == "no failure");
}

TEST_CASE("a map names its format and its formula") {
  const Formula formula = parse_formula("p cnf 2 1|e 1 2 0|1 2 0");
  const std::string text = map_text(Map(formula));
  for (const char* other :
       {"p cnf 2 1|e 1 2 0|1 -2 0", "p cnf 2 1|a 1 0|e 2 0|1 2 0", "p cnf 3 1|e 1 3 0|1 3 0"})
    CHECK_CONTAINS(failure_of([&] { parse_map(parse_formula(other), text); }),
                   "error: m:1: the map was made for another formula, of the same size");
  CHECK_CONTAINS(failure_of([&] { parse_map(parse_formula("p cnf 1 0|e 1 0"), text); }),
                 "with 2 variables and 1 clauses; this one has 1 and 0");
  CHECK_CONTAINS(failure_of([&] { parse_map(formula, "p map 2 2 1 0|e 0"); }), "has format 2");
}

}  // namespace qwitness::testing
