// Written by scripts/fit-selection. docs/engines.md says how to fit it again.

#include "portfolio/fitted_shares.hpp"

#include <map>
#include <string>

namespace qwitness {

// clang-format off
Shares shares_for_cnf(const std::map<std::string, double>& /*features*/) {
  return {
      {"original expansion", 32},
      {"preprocessed expansion", 27},
      {"original qcdcl prefix vsids", 23},
      {"preprocessed qcdcl learning vmtf", 21},
      {"original definitions", 16},
      {"preprocessed definitions", 15},
      {"original qcdcl learning vsids", 14},
      {"original abstraction", 13},
      {"preprocessed abstraction", 12},
      {"preprocessed qcdcl prefix vmtf", 12},
      {"preprocessed sat", 12},
  };
}

Shares shares_for_circuit(const std::map<std::string, double>& /*features*/) {
  return {
      {"original expansion", 32},
      {"original definitions", 19},
      {"preprocessed definitions", 3},
      {"original abstraction", 2},
      {"original qcdcl learning vsids", 2},
      {"original qcdcl prefix vmtf", 2},
      {"preprocessed qcdcl learning vmtf", 2},
      {"preprocessed sat", 2},
  };
}
// clang-format on

}  // namespace qwitness
