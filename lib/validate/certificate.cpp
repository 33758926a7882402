#include "validate/certificate.hpp"

#include <cstddef>
#include <string>

#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {

ForeignCertificate::ForeignCertificate(const Formula& formula, const Netlist& netlist) : netlist_(netlist) {
  std::string first_fault;
  for (const PinReading& pins : possible_readings(formula, netlist)) {
    try {
      readings_.push_back({Judge(formula, netlist, pins), pins.basis});
    } catch (const Rejection& rejection) {
      if (first_fault.empty()) first_fault = rejection.what() + doubt_about_pins(netlist, pins.basis);
    }
  }
  if (readings_.empty()) throw Rejection("{}", first_fault);
}

CircuitVerdict ForeignCertificate::validate(const CertificateOptions& options) {
  if (!options.proof && options.search == SearchPolicy::Forbid)
    throw Undecided(
        "the circuit comes without a proof, so only a search can validate it, and that is forbidden");
  std::string first_fault;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    const Judge& judge = readings_[i].judge;
    try {
      const CircuitVerdict verdict = options.proof ? judge.by_lrat(options.proof) : judge.by_search();
      chosen_ = i;
      return verdict;
    } catch (const Rejection& rejection) {
      if (first_fault.empty())
        first_fault = rejection.what() + doubt_about_pins(netlist_, readings_[i].basis);
    }
  }
  throw Rejection("{}", first_fault);
}

Player validate_certificate(const Formula& formula, const Netlist& netlist,
                            const CertificateOptions& options) {
  return ForeignCertificate(formula, netlist).validate(options).winner_of(formula);
}

}  // namespace qwitness
