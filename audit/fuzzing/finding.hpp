#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace qwitness::audit {

/// What one run of a solver comes to. docs/fuzzing.md defines each.
enum class RunResult : std::uint8_t {
  Confirmed,
  Fault,
  Timeout,
  MemoryLimit,
  OutputLimit,
  NoAnswer,
  /// We cannot tell the truth value.
  Undecided,
  /// The solver has given evidence that we could neither accept nor reject.
  Unchecked,
  /// The formula cannot be read, or we have failed ourselves.
  Error,
};

inline constexpr std::array<std::string_view, 9> run_result_names{"confirmed",    "faulty",       "timeout",
                                                                  "memory-limit", "output-limit", "no-answer",
                                                                  "undecided",    "unchecked",    "error"};

constexpr std::string_view name_of(RunResult result) {
  return run_result_names.at(static_cast<std::size_t>(result));
}

enum class FaultKind : std::uint8_t { WrongAnswer, LosingMove, RejectedEvidence, Crash };

constexpr std::string_view name_of(FaultKind kind) {
  constexpr std::array names{"wrong-answer", "losing-move", "rejected-evidence", "crash"};
  return names.at(static_cast<std::size_t>(kind));
}

/// What stays the same while a formula is shrunk.
struct Symptom {
  FaultKind kind;
  /// Tells faults of one kind apart, and is only ever compared: the answer that was given, the rule that was
  /// broken, or how the solver ended.
  std::string detail;

  bool operator==(const Symptom&) const = default;
};

struct Finding {
  RunResult result;
  /// For people. It is empty if the result is Confirmed.
  std::string message = {};
  /// Set exactly if the result is Fault.
  std::optional<Symptom> symptom = {};
};

}  // namespace qwitness::audit
