#pragma once

#include <optional>
#include <string>

#include "formats/certificate/certificate_file.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/output_file.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/evidence_folder.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The files in which qbf-certify and qbf-solve leave the validated circuit and its LRAT proof.
class CertificateOutputs {
 public:
  // The tool's options write into these.
  std::optional<std::string> circuit_path;
  std::optional<std::string> lrat_path;
  CertificateForm form;

  explicit CertificateOutputs(Run& run) : run_(run) {}

  /// Refuses names and options that do not go together. `option` is the one that sets `circuit_path`.
  void require_consistency(const std::string& option);
  /// Claims the files, and gives the one for the proof, or null. No output of the run may be a file that the
  /// folder of `keep` gets too.
  ByteSink* create(const std::optional<KeepRequest>& keep);
  void write(const Answer& answer);

 private:
  Run& run_;
  OutputFile* circuit_ = nullptr;
};

}  // namespace qwitness
