#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

#include "audit/checks/checking.hpp"
#include "audit/common/entry.hpp"
#include "audit/competition/shards.hpp"
#include "core/remark.hpp"
#include "formats/io/file.hpp"

namespace qwitness::audit {

/// What a results file holds. docs/audit.md has the format.
struct StoredResults {
  std::unordered_map<std::string, Outcome> outcomes;
  /// Set if the last run came to its end.
  std::optional<Shard> finished;
  std::string last_line;
  /// A kill may have left part of a line after these.
  std::uint64_t whole_bytes = 0;
};

using RemarkHandler = std::function<void(const Remark&)>;

/// A damaged line is left out with a warning.
StoredResults read_results(const std::string& path, const RemarkHandler& on_remark);

/// Appends results as they come, from any thread.
class ResultsFile {
 public:
  /// Creates or opens the file. If another audit is using it, this gives a note and waits.
  ResultsFile(const std::string& path, const RemarkHandler& on_remark);

  /// Moves the stored outcomes into a cache, which appends new ones to this file.
  OutcomeCache take_cache() {
    return {std::move(stored_.outcomes), std::bind_front(&ResultsFile::add, this)};
  }
  void finish(const Shard& shard);

 private:
  void add(const std::string& key, const Check& check);

  StoredResults stored_;
  std::unique_ptr<File> file_;
  std::mutex mutex_;
  bool has_grown_ = false;
};

}  // namespace qwitness::audit
