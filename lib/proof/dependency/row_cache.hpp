#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

/// The rows of a relation that may be too large to keep whole, each a vector of bits. Past its budget of
/// bytes, it drops the oldest row.
template <class Key>
class RowCache {
 public:
  /// 128 MiB are 2^30 bits, and so hold the whole relation on about 30,000 variables.
  static constexpr std::size_t default_bytes = std::size_t{128} << 20;

  RowCache(std::size_t rows, std::size_t columns, std::size_t bytes)
      : rows_(rows), capacity_(1 + 8 * bytes / (columns + 1)) {}

  /// `compute` makes the row if it is missing. The result is valid until the next call.
  template <class Compute>
  const std::vector<bool>& row(Key key, Compute compute) {
    if (!rows_[key].empty()) return rows_[key];
    if (cached_.size() >= capacity_) {
      rows_[cached_.front()] = std::vector<bool>();
      cached_.pop_front();
    }
    cached_.push_back(key);
    return rows_[key] = compute();
  }

 private:
  KeyedVector<Key, std::vector<bool>> rows_;
  /// The rows that are present, oldest first.
  std::deque<Key> cached_;
  /// In rows, and at least one.
  std::size_t capacity_;
};

}  // namespace qwitness
