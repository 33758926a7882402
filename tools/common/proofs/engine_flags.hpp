#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/portfolio/configurations.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_source.hpp"

namespace qwitness {

/// The further options of the tools that validate their witness, and so need no resolution proof: they may
/// preprocess, use every engine, take a map, and take QRAT or a circuit as evidence.
class EngineFlags {
 public:
  explicit EngineFlags(ProofSource& source) : source_(source) {}

  /// After the tool's own come the options of extraction and preprocessing, then those of the proof source.
  std::vector<OptionGroup> option_groups(OptionGroup own);
  /// The call then preprocesses, or uses an engine other than QCDCL, only if asked to.
  void validate_only_if_needed() { validates_by_default_ = false; }
  /// Lets a circuit be the evidence. Otherwise it can be only with a map.
  void take_circuits() { takes_circuits_ = true; }

  /// Settles the defaults, and calls `ProofSource::open`.
  void open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy);

 private:
  Option engine_option();

  ProofSource& source_;
  bool validates_by_default_ = true;
  bool takes_circuits_ = false;
  /// Nothing for `auto`.
  std::optional<EngineKind> engine_;
  bool demands_preprocessing_ = false;
  bool forbids_preprocessing_ = false;
};

}  // namespace qwitness
