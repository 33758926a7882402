#include "formats/solver_log.hpp"

#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <string>
#include <string_view>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::testing {
namespace {

constexpr const char* numbered_game = "p cnf 6 1|e 1 2 0|a 3 0|e 4 0|1 2 3 4 0";
constexpr const char* named_game = "exists(v, c, s, w)|output(g)|g = and(v, c, s, w)";

std::string reading_of(const std::string& log, const char* game = numbered_game) {
  const Formula formula = parse_formula(game);
  Input input = text_input(log, "log");
  const SolverLog read = read_solver_log(input, formula);
  Input again = text_input(log, "log");
  CHECK(skim_solver_log(again).winner == read.winner);
  return formatted("{}[{}]{}", read.winner ? adjective(*read.winner) : "", moves_text(formula, read.values),
                   fmt::join(read.ignored, " "));
}

LogOutline outline_of(const std::string& log) {
  Input input = text_input(log, "log");
  return skim_solver_log(input);
}

}  // namespace

TEST_CASE("logs are read as each solver prints them") {
  for (const char* log :
       {"s cnf 1 6 1|V 1 0|V -2 0", "Number of backtracks: 0|SAT|v 1 -2 0",
        "c Config { file: Some(\"f\") }|s cnf 1 6 1|V 1 0|V -2 0||c Satisfiable", "c pure 1|V  +1 -2|s cnf 1",
        "V 1 -2 0|r SAT", "c TIME: 0|s cnf 1|v +1 -2", "WARNING: precision|=====|SATISFIABLE|V 1 -2 0",
        "Result: TRUE|Example: 1=true 2=false ", "The instance evaluates to TRUE.|V 1 -2 0",
        "#Seed:  1. true.  Bt:2, Dec:3.|V 1 -2 0", "SAT|1 -2 0", "s cnf -1|s cnf 1\r|V 1,-2\r"}) {
    CHECK(reading_of(log) == "existential[1 -2]");
    CHECK(outline_of(log).has_values);
  }
  for (const char* log :
       {"UNSAT", "r UNSAT", "c Unsatisfiable", "s cnf 0|v", "UNSAT|v 0", "c SAT|UNSATISFIABLE",
        "Result: FALSE|No example", "The formula evaluates to FALSE.", "#Seed:1234. false.  Bt:2"}) {
    CHECK(reading_of(log) == "universal[]");
    CHECK_FALSE(outline_of(log).has_values);
  }
  CHECK(reading_of(std::string(10000, '.') + "|SAT") == "existential[]");
}

TEST_CASE("a log that gives up is told from one that says nothing") {
  for (const char* log : {"s cnf -1 6 1", "UNDEF", "INDETERMINATE|V 1 0"}) CHECK(outline_of(log).gave_up);
  for (const char* log : {"", "c Terminating ...", "The formula is SAT, we hope"})
    CHECK_FALSE(outline_of(log).says_anything());
}

TEST_CASE("a line that is not understood is quoted") {
  CHECK(outline_of("").unread_line.empty());
  CHECK(outline_of("c start|verdict=NEGATIVE||").unread_line == "`verdict=NEGATIVE`");
  CHECK(outline_of("c the answer is no").unread_line == "`c the answer is no`");
  CHECK(outline_of("SAT|first play 1 then 2|c bye").unread_line == "`first play 1 then 2`");
  CHECK(outline_of("c start|SAT|10").unread_line.empty());
}

TEST_CASE("a move in a form that is not read never passes for no move") {
  for (const std::string move : {"Assignment: x1 x2", "1=TRUE 2=FALSE", "{1 -> 1, 2 -> 0}", "first: 1 -2 0",
                                 "Partial certificate: [1, -2]"}) {
    CHECK_CONTAINS(failure_of([&] { reading_of("SAT|" + move); }), "error: log:2: ");
    CHECK(outline_of("SAT|" + move).has_values);
  }
  CHECK(reading_of("SAT|restarts: 1|decisions 2 conflicts 1") == "existential[]");
}

TEST_CASE("runsolver's report of the run counts where the solver states nothing") {
  const std::string header = "runsolver version 3.4|command line: runsolver solver f|";
  CHECK(reading_of(header + "V 1 0|Child status: 10|Real time (s): 1") == "existential[1]");
  CHECK(reading_of(header + "Child status: 20") == "universal[]");
  CHECK(outline_of(header + "Maximum CPU time exceeded: sending SIGTERM then SIGKILL").gave_up);
  CHECK_FALSE(outline_of(header + "Child status: 1").says_anything());
  const std::string cut = "0.1/0.1\tSAT|0.1/0.1\t# A total of 99 bytes were output by the program.|";
  CHECK(reading_of(cut) == "existential[]");
  CHECK_CONTAINS(failure_of([&] { reading_of(cut + "0.2/0.2\tV 1 0"); }), "its move may lack values");
}

TEST_CASE("values that are no part of a move are set aside") {
  CHECK(reading_of("SAT|V 1 -6 0") == "existential[1]-6");
  CHECK(reading_of("SAT|v w -g 0", named_game) == "existential[w]-g");
  CHECK(reading_of("SAT|V 1 2 -3 4 0") == "existential[1 2]");
  CHECK(reading_of("SAT|V 1 2 -3 0") == "existential[1 2 -3]");
  CHECK(reading_of("s cnf 1 6 1|V 1 2 -3 0|c Satisfiable") == "existential[1 2]");
  CHECK(reading_of("Result: sat|V 1 0|3 restarts|4") == "existential[1]");
  CHECK(reading_of("s UNSAT 0.1s|20") == "universal[]");
  CHECK(reading_of("SAT|V 1 2 4 0") == "existential[1 2 4]");
}

TEST_CASE("a variable may have the name of a marker") {
  CHECK(reading_of("v w", named_game) == "[v w]");
  CHECK(reading_of("c -w|s", named_game) == "[c -w s]");
  CHECK(reading_of("v -v w", named_game) == "[-v w]");
  CHECK(reading_of("SAT|v w", named_game) == "existential[w]");
  CHECK(reading_of("c w|c time 1 s|s cnf 1 4 1|V -c 0", named_game) == "existential[-c]");
  CHECK(reading_of("V -0 0|V 1 0", "exists(0, 1)|output(2)|2 = and(0, 1)") == "[-0 1]");
  const Formula formula = parse_formula(named_game);
  Input list = text_input("v,w|v -v 0", "list");
  CHECK(moves_text(formula, read_moves(list, formula)) == "v w -v");
}

TEST_CASE("the answer and the move are taken from a trace, on their own lines") {
  struct Text final : ByteSink {
    void write(std::string_view more) override { bytes += more; }
    std::string bytes;
  };
  const auto rest_of = [](const std::string& trace) {
    Input input = Input::from_memory(trace, "log");
    Text text;
    copy_answer_and_move(input, text);
    return text.bytes;
  };
  CHECK(rest_of("p qrp 1 1\r\n1 1 0 0\r\nr SAT\r\n V 1 0") == "\r\n\r\nr SAT\r\nV 1 0");
  CHECK(rest_of("p bqrp\nV 1\x01V 2\n\x02r s cnf 1 6 1\nV -1 0\n") == "\n\nr s cnf 1 6 1\nV -1 0\n");
  CHECK(rest_of("aag 0 0 0 0 0\nc\nSAT\ns cnf 0\n") == "\n\nSAT\ns cnf 0\n");
  CHECK(reading_of("r s cnf 1 6 1|V -1 0") == "existential[-1]");
}

TEST_CASE("what cannot be read is refused with its line") {
  const auto failure = [](const char* log) { return failure_of([&] { reading_of(log); }); };
  CHECK(failure("SAT|V 1 7 0") == "error: log:2: `7` is no literal of the formula");
  CHECK(failure("SAT||1 x") == "error: log:3: `x` is no literal of the formula");
  CHECK(failure("SAT|7 1") == "error: log:2: `7` is no literal of the formula");
  CHECK(failure("1|hello") ==
        "error: log:2: `hello` is no literal of the formula, and no line states an answer");
  CHECK(failure("SAT|c|s cnf 0") == "error: log:3: this answer contradicts that of line 1");
}

}  // namespace qwitness::testing
