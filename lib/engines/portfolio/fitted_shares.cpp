// Written by scripts/fit-selection. docs/engines.md says how to fit it again.

#include "engines/portfolio/fitted_shares.hpp"

#include <map>
#include <string>

namespace qwitness {

// clang-format off
Shares shares_for_cnf(const std::map<std::string, double>& /*features*/) {
  return {
      {"original abstraction", 1},
      {"original bdd", 1},
      {"original definitions", 1},
      {"original expansion", 1},
      {"original minimax", 1},
      {"original qcdcl learning vsids", 1},
      {"original qcdcl prefix vsids", 1},
      {"preprocessed definitions", 1},
      {"preprocessed expansion", 1},
      {"preprocessed minimax", 1},
      {"preprocessed qcdcl learning vmtf", 1},
      {"preprocessed sat", 1},
  };
}

Shares shares_for_circuit(const std::map<std::string, double>& /*features*/) {
  return {
      {"original minimax", 32},
      {"original definitions", 18},
      {"preprocessed sat", 7},
      {"original abstraction", 6},
      {"original bdd", 6},
      {"original expansion", 6},
      {"original qcdcl learning vsids", 6},
      {"original qcdcl prefix vmtf", 6},
      {"preprocessed definitions", 6},
      {"preprocessed minimax", 6},
      {"preprocessed qcdcl learning vmtf", 6},
  };
}
// clang-format on

}  // namespace qwitness
