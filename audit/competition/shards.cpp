#include "audit/competition/shards.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "audit/common/digest.hpp"
#include "audit/common/entry.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/names.hpp"

namespace qwitness::audit {
namespace {

std::string digest_of_plan(const std::vector<Entry>& entries, const std::vector<std::string>& rules) {
  std::vector<std::string> words = rules;
  for (const Entry& entry : entries) {
    words.insert(words.end(), {entry.name, entry.solver, entry.formula.path, answer_name(entry.claim),
                               entry.gave_up, formatted("{}", entry.solver_seconds.value_or(-1))});
    for (const InputFile& file : entry.evidence) words.push_back(file.path);
  }
  return digest_of_words(words);
}

}  // namespace

ShardNumber parse_shard_number(const std::string& text) {
  // A merge lists every missing shard, so their number needs a bound.
  constexpr std::uint64_t most_shards = 1'000'000;
  const std::size_t slash = std::min(text.find('/'), text.size());
  const ShardNumber which{parse_number(text.substr(0, slash)).value_or(0),
                          parse_number(text.substr(std::min(slash + 1, text.size()))).value_or(0)};
  if (which.number < 1 || which.number > which.count || which.count > most_shards) {
    throw InputError("expected K/N with K from 1 to N, and N at most {}", most_shards);
  }
  return which;
}

Shard take_shard(std::vector<Entry> entries, ShardNumber which, const std::vector<std::string>& rules) {
  Shard shard{which, digest_of_plan(entries, rules), {}};
  std::unordered_map<std::string, std::size_t> formula_indices;
  for (std::size_t position = 0; position < entries.size(); ++position) {
    entries[position].position = position;
    const std::size_t formula_index =
        formula_indices.emplace(entries[position].formula.path, formula_indices.size()).first->second;
    if (formula_index % which.count + 1 == which.number)
      shard.entries.push_back(std::move(entries[position]));
  }
  return shard;
}

Shard merge_shards(std::vector<std::pair<std::string, Shard>> named_shards) {
  const auto& [first_name, first] = named_shards.front();
  std::map<std::uint64_t, std::string> files;
  std::vector<std::string> faults;
  Shard whole{{}, first.plan, {}, first.warnings, first.scoring};
  std::vector<Entry>& entries = whole.entries;
  for (auto& [name, shard] : named_shards) {
    if (shard.plan != first.plan || shard.which.count != first.which.count ||
        shard.scoring != first.scoring) {
      throw InputError(
          "{} and {} are from different audits: their entries, rules or numbers of shards differ", first_name,
          name);
    }
    const auto [known, is_new] = files.emplace(shard.which.number, name);
    if (!is_new)
      faults.push_back(formatted("shard {}/{} is repeated: {} and {}", shard.which.number, shard.which.count,
                                 known->second, name));
    std::ranges::move(shard.entries, std::back_inserter(entries));
  }
  for (std::uint64_t number = 1; number <= first.which.count; ++number) {
    if (!files.contains(number))
      faults.push_back(formatted("shard {}/{} is missing", number, first.which.count));
  }
  if (!faults.empty()) throw InputError("{}", fmt::join(faults, "\n"));
  std::ranges::sort(entries, {}, &Entry::position);
  return whole;
}

}  // namespace qwitness::audit
