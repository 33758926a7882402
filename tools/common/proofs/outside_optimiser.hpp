#pragma once

#include <functional>
#include <optional>
#include <string>

#include "circuit/netlist.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Throws an InputError unless the command has both `{in}` and `{out}`.
void require_placeholders(const std::string& command);

/// An `OutsideOptimiser` that has /bin/sh run the user's command.
///
/// The placeholders become the paths of two temporary files. Those consist only of characters that mean
/// nothing to a shell or to a tool's own script, so they stay text however the command quotes them. No name
/// of the user's files enters the command.
std::optional<Netlist> run_outside_optimiser(Run& run, const std::string& command, const Netlist& circuit,
                                             const std::function<bool()>& must_finish);

}  // namespace qwitness
