#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// Groups the wanted entries by the path or the digest of their formula, so that one job can do the work on a
/// formula for all of them. Entries with an error are left out. The groups come in the order of the entries.
std::vector<std::vector<Entry*>> group_entries(std::vector<Entry>& entries, std::string InputFile::*field,
                                               const std::function<bool(const Entry&)>& is_wanted);

/// Calls `job` with each number below `count`, in rising order, on threads that join the caller's
/// `StopScope`. After an exception no further job starts, and it is thrown again here. OrderedJobs does not
/// serve: it runs only a few jobs ahead of the oldest, so one check that takes its whole time limit would
/// leave the other threads idle.
void in_parallel(unsigned threads, std::size_t count, const std::function<void(std::size_t)>& job);

/// The same on as many threads as the options allow, with reports of progress.
void in_parallel(const CheckingOptions& options, std::string_view phase, std::size_t count,
                 const std::function<void(std::size_t)>& job);

}  // namespace qwitness::audit
