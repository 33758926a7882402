#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "check/options.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "proof/proof.hpp"

namespace qwitness {

struct CertifyOptions {
  CheckOptions check;
  ExtractOptions extract;
  ValidateOptions validate;
  /// Told the name of each stage as it begins.
  std::function<void(std::string_view)> on_stage;
};

struct Certified {
  CircuitVerdict verdict;
  /// For reports. A status line comes from the verdict.
  Player winner;
  CheckReport check;
  Method method;
  ValidationReport validation;
  /// The very circuit that was validated, with the gates that only its RUP proof needs.
  Netlist circuit;
  /// The first gates, which the outputs read.
  std::size_t used_gates;

  Netlist certificate() const { return circuit.with_first_gates(used_gates); }
};

/// The whole chain: check, extract, validate. If it returns, the certificate wins, whatever the proof was.
Certified certify(const Proof& proof, const CertifyOptions& options = {});

/// The same for a proof that the mover wins `after_move(formula, move)`. The certificate begins with the
/// move, and is validated against the formula itself.
Certified certify_with_move(const Formula& formula, Literals move, const Proof& proof,
                            const CertifyOptions& options = {});

}  // namespace qwitness
