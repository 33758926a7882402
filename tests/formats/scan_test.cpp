
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "core/formatted.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/syntax.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/scan_comparison.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// Returns the outcome on which both scans agree.
std::string require_same_scan(const std::string& text) {
  const TraceFile file = read_trace_header(text_input(text, "p").into_store(), "p", nullptr);
  std::string outcome = outcome_of_scan(scan_core, file);
  REQUIRE_MESSAGE(outcome == outcome_of_scan(scan_core_by_words, file), text.substr(0, 400));
  return outcome;
}

}  // namespace

TEST_CASE("a literal beyond the limit is an error wherever it lies in a machine word") {
  for (std::size_t indent = 0; indent < 130; ++indent) {
    const auto with = [&](const char* literal) {
      return require_same_scan(
          formatted("p qrp 1 2|1 1 0 0|2 -1 0 0|3 {:{}}{} 0 0|4 0 1 2 0|r UNSAT", "", indent, literal));
    };
    for (const char* literal : {"999999999999", "1099511627776", "-1099511627776"})
      CHECK(with(literal).starts_with("4 steps"));
    for (const char* literal : {"1099511627777", "-1099511627777", "99999999999999999999999"})
      CHECK(with(literal) == "error");
  }
  using namespace std::string_literals;
  CHECK(require_same_scan("p bqrp 1 1\0\1\x82\x80\x80\x80\x80\x40\0\0\2\0\0\0r UNSAT\n"s) == "error");
}

TEST_CASE("the fast scan and the general one agree on traces with words put in at random") {
  const std::array words{"0",
                         "1",
                         "7",
                         "-",
                         "-0",
                         "+1",
                         "00",
                         "|",
                         " ",
                         "\r",
                         "\v",
                         "c",
                         "#",
                         "r",
                         "%",
                         "|r SAT|",
                         "1099511627777",
                         "9223372036854775808",
                         "999999"};
  const std::array<std::pair<std::string, std::string>, 2> headers_and_steps{
      {{"p qrp 1 2|", "1 1 0 0|2 -1 0 0|3 1 2 0 1 0|4 0 1 2 0|r UNSAT|"},
       {"1 0 1 0 0|", "2 0 -1 0 0|3 1 1 0 0|4 0 0 1 2 0|"}}};
  std::uint64_t accepted = 0;
  for (std::uint64_t i = 0; i < case_count(10000); ++i) {
    Random random(i);
    auto [header, steps] = random.pick(headers_and_steps);
    for (int left = random.between(1, 3); left > 0; --left)
      steps.replace(random.below(steps.size()), random.below(2), random.pick(words));
    const std::string first_step = header.starts_with('p') ? "1 " : "";
    if (!steps.starts_with(first_step)) continue;
    accepted += require_same_scan(header + steps).find("steps") != std::string::npos ? 1U : 0U;
  }
  CHECK(accepted > case_count(10000) / 20);
}

TEST_CASE("a step may wrap at any word, also where two segments meet") {
  const std::string before = "1 0 -1 0 0|2 0 -3 0 0|";
  const std::string step = "3 0 3 1 0 0";
  constexpr std::size_t segment = 256 << 10;
  for (std::size_t blank = 1; blank < step.size(); blank += 2) {
    std::string wrapped = step;
    wrapped[blank] = '|';
    for (std::size_t shift = 0; shift < step.size() + 2; ++shift) {
      const std::string comment = std::string(segment - before.size() - shift, 'c') + "|";
      CHECK(require_same_scan(formatted("{}{}{}|4 0 0 3 1 2 0|", before, comment, wrapped)) ==
            "4 steps; 1:; 2:; 3:; 4: 2 0 1");
    }
  }
}

}  // namespace qwitness::testing
