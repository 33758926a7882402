#include "validate/certificate.hpp"

#include <cstddef>
#include <functional>
#include <optional>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/verdict.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {
namespace {

/// Adds to the message how the pins were matched, where a wrong guess may be the cause.
Rejection with_doubt(const Rejection& rejection, const Netlist& netlist, const PinReading& pins) {
  return {rejection.breach, "{}{}", rejection.what(), doubt_about_pins(netlist, pins.basis)};
}

}  // namespace

ForeignCertificate::ForeignCertificate(const Formula& formula, const Netlist& netlist) : netlist_(netlist) {
  std::optional<Rejection> first_fault;
  for (const PinReading& pins : possible_readings(formula, netlist)) {
    try {
      readings_.push_back({Judge(formula, netlist, pins), pins});
    } catch (const Rejection& rejection) {
      if (!first_fault) first_fault = with_doubt(rejection, netlist, pins);
    }
  }
  if (readings_.empty()) throw Rejection(first_fault.value());
}

CircuitVerdict ForeignCertificate::validate(const std::function<CircuitVerdict(const Judge&)>& decide) {
  std::optional<Rejection> first_fault;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    try {
      const CircuitVerdict verdict = decide(readings_[i].judge);
      chosen_ = i;
      return verdict;
    } catch (const Rejection& rejection) {
      if (!first_fault) first_fault = with_doubt(rejection, netlist_, readings_[i].pins);
    }
  }
  throw Rejection(first_fault.value());
}

}  // namespace qwitness
