#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {

/// Shard `number` of `count`, counted from 1. A shard is a part of an audit that one machine checks.
struct ShardNumber {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

/// The entries of one part of an audit, or of the whole.
struct Shard {
  ShardNumber which;
  /// A digest of all entries of the plan, the same in each of its shards.
  std::string plan;
  std::vector<Entry> entries;
  /// The warnings of the whole plan, which each shard repeats.
  std::vector<Remark> warnings = {};
  Scoring scoring = {};
  /// Tells the shards of one call of a cluster's script from those that an earlier call has left.
  std::string run_id = {};
};

/// Parses `K/N`, or throws an InputError.
ShardNumber parse_shard_number(const std::string& text);

/// Assigns the formulas to the shards round-robin, each with all its entries, and returns one shard. `rules`
/// are the flags of the checks. They enter the digest of the plan, so all shards must share them.
Shard take_shard(std::vector<Entry> entries, ShardNumber which, const std::vector<std::string>& rules);

/// The entries of all shards, in the order of the plan. Throws an InputError that names the shards that are
/// missing, repeated or from another audit.
Shard merge_shards(std::vector<std::pair<std::string, Shard>> named_shards);

}  // namespace qwitness::audit
