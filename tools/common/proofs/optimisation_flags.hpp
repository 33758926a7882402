#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "pipeline/optimisation_request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// `--optimise` and `--optimiser`, for the tools that hand out a circuit.
class OptimisationFlags {
 public:
  enum class Default : std::uint8_t { None, Fast };

  OptimisationFlags(Run& run, Default by_default) : run_(run), default_(by_default) {}

  OptionGroup options();
  /// Only a call that hands out a circuit optimises without being asked to.
  OptimisationRequest request(bool hands_out_circuit) const;

 private:
  Run& run_;
  Default default_;
  std::optional<Optimisation> effort_;
  std::optional<std::string> command_;
};

}  // namespace qwitness
