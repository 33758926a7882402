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

/// What a results file holds. It has one JSON object a line, and grows as checks end, so that an audit that
/// is killed can resume. docs/audit.md has the format.
struct StoredResults {
  /// By the keys of OutcomeCache.
  std::unordered_map<std::string, Outcome> outcomes;
  /// The shard that the last run checked, if that run came to its end.
  std::optional<Shard> finished;
  std::string last_line;
  /// The size of the complete lines. A run that was killed may have left part of a line after them.
  std::uint64_t whole_bytes = 0;
};

using RemarkHandler = std::function<void(const Remark&)>;

/// A damaged line is left out with a warning.
StoredResults read_results(const std::string& path, const RemarkHandler& on_remark);

/// A results file that is open for appending, and locked against other audits.
class ResultsFile {
 public:
  /// Creates or opens the file. If another audit is using it, this gives a note and waits.
  ResultsFile(const std::string& path, const RemarkHandler& on_remark);

  /// Moves the stored outcomes into a cache, which appends new ones to this file.
  OutcomeCache take_cache() {
    return {std::move(stored_.outcomes), std::bind_front(&ResultsFile::add, this)};
  }
  /// Writes the line that ends a run, which holds all that a merge needs.
  void finish(const Shard& shard);

 private:
  void add(const std::string& key, const Check& check);

  StoredResults stored_;
  std::unique_ptr<File> file_;
  std::mutex mutex_;
  bool has_grown_ = false;
};

}  // namespace qwitness::audit
