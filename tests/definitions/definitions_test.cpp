#include "definitions/definitions.hpp"

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/gate_detection.hpp"
#include "definitions/gate_patterns.hpp"
#include "definitions/local_refutation.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// Such as "1 = and(2 -3)". Variable v must be the v-th of its prefix.
std::string gate_text(const Gate& gate) {
  const auto number = [](Lit literal) {
    return formatted("{}{}", literal.negative() ? "-" : "", index(literal.var()) + 1);
  };
  std::vector<std::string> inputs;
  inputs.reserve(gate.inputs.size());
  for (const Lit input : gate.inputs) inputs.push_back(number(input));
  const char* kind = gate.kind == Gate::Kind::And ? "and" : gate.kind == Gate::Kind::Xor ? "xor" : "ite";
  return formatted("{} = {}({})", number(gate.output), kind, fmt::join(inputs, " "));
}

/// A matcher that stands at variable 1 of some clauses over the variables 1 to 5. It may not read variable 5.
struct FirstVariableMatcher {
  explicit FirstVariableMatcher(const std::string& clauses, std::size_t most_gates = SIZE_MAX,
                                std::size_t most_ternary_clauses = SIZE_MAX)
      : formula(parse_formula(
            formatted("p cnf 5 {}|e 1 2 3 4 5 0|{}", std::ranges::count(clauses, '0'), clauses))),
        matcher(most_gates, most_ternary_clauses) {
    matcher.start(Var{0}, formula.prefix.size(), [](Lit input) { return input.var() != Var{4}; });
    for (std::uint32_t k = 0; k < formula.matrix.size(); ++k) {
      for (const Lit literal : formula.matrix[k]) {
        if (literal.var() == Var{0}) matcher.add_clause(literal, k, formula.matrix[k]);
      }
    }
  }

  static std::string text(const GateMatch& match) {
    return formatted("{} by {};", gate_text(match.gate), fmt::join(match.clauses, " "));
  }
  std::string gates() {
    std::string all;
    for (const GateMatch& match : matcher.gates()) all += text(match);
    return all;
  }
  std::string one_sided_gate() {
    const std::optional<GateMatch> match = matcher.one_sided_gate(Lit(Var{0}));
    return match ? text(*match) : "";
  }

  Formula formula;
  GateMatcher matcher;
};

/// The values of all variables, fresh ones included.
struct TotalAssignment {
  TotalAssignment(std::uint64_t bits, std::size_t variable_count) : values(variable_count) {
    for (std::size_t i = 0; bits >> i != 0; ++i) values[i] = (bits >> i & 1) != 0;
  }

  bool operator()(Lit literal) const { return values.at(index(literal.var())) != literal.negative(); }
  void set(Lit literal, bool value) {
    values.resize(std::max<std::size_t>(values.size(), index(literal.var()) + 1));
    values[index(literal.var())] = value != literal.negative();
  }
  bool satisfies(Literals clause) const {
    return std::ranges::any_of(clause, [&](Lit literal) { return (*this)(literal); });
  }
  bool satisfies(const Clauses& clauses, std::size_t count = SIZE_MAX) const {
    for (std::size_t k = 0; k < std::min(count, clauses.size()); ++k) {
      if (!satisfies(clauses[k])) return false;
    }
    return true;
  }
  bool evaluate(const Gate& gate) const {
    const std::vector<Lit>& in = gate.inputs;
    if (gate.kind == Gate::Kind::And)
      return std::ranges::all_of(in, [&](Lit input) { return (*this)(input); });
    if (gate.kind == Gate::Kind::Xor) return (*this)(in[0]) != (*this)(in[1]);
    return (*this)(in[(*this)(in[0]) ? 1 : 2]);
  }

  std::vector<bool> values;
};

Formula random_formula_with_gates(std::uint64_t test_case) {
  Random random(test_case);
  return parse_formula(random_qbf(random, {.most_variables = 7, .oddities = false, .gates = true}).text());
}

constexpr const char* xor_clauses = "1 2 -3 0|-1 2 3 0|1 -2 3 0|-1 -2 -3 0";

TEST_CASE("the patterns of AND, OR, equivalence and constants are matched") {
  CHECK(FirstVariableMatcher("1 -2 3 0|-1 4 0|-1 2 0|-1 -3 0").gates() == "1 = and(2 -3) by 2 3 0;");
  CHECK(FirstVariableMatcher("-1 2 3 0|1 -2 0|1 -3 0").gates() == "-1 = and(-2 -3) by 1 2 0;");
  CHECK(FirstVariableMatcher("-1 2 0|1 -2 0").gates() == "1 = and(2) by 0 1;-1 = and(-2) by 1 0;");
  CHECK(FirstVariableMatcher("-1 0").gates() == "-1 = and() by 0;");
  CHECK(FirstVariableMatcher("1 -2 -3 0|-1 2 0").gates().empty());
}

TEST_CASE("the patterns of ITE and XOR are matched") {
  CHECK(FirstVariableMatcher("1 -2 -3 0|-1 -2 3 0|1 2 4 0|-1 2 -4 0").gates() ==
        "1 = ite(2 3 -4) by 0 1 2 3;");
  CHECK(FirstVariableMatcher(xor_clauses).gates() == "1 = xor(2 3) by 0 1 2 3;1 = xor(3 2) by 0 3 2 1;");
  CHECK(FirstVariableMatcher("1 -2 -3 0|-1 -2 3 0|1 2 4 0|-1 2 4 0").gates().empty());
}

TEST_CASE("the matcher keeps to its limits, and to the inputs that it may read") {
  CHECK(FirstVariableMatcher(xor_clauses, 1).gates() == "1 = xor(2 3) by 0 1 2 3;");
  CHECK(FirstVariableMatcher("-1 2 0|1 -2 0", 1).gates() == "1 = and(2) by 0 1;");
  CHECK(FirstVariableMatcher(xor_clauses, SIZE_MAX, 1).gates().empty());
  CHECK(FirstVariableMatcher("1 -2 -5 0|-1 2 0|-1 5 0").gates().empty());
  CHECK(FirstVariableMatcher("1 -2 -3 0|-1 -2 3 0|1 2 5 0|-1 2 -5 0").gates().empty());
  CHECK(FirstVariableMatcher("-1 2 5 0").one_sided_gate().empty());
}

TEST_CASE("a one-sided gate has all clauses with its negated output") {
  CHECK(FirstVariableMatcher("-1 2 0|1 5 0|-1 3 -4 0").one_sided_gate() == "1 = and(2 3 -4) by 0 2;");
  CHECK(FirstVariableMatcher("-1 2 0|-1 0").one_sided_gate().empty());
  CHECK(FirstVariableMatcher("-1 2 0|-1 -2 0").one_sided_gate().empty());
}

TEST_CASE("of the three readings of an XOR, one is picked") {
  const DetectedGates gates = detect_gates(parse_formula(formatted("p cnf 3 4|e 1 2 3 0|{}", xor_clauses)));
  REQUIRE(gates.definitions.size() == 1);
  CHECK(gate_text(gates.definitions.front()) == "3 = xor(1 2)");
  CHECK(gates.implied.size() == 4);
}

TEST_CASE("a majority gate matches no pattern, but is found by SAT") {
  const std::string majority = "-1 2 3 0|-1 2 4 0|-1 3 4 0|1 -2 -3 0|1 -2 -4 0|1 -3 -4 0";
  CHECK(FirstVariableMatcher(majority).gates().empty());
  const FoundDefinitions found =
      find_definitions(parse_formula("p cnf 4 7|a 2 3 4 0|e 1 0|1 2 3 4 0|" + majority));
  REQUIRE(found.definitions.size() == 1);
  CHECK(!found.definitions.front().is_one_sided);
}

TEST_CASE("detected gates respect the prefix, imply their clauses, and keep every model a model") {
  std::size_t gate_count = 0;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    INFO("case ", i);
    const Formula formula = random_formula_with_gates(i);
    const Prefix& prefix = formula.prefix;
    const DetectedGates gates = detect_gates(formula);
    gate_count += gates.definitions.size();
    for (const Gate& gate : gates.definitions) {
      if (!prefix.contains(gate.output.var())) continue;
      REQUIRE(prefix.player(gate.output.var()) == Player::Exists);
      for (const Lit input : gate.inputs)
        REQUIRE((!prefix.contains(input.var()) ||
                 prefix.block_of(input.var()) <= prefix.block_of(gate.output.var())));
    }
    for (std::uint64_t bits = 0; bits >> prefix.size() == 0; ++bits) {
      TotalAssignment values(bits, prefix.size());
      const bool was_model = values.satisfies(formula.matrix);
      for (const Gate& gate : gates.definitions) values.set(gate.output, values.evaluate(gate));
      // After one pass all gates hold only if their order is topological.
      for (const Gate& gate : gates.definitions) REQUIRE(values(gate.output) == values.evaluate(gate));
      for (const auto& implied : gates.implied) REQUIRE(values.satisfies(formula.matrix[implied.clause]));
      REQUIRE((!was_model || values.satisfies(formula.matrix)));
    }
  }
  CHECK(gate_count > 0);
}

TEST_CASE("definitions found by SAT respect the prefix, keep every model a model, and are unique if full") {
  std::size_t definition_count = 0;
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    INFO("case ", i);
    const Formula formula = random_formula_with_gates(i);
    const Prefix& prefix = formula.prefix;
    for (const ClauseDefinition& definition : find_definitions(formula).definitions) {
      ++definition_count;
      const Clauses rests = rests_of(definition, formula.matrix);
      REQUIRE(prefix.player(definition.head.var()) == Player::Exists);
      for (const Lit input : rests.items())
        REQUIRE(prefix.block_of(input.var()) <= prefix.block_of(definition.head.var()));
      for (std::uint64_t bits = 0; bits >> prefix.size() == 0; ++bits) {
        TotalAssignment values(bits, prefix.size());
        if (!values.satisfies(formula.matrix)) continue;
        const bool is_allowed = values.satisfies(rests, definition.allowing.size());
        REQUIRE((definition.is_one_sided || values(definition.head) == is_allowed));
        values.set(definition.head, is_allowed);
        REQUIRE(values.satisfies(formula.matrix));
      }
    }
  }
  CHECK(definition_count > 0);
}

TEST_CASE("the local refuter refutes exactly the small sets of clauses that have no model") {
  constexpr std::size_t variables = 4;
  LocalRefuter refuter(variables);
  for (std::uint64_t i = 0; i < case_count(600); ++i) {
    INFO("case ", i);
    Random random(i);
    Clauses clauses;
    for (int left = random.between(0, 16); left > 0; --left) {
      for (const Var var : first_variables(variables)) {
        if (!random.one_in(3)) clauses.push(Lit(var, random.one_in(2)));
      }
      clauses.close();
    }
    bool has_model = false;
    for (std::uint64_t bits = 0; bits >> variables == 0; ++bits)
      has_model |= TotalAssignment(bits, variables).satisfies(clauses);
    REQUIRE(refuter.refute(clauses).has_value() != has_model);
  }
}

}  // namespace
}  // namespace qwitness::testing
