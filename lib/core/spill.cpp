#include "core/spill.hpp"

#include <cstddef>
#include <string>
#include <string_view>

#include "core/stopping.hpp"

namespace qwitness {

void SpilledLog::end_chunk() {
  if (spill_) {
    chunks_.push_back({spill_->size(), last_.size(), {}});
    spill_->append(last_);
  } else {
    chunks_.push_back({0, last_.size(), last_});
  }
  last_.clear();
  // One long record must not leave its room behind.
  if (last_.capacity() > 4 * bytes_per_chunk) last_.shrink_to_fit();
}

std::string_view SpilledLog::chunk(std::size_t number, std::string& buffer) const {
  stopping_point();
  if (number == chunks_.size()) return last_;
  if (!spill_) return chunks_[number].bytes;
  buffer.resize(chunks_[number].size);
  spill_->read(chunks_[number].offset, buffer);
  return buffer;
}

}  // namespace qwitness
