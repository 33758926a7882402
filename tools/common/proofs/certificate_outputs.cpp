#include "tools/common/proofs/certificate_outputs.hpp"

#include <optional>
#include <string>

#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/evidence_folder.hpp"
#include "tools/common/proofs/circuit_options.hpp"

namespace qwitness {

void CertificateOutputs::require_consistency(const std::string& option) {
  form.format = circuit_format(circuit_path.value_or("-"));
  if (lrat_path && (!circuit_path || !is_aiger(form.format) || form.for_certcheck))
    throw InputError("--lrat needs {} with an AIGER file{}", option,
                     form.for_certcheck ? ", and excludes --for-certcheck" : "");
}

ByteSink* CertificateOutputs::create(const std::optional<KeepRequest>& keep) {
  if (circuit_path) circuit_ = &run_.create(*circuit_path);
  ByteSink* lrat = lrat_path ? &run_.create(*lrat_path) : nullptr;
  for (const std::string& output : run_.output_paths()) {
    if (keep && may_be_kept_as(output, *keep))
      throw InputError("{}: the evidence that is kept in {} has such names; choose another", output,
                       keep->folder);
  }
  return lrat;
}

void CertificateOutputs::write(const Answer& answer) {
  if (circuit_ == nullptr) return;
  run_.begin_stage("write");
  if (!answer.conditions.empty()) {
    run_.remark(Remark::warning(
        "{} wins only under the assumptions; --keep writes the formula for which it is a certificate",
        *circuit_path));
  }
  // The LRAT proof speaks of gates that no output reads, so with it all gates are written.
  if (!lrat_path) form.kept_gates = answer.certified.used_gates;
  warn_of_troublesome_names(run_, answer.certified.circuit, form);
  write_certificate(answer.certified.circuit, form, *circuit_);
}

}  // namespace qwitness
