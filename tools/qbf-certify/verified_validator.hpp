#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "pipeline/certification.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"
#include "tools/common/verified_checker.hpp"

namespace qwitness {

/// Has strategy-verify confirm each verdict of a call. It gets the user's formula as the user wrote it, so
/// our own reader is not trusted either.
class VerifiedValidator final : public SecondJudge {
 public:
  /// The source must have opened its files, and not yet have read the formula.
  VerifiedValidator(Run& run, ProofSource& source);

  ByteSink& begin(const Formula& formula, const Netlist& circuit) override;
  void confirm(Player winner) override { check_.value().confirm(winner); }

 private:
  Run& run_;
  ProofSource& source_;
  std::filesystem::path program_ = find_verified_checker();
  std::shared_ptr<File> users_formula_;
  std::optional<VerifiedCheck> check_;
};

}  // namespace qwitness
