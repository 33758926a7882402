#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>

#include "preprocess/database.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

/// Keeps each technique within its allowance. So no technique starves the others, and the work of a run grows
/// with the formula and no faster.
class Budgets {
 public:
  explicit Budgets(Database& database) : database_(database), size_(database.literal_count() + least_size) {}

  /// Calls `run`, which does the work of these techniques, if one is allowed and they have ticks left. It
  /// must return soon after `Database::should_stop`. Calls may nest, and then the inner ticks count only
  /// there.
  void spend(std::initializer_list<Technique> techniques, std::uint64_t ticks_per_literal,
             const std::function<void()>& run);

 private:
  /// A formula counts as this many literals larger, so that a small one gets thorough work.
  static constexpr std::uint64_t least_size = 20'000;

  Database& database_;
  std::uint64_t size_;
  TechniqueCounts spent_{};
  std::uint64_t all_spent_ = 0;
};

}  // namespace qwitness
