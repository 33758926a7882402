#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "witness/layout.hpp"
#include "witness/witness.hpp"

namespace qwitness {

// A *witness* is a strategy circuit with the *lemmas* of a RUP proof. They refute the *validation CNF*, which
// says that some play beats the circuit (validate/encoding.hpp). A `Judge` builds that CNF, and alone can
// give the verdict. *Writers* are sinks that only get a copy of the proof, such as a file.

/// Who checks the RUP proof: our LRAT checker, or CaDiCaL, a batch of lemmas at a time.
enum class Validator : std::uint8_t { None, Lrat, Cadical, Both };

struct ValidateOptions {
  Validator validator = Validator::Lrat;
  unsigned threads = 1;
  /// This callback is shown the very circuit and CNF that are judged, and gives further sinks for the RUP
  /// proof. With it, a circuit that needs search gets a proof as well. The sinks may refer to the CNF until
  /// they are finished.
  std::function<std::vector<LemmaSink*>(const Layout&, const Cnf&)> open_writers = {};
  SearchPolicy search = SearchPolicy::Allow;
};

struct ValidationReport {
  Validator validator = Validator::None;
  /// CaDiCaL had to search, so no polynomial bounds the time or the proof.
  bool searched = false;
  std::uint64_t lemmas = 0;
  std::uint64_t hints = 0;
};

struct Validation {
  /// Missing only if there was no validator.
  std::optional<CircuitVerdict> verdict;
  ValidationReport report;
  /// The very circuit that was judged, with the *helper gates* that no output reads but its RUP proof does.
  Netlist circuit;
  /// The outputs read only this many gates, which come first.
  std::size_t used_gates = 0;
};

/// Has lib/validate judge the witness against its formula. A circuit that fails is a Rejection, and one that
/// needs a forbidden search is Undecided. Without a validator, lemmas are only written, and give no verdict.
Validation validate(const Witness& witness, const ValidateOptions& options);

}  // namespace qwitness
