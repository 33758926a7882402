#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "core/limits.hpp"
#include "formats/io/input.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

std::string unwrapped(const std::string& bytes) {
  Input input = Input::from_memory(bytes, "log");
  std::string content;
  std::string piece(100, '\0');
  while (const std::size_t count = input.read(piece)) content.append(piece, 0, count);
  return content;
}

std::string benchexec_header(const std::string& command = "./solver f.qdimacs") {
  return command + "\n\n\n" + std::string(80, '-') + "\n\n\n";
}

std::string with_time_stamps(const std::string& output) {
  std::string stamped = "0.00/0.01\t";
  for (const char byte : output) stamped += byte == '\n' ? "\n12.50/13.75\t" : std::string(1, byte);
  return stamped + "EOF\n";
}

}  // namespace

TEST_CASE("any output comes out of BenchExec's and runsolver's wrapping as it went in") {
  for (std::uint64_t i = 0; i < case_count(300); ++i) {
    Random random(i);
    std::string output = "p";
    const std::size_t line_length = i % 10 == 0 ? 9000 : 8;
    for (std::size_t size = random.below(5 * line_length); size > 0; --size)
      output += random.one_in(line_length) ? '\n' : static_cast<char>(random.between(11, 256));
    output += '\n';
    const std::string blank_header(6, '\n');
    REQUIRE(unwrapped(output) == output);
    REQUIRE(unwrapped(with_time_stamps(output)) == output);
    REQUIRE(unwrapped(benchexec_header() + output) == blank_header + output);
    REQUIRE(unwrapped(benchexec_header() + with_time_stamps(output)) == blank_header + output);
  }
}

TEST_CASE("the lines of runsolver's watcher are taken out, even from the middle of the solver's line") {
  CHECK(unwrapped("runsolver version 3.4.0\n\ncommand line: runsolver ./solver\nEnforcing CPUTime limit: 9\n"
                  "s cnf 1\nV 1\n[startup+0.1 s]\n/proc/loadavg: 1 1 1\n[pid=7] ppid=6\n2 0\n"
                  "Child status: 10\nReal time (s): 0.2\nCPU time (s): 0.2\n") == "\n\n\ns cnf 1\nV 12 0\n");
}

TEST_CASE("a file that only resembles the output of a harness stays as it is") {
  for (const std::string& text : {std::string("1.5/2\tSAT\n"), std::string("c 0.1/0.1\tSAT\n0.1/0.1\tV 1\n"),
                                  "x\n\n\n" + std::string(79, '-') + "\n\n\n",
                                  benchexec_header(std::string(4 * limits::harness_command_bytes, 'x'))})
    CHECK(unwrapped(text) == text);
}

TEST_CASE("evidence out of which the harness has cut lines is an error") {
  const std::string cut =
      "p qrp 1 1\nWARNING: YOUR LOGFILE WAS TOO LONG, SOME LINES IN THE MIDDLE WERE REMOVED.\nr SAT\n";
  CHECK_CONTAINS(failure_of([&] { unwrapped(benchexec_header() + cut); }),
                 "error: log: runsolver or BenchExec has cut lines out of it");
}

}  // namespace qwitness::testing
