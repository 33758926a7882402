#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/remark.hpp"
#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

struct ShardNumber {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

/// How the checks are summed up. A merge follows its shards in this, unless it is told otherwise.
struct Scoring {
  /// Only an entry's own evidence verifies it.
  bool needs_own_evidence = false;
  /// The time that the solvers had.
  std::optional<double> solver_limit = {};
  bool has_organisers_formulas = false;
  /// strategy-verify has confirmed every certified answer.
  bool is_verified = false;

  const char* validator() const { return is_verified ? "verified" : "lrat"; }
  bool operator==(const Scoring&) const = default;
};

/// The entries of one part of an audit, or of the whole.
struct Shard {
  ShardNumber which;
  /// A digest of all entries of the plan, the same in each of its shards.
  std::string plan;
  std::vector<Entry> entries;
  /// Those of the whole plan.
  std::vector<Remark> warnings = {};
  Scoring scoring = {};
  /// Tells one call of a cluster's script from the next.
  std::string run_id = {};
};

/// From `K/N`.
ShardNumber parse_shard_number(const std::string& text);

/// Deals the formulas out in turn, each with all its entries. `rules` are options that all shards must share.
Shard take_shard(std::vector<Entry> entries, ShardNumber which, const std::vector<std::string>& rules);

/// The entries of all shards, in the order of the plan. Throws an InputError that names the shards that are
/// missing, repeated or from another audit.
Shard merge_shards(std::vector<std::pair<std::string, Shard>> named_shards);

}  // namespace qwitness::audit
