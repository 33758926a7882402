#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "core/formula.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "pipeline/solving.hpp"
#include "proof/check/options.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The options of the embedded solver, the same in every tool.
class SolverFlags {
 public:
  OptionGroup options();

  // These narrow the default variants to what the rest of the call can use.

  void use_scheme(Scheme scheme);
  /// False if no variant with the given options keeps to the system.
  bool try_to_keep_within(System system);
  /// Refuses the call where `try_to_keep_within` would give false.
  void keep_within(System system);
  void keep_to_plain_qrp() { plain_qrp_ = true; }

  /// Refuses options that cannot go together. Call it before anything is read.
  void require_consistency(Wanted wanted) const;

  /// The result refers to this object, and so follows what is narrowed later.
  SolverRequest request(Run& run) const;

  bool prints_statistics() const { return statistics_; }
  /// Whether the call narrows the default variants in any way.
  bool picks_variant() const { return has_variant() || plain_qrp_; }
  /// Whether the call names literals of the formula, which preprocessing may remove.
  bool names_literals() const { return reducible_ || script_path_; }

 private:
  void prepare(Run& run, const Formula& formula, SolveOptions& options) const;
  /// Sets the policies that the call has left open to those that the recorded run needs, and refuses the call
  /// if it has set others.
  void take_policies_of_run(SolverOptions& variant, const std::string& file) const;
  /// Whether the call picks a single variant. Otherwise the default variants take turns.
  bool has_variant() const { return is_narrowed_ || !given_.empty(); }

  SolverOptions variant_;
  /// The options of the variant that the user has set.
  std::set<std::string> given_;
  /// The rest of the call has picked a variant.
  bool is_narrowed_ = false;
  /// What `keep_within` was told.
  System system_ = System::Auto;
  bool plain_qrp_ = false;
  bool statistics_ = false;
  std::uint64_t conflict_limit_ = 0;
  std::optional<std::string> reducible_;
  std::optional<std::string> script_path_;
};

}  // namespace qwitness
