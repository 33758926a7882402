#include <sstream>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "proof/check/options.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {

TEST_CASE("every row of cases/expected.tsv is judged right, with its system") {
  std::istringstream table(case_file("expected.tsv"));
  int rows = 0;
  std::string line;
  for (std::getline(table, line); std::getline(table, line); ++rows) {
    std::string name;
    std::string verdict;
    std::string truth;
    std::string system;
    std::istringstream(line) >> name >> verdict >> truth >> system;
    INFO(name);
    const std::string formula_text = case_file(name + ".qdimacs");
    const std::string proof_text = case_file(name + ".qrp");
    const Formula formula = parse_formula(formula_text);
    const auto certify_case = [&] {
      return certify(parse_proof(formula, proof_text), {{}, {}, {Validator::Both, 1, {}}, {}});
    };
    if (verdict == "accept") {
      CHECK(check_verdict(formula_text, proof_text) == system);
      CHECK((certify_case().winner == Player::Exists) == (truth == "true"));
    } else {
      CHECK_CONTAINS(check_verdict(formula_text, proof_text), "invalid: p");
      CHECK_THROWS_AS(certify_case(), Rejection);
    }
  }
  CHECK(rows == 45);
}

TEST_CASE("a system or a scheme that is asked for bounds the rules") {
  struct Row {
    const char* name;
    System system;
    Scheme scheme;
    const char* verdict;
  };
  for (const Row& row : std::vector<Row>{
           {"ld-merge", System::Q, Scheme::Rrs, "which Q does not allow"},
           {"ld-merge", System::Qu, Scheme::Rrs, "which QU does not allow"},
           {"ld-merge", System::Mldq, Scheme::Rrs, "LD-Q"},
           {"ld-merge", System::Reductionless, Scheme::Rrs, "LD-Q"},
           {"q-separate-steps", System::Reductionless, Scheme::Rrs, "only do in its last step"},
           {"qu-pivot", System::Q, Scheme::Rrs, "only QU and LQU+ allow"},
           {"qu-pivot", System::Ldq, Scheme::Rrs, "only QU and LQU+ allow"},
           {"qu-pivot", System::Qu, Scheme::Trivial, "QU"},
           {"lqu-merge-on-universal", System::Lqu, Scheme::Trivial, "LQU+"},
           {"qd-std", System::Auto, Scheme::Trivial,
            "step 8 reduces universal 3 (block 2), but existential 4 (block 3) depends"},
           {"qd-std", System::Mldq, Scheme::Rrs, "depends on it"},
           {"qd-rrs", System::Q, Scheme::Standard, "in the standard scheme: clauses link the variables"},
           {"qd-pure", System::Auto, Scheme::Rrs, "the resolution paths are (1 2) and (-1 3) (-3 -2)"},
           {"bad-reduction", System::Auto, Scheme::Pure, "(-1 2); they count in the pure scheme too"},
           {"bad-reduction", System::Auto, Scheme::Rrs, "the resolution paths are (1 -2) and (-1 2)"},
       }) {
    const std::string name = row.name;
    INFO(name);
    CHECK_CONTAINS(
        check_verdict(case_file(name + ".qdimacs"), case_file(name + ".qrp"), {row.system, row.scheme}),
        row.verdict);
  }
}

}  // namespace qwitness::testing
