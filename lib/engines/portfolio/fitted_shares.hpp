#pragma once

#include <map>
#include <string>

namespace qwitness {

/// The share of the time for each configuration, by its name.
using Shares = std::map<std::string, unsigned>;

/// The model of the selection: a small decision tree for each form, over `selection_features`.
Shares shares_for_cnf(const std::map<std::string, double>& features);
Shares shares_for_circuit(const std::map<std::string, double>& features);

}  // namespace qwitness
