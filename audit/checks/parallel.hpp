#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "audit/checks/options.hpp"

namespace qwitness::audit {

/// Calls the job with each number below `count`, on as many threads as the options allow, and shows progress.
void in_parallel(const CheckingOptions& options, std::string_view phase, std::size_t count,
                 const std::function<void(std::size_t)>& job);

}  // namespace qwitness::audit
