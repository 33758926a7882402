#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <string>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness::testing {

/// These name their inputs `f`, `p` and `c`. A `|` in the text stands for a newline.
Input text_input(std::string text, std::string name);
Formula parse_formula(const std::string& text);
Proof parse_proof(const Formula& formula, const std::string& text, const ReadOptions& options = {});
Netlist parse_circuit(const std::string& text);

std::string as_qrp(const CheckedProof& proof, QrpEncoding encoding = QrpEncoding::Text);

/// The content of a file in tests/cases.
std::string case_file(const std::string& name);

/// The system that the checker reports, or the kind of its failure and the message.
std::string check_verdict(const std::string& formula, const std::string& proof,
                          const CheckOptions& options = {});

/// The player for whom a circuit from any tool wins, by its proof or else by search. Otherwise throws a
/// Rejection.
Player validate_certificate(const Formula& formula, const Netlist& netlist, const LemmaSource& proof = {});

/// The kind of strategy that the circuit is validated as, or the kind of its failure and the message.
std::string circuit_verdict(const std::string& formula, const std::string& circuit);

/// Runs `action`, and returns "invalid: ", "error: " or "unknown: " with the message, or else "no failure".
std::string failure_of(const std::function<void()>& action);

}  // namespace qwitness::testing

#define CHECK_CONTAINS(text, part)                                                    \
  do {                                                                                \
    const std::string whole = (text);                                                 \
    const std::string wanted = (part);                                                \
    CHECK_MESSAGE(whole.find(wanted) != std::string::npos, whole, " lacks ", wanted); \
  } while (false)
