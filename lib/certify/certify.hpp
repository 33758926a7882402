#pragma once

#include <functional>
#include <optional>

#include "certify/validation.hpp"
#include "check/checker.hpp"

namespace qwitness {

struct CertifyOptions {
  CheckOptions check;
  ExtractOptions extract;
  ValidateOptions validate;
  /// Told the name of each stage as it begins.
  std::function<void(std::string_view)> on_stage;
};

struct Certified {
  Player winner;
  CheckReport check;
  Method method;
  ValidationReport validation;
  Netlist certificate;
};

/// The whole chain: check, extract, validate. If it returns, the certificate wins, whatever the proof was.
Certified certify(const Proof& proof, const CertifyOptions& options = {});

}  // namespace qwitness
