#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

/// Many short lists in one allocation.
template <class Item>
class FlatLists {
 public:
  std::size_t size() const { return starts_.size() - 1; }
  /// The number of items in all lists together.
  std::size_t total() const { return items_.size(); }
  /// How many items stand before the given list.
  std::size_t start(std::size_t list) const { return starts_[list]; }
  /// The list that holds the item at this position of `items`.
  std::size_t list_of(std::size_t item) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(starts_, item) - starts_.begin()) - 1;
  }

  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }
  std::span<Item> to_change(std::size_t list) {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }
  std::span<Item> items() { return items_; }
  std::span<const Item> items() const { return items_; }

  /// Adds to the list that the next `close` ends.
  void push(const Item& item) { items_.push_back(item); }
  void close() { starts_.push_back(items_.size()); }
  /// Drops the items that were pushed since the last `close`.
  void abandon() { items_.resize(starts_.back()); }

  void add(std::span<const Item> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    close();
  }
  void add(std::initializer_list<Item> list) { add(std::span(list.begin(), list.size())); }
  void reserve(std::size_t lists, std::size_t items) {
    starts_.reserve(lists + 1);
    items_.reserve(items);
  }
  /// Keeps the first lists.
  void truncate(std::size_t lists) {
    starts_.resize(lists + 1);
    items_.resize(starts_.back());
  }
  void clear() { truncate(0); }

  /// The lists change places; each keeps the order of its items.
  void reverse_lists() {
    for (std::size_t list = 0; list < size(); ++list)
      std::reverse(items_.data() + starts_[list], items_.data() + starts_[list + 1]);
    std::ranges::reverse(items_);
    std::ranges::reverse(starts_);
    for (std::size_t& start : starts_) start = items_.size() - start;
  }

  /// Groups items by key. `enumerate(emit)` runs twice and calls `emit(key, item)` for each item.
  template <class Enumerate>
  static FlatLists grouped(std::size_t keys, Enumerate enumerate) {
    FlatLists lists;
    lists.starts_ = std::vector<std::size_t>(keys + 2);
    enumerate([&](std::size_t key, const Item&) { ++lists.starts_[key + 2]; });
    for (std::size_t key = 2; key < keys + 2; ++key) lists.starts_[key] += lists.starts_[key - 1];
    lists.items_.resize(lists.starts_.back());
    enumerate([&](std::size_t key, const Item& item) { lists.items_[lists.starts_[key + 1]++] = item; });
    lists.starts_.pop_back();
    return lists;
  }

 private:
  std::vector<Item> items_;
  std::vector<std::size_t> starts_{0};
};

using Clauses = FlatLists<Lit>;

}  // namespace qwitness
