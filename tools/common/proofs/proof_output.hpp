#pragma once

#include "formats/io/bytes.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {

/// Writes the core of a proof in binary style, as it is stated.
void write_stated_core(const Proof& proof, QrpEncoding encoding, ByteSink& sink);
/// Writes any checked proof, with new ids.
void write_expanded_core(const CheckedProof& proof, QrpEncoding encoding, ByteSink& sink);

}  // namespace qwitness
