#include "validate/certificate.hpp"

#include <cstddef>
#include <functional>
#include <string>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/verdict.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {

ForeignCertificate::ForeignCertificate(const Formula& formula, const Netlist& netlist) : netlist_(netlist) {
  std::string first_fault;
  for (const PinReading& pins : possible_readings(formula, netlist)) {
    try {
      readings_.push_back({Judge(formula, netlist, pins), pins});
    } catch (const Rejection& rejection) {
      if (first_fault.empty()) first_fault = rejection.what() + doubt_about_pins(netlist, pins.basis);
    }
  }
  if (readings_.empty()) throw Rejection("{}", first_fault);
}

CircuitVerdict ForeignCertificate::validate(const std::function<CircuitVerdict(const Judge&)>& decide) {
  std::string first_fault;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    try {
      const CircuitVerdict verdict = decide(readings_[i].judge);
      chosen_ = i;
      return verdict;
    } catch (const Rejection& rejection) {
      if (first_fault.empty())
        first_fault = rejection.what() + doubt_about_pins(netlist_, readings_[i].pins.basis);
    }
  }
  throw Rejection("{}", first_fault);
}

}  // namespace qwitness
