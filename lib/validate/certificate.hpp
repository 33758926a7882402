#pragma once

#include <cstddef>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "validate/encoding.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"

namespace qwitness {

struct CertificateOptions {
  /// A RUP proof, which is asked for once for each reading that is tried. Without one, CaDiCaL searches.
  LemmaSource proof;
  SearchPolicy search = SearchPolicy::Allow;
};

/// A circuit from any tool. Its file may not say whose strategy it is, or what its pins stand for, so each
/// legal reading is tried in turn.
class ForeignCertificate {
 public:
  /// Throws a Rejection if no reading passes the structure check.
  ForeignCertificate(const Formula& formula, const Netlist& netlist);

  bool has_several_readings() const { return readings_.size() > 1; }
  /// If no reading wins, throws the Rejection of the likeliest.
  CircuitVerdict validate(const CertificateOptions& options);

  /// These tell of the reading that has won, or else of the likeliest.
  bool is_likeliest_reading() const { return chosen_ == 0; }
  PinReading::Basis basis() const { return readings_[chosen_].basis; }
  Cnf cnf() const { return readings_[chosen_].judge.cnf(); }

 private:
  struct LegalReading {
    Judge judge;
    PinReading::Basis basis;
  };

  const Netlist& netlist_;
  std::vector<LegalReading> readings_;
  std::size_t chosen_ = 0;
};

/// The player for whom a circuit from any tool wins. Otherwise throws a Rejection.
Player validate_certificate(const Formula& formula, const Netlist& netlist,
                            const CertificateOptions& options = {});

}  // namespace qwitness
