#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/solver_log.hpp"
#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/checks/snapshot.hpp"
#include "tools/qbf-audit/checks/toolset.hpp"
#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

struct CallResult {
  Outcome outcome;
  /// False if the outcome tells of this run rather than of the files, so that it must not be stored.
  bool lasts = false;
};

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
  enum class Kind : std::uint8_t { Solving, Proof, Circuit, Map, Log };

  Kind find_kind();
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
  Kind kind_ = Kind::Solving;
};

}  // namespace qwitness::audit
