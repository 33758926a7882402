#pragma once

#include "check/options.hpp"
#include "solver/portfolio.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The options of the embedded solver, the same in every tool.
class SolverFlags {
 public:
  OptionGroup options();

  /// These narrow the default to what the rest of the call can use.
  void use_scheme(Scheme scheme);
  void keep_within(System system);
  void keep_to_plain_qrp() { plain_qrp_ = true; }

  /// Refuses options that cannot go together. Call it before anything is read.
  void require_consistency(bool wants_proof) const;
  bool is_any_given() const { return any_given_; }

  SolveResult solve(Run& run, const Formula& formula, bool wants_proof);

 private:
  SolverOptions variant_;
  /// Otherwise the default variants take turns.
  bool has_variant_ = false;
  bool any_given_ = false;
  bool plain_qrp_ = false;
  bool statistics_ = false;
  std::uint64_t conflict_limit_ = 0;
  std::optional<std::string> reducible_;
  std::optional<std::string> script_path_;
};

}  // namespace qwitness
