#include "core/spill.hpp"

#include <cstddef>
#include <string>
#include <string_view>

#include "core/stopping.hpp"

namespace qwitness {

void SpilledLog::end_chunk() {
  if (spill_) {
    spilled_.push_back(spill_->store(last_));
  } else {
    kept_.push_back(last_);
  }
  last_.clear();
  // One long record must not leave its room behind.
  if (last_.capacity() > 4 * bytes_per_chunk_) last_.shrink_to_fit();
}

std::string_view SpilledLog::chunk(std::size_t number, std::string& buffer) const {
  stopping_point();
  if (number + 1 == chunk_count()) return last_;
  if (!spill_) return kept_[number];
  spill_->load(spilled_[number], buffer);
  return buffer;
}

}  // namespace qwitness
