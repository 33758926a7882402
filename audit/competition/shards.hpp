#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {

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
