
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "circuit/simulation.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/features.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"

namespace qwitness::testing {
namespace {

/// A QCIR formula over names 1, 2, ..., evaluated as it is nested.
class RandomNestedCircuit {
 public:
  explicit RandomNestedCircuit(Random& random)
      : variables_(random.between(1, 5)), numeric_(random.one_in(2)) {
    for (int i = 0; i < variables_; ++i) universal_.push_back(random.one_in(2));
    const bool nested = random.one_in(2);
    int quantifiers = 0;
    for (int count = random.between(0, 7); count > 0; --count) {
      const std::vector<std::string> types{"and", "or", "and", "or", "xor", "ite", "exists", "forall"};
      Node gate{types[random.below(nested && quantifiers < 2 ? 8 : 6)], {}, 0};
      const std::map<std::string, int> arity{{"xor", 2}, {"ite", 3}, {"exists", 1}, {"forall", 1}};
      for (int i = arity.contains(gate.type) ? arity.at(gate.type) : random.between(0, 3); i > 0; --i) {
        gate.inputs.push_back(random.sign() * std::max(random.between(1, size()), random.between(1, size())));
      }
      if (gate.type.size() > 3) gate.bound = random.between(1, variables_), ++quantifiers;
      gates_.push_back(gate);
    }
    output_ = random.sign() * size();
  }

  std::string text(Random& random) const {
    std::string text;
    for (int v = 1; v <= variables_; ++v) text += (is_universal(v) ? "forall(" : "exists(") + name(v) + ")\n";
    std::vector<std::string> lines;
    for (const Node& gate : gates_) {
      std::string inputs;
      for (const int input : gate.inputs) inputs += (inputs.empty() ? "" : ", ") + name(input);
      lines.push_back(formatted("{} = {}({}{})\n", name(variables_ + static_cast<int>(lines.size()) + 1),
                                gate.type, gate.bound != 0 ? name(gate.bound) + "; " : "", inputs));
    }
    random.shuffle(lines);
    text += "output(" + name(output_) + ")\n";
    for (const std::string& line : lines) text += line;
    return text;
  }

  bool is_true(int next = 1, unsigned values = 0) const {
    if (next > variables_) return value(output_, values);
    const bool first = is_true(next + 1, values);
    return first != is_universal(next) ? first : is_true(next + 1, values | 1U << next);
  }

  /// Under every play, the outer variables that the certificate sets must win the nested rest.
  bool is_won_by(const Netlist& certificate) const {
    for (unsigned play = 0; play < 1U << certificate.inputs.size(); ++play) {
      std::vector<bool> inputs;
      for (std::size_t i = 0; i < certificate.inputs.size(); ++i) inputs.push_back((play >> i & 1) != 0);
      const std::vector<bool> outputs = simulate(certificate, inputs);
      std::map<std::string, bool> by_name;
      for (std::size_t i = 0; i < inputs.size(); ++i) by_name[certificate.inputs[i].symbol] = inputs[i];
      for (std::size_t i = 0; i < outputs.size(); ++i) by_name[certificate.outputs[i].symbol] = outputs[i];
      unsigned values = 0;
      for (int v = 1; v <= variables_; ++v) values |= by_name.at(name(v)) ? 1U << v : 0;
      if (value(output_, values) != is_true()) return false;
    }
    return true;
  }

 private:
  struct Node {
    std::string type;
    Numbers inputs;
    int bound;
  };

  int size() const { return variables_ + static_cast<int>(gates_.size()); }
  bool is_universal(int variable) const { return universal_[static_cast<std::size_t>(variable - 1)]; }
  std::string name(int literal) const {
    return formatted("{}{}{}", literal < 0 ? "-" : "", numeric_ ? "" : "c", std::abs(literal));
  }

  bool value(int literal, unsigned values) const {
    if (literal < 0) return !value(-literal, values);
    if (literal <= variables_) return (values >> literal & 1) != 0;
    const Node& gate = gates_[static_cast<std::size_t>(literal - variables_ - 1)];
    const auto of = [&](int input) { return value(input, values); };
    if (gate.type == "and") return std::ranges::all_of(gate.inputs, of);
    if (gate.type == "or") return std::ranges::any_of(gate.inputs, of);
    if (gate.type == "xor") return of(gate.inputs[0]) != of(gate.inputs[1]);
    if (gate.type == "ite") return of(gate.inputs[of(gate.inputs[0]) ? 1 : 2]);
    const bool low = value(gate.inputs[0], values & ~(1U << gate.bound));
    const bool high = value(gate.inputs[0], values | 1U << gate.bound);
    return gate.type == "exists" ? low || high : low && high;
  }

  int variables_;
  bool numeric_;
  std::vector<bool> universal_;
  std::vector<Node> gates_;
  int output_ = 0;
};

std::string prefix_of(const std::string& qcir) {
  const Formula formula = parse_formula(qcir);
  std::string text;
  for (const Block& block : formula.prefix.blocks()) {
    text += block.player == Player::Exists ? " e" : " a";
    for (const Var var : block.variables) text += " " + formula.names.name(var);
  }
  return text;
}

}  // namespace

TEST_CASE("random circuits agree with brute force, and their certificates win") {
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    const RandomNestedCircuit circuit(random);
    const std::string text = circuit.text(random);
    INFO(text);
    const Formula formula = parse_formula(text);
    if (formula.prefix.size() > 12) continue;
    SolverOptions variant;
    variant.dependency_learning = i % 4 == 1;
    if (i % 8 < 2) variant.scheme = i % 16 < 8 ? Scheme::Rrs : Scheme::Pure;
    variant.learning = i % 4 == 2 ? Learning::Qpup : Learning::LongDistance;
    variant.pure_literals = i % 8 == 3;
    const Certified certified =
        certify((i % 8 == 4 ? solve(formula, {}) : solve_with(formula, variant)).proof.value());
    REQUIRE((certified.winner == Player::Exists) == circuit.is_true());
    REQUIRE(certified.certificate().inputs.size() + certified.certificate().outputs.size() ==
            formula.prefix.size());
    REQUIRE(circuit.is_won_by(certified.certificate()));
    REQUIRE(validate_certificate(formula, certified.certificate()) == certified.winner);
  }
}

TEST_CASE("prenexing keeps the names and flips under negation") {
  CHECK(prefix_of("forall(z)|output(o)|g = and(x, z)|q = exists(x; g)|o = or(z, -q)") == " a z x");
  CHECK(prefix_of("forall(z)|output(o)|g = and(x, z)|q = exists(x; g)|o = xor(z, q)") == " a z x e x_2");
  CHECK(prefix_of("forall(1)|output(5)|3 = and(2, 1)|4 = exists(2; 3)|5 = and(4, -4)") == " a 1 6 e 2");
  CHECK(prefix_of("forall(a)|free(f)|output(a)") == " e f a a");
}

TEST_CASE("quantifiers nested under xor double at each level, and are refused once that is too much") {
  const auto nested = [](int depth) {
    std::string text = formatted("forall(z)|output(q{})|q0 = and(z)", depth);
    for (int i = 1; i <= depth; ++i)
      text += formatted("|g{0} = xor(x{0}, q{1})|q{0} = exists(x{0}; g{0})", i, i - 1);
    return text;
  };
  CHECK(parse_formula(nested(10)).prefix.size() == 1024);
  CHECK_CONTAINS(failure_of([&] { parse_formula(nested(100)); }), "gates in the prenex form");
}

TEST_CASE("the dialects of QCIR are read, and faults of the file are named") {
  CHECK(prefix_of("# r SAT|EXISTS ( a ,b )|Output(g) # why|g = AND(h, - b)|h = or()|h = or()") == " e a b");
  for (const auto& [text, reason] : std::vector<std::pair<const char*, const char*>>{
           {"exists(a)|output(g)|g = and(a)|g = or(a)", "f:4: gate `g` is defined differently on line 3"},
           {"exists(a)|output(g)|g = and(h)|h = or(g)", "lies on a cycle"},
           {"exists(a)|output(g)|g = and(a, h)", "f:3: h is neither a gate nor a variable"},
           {"exists(a)|output(g)|g = and(a", "looks cut short"},
           {"exists(a)|forall(a)|output(a)", "quantified twice"},
           {"exists(a)|output(a)|a = and()", "both a gate and a variable"},
           {"exists(a)|output(g)|g = xor(a)", "takes 2 input(s)"},
           {"exists(a)|output(g)|g = nand(a)", "no gate type"},
           {"exists(a)", "no `output`"},
           {"exists(a)|output(a)|output(-a)", "second `output`"},
       }) {
    const std::string qcir = text;
    CHECK_CONTAINS(failure_of([&] { parse_formula(qcir); }), reason);
  }
}

TEST_CASE("Qute's trace of a circuit may run its first step into the prefix") {
  const std::string formula = "forall(x)|exists(c)|output(o)|o = xor(x, c)";
  const std::string cubes = "2 1 x -o -c 0 0|3 1 -x -o c 0 0|4 1 o 0 0|5 1 x 0 4 2 0|6 1 0 4 3 5 0";
  CHECK(check_verdict(formula, "a x 0 |e c 1 0 o 0 0|" + cubes) == "Q");
  CHECK(check_verdict("p cnf 1 0|a 1 0", "a 1 1 1 0 0") == "Q");
}

TEST_CASE("static features") {
  const auto features =
      static_features(parse_formula("exists(a)|forall(b, c, d)|output(h)|g = or(a, -b, c)|h = and(-g, -d)"));
  const std::vector<double> expected{1, 3, 1.0 / 3 + 3, 2,   1,   3,   2, 1,   0.5, 2,       3, 2.0 / 3 + 1.5,
                                     1, 1, 3,           2.5, 0.5, 0.2, 2, 1.5, 0.5, 1.0 / 3, 1};
  REQUIRE(features.size() == 23);
  for (std::size_t i = 0; i < expected.size(); ++i)
    CHECK_MESSAGE(features[i].second == doctest::Approx(expected[i]), i);
  CHECK(static_features(parse_formula("p cnf 1 1|1 0")).size() == 9);
}

}  // namespace qwitness::testing
