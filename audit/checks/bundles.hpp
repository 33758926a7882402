#pragma once

#include <filesystem>
#include <vector>

#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// The checks that an entry's evidence calls for. An LRAT proof goes with a circuit. A map goes with the
/// proofs or else with the circuits that have no LRAT proof. What finds no partner gets a check of its own.
/// So does the move in a log that holds a proof or a circuit.
std::vector<Check> bundle_evidence(const Entry& entry, const std::filesystem::path& root);

/// Proof or Circuit, if the file begins like one, and else Unnamed. It goes by the first bytes only: to look
/// further would cost the audit what a bad file should cost its entry.
/// `path` opens the file or its copy.
Role role_by_content(const std::filesystem::path& path, const InputFile& file);

}  // namespace qwitness::audit
