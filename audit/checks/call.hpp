#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/snapshot.hpp"
#include "audit/checks/tool_report.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "formats/solver_log.hpp"

namespace qwitness::audit {

enum class CheckKind : std::uint8_t { Solving, Proof, Circuit, Map, Log };

/// Those flags of the tools that can change the outcome of such a check, but for its limits.
std::vector<std::string> flags_for(CheckKind kind, const CheckingOptions& options);

/// Puts snapshots of one check's files before the tool that can judge them.
class Call {
 public:
  /// A file that cannot be read, or a formula that no longer has its digest, is an InputError.
  Call(const Check& check, const Toolset& tools, const CheckingOptions& options);

  /// The check, with the digests of the snapshots.
  const Check& check() const { return check_; }
  CallResult judge() const;
  /// Writes the circuit and its LRAT proof. Every failure is an InputError.
  void write_certificate(const std::filesystem::path& circuit, const std::filesystem::path& lrat) const;
  /// Whether that would be a copy of ASCII AIGER.
  bool copies_ascii_circuit() const;

 private:
  CheckKind find_kind();
  Basis basis_of(const Outcome& reported) const;
  bool has_lrat() const { return check_.companion.role == Role::Lrat; }
  std::vector<std::string> arguments() const;
  CallResult run(std::string_view tool, const std::vector<std::string>& arguments) const;
  std::string with_names(std::string message) const;

  Check check_;
  const Toolset& tools_;
  const CheckingOptions& options_;
  Snapshot formula_;
  std::optional<Snapshot> evidence_;
  std::optional<Snapshot> companion_;
  LogOutline log_;
  CheckKind kind_ = CheckKind::Solving;
};

}  // namespace qwitness::audit
