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

/// A circuit from any tool. Its file may not say whose strategy it is, or what its pins stand for, so each
/// legal reading is tried in turn.
class ForeignCertificate {
 public:
  /// Throws a Rejection if no reading passes the structure check.
  ForeignCertificate(const Formula& formula, const Netlist& netlist);

  bool has_several_readings() const { return readings_.size() > 1; }
  /// Asks `decide` about the judge of each reading. If none wins, throws the Rejection of the likeliest.
  CircuitVerdict validate(const std::function<CircuitVerdict(const Judge&)>& decide);

  /// These tell of the reading that has won, or else of the likeliest.
  bool is_likeliest_reading() const { return chosen_ == 0; }
  const PinReading& pins() const { return readings_[chosen_].pins; }
  const Cnf& cnf() const { return readings_[chosen_].judge.cnf(); }

 private:
  struct LegalReading {
    Judge judge;
    PinReading pins;
  };

  const Netlist& netlist_;
  std::vector<LegalReading> readings_;
  std::size_t chosen_ = 0;
};

}  // namespace qwitness
