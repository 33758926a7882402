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

/// What a check hands to the tools besides the formula. `Solving` has no evidence.
enum class CheckKind : std::uint8_t { Solving, Proof, Circuit, Map, Log };

/// The flags of the tools that can change the outcome of a check of this kind, without those for the limits.
std::vector<std::string> flags_for(CheckKind kind, const CheckingOptions& options);

/// One check, made ready to run: snapshots of its files, and the kind of its evidence. It runs qbf-certify or
/// strategy-check on the snapshots, in a child process.
class ToolCall {
 public:
  /// A file that cannot be read, or a formula that no longer has its digest, is an InputError.
  ToolCall(const Check& check, const Toolset& tools, const CheckingOptions& options);

  /// The check, with the digests of the snapshots.
  const Check& check() const { return check_; }
  ToolResult run() const;
  /// Writes a certificate of the formula's answer, as a circuit and its LRAT proof. Every failure is an
  /// InputError.
  void write_certificate(const std::filesystem::path& circuit, const std::filesystem::path& lrat) const;
  /// Whether `write_certificate` would copy a circuit in ASCII AIGER, which needs the suffix `.aag`.
  bool copies_ascii_circuit() const;

 private:
  CheckKind find_kind();
  Basis basis_of(const Outcome& reported) const;
  bool has_lrat() const { return check_.companion.role == FileRole::Lrat; }
  std::vector<std::string> arguments() const;
  ToolResult run_tool(std::string_view tool, const std::vector<std::string>& arguments) const;
  /// The tools see the snapshots as /dev/fd/N. This puts the names of the user's files back into a message.
  std::string with_file_names(std::string message) const;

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
