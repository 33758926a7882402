#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "formats/io/input.hpp"
#include "pipeline/validation_stage.hpp"
#include "tools/common/run.hpp"
#include "tools/common/verified_checker.hpp"

namespace qwitness {

/// Has strategy-verify confirm each verdict of a call. It gets the user's formula as the user wrote it, so
/// our own reader is not trusted either.
class VerifiedValidator final : public SecondJudge {
 public:
  /// The formula's file must not have been read yet.
  VerifiedValidator(Run& run, Input& formula)
      : run_(run), users_formula_(share_formula_with_checker(formula)) {}

  ByteSink& begin(const Formula* rest, const Netlist& circuit) override;
  void confirm(Player winner) override { check_.value().confirm(winner); }

 private:
  Run& run_;
  std::filesystem::path program_ = find_verified_checker();
  std::shared_ptr<File> users_formula_;
  std::optional<VerifiedCheck> check_;
};

}  // namespace qwitness
