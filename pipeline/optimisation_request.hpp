#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "circuit/netlist.hpp"

namespace qwitness {

/// `Fast` keeps the functions of the circuit. `Full` also uses the freedom that a strategy has.
enum class Optimisation : std::uint8_t { None, Fast, Full };
inline constexpr std::array<std::string_view, 3> optimisation_names{"none", "fast", "full"};

/// Has another tool rewrite a circuit. It gives up, with nothing, once `must_finish` is true. If the tool
/// fails, it throws a Failure that says how.
using OutsideOptimiser =
    std::function<std::optional<Netlist>(const Netlist& circuit, const std::function<bool()>& must_finish)>;

struct OptimisationRequest {
  Optimisation effort = Optimisation::None;
  /// Runs after our own optimiser. It may be empty.
  OutsideOptimiser outside = {};

  bool is_asked() const { return effort != Optimisation::None || outside; }
};

}  // namespace qwitness
