#include "families/families.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {

TEST_CASE("each family has its size and its certified truth value") {
  constexpr std::size_t n = 4;
  constexpr std::size_t h = n / 2;
  constexpr std::size_t s = n * (n + 1);
  constexpr std::size_t square = (n + 1) * (n + 1);
  const std::map<std::string_view, std::pair<std::size_t, std::size_t>> variables_and_clauses{
      {"Eq", {3 * n, 2 * n + 1}},
      {"TwinEq", {4 * n, 4 * n + 1}},
      {"BulkyEq", {3 * n, 2 * n + 3}},
      {"ModEq", {3 * n + 1, 2 * n + 2}},
      {"TwinModEq", {4 * n + 2, 4 * n + 4}},
      {"Sim", {3 * n, 2 * n + 1}},
      {"ENarrow", {3 * n + 2, 2 * n + 2}},
      {"QPalin", {3 * n + 2 * n * h, 5 * n * h + n + 1}},
      {"QParity", {2 * n, 4 * n - 2}},
      {"mQParity", {2 * n + 1, 4 * n - 1}},
      {"CR", {square, 2 * n * n + 2}},
      {"ShiftCR", {square, 2 * n * n + 2}},
      {"TwinCR", {square + 1, 4 * n * n + 2}},
      {"MirrorCR", {square, 4 * n * n + 4}},
      {"PLTrap", {square + 3, 4 * n * n + 9}},
      {"MiPa", {n * n + 4 * n + 5, 16 * n * n + 8 * n + 14}},
      {"MiEasy", {square + 5, 16 * n * n + 22}},
      {"RevEq", {5 * n + 2, 14 * n + 1}},
      {"RTME", {8 * n + 7, 32 * n + 9}},
      {"ERTME", {11 * n + 7, 34 * n + 10}},
      {"SRE", {8 * n + 2, 16 * n + 2}},
      {"KBKF", {4 * n, 4 * n + 1}},
      {"KBKF-lq", {4 * n, 4 * n + 1}},
      {"KBKF-qu", {5 * n, 4 * n + 1}},
      {"Trapdoor", {2 * s + 3, n + 1 + n * s / 2 + 6 * s}},
      {"Lonsing", {s + 6, n + 6 + n * s / 2}},
      {"QDPLLExp", {3 * n + 2, 2 * n + 3}}};
  CHECK(families().size() == variables_and_clauses.size());
  for (const Family& family : families()) {
    INFO(std::string(family.name));
    const Formula sample = generate_family(family.name, n);
    CHECK(std::pair(sample.prefix.size(), sample.matrix.size()) == variables_and_clauses.at(family.name));
    CHECK(family.is_true() == (family.name == "ShiftCR" || family.name == "RevEq" || family.name == "RTME"));
    for (int size = family.least_size; size <= 4; ++size) {
      const Formula formula = generate_family(family.name, size);
      CHECK((certify(solve(formula, {}).proof.value()).winner == Player::Exists) == family.is_true());
    }
  }
}

TEST_CASE("family names may be in any case, and sizes are checked") {
  CHECK(generate_family("kbkf-LQ", 2).prefix.size() == 8);
  CHECK_CONTAINS(failure_of([] { generate_family("QParity", 1); }), "at least 2");
  CHECK_CONTAINS(failure_of([] { generate_family("Nothing", 3); }), "there is no family");
  CHECK_CONTAINS(failure_of([] { generate_family("CR", INT32_MAX); }), "beyond the limits");
}

}  // namespace qwitness::testing
