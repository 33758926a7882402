#pragma once

#include <cstdint>
#include <string>

namespace qwitness {

enum class WaitingInput : std::uint8_t {
  /// A terminal, a device, or a file or pipe at its end.
  None,
  /// A pipe that is empty so far, but whose writer is still there.
  Possible,
  Present,
};

/// Looks at standard input without reading it: it may belong to a loop around this call.
WaitingInput waiting_on_standard_input();

/// Whether the name is another one for standard input.
bool is_standard_input(const std::string& path);

}  // namespace qwitness
