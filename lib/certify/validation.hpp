#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "certify/extraction.hpp"
#include "check/checked_proof.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// Who checks the RUP proof: our LRAT checker, or CaDiCaL in windows.
enum class Validator : std::uint8_t { None, Lrat, Cadical, Both };

struct ValidateOptions {
  Validator validator = Validator::Lrat;
  unsigned threads = 1;
  /// These get the RUP proof too. With any, a circuit that needs search gets a proof as well.
  std::vector<LemmaSink*> writers;
  SearchPolicy search = SearchPolicy::Allow;
};

struct ValidationReport {
  /// CaDiCaL had to search, so no polynomial bounds the time or the proof.
  bool searched = false;
  std::uint64_t lemmas = 0;
  std::uint64_t hints = 0;
  /// Missing only if there was no validator.
  std::optional<CircuitVerdict> verdict = std::nullopt;
};

/// A circuit that is said to win a formula. No part of it is trusted.
struct Candidate {
  const Formula& formula;
  const Netlist& circuit;
  Player winner;
  /// Its RUP proof. Without one, CaDiCaL must search.
  LemmaSource lemmas;
};

/// Numbers the circuit, with the helper gates if its RUP proof needs them.
Layout lay_out_for_validation(const CheckedProof& proof, const Extraction& extraction);

/// The extracted circuit, for the formula of the proof. It refers to the arguments.
Candidate candidate_of(const CheckedProof& proof, const Extraction& extraction, const Layout& layout);

/// Has lib/validate judge a circuit that was extracted from the proof. Throws unless it wins. That is no
/// Rejection, since the proof has passed its check.
ValidationReport validate(const CheckedProof& proof, const Candidate& candidate,
                          const ValidateOptions& options);

}  // namespace qwitness
