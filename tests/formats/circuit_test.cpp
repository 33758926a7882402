
#include <string>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

std::string written_as(const Netlist& netlist, CircuitFormat format) {
  StringSink sink;
  write_circuit(netlist, format, sink);
  return sink.text;
}

}  // namespace

TEST_CASE("AIGER round-trips in both encodings") {
  std::string text = "aag 302 2 0 2 300\n2\n4\n605\n1\n";
  for (int node = 3; node <= 302; ++node) text += formatted("{} {} 3\n", 2 * node, 2 * node - 2);
  text += "i0 1\ni1 x y\no0 7\no1 care:7\nc\nSkolem\n";
  const Netlist netlist = parse_circuit(text);
  CHECK(written_as(netlist, CircuitFormat::AsciiAiger) == text);
  CHECK(written_as(parse_circuit(written_as(netlist, CircuitFormat::BinaryAiger)),
                   CircuitFormat::AsciiAiger) == text);
}

TEST_CASE("ASCII AIGER may be saved with CRLF, tabs, blank lines and comments") {
  const Netlist netlist = parse_circuit(
      "\xEF\xBB\xBF"
      "c before\r\naag\t2 1 0 1 1\r\n2\r\n\r\nc between\r\n4 \r\n4\t2 3\r\nc more\r\ni0 1 \r\no0\t2\r\n");
  CHECK(written_as(netlist, CircuitFormat::AsciiAiger) == "aag 2 1 0 1 1\n2\n4\n4 3 2\ni0 1\no0 2\nc\n");
}

TEST_CASE("bad AIGER is refused with its place") {
  for (const auto& [text, reason] : std::vector<std::pair<std::string, const char*>>{
           {"aag 2 1 0 1 1|2|4|4 2", "c:4: the file ends where a literal"},
           {"aag 2 1 0 1 1|2 4|4 2 2", "c:2: the line has more numbers"},
           {"aag 2 1 0 1 0|2|4|4 2 2", "c:4: expected a symbol"},
           {"aag 1 1 0 1 0|2|2|o1 2", "a pin that does not exist"},
           {"aag 1 1 0 1 0|2|2|o0 2|o0 3", "two symbols"},
           {"aag 1 1 0 1 0|2|4294967298", "too large"},
           {"aig 2 1 0 1 1\n4\n\x82", "c: byte 17: the file ends"},
           {"aig 2 1 0 1 1\n4\n\x09\x01", "below 0"},
           {"aig 9 1 0 1 1\n4\n\x01\x01", "the largest variable must be"},
           {"aig 2000000000 2000000000 0 0 0\n", "has 2000000000 inputs"},
       }) {
    const std::string circuit = text;
    CHECK_CONTAINS(failure_of([&] { parse_circuit(circuit); }), reason);
  }
}

TEST_CASE("names stay names in Verilog and BLIF") {
  const Netlist netlist = parse_circuit("aag 1 1 0 1 0|2|3|i0 a#b\\|o0 endmodule `x|c|Skolem");
  CHECK_CONTAINS(written_as(netlist, CircuitFormat::Verilog), "assign \\endmodule%20%60x = ~\\a%23b%5C ;");
  CHECK_CONTAINS(written_as(netlist, CircuitFormat::Blif), ".names a%23b%5C endmodule%20%60x\n0 1\n");
}

TEST_CASE("assignments are read as solvers print them") {
  const Formula formula = parse_formula("p cnf 3 0|e 1 2 3 0");
  const auto read = [&](const char* text) {
    Input input = text_input(text, "m");
    return moves_text(formula, read_moves(input, formula));
  };
  for (const char* text : {"s cnf 1 3 0|V 1 0|V -3 0", "SAT|V 1|V -3", "c hello|v 1 -3 0", "1,-3"})
    CHECK(read(text) == "1 -3");
  CHECK_CONTAINS(failure_of([&] { read("V 1 0|V 4 0"); }), "m:2: `4` is no literal of the formula");
}

}  // namespace qwitness::testing
