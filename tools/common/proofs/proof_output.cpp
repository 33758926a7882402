#include "tools/common/proofs/proof_output.hpp"

#include "core/error.hpp"
#include "formats/io/bytes.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "proof/check/binary_steps.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {

void write_stated_core(const Proof& proof, QrpEncoding encoding, ByteSink& sink) {
  if (proof.style != Proof::Style::Binary) throw InputError("chains become QRP only by being checked");
  QrpWriter writer(proof.game, encoding, sink);
  writer.copy(proof);
  writer.finish();
}

void write_expanded_core(const CheckedProof& proof, QrpEncoding encoding, ByteSink& sink) {
  QrpWriter writer(proof.game(), encoding, sink);
  write_binary_steps(proof, writer);
  writer.finish();
}

}  // namespace qwitness
