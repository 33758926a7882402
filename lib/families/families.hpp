#pragma once

#include <span>
#include <string_view>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "families/qcnf.hpp"

namespace qwitness {

/// A crafted family from Böhm 2025, Peitl 2019 or the works that they cite.
struct Family {
  std::string_view name;
  int least_size;
  Player winner;
  Qcnf (*generate)(int n);

  bool is_true() const { return winner == Player::Exists; }
};

std::span<const Family> families();

/// The name may be in any letter case. An unknown name or too small a size is an InputError.
Formula generate_family(std::string_view name, int n);

}  // namespace qwitness
