#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>

#include "preprocess/database.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

/// Gives each technique a work budget for the whole run, which is a multiple of the formula's size. So no
/// technique starves the others, and the work of a run is linear in the formula. Work is counted in *ticks*,
/// each about a memory access.
class Budgets {
 public:
  explicit Budgets(Database& database) : database_(database), size_(database.literal_count() + least_size) {}

  /// Calls `run`, which does the work of these techniques, if one of them is enabled and the budget of the
  /// first, which they share, is not used up. `run` must return soon after `Database::is_out_of_budget`.
  /// Calls may nest, and the ticks of an inner call are then charged to its techniques alone.
  void spend(std::initializer_list<Technique> techniques, const std::function<void()>& run);

 private:
  /// A formula counts as this many literals larger, so that a small one gets thorough work.
  static constexpr std::uint64_t least_size = 20'000;

  Database& database_;
  std::uint64_t size_;
  TechniqueCounts spent_{};
  /// The sum of `spent_`, by which a call tells what its inner calls have spent.
  std::uint64_t all_spent_ = 0;
};

}  // namespace qwitness
