#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "core/spill.hpp"

namespace qwitness {

/// Gives the engines room for their proofs: a nameless, compressed file in `TMPDIR` for each, which is gone
/// with the engine and its witness, or with the process. The first megabytes stay in memory, so a short run
/// needs no file. Where no file can be made, all stays in memory. A write that fails, as on a full disk, is
/// an InputError.
class SpillFiles {
 public:
  /// The area may outlive this object.
  Spill open() const;
  /// What the files hold now. Any thread may ask.
  std::uint64_t megabytes() const { return usage_->bytes >> 20; }
  bool lacks_folder() const { return usage_->lacks_folder; }

 private:
  class Area;
  struct Usage {
    std::atomic<std::uint64_t> bytes = 0;
    std::atomic<bool> lacks_folder = false;
  };

  std::shared_ptr<Usage> usage_ = std::make_shared<Usage>();
};

}  // namespace qwitness
