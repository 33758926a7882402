#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "audit/common/entry.hpp"
#include "core/error.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {

/// The name of a file that marks a folder of kept certificates inside the audited folder, so that a later
/// audit does not take those for a competitor's evidence.
inline constexpr const char* kept_marker = ".qbf-audit-keep";

bool is_archive(const std::filesystem::path& file);

/// The file's name without the suffixes of its compression and its archive: `f.qrp` for `a/f.qrp.tar.xz`.
std::filesystem::path unpacked_name(const std::filesystem::path& file);

/// The unpacked name without the suffix of its format: `f` for `a/f.qrp.tar.xz`.
std::string stem_of(const std::filesystem::path& file);

/// The suffix of the file's format, in lower case: `.qrp` for `a/f.QRP.xz`.
std::string suffix_of(const std::filesystem::path& file);

/// A `.cnf` file is of unknown kind: it may be a formula, or the CNF that a tool wrote to validate a
/// certificate.
FileRole role_by_suffix(const std::filesystem::path& file);

/// The last part of the path, also for `.` and after a final slash.
std::string folder_name(const std::filesystem::path& folder);

/// A device and an inode, which are equal for all paths and links that lead to one file or folder.
using FileIdentity = std::pair<unsigned long long, unsigned long long>;
/// Nothing if there is no such file.
std::optional<FileIdentity> identity_of(const std::filesystem::path& path);

inline bool file_exists(const std::filesystem::path& path) {
  return identity_of(path).has_value();
}

/// Whether `path` is `folder` or lies below it, once links are followed.
bool is_within(const std::filesystem::path& path, const std::filesystem::path& folder);

std::string lower_case(std::string text);

/// Returns what `inspect` finds in the unpacked content of a file, or `otherwise` if that cannot be read.
/// Only a regular file is opened, since a pipe could block the whole audit.
template <class Result>
Result inspect_file(const std::filesystem::path& path, Result otherwise, const auto& inspect) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return otherwise;
  try {
    Input input = Input::open(std::filesystem::absolute(path));
    return inspect(input);
  } catch (const Failure&) {
    return otherwise;
  }
}

}  // namespace qwitness::audit
