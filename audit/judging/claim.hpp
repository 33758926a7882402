#pragma once

#include <optional>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// What a solver claims, going by the manifest and the logs of its entry together. Nothing here is certified.
struct Claim {
  /// The answer of a log, or else that of the manifest.
  std::optional<bool> answer = {};
  /// Set if the manifest and the logs give different answers. It says who gives which.
  std::string contradiction = {};
  /// Set if the solver gave no answer, as after a timeout. The entry then counts as none, whatever its
  /// evidence shows.
  std::string why_unanswered = {};
  /// The solver gave no answer, its log is empty or not understood, and nothing says that it gave up. So it
  /// may have crashed.
  bool has_broken_log = false;
  /// A sentence on each other log that was not fully understood, and so may hold an answer or a move that was
  /// not judged.
  std::vector<std::string> unread_lines = {};
};

Claim claim_of(const Entry& entry);

}  // namespace qwitness::audit
