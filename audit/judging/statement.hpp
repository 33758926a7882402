#pragma once

#include <optional>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// What the manifest and the logs of an entry say together.
struct Statement {
  /// A log's, or else the manifest's.
  std::optional<bool> claim = {};
  /// Set if they give both answers.
  std::string contradiction = {};
  /// Set if the entry cannot count as an answer, whatever its evidence shows.
  std::string why_unanswered = {};
  /// The reason is a log that is empty or not understood, and nothing says that the solver gave up.
  bool has_broken_log = false;
  /// On each further log that may hold an answer or a move that was not judged.
  std::vector<std::string> doubts = {};
};

Statement statement_of(const Entry& entry);

}  // namespace qwitness::audit
