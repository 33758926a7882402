#include "audit/checks/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <future>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/common/entry.hpp"
#include "core/stopping.hpp"

namespace qwitness::audit {

std::vector<std::vector<Entry*>> group_entries(std::vector<Entry>& entries, std::string InputFile::*field,
                                               const std::function<bool(const Entry&)>& is_wanted) {
  std::vector<std::vector<Entry*>> groups;
  std::unordered_map<std::string, std::size_t> group_of;
  for (Entry& entry : entries) {
    if (!entry.error.empty() || !is_wanted(entry)) continue;
    const auto [group, is_new] = group_of.emplace(entry.formula.*field, groups.size());
    (is_new ? groups.emplace_back() : groups[group->second]).push_back(&entry);
  }
  return groups;
}

void in_parallel(unsigned threads, std::size_t count, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> has_failed = false;
  const auto work = [&, token = StopScope::current_token()] {
    const StopScope scope(token);
    try {
      for (std::size_t i = 0; !has_failed && (i = next++) < count;) job(i);
    } catch (...) {
      has_failed = true;
      throw;
    }
  };
  std::vector<std::future<void>> workers;
  try {
    while (workers.size() < std::min<std::size_t>(threads, count))
      workers.push_back(std::async(std::launch::async, work));
  } catch (...) {
    has_failed = true;
    throw;
  }
  for (std::future<void>& worker : workers) worker.get();
}

void in_parallel(const CheckingOptions& options, std::string_view phase, std::size_t count,
                 const std::function<void(std::size_t)>& job) {
  std::size_t done = 0;
  std::mutex mutex;
  options.on_progress(phase, 0, count);
  in_parallel(options.jobs, count, [&](std::size_t i) {
    job(i);
    const std::lock_guard lock(mutex);
    options.on_progress(phase, ++done, count);
  });
}

}  // namespace qwitness::audit
