
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/instruction_set.hpp"
#include "formats/trace/landmarks.hpp"
#include "formats/trace/number_codes.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/proof.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/random_proof.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

std::string copied(const Proof& proof, QrpEncoding encoding) {
  StringSink sink;
  QrpWriter writer(proof.game, encoding, sink);
  writer.copy(proof);
  writer.finish();
  return sink.text;
}

std::string replaced(const std::string& text, char old, const std::string& with) {
  std::string result;
  for (const char character : text) result += character == old ? with : std::string(1, character);
  return result;
}

const std::string unit_pair = "p cnf 1 2|1 0|-1 0";

/// Those that this processor has.
std::vector<InstructionSet> instruction_sets() {
  std::vector sets{InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512};
  std::erase_if(sets, [](InstructionSet set) { return set > best_instruction_set(); });
  return sets;
}

}  // namespace

TEST_CASE("proofs round-trip, survive any layout, and are not verified when cut") {
  for (std::uint64_t i = 0; i < case_count(150); ++i) {
    Random random(i);
    const Qbf qbf = random_qbf(random, {.least_variables = 4, .most_variables = 12});
    const std::optional<TextProof> proof = random_proof(random, qbf, random_proof_shape(random));
    if (!proof) continue;
    const Formula formula = parse_formula(qbf.text());
    const std::string text = proof->text(qbf);
    INFO(qbf.text(), text);
    const std::string core = copied(parse_proof(formula, text), QrpEncoding::Text);
    const std::string binary = copied(parse_proof(formula, text), QrpEncoding::Binary);
    REQUIRE(copied(parse_proof(formula, binary), QrpEncoding::Text) == core);

    const std::size_t body = proof->chains ? qbf.prefix_text().size() : text.find('\n') + 1;
    const std::size_t result = proof->chains ? text.size() : text.rfind('r');
    const std::string spread =
        text.substr(0, body) + replaced(text.substr(body, result - body), ' ', "\n") + text.substr(result);
    for (const std::string& saved :
         {replaced(text, '\n', "\r\n"), replaced(text, '\n', "\r"), replaced(text, ' ', " \t"), spread,
          replaced(text, '\n', "\n\nc 0 0 \xE9\n"), replaced(text, '\n', " # 0\n"),
          "\xEF\xBB\xBF" + text + "%\n0\n"}) {
      INFO(saved);
      REQUIRE(copied(parse_proof(formula, saved), QrpEncoding::Text) == core);
    }
    for (const std::string& whole : {text, binary}) {
      for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
        REQUIRE(failure_of([&] { parse_proof(formula, whole.substr(0, size)); }).starts_with("error"));
      }
    }
  }
}

TEST_CASE("the endings of QRP") {
  const std::string steps = "# note|p qrp 1 2|1 1 0 0|2 -1 0 0|3 0 1 2 0|";
  for (const char* ending : {"r UNSAT", "r unsat|", "r s cnf 0 1 2|V 1 0|", "  r UNSAT|c done"})
    CHECK(check_verdict(unit_pair, steps + ending) == "Q");
  CHECK_CONTAINS(check_verdict(unit_pair, steps + "r UNKNOWN"), "unknown: p: the solver gave up");
  CHECK_CONTAINS(check_verdict(unit_pair, steps + "r s cnf -1 1 2"), "unknown: p: the solver gave up");
  CHECK_CONTAINS(check_verdict(unit_pair, steps),
                 "error: p:6: the trace ends without a result line: it was cut off");
  CHECK_CONTAINS(check_verdict(unit_pair, steps + "r SAT|r UNSAT"),
                 "error: p:7: `r` follows the end of the proof");
}

TEST_CASE("a malformed step is an error even outside the core") {
  for (const auto& [line, reason] : std::vector<std::pair<const char*, const char*>>{
           {"3 x 0 0", "p:4: expected a literal or 0, found `x`"},
           {"3 1-1 0 0", "found `1-1`"},
           {"3 - 0 0", "found `-`"},
           {"3 -0 0 0", "found `-0`"},
           {"3 1 0 -2 0", "expected an antecedent or 0, found -2"},
           {"2 1 0 0", "ids must rise"},
           {"-3 1 0 0", "expected a step id"},
           {"0 1 0 0", "expected a step id"},
           {"9223372036854775808 1 0 0", "too large"},
           {"3 1 0 18446744073709551617 0", "too large"},
           {"3 1 0 0 0", "expected a step id"}}) {
    CHECK_CONTAINS(
        check_verdict(unit_pair, formatted("p qrp 1 2|1 1 0 0|2 -1 0 0|{}|4 0 1 2 0|r UNSAT", line)), reason);
  }
  CHECK(check_verdict(unit_pair, "p qrp 1 2|1 1 0 0|2 -1 0 0|9223372036854775807 0 1 2 0|r UNSAT") == "Q");
  CHECK_CONTAINS(check_verdict(unit_pair, "p qrp 1 2|1 4294967297 0 0|2 -1 0 0|3 0 1 2 0|r UNSAT"),
                 "has variable 4294967297");
}

TEST_CASE("the fast scan equals the general one on a trace of many segments, on any number of threads") {
  Random random(1);
  TextProof proof;
  for (std::uint64_t id = 1; id <= 30000; ++id) {
    TextStep& step = proof.steps.emplace_back(TextStep{id, {}, {}});
    const int size = id % 9000 == 0 ? 60000 : random.between(1, 12);
    for (int i = 0; i < size && id < 30000; ++i)
      step.literals.push_back(random.sign() * (1 << random.below(31)));
    if (id > 1)
      step.antecedents = {id - 1 - random.below(std::min<std::uint64_t>(id - 1, 4)),
                          1 + random.below(id - 1)};
  }
  Qbf qbf;
  for (int bit = 0; bit < 31; ++bit) qbf.prefix.push_back({.variable = 1 << bit, .universal = false});
  const Formula formula = parse_formula(qbf.text());
  const std::string text = proof.text(qbf);
  const TraceFile file = read_trace_header(text_input(text, "p").into_store(), "p", nullptr);
  REQUIRE(!scan_core(file, std::nullopt, 1).lengths.empty());
  const std::string by_words = copied(parse_proof(formula, replaced(text, '\n', " c\n")), QrpEncoding::Text);
  for (const unsigned threads : {1U, 4U}) {
    const bool is_same =
        copied(parse_proof(formula, text, {.root = {}, .threads = threads}), QrpEncoding::Text) == by_words;
    CHECK(is_same);
  }
}

TEST_CASE("every instruction set finds the landmarks that a plain reading finds") {
  constexpr std::size_t chunks = 2000;
  Random random(2);
  std::string text = " ";
  const std::array pieces{" ", " ", " ", "\n", "\t", "\r", "-", "0", "7", "42", "123456", "9876543"};
  while (text.size() <= chunks * 64)
    text += random.one_in(50) ? std::string(1, static_cast<char>(random.below(256))) : random.pick(pieces);
  const auto is_blank = [&](std::size_t i) {
    return std::string_view(" \n\t\r").find(text[i]) != std::string_view::npos;
  };
  const auto is_digit = [&](std::size_t i) { return text[i] >= '0' && text[i] <= '9'; };
  const auto is_zero = [&](std::size_t i) { return i > 0 && text[i] == '0' && is_blank(i - 1); };
  for (const InstructionSet instructions : instruction_sets()) {
    std::vector<Landmarks> found(chunks);
    Landmarks* end = found.data();
    LandmarkFinder finder(text.data(), 1, instructions);
    for (std::size_t left = chunks; left > 0; left = chunks - finder.position() / 64)
      end = finder.find(std::min<std::size_t>(left, 1 + random.below(LandmarkFinder::most_chunks)), end);
    found.resize(static_cast<std::size_t>(end - found.data()));
    std::vector<Landmarks> of_chunk(chunks);
    for (const Landmarks& some : found) of_chunk[some.position / 64] = some;
    // A word is faulty if it has an irregular character, or the blank behind it is one.
    bool is_faulty = false;
    bool is_marked = false;
    for (std::size_t i = 1, digits = 0; i <= chunks * 64; ++i) {
      const Landmarks& chunk = of_chunk[(i - 1) / 64];
      const auto has = [&](std::uint64_t mask) { return (mask >> ((i - 1) % 64) & 1) != 0; };
      REQUIRE((has(chunk.newlines) == (text[i] == '\n') && has(chunk.zeros) == is_zero(i)));
      digits = is_digit(i) ? digits + 1 : 0;
      is_faulty |= !(is_digit(i) || is_blank(i) || (text[i] == '-' && is_blank(i - 1))) || digits >= 13 ||
                   (text[i - 1] == '-' && (is_blank(i) || text[i] == '0')) ||
                   (is_zero(i - 1) && !is_blank(i));
      is_marked |= has(chunk.irregular);
      if (is_blank(i)) REQUIRE(std::exchange(is_faulty, false) == std::exchange(is_marked, false));
    }
  }
}

TEST_CASE("vector instructions and the portable code read numbers of every length") {
  const std::array blanks{" ", " ", "\t", "  \r"};
  for (std::uint64_t i = 0; i < case_count(3000); ++i) {
    Random random(i);
    std::string text;
    std::vector<std::uint32_t> expected;
    for (std::size_t left = random.below(50); left > 0; --left) {
      const std::uint64_t number = 1 + random.below(std::size_t{1} << random.between(1, 30));
      const bool negative = random.one_in(2);
      text += formatted("{}{}{}", text.empty() ? "" : random.pick(blanks), negative ? "-" : "", number);
      expected.push_back(number > 9'999'999 ? long_number
                                            : static_cast<std::uint32_t>(2 * number + (negative ? 1 : 0)));
    }
    const std::string padded = "12345 -7 " + text + " 0 -9" + std::string(128, '1');
    for (const InstructionSet instructions : instruction_sets()) {
      std::vector<std::uint32_t> codes(expected.size() + spare_codes);
      codes.resize(static_cast<std::size_t>(
          read_codes(std::string_view(padded).substr(9, text.size()), codes.data(), instructions) -
          codes.data()));
      REQUIRE_MESSAGE(codes == expected, text);
    }
  }
}

TEST_CASE("a proof without its formula is read over its own axioms") {
  for (const std::string name : {"q-free-variable", "cube-ld-merge", "cube-reduced-axioms"}) {
    const Trace trace(text_input(case_file(name + ".qrp"), "p"));
    const Formula formula = trace.own_formula();
    CHECK((certify(trace.read(formula)).winner == Player::Exists) == name.starts_with("cube"));
  }
}

TEST_CASE("a trace of Qute may speak of a gate that is named 0") {
  const std::string formula = "forall(1)|exists(2)|output(0)|0 = and(1, 2)";
  const std::string prefix = "a 1 0|e 2 ";
  CHECK(check_verdict(formula, prefix + "1 0 0 0 0|2 0 -0 1 0 0|3 0 0 2 1 0") == "Q");
  CHECK(check_verdict(formula, prefix + "1 0 -0 1 0 0|2 0 0 0 0|3 0 0 1 2 0") == "Q");
  CHECK_CONTAINS(check_verdict(formula, prefix + "1 0 -0 0 0|2 0 -0 1 0 0|3 0 0 2 1 0"),
                 "invalid: p:2: step 1");
  for (const char* cut : {"3 0 0 2 1", "3 0 2 1 0", "3 0", "3 0 0|2 1 0"})
    CHECK_CONTAINS(check_verdict(formula, prefix + "1 0 0 0 0|2 0 -0 1 0 0|" + cut),
                   "error: p:4: the formula has a name 0");
  for (const char* wrong : {"x", "00", "-1", "9223372036854775808"})
    CHECK_CONTAINS(check_verdict(formula, prefix + "1 0 0 0 0|2 0 0 " + wrong + " 0"),
                   "error: p:3: expected an antecedent");
}

}  // namespace qwitness::testing
