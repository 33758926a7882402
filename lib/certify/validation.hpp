#pragma once

#include "certify/extraction.hpp"
#include "core/lemma_sink.hpp"
#include "validate/encoding.hpp"

namespace qwitness {

/// Who checks the RUP proof: our LRAT checker, or CaDiCaL in windows.
enum class Validator : std::uint8_t { None, Lrat, Cadical, Both };

struct ValidateOptions {
  Validator validator = Validator::Lrat;
  unsigned threads = 1;
  /// These get the RUP proof too. With any, a circuit that needs search gets a proof as well.
  std::vector<LemmaSink*> writers;
};

struct ValidationReport {
  /// CaDiCaL had to search, so no polynomial bounds the time or the proof.
  bool searched = false;
  std::uint64_t lemmas = 0;
  std::uint64_t hints = 0;
};

/// Numbers the circuit, with the helper gates if its RUP proof needs them.
Layout lay_out_for_validation(const CheckedProof& proof, const Extraction& extraction);

/// Has lib/validate judge the netlist against the formula. Throws unless the circuit wins.
ValidationReport validate(const CheckedProof& proof, const Extraction& extraction, const Layout& layout,
                          const ValidateOptions& options);

}  // namespace qwitness
