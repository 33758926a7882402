#pragma once

#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/settling.hpp"

namespace qwitness {

/// Makes a response of a part from one solution, so that it serves as many other inputs as it can.
///
/// The solution's own values serve few where the outputs must follow the inputs, as in y = max(a, b). So it
/// also tries to keep only the solution's *reasons*: it requires a true disjunct of each disjunction, from
/// the top down, and gives each output the function that those force. Here that is y = a or y = b. Nothing
/// rests on this being a good guess, since a response applies only where it is right.
class Responder {
 public:
  /// All of them must outlive this.
  Responder(WideAig& graph, Level level, const Part& part, Substitution& substitution, std::uint64_t& ticks);

  /// The first sample must be a solution of the part. The condition is true for its input.
  Part::Response respond(Samples& samples);

 private:
  Part::Response with_values(std::vector<Signal> values);
  /// Whether the first serves more new inputs, or as many at little cost.
  bool beats(const Part::Response& general, const Part::Response& plain, Samples& samples);
  std::vector<Signal> follow_reasons(Samples& samples);
  /// Gives the output its value in the solution, wherever that is allowed. But if the solution had no choice,
  /// the output stays at that bound, as y = a does for a <= y: it takes the other value wherever it may.
  void settle(const Settling::Allowed& allowed, Samples& samples);
  void settle_forced(Samples& samples);

  WideAig& graph_;
  Level level_;
  const Part& part_;
  Substitution& substitution_;
  std::uint64_t& ticks_;
  Settling settling_;
  /// Where reasons keep failing, they are tried ever more rarely.
  std::uint64_t pause_ = 0;
  std::uint64_t paused_ = 0;
};

}  // namespace qwitness
