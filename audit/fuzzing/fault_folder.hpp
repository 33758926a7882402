#pragma once

#include <filesystem>
#include <optional>

#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/trial.hpp"
#include "core/remark.hpp"

// Each distinct fault is kept in a folder of its own, whose files docs/formats.md lists.

namespace qwitness::audit {

/// Makes the folder for all faults if it is missing, and shows that it can be written.
void prepare_keeping(const std::filesystem::path& root);

/// Makes a new folder below `root`, which never replaces an older one, and sets `fault.folder`. It keeps the
/// first formula and what the solver wrote on it at once, since the process may be killed while it shrinks.
void keep_first(Fault& fault, const std::filesystem::path& root, const TrialSetup& setup);

/// Adds the small formula, and our evidence on it. If that cannot be found within the limits of the referee,
/// the result is a warning.
std::optional<Remark> keep_small(const Fault& fault, const TrialSetup& setup);

}  // namespace qwitness::audit
