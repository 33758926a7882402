#pragma once

#include <optional>
#include <string>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

/// What the manifest and the logs of an entry say together.
struct Statement {
  /// A log's, or else the manifest's.
  std::optional<bool> claim = {};
  /// Set if they give both answers.
  std::string contradiction = {};
  /// Set if the entry cannot count as an answer, whatever its evidence shows.
  std::string why_unanswered = {};
};

Statement statement_of(const Entry& entry);

}  // namespace qwitness::audit
