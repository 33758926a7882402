#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"
#include "formats/qdimacs_writer.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

std::string rewritten(const std::string& text) {
  StringSink sink;
  write_qdimacs(parse_formula(text), sink);
  return sink.text;
}

std::string widened(const std::string& text, std::size_t width, std::endian order) {
  std::string wide;
  for (const char character : text) {
    const std::string zeros(width - 1, '\0');
    wide += order == std::endian::big ? zeros + character : character + zeros;
  }
  return wide;
}

std::string remarks_on(const std::string& text) {
  Input input = text_input(text, "f");
  std::string joined;
  for (const Remark& remark : read_formula(input).remarks) joined += remark.text + "\n";
  return joined;
}

const std::string clean_formula = "p cnf 3 2\na 1 0\ne 2 3 0\n1 -2 0\n-1 2 3 0\n";

}  // namespace

TEST_CASE("formulas as they come give the same as the clean file") {
  for (const std::string& text : std::vector<std::string>{
           "p cnf 3 2\r\na 1 0\r\ne 2 3 0\r\n1 -2 0\r\n-1 2 3 0\r\n",
           "c old Mac\rp cnf 3 2\ra 1 0\re 2 3 0\r1 -2 0\r-1 2 3 0\r",
           "\xEF\xBB\xBF" + clean_formula,
           "\xFF\xFE" + widened(clean_formula, 2, std::endian::little),
           "\xFE\xFF" + widened(clean_formula, 2, std::endian::big),
           widened(clean_formula, 2, std::endian::little),
           widened(clean_formula, 4, std::endian::big),
           "c caf\xE9 \x83\x65|p  cnf\t3 2 c why||a\t1 0|c|e 2 0|a 0|e|3 0|1|c inside|-2 1 0 -1 +2 3 0",
           clean_formula + "%\n0\n\n",
           clean_formula + "\x1A",
           "c " + std::string(200000, 'x') + "|p cnf 3 2|a 1 0|e 2 3 0|1 -2" + std::string(200000, ' ') +
               "0|-1 2 3 0",
           "p cnf 3 3|a 1 0|e 2 3 0|1 -2 0|2 -2 0|-1 2 3 0",
       }) {
    CHECK(rewritten(text) == clean_formula);
    CHECK(remarks_on(text).empty());
  }
}

TEST_CASE("a header that disagrees gets a warning, and free variables a note") {
  CHECK_CONTAINS(remarks_on("p cnf 1 1|e 1 2 0|1 2 0"),
                 "warning: f:2: variable 2 exceeds the 1 of the header");
  CHECK_CONTAINS(remarks_on("p cnf 1 1|e 1 0|1 0|-1 0"), "warning: f:4: there are more clauses");
  CHECK_CONTAINS(remarks_on("p cnf 1 2|e 1 0|1 0|%|0"), "warning");
  CHECK_CONTAINS(remarks_on("p cnf 9 1|a 1 0|1 9 0"), "note: f: 1 free variable(s), such as 9");
  CHECK(rewritten("p cnf 9 1|a 1 0|1 9 0") == "p cnf 9 1\ne 9 0\na 1 0\n1 9 0\n");
}

TEST_CASE("a bad formula is refused with its line and cause") {
  for (const auto& [text, reason] : std::vector<std::pair<std::string, const char*>>{
           {"p cnf 2 2|1 2 0", "f:2: the file ends after 1 of the 2 clauses"},
           {"p cnf 2 1|1 2", "f:2: the file ends where a literal"},
           {"p cnf 2 1|e 1 0|a 1 0|1 0", "f:3: variable 1 is quantified twice"},
           {"p cnf 2 1|1 0|e 2 0", "f:3: a quantifier block follows a clause"},
           {"p cnf 2 1|e 1 -2 0|1 0", "f:2: the prefix has the negative number"},
           {"p cnf 2 1||1 x2 0", "f:3: expected a literal or the 0 that ends the clause, found `x2`"},
           {"p cnf 2 1|1 -0 0", "found `-0`"},
           {"p cnf 2 1|1 2.0 0", "found `2.0`"},
           {"p cnf 2 1|4294967297 0", "too large"},
           {"p cnf 2 1|18446744073709551617 0", "too large"},
           {"p cnf 2|1 0", "f:1: expected the number of clauses"},
           {"p cnf 2 1 1|1 0", "follows the header"},
           {"p wcnf 2 1|1 0", "expected the header"},
           {"p cnf 2 1|1 0|%|0|2 0", "goes on after the `%`"},
           {"p cnf 2 1|1 " + std::string(5000, '1') + " 0", "longer than 4096 bytes"},
           {std::string("p cnf 2 1|1\0 0", 14), "found `1\\x00`"},
       }) {
    const std::string formula = text;
    CHECK_CONTAINS(failure_of([&] { parse_formula(formula); }), reason);
  }
}

TEST_CASE("a formula cut anywhere before its last 0 is an error") {
  for (std::size_t size = 0; size + 1 < clean_formula.size(); ++size) {
    CHECK_THROWS_AS(parse_formula(clean_formula.substr(0, size)), InputError);
  }
}

TEST_CASE("strict reading enforces the standard") {
  const auto strictly = [](const std::string& text) {
    Input input = text_input(text, "f");
    return failure_of([&] { read_qdimacs(input, {.strict = true}); });
  };
  CHECK(strictly("c fine|" + clean_formula) == "no failure");
  for (const char* text :
       {"p cnf 1 1|c late|e 1 0|1 0", "p cnf 2 1|e 1 0|e 2 0|1 2 0", "p cnf 1 1|a 0|e 1 0|1 0",
        "p cnf 1 1|a 1 0|1 0", "p cnf 1 2|e 1 0|1 0|0", "p cnf 0 0", "p cnf 2 1|e 1 2 0|1 0",
        "p cnf 1 1|1 2 0", "p cnf 1 1|1 0|1 0", "p cnf 1 1|1 0|%"}) {
    CHECK_CONTAINS(strictly(text), "--strict does not allow");
  }
}

TEST_CASE("strict reading wants each block and clause on a line of its own") {
  const auto strictly = [](const char* text) {
    Input input = text_input(text, "f");
    return failure_of([&] { read_qdimacs(input, {.strict = true}); });
  };
  CHECK(strictly("p cnf 2 2\r|e 1 2 0 \r|1 0\r|2 0") == "no failure");
  CHECK_CONTAINS(strictly("p cnf 2 2|e 1 2 0|1 0 2 0|"), "f:3: a block or a clause is not on one line");
  CHECK_CONTAINS(strictly("p cnf 2 1|e 1 2 0|1|2 0|"), "f:4: a block or a clause is not on one line");
  CHECK_CONTAINS(strictly("p cnf 2 1|e 1|2 0|1 2 0|"), "f:3: a block or a clause is not on one line");
}

TEST_CASE("QDIMACS round-trips") {
  for (std::uint64_t i = 0; i < case_count(200); ++i) {
    Random random(i);
    const std::string once = rewritten(random_qbf(random).text());
    REQUIRE(rewritten(once) == once);
  }
}

}  // namespace qwitness::testing
