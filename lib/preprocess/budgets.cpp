#include "preprocess/budgets.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>

#include "preprocess/technique.hpp"

namespace qwitness {

void Budgets::spend(std::initializer_list<Technique> techniques, std::uint64_t ticks_per_literal,
                    const std::function<void()>& run) {
  std::uint64_t& spent = spent_.at(index(*techniques.begin()));
  const std::uint64_t allowed = ticks_per_literal * size_;
  const bool may_run =
      std::ranges::any_of(techniques, [&](Technique technique) { return database_.may_use(technique); });
  if (!may_run || spent >= allowed || database_.is_decided() || database_.is_full()) return;

  const std::uint64_t start = database_.ticks();
  const std::uint64_t all_before = all_spent_;
  const std::uint64_t outer_limit = database_.limit_ticks(start + allowed - spent);
  run();
  const std::uint64_t taken = database_.ticks() - start;
  spent += taken - (all_spent_ - all_before);
  all_spent_ = all_before + taken;
  database_.limit_ticks(outer_limit + taken);
}

}  // namespace qwitness
