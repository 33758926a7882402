// Written by scripts/fit-selection. docs/engines.md says how to fit it again.

#include "engines/portfolio/fitted_shares.hpp"

#include <map>
#include <string>

namespace qwitness {

// clang-format off
Shares shares_for_cnf(const std::map<std::string, double>& features) {
  if (features.at("max_block_size") <= 1300) {
    return {
        {"original abstraction", 32},
        {"preprocessed definitions", 27},
        {"original definitions", 17},
        {"preprocessed qcdcl prefix vmtf", 15},
        {"preprocessed abstraction", 11},
        {"preprocessed qcdcl learning vmtf", 11},
        {"preprocessed sat", 11},
        {"original expansion", 10},
        {"original qcdcl learning vsids", 10},
        {"original qcdcl prefix vsids", 10},
        {"preprocessed expansion", 10},
    };
  }
  return {
      {"original expansion", 32},
      {"preprocessed expansion", 25},
      {"preprocessed qcdcl learning vmtf", 12},
      {"original qcdcl learning vsids", 11},
      {"original qcdcl prefix vsids", 10},
      {"original abstraction", 9},
      {"original definitions", 8},
      {"preprocessed abstraction", 8},
      {"preprocessed definitions", 8},
      {"preprocessed qcdcl prefix vmtf", 8},
      {"preprocessed sat", 8},
  };
}

Shares shares_for_circuit(const std::map<std::string, double>& features) {
  if (features.at("single_polarity_gates") <= 1600) {
    return {
        {"original expansion", 32},
        {"original abstraction", 2},
        {"original definitions", 2},
        {"original qcdcl learning vsids", 2},
        {"original qcdcl prefix vmtf", 2},
        {"preprocessed definitions", 2},
        {"preprocessed qcdcl learning vmtf", 2},
        {"preprocessed sat", 2},
    };
  }
  return {
      {"original definitions", 32},
      {"preprocessed definitions", 5},
      {"original abstraction", 3},
      {"original expansion", 3},
      {"original qcdcl learning vsids", 3},
      {"original qcdcl prefix vmtf", 3},
      {"preprocessed qcdcl learning vmtf", 3},
      {"preprocessed sat", 3},
  };
}
// clang-format on

}  // namespace qwitness
