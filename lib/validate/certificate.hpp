#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/verdict.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {

/// A Skolem or Herbrand circuit from any tool. Its file may not say whose strategy it is, or which variables
/// its inputs and outputs, the *pins*, stand for. A *reading* is one answer to both (see `PinReading`), and
/// it is *legal* if it passes the structure check of `LegalStrategy`. Each legal reading is tried in turn.
/// That is sound, since a circuit that wins under any of them shows the formula's value.
class ForeignCertificate {
 public:
  /// Throws a Rejection if no reading passes the structure check.
  ForeignCertificate(const Formula& formula, const Netlist& netlist);

  bool has_several_readings() const { return readings_.size() > 1; }
  /// Calls `decide` with the `Judge` of each reading, until one gives a verdict instead of a Rejection. If
  /// none does, throws the Rejection of the likeliest.
  CircuitVerdict validate(const std::function<CircuitVerdict(const Judge&)>& decide);

  /// `is_likeliest_reading`, `pins` and `cnf` tell of the reading that has won, or else of the likeliest.
  bool is_likeliest_reading() const { return chosen_ == 0; }
  const PinReading& pins() const { return readings_[chosen_].pins; }
  const Cnf& cnf() const { return readings_[chosen_].judge.cnf(); }

 private:
  struct LegalReading {
    Judge judge;
    PinReading pins;
  };

  const Netlist& netlist_;
  /// The likeliest first.
  std::vector<LegalReading> readings_;
  std::size_t chosen_ = 0;
};

}  // namespace qwitness
