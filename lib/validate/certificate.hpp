#pragma once

#include <functional>

#include "core/lemma_sink.hpp"
#include "validate/encoding.hpp"

namespace qwitness {

struct CertificateOptions {
  /// Feeds a RUP proof to the checker that it is given. Without one, CaDiCaL searches.
  std::function<void(LemmaSink&)> proof;
  /// Sees each validation CNF before it is judged.
  std::function<void(const Cnf&)> on_cnf;
};

/// Validates a circuit from any tool, and returns the player for whom it wins. Otherwise throws a Rejection.
Player validate_certificate(const Formula& formula, const Netlist& netlist,
                            const CertificateOptions& options = {});

}  // namespace qwitness
