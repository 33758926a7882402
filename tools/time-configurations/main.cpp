// time-configurations FORMULA SECONDS [CONFIGURATION...]
//
// Runs each configuration of the portfolio alone, for scripts/fit-selection. It prints lines of tab-separated
// fields: the features of the formula, and the CPU seconds that each configuration takes to an answer, and
// from there to a validated circuit. The limit is on the first of these. In between come the lines of its
// *pace*: its seconds so far, and the same with each turn divided by the engine's promise
// (engines/engine.hpp).

#include <fmt/format.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/types.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/selection.hpp"
#include "engines/portfolio/turns.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "preprocess/preprocess.hpp"

namespace qwitness {
namespace {

double cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// SIGPROF ends the process after this much more CPU time.
void limit_cpu(double seconds) {
  const auto micros = static_cast<long>(seconds * 1e6);
  const itimerval limit{.it_interval = {}, .it_value = {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_PROF, &limit, nullptr);
}

/// Runs `body` in a child process, which can be ended in any stage and gives its memory back. `body` returns
/// the CPU time at which its engine answered.
template <class Body>
void run_in_child(const std::string& name, Body body) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    const double answered = body();
    fmt::print("configuration\t{}\t{:.3f}\t{:.3f}\n", name, answered, cpu_seconds() - answered);
    std::fflush(stdout);
    std::_Exit(EXIT_SUCCESS);
  }
  int status = 0;
  if (child > 0 && waitpid(child, &status, 0) == child && status == 0) return;
  fmt::print("configuration\t{}\t{}\n", name,
             WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF ? "timeout" : "failed");
}

/// Gives the engine its usual turns, since each new one restarts a SAT solver. Its *pace* is printed whenever
/// its time has doubled, and at its end. An engine that gives up ends the process, as if at the limit.
void run_to_answer(Engine& engine, const std::string& name) {
  constexpr double first_report = 0.01;
  double seconds = 0;
  double weighted_seconds = 0;
  double next_report = first_report;
  double promise = 1;
  for (std::uint64_t ticks = ticks_per_slice;; ticks += turn_after(ticks)) {
    const Engine::Standing standing = engine.run_until(ticks);
    const double before = std::exchange(seconds, cpu_seconds());
    weighted_seconds += (seconds - before) / std::exchange(promise, engine.judge_promise());
    if (seconds >= next_report || standing != Engine::Standing::Open) {
      fmt::print("pace\t{}\t{:.3f}\t{:.3f}\n", name, seconds, weighted_seconds);
      next_report = 2 * seconds;
    }
    if (standing == Engine::Standing::GivenUp) fmt::print("given up\t{}\n", name);
    std::fflush(stdout);
    if (standing == Engine::Standing::GivenUp) raise(SIGPROF);
    if (standing == Engine::Standing::Answered) return;
  }
}

void time_configurations(const std::string& path, double seconds, std::span<const std::string> wanted) {
  Input input = Input::open(path);
  const Formula formula = read_formula(input).formula;
  Preprocessed preprocessed = preprocess(formula);
  Simplified simplified(std::move(preprocessed.map));
  simplified.closed = preprocessed.closed;
  fmt::print("preprocessing\t{:.3f}\n", cpu_seconds());
  if (simplified.remainder.winner()) return;
  const std::unique_ptr<Simplified> closed = simplified.before_open_expansions();
  const Tasks tasks{formula, &simplified.remainder.formula, /*has_open_expansions=*/true,
                    &closed->remainder.formula};
  for (const auto& [name, value] : selection_features(tasks)) fmt::print("feature\t{}\t{}\n", name, value);
  for (const Configuration& configuration : configurations_for(formula.form)) {
    if (!configuration.suits(tasks) ||
        (!wanted.empty() && std::ranges::count(wanted, configuration.name()) == 0))
      continue;
    run_in_child(configuration.name(), [&] {
      limit_cpu(seconds);
      std::unique_ptr<Engine> engine = configuration.make_engine(tasks);
      run_to_answer(*engine, configuration.name());
      const double answered = cpu_seconds();
      constexpr double seconds_to_certify = 10;
      limit_cpu(seconds_to_certify);
      const CertifyOptions options{.validate = {.threads = 1}};
      Candidate found = take_candidate(std::move(engine), options);
      const Simplified& through = configuration.task(tasks) == Task::Unexpanded ? *closed : simplified;
      if (configuration.task(tasks) != Task::Original)
        found = lift_candidate(through.map, through.remainder, std::move(found), options);
      certify(found, options);
      return answered;
    });
  }
}

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  qwitness::time_configurations(arguments.at(0), std::stod(arguments.at(1)), std::span(arguments).subspan(2));
  return EXIT_SUCCESS;
} catch (const std::exception& error) {
  std::fprintf(stderr, "time-configurations: %s\n", error.what());
  return EXIT_FAILURE;
}
