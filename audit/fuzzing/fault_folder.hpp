#pragma once

#include <filesystem>

#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/trial.hpp"

// Each distinct fault is kept in a folder of its own, whose files docs/formats.md lists.

namespace qwitness::audit {

/// Makes the folder for all faults if it is missing, and shows that it can be written.
void prepare_keeping(const std::filesystem::path& root);

/// Makes a new folder below `root`, which never replaces an older one, and sets `fault.folder`. It keeps the
/// first formula and what the solver wrote on it at once, since the process may be killed while it shrinks.
void keep_first(Fault& fault, const std::filesystem::path& root, const TrialSetup& setup);

/// Adds the small formula, and last our evidence on it. That is Undecided past the limits of the referee.
void keep_small(const Fault& fault, const TrialSetup& setup);

}  // namespace qwitness::audit
