#pragma once

#include <span>
#include <string_view>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "families/qcnf.hpp"

namespace qwitness {

/// A crafted family of formulas, with one for each size n from `least_size` on. families.cpp gives the
/// definition and the source of each.
struct Family {
  std::string_view name;
  int least_size;
  /// The same for all sizes.
  Player winner;
  Qcnf (*generate)(int n);

  bool is_true() const { return winner == Player::Exists; }
};

std::span<const Family> families();

/// The name may be in any letter case. An unknown name or too small a size is an InputError.
Formula generate_family(std::string_view name, int n);

}  // namespace qwitness
