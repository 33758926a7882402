#include "circuit/comparison.hpp"

#include <string>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {

TEST_CASE("a copy may be renumbered, trimmed and buffered, and nothing else") {
  const Netlist original = parse_circuit("aag 4 2 0 1 2|2|4|7|6 4 3|8 6 2|i0 a|i1 b|o0 c|c|Skolem");
  for (const auto& [copy, difference] : std::vector<std::pair<const char*, const char*>>{
           {"aag 4 2 0 1 2|2|4|7|6 3 4|8 6 2|i0 a|i1 b|o0 c|c|Skolem", "none"},
           {"aag 3 2 0 1 1|2|4|7|6 4 3|i0 a|i1 b|o0 c|c|Skolem", "none"},
           {"aag 9 2 0 1 2|18|2|4|10 2 19|4 11 1|i0 a|i1 b|o0 c|c|Skolem", "none"},
           {"aag 3 2 0 1 1|2|4|6|6 4 3|i0 a|i1 b|o0 c|c|Skolem", "output 0"},
           {"aag 3 2 0 1 1|2|4|7|6 4 3|i0 a|i1 b|o0 d|c|Skolem", "output 0"},
           {"aag 3 2 0 1 0|2|4|7|i0 a|i1 b|o0 c|c|Skolem", "output 0"},
           {"aag 3 2 0 1 1|2|4|7|6 4 2|i0 a|i1 b|o0 c|c|Skolem", "gate 0"},
           {"aag 3 2 0 1 1|4|2|7|6 4 3|i0 a|i1 b|o0 c|c|Skolem", "gate 0"},
           {"aag 2 2 0 1 1|2|4|7|6 4 3|i0 a|i1 b|o0 c|c|Skolem", "gate 0"},
           {"aag 3 2 0 1 1|2|4|7|7 4 3|i0 a|i1 b|o0 c|c|Skolem", "gate 0"},
           {"aag 3 2 0 1 2|2|4|7|6 4 3|6 1 1|i0 a|i1 b|o0 c|c|Skolem", "gate 1"},
           {"aag 3 2 0 1 1|2|2|7|6 4 3|i0 a|i1 b|o0 c|c|Skolem", "input 1"},
           {"aag 3 2 0 1 1|2|4|7|6 4 3|i0 b|i1 a|o0 c|c|Skolem", "input 0"},
           {"aag 3 1 0 1 0|2|7|i0 a|o0 c|c|Skolem", "the number of inputs"},
           {"aag 3 2 0 0 0|2|4|i0 a|i1 b|c|Skolem", "the number of outputs"},
           {"aag 3 2 0 1 1|2|4|7|6 4 3|i0 a|i1 b|o0 c|c|Herbrand", "the comment"}}) {
    const std::string shown = copy;
    const std::string expected = difference;
    CHECK_MESSAGE(find_difference(original, parse_circuit(shown)).value_or("none") == expected, shown);
  }
}

}  // namespace qwitness::testing
