#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/prefix.hpp"
#include "proof/dag/proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The way from a resolution proof to a witness. lib/certify supplies it, so that no engine checks or
/// extracts on its own.
using WitnessFromProof = std::function<Witness(Proof)>;

/// What an engine has spent.
struct Work {
  std::uint64_t ticks = 0;
  std::uint64_t conflicts = 0;

  /// A limit of 0 is none.
  bool has_reached(std::uint64_t conflict_limit) const {
    return conflict_limit > 0 && conflicts >= conflict_limit;
  }
};

/// One way to solve one formula. It runs for so much work, and then has a witness or nothing. Work is counted
/// in *ticks*, each about a memory access, which unlike time are the same in every run.
///
/// Engines do not know each other, and none is trusted.
class Engine {
 public:
  enum class Standing : std::uint8_t { Open, Answered, GivenUp };

  virtual ~Engine() = default;

  /// Goes on until it has spent this many ticks in all, or is no longer open. It asks `is_interrupted` every
  /// few milliseconds, and returns once that is true.
  virtual Standing run_until(std::uint64_t ticks, const std::function<bool()>& is_interrupted) = 0;

  /// It must have answered.
  virtual Player winner() const = 0;

  /// Nothing unless it has answered. This is a call of its own because it can be costly, and of several
  /// engines that answer, only one is asked. The engine must not be used afterwards.
  virtual std::optional<Witness> take_witness(const WitnessFromProof& from_proof) = 0;
};

/// A few milliseconds.
inline constexpr std::uint64_t ticks_per_slice = 1'000'000;

}  // namespace qwitness
