#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "engines/engine.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

// The stages from evidence to a verdict, without files.
//
// A *witness* (witness/witness.hpp) is a strategy circuit, with the *lemmas* of a RUP proof that no play
// beats it. To *validate* it is to check that proof. A *map* records the steps of a preprocessor, and its
// *remainder* is the formula that they leave. To *lift* a witness is to turn one for the remainder into one
// for the original formula. An *engine* is one of the embedded solvers.
//
// Each stage but the last gives a `Candidate`:
//
//     a proof -> check -> extract -> a witness                  `check_and_extract`
//     an engine's result, a proof or a witness -> a witness     `take_candidate`
//     a witness for what a map leaves -> lift -> a witness      `lift_candidate`
//     a witness -> validate -> a verdict                        `certify`, or `settle`

/// Each callback is told of its event as it happens, so that a report has it even if a later stage fails.
struct PipelineEvents {
  std::function<void(std::string_view)> on_stage = {};
  std::function<void(const CheckReport&)> on_checked = {};
  std::function<void(const ValidationReport&)> on_validated = {};
};

struct CertifyOptions {
  CheckOptions check = {};
  ExtractOptions extract = {};
  ValidateOptions validate = {};
  PipelineEvents events = {};
};

/// A witness that has not been validated yet, and where it came from. That decides who is to blame if it
/// fails.
struct Candidate {
  struct Origin {
    CheckReport check;
    Method method;
  };

  struct Lifting {
    /// The file of the map. It is empty if the steps are the preprocessor's own, so that no fault is the
    /// user's.
    std::string file;
    /// CaDiCaL had to search for the lemmas of the inner witness.
    bool searched = false;
  };

  struct Optimised {
    CircuitSize size_before;
    /// The circuit came without lemmas, so CaDiCaL had to search for them.
    bool searched = false;
  };

  Witness witness;
  /// Set if the witness, or the one that it was lifted from, was extracted from a resolution proof.
  std::optional<Origin> origin;
  /// Set if the witness was lifted through a map.
  std::optional<Lifting> lifting = {};
  /// Set if the witness has been optimised.
  std::optional<Optimised> optimised = {};
};

// These functions consume their evidence, so that its memory is free for the later stages.

Candidate check_and_extract(Proof proof, const CertifyOptions& options);
Candidate extract_candidate(CheckResult checked, const CertifyOptions& options);
/// The engine must have answered. If its result is a proof, that is checked and extracted.
Candidate take_candidate(std::unique_ptr<Engine> engine, const CertifyOptions& options);
/// `rest` is for the formula that is left after the move (see first_move.hpp), and the result for the formula
/// itself. Its strategy begins with the move or, if it is the other player's, wins only against that move.
Candidate prepend_move(const Formula& formula, Literals move, Candidate rest);
/// From a candidate that shows a formula true, makes one for the same formula as a *relation*, whose
/// functions must be right only where a solution exists (see `as_relation`).
Candidate recast_for_relation(const Formula& relation, Candidate skolem);
/// From a candidate for the remainder of a map, one for its formula. Both must outlive the result.
Candidate lift_candidate(const Map& map, const Remainder& remainder, Candidate rest,
                         const CertifyOptions& options);
/// Takes a circuit that any tool has made. Its inputs and outputs may match the variables in several ways,
/// and only a SAT search can tell under which of these *readings* it wins. The candidate has no lemmas. A
/// circuit that wins under no reading is a Rejection.
Candidate adopt_circuit(const Formula& formula, const Netlist& circuit, const CertifyOptions& options);

struct Certified {
  CircuitVerdict verdict;
  /// For reports. A status line comes from the verdict.
  Player winner;
  ValidationReport validation;
  /// The very circuit that was validated, with the gates that only its RUP proof needs.
  Netlist circuit;
  /// The outputs read only this many gates, which come first.
  std::size_t used_gates;

  Netlist certificate() const { return circuit.with_first_gates(used_gates); }
};

/// If it returns, the certificate wins, wherever the witness came from. One that fails is no Rejection, since
/// the user's evidence has passed its check: it is a logic_error or, where theory promised nothing,
/// Undecided. But a map from a file is first checked here, and so can be rejected.
Certified certify(const Candidate& candidate, const CertifyOptions& options);

/// Checks, extracts and validates.
Certified certify(Proof proof, const CertifyOptions& options = {});

/// For callers that skip validation where they can: where the candidate was extracted from a checked proof of
/// the formula itself, by a method that is proved to give a winning strategy, and has not been optimised. The
/// verdict is then that of the proof checker. The sinks of `ValidateOptions::open_writers` get the RUP proof
/// in either case.
std::variant<CircuitVerdict, ProofVerdict> settle(const Candidate& candidate, const CertifyOptions& options);

}  // namespace qwitness
