#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The status line and exit code of the competitions, for the tools that answer without certifying.
class CompetitionStatus {
 public:
  void describe(const Formula& formula) {
    variables_ = formula.declared_variables;
    clauses_ = formula.form == Formula::Form::Circuit ? formula.gates.size() : formula.clauses_in_file();
  }

  StatusLine line(Status status, std::optional<Player> winner) const {
    if (status == Status::Error) return {"s ERROR", 2};
    if (status == Status::Invalid) return {"s INVALID", 1};
    const auto text = [&](int answer) {
      return formatted("s cnf {} {} {}", answer, variables_.load(), clauses_.load());
    };
    if (!winner) return {text(-1), 0};
    return winner == Player::Exists ? StatusLine{text(1), 10} : StatusLine{text(0), 20};
  }

 private:
  /// Atomic, since the watchdog's thread may print the status line.
  std::atomic<std::uint64_t> variables_ = 0;
  std::atomic<std::uint64_t> clauses_ = 0;
};

}  // namespace qwitness
