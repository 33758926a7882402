#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/spill.hpp"
#include "pipeline/spill_files.hpp"

namespace qwitness::testing {

/// Counts what passes through it to a temporary file.
class CountingArea final : public SpillArea {
 public:
  std::size_t store(std::string_view bytes) override {
    stored += bytes.size();
    return file_->store(bytes);
  }
  void load(std::size_t number, std::string& bytes) const override { file_->load(number, bytes); }

  std::size_t stored = 0;

 private:
  Spill file_ = SpillFiles().open();
};

}  // namespace qwitness::testing
