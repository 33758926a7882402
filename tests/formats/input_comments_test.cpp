#include <doctest/doctest.h>

#include <string>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

ParsedFormula read_cnf(const std::string& text, bool inputs_from_comments) {
  Input input = text_input(text, "f");
  return read_qdimacs(input, {.inputs_from_comments = inputs_from_comments});
}

std::string prefix_from_comments(const std::string& text) {
  const Formula formula = read_cnf(text, /*inputs_from_comments=*/true).formula;
  std::string prefix;
  for (const Block& block : formula.prefix.blocks()) {
    prefix += block.player == Player::Forall ? " a" : " e";
    for (const Var var : block.variables) prefix += " " + formula.names.name(Lit(var));
  }
  return prefix;
}

}  // namespace

TEST_CASE("comments name the inputs of a relation in the forms of Arjun and BFSS, wherever they stand") {
  for (const char* text :
       {"c p show 3 1 0|p cnf 4 1|4 3 -2 1 0", "p cnf 4 1|c ind 3 0|4 3 -2 1 0|c ind 1 3 0",
        "p cnf 4 1|c\ta 3 1\r|4 3 -2 1 0", "c a 2 bit adder|c a 3 1 0|c e 2 0|p cnf 4 1|4 3 -2 1 0"})
    CHECK(prefix_from_comments(text) == " a 3 1 e 2 4");
  CHECK(prefix_from_comments("c p show 0|p cnf 2 1|2 1 0") == " e 1 2");
}

TEST_CASE("such comments count only on request, and never against a prefix") {
  const ParsedFormula plain = read_cnf("p cnf 2 1|c ind 1 0|1 2 0", /*inputs_from_comments=*/false);
  CHECK(plain.formula.prefix.blocks().size() == 1);
  CHECK(plain.unused_input_comment == "f:2");
  CHECK(read_cnf("c ind x 0|p cnf 1 1|1 0", /*inputs_from_comments=*/false).formula.matrix.size() == 1);
  const std::string quantified = "c ind 2 0|p cnf 2 1|a 1 0|e 2 0|1 2 0";
  CHECK(prefix_from_comments(quantified) == " a 1 e 2");
  CHECK_CONTAINS(read_cnf(quantified, /*inputs_from_comments=*/true).remarks.at(0).text,
                 "f:1: this comment is not used");
}

TEST_CASE("comments that give no clear list of inputs are refused") {
  const auto failure = [](const std::string& comments) {
    return failure_of([&] { prefix_from_comments(comments + "|p cnf 2 1|1 2 0"); });
  };
  CHECK_CONTAINS(failure("c hello"), "error: f: it has no prefix, and no comment names the inputs");
  CHECK_CONTAINS(failure("c|c ind 1 -2 0"), "error: f:2: expected a variable, found `-2`");
  CHECK_CONTAINS(failure("c p show 2147483648"), "error: f:1: expected a variable");
  CHECK_CONTAINS(failure("c e 2 0"), "error: f:1: this comment names outputs");
  CHECK_CONTAINS(failure("c a 1 0|c e 1 2 0"), "variable 1 as an input and as an output");
}

}  // namespace qwitness::testing
