#pragma once

#include <filesystem>
#include <vector>

#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// The checks that an entry's evidence calls for. Some files are *companions*, which are checked together
/// with another file: an LRAT proof goes with a circuit, and a map goes with the proofs, or else with the
/// circuits that have no LRAT proof. A file that finds no partner is checked by itself. A log that holds a
/// proof or a circuit gets a second check, for its first move.
std::vector<Check> checks_for(const Entry& entry, const std::filesystem::path& root);

/// Proof or Circuit if the file begins like one, and otherwise Unknown. Only the first bytes are read: this
/// runs in the audit's own process, where a huge or malformed file would hold up all entries. `path` leads to
/// `file` or to a copy of it.
FileRole role_by_content(const std::filesystem::path& path, const InputFile& file);

}  // namespace qwitness::audit
