#pragma once

#include <vector>

#include "audit/competition/audit.hpp"
#include "tools/common/command_line.hpp"

namespace qwitness::audit {

/// The options of qbf-audit, but for its reports. They write to the two arguments.
std::vector<OptionGroup> audit_options(AuditOptions& options, bool& merges);

/// Throws an InputError if the options do not go together.
void require_consistent(const AuditOptions& options, bool merges);

}  // namespace qwitness::audit
