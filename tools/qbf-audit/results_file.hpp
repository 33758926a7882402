#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/remark.hpp"
#include "formats/io/file.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {

/// What a results file holds. docs/audit.md has the format.
struct StoredResults {
  std::unordered_map<std::string, Outcome> outcomes;
  /// Set if the last run came to its end.
  std::optional<Shard> finished;
  std::string last_line;
  /// A kill may have left part of a line after these.
  std::uint64_t whole_bytes = 0;
  std::vector<Remark> remarks;
};

StoredResults read_results(const std::string& path);

/// Appends results as they come, from any thread.
class ResultsFile {
 public:
  /// Creates or opens it. While another audit has it, calls `on_wait` and waits.
  ResultsFile(const std::string& path, const std::function<void()>& on_wait);

  const StoredResults& stored() const { return stored_; }
  void add(const std::string& key, const Check& check);
  void finish(const Shard& shard);

 private:
  void drop_what_was_added();

  StoredResults stored_;
  std::unique_ptr<File> file_;
  std::mutex mutex_;
  bool has_grown_ = false;
};

}  // namespace qwitness::audit
