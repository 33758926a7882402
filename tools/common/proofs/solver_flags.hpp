#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "proof/check/options.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The options of the embedded solver, the same in every tool.
class SolverFlags {
 public:
  OptionGroup options();

  /// These narrow the default to what the rest of the call can use.
  void use_scheme(Scheme scheme);
  /// If no variant with the given options keeps to the system, the first gives false and the second refuses.
  bool try_to_keep_within(System system);
  void keep_within(System system);
  void keep_to_plain_qrp() { plain_qrp_ = true; }

  /// Refuses options that cannot go together. Call it before anything is read.
  void require_consistency(Wanted wanted) const;

  /// Without an answer, these end the run.
  SolveResult solve(Run& run, const Formula& formula, Wanted wanted,
                    const std::function<void(const SolverStatistics&)>& report_more = {});
  /// Without an engine, the selection shares out the time among all.
  RaceResult race(Run& run, const Tasks& tasks, std::optional<EngineKind> engine = EngineKind::Qcdcl);
  /// For a call that needs no solver after all.
  void report_no_run(Run& run) const { report(run, {}); }

  bool prints_statistics() const { return statistics_; }
  /// Whether the call narrows the default variants in any way.
  bool picks_variant() const { return has_variant() || plain_qrp_; }
  /// Whether it names literals of the formula, which preprocessing may remove.
  bool names_literals() const { return reducible_ || script_path_; }

 private:
  SolveOptions begin(Run& run, const Formula& formula, Wanted wanted) const;
  /// Sets those that the call has left open, and refuses the call if it has set others.
  void take_policies_of_run(SolverOptions& variant, const std::string& file) const;
  void report(Run& run, const SolverStatistics& statistics) const;
  [[noreturn]] void give_up(const SolverStatistics& statistics) const;
  /// Otherwise the default variants take turns.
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
