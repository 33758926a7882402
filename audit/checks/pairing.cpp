#include "audit/checks/pairing.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness::audit {
namespace {

bool is_companion(const InputFile& file) {
  return file.role == FileRole::Lrat || file.role == FileRole::Map;
}

/// Whether the text has a `p` line or at least two lines like proof steps. One line of literals may be a
/// move.
bool has_header_or_steps(Input& head) {
  Scanner scanner(head, head.name());
  std::size_t steps = 0;
  for (int next = scanner.skip_space_and_comments(); next != Scanner::end;
       next = scanner.skip_space_and_comments()) {
    steps += next == '-' || next == 'd' || next == 'u' || (next >= '0' && next <= '9') ? 1 : 0;
    if (next == 'p' || steps > 1) return true;
    scanner.skip_to_line_end();
  }
  return false;
}

/// Moves the files into checks, if both lists have some. Lists of equal length are paired in their order;
/// otherwise every file is checked with every companion.
void pair_up(const Entry& entry, std::vector<InputFile>& files, std::vector<InputFile>& companions,
             std::vector<Check>& checks) {
  if (files.empty() || companions.empty()) return;
  for (std::size_t i = 0; i < files.size(); ++i) {
    for (std::size_t k = 0; k < companions.size(); ++k) {
      if (i == k || files.size() != companions.size())
        checks.push_back({entry.formula, files[i], companions[k]});
    }
  }
  files.clear();
  companions.clear();
}

std::vector<Check> pair_with_companions(const Entry& entry, const std::filesystem::path& root) {
  std::vector<Check> checks;
  if (std::ranges::none_of(entry.evidence, is_companion)) {
    checks.reserve(entry.evidence.size());
    for (const InputFile& file : entry.evidence) checks.push_back({entry.formula, file});
    return checks;
  }
  std::map<FileRole, std::vector<InputFile>> unpaired;
  for (const InputFile& file : entry.evidence) {
    const FileRole by_content =
        is_companion(file) ? FileRole::Unknown : role_by_content(root / file.path, file);
    unpaired[by_content == FileRole::Unknown ? file.role : by_content].push_back(file);
  }
  pair_up(entry, unpaired[FileRole::Circuit], unpaired[FileRole::Lrat], checks);
  pair_up(entry, unpaired[FileRole::Proof], unpaired[FileRole::Map], checks);
  pair_up(entry, unpaired[FileRole::Circuit], unpaired[FileRole::Map], checks);
  for (const auto& [role, files] : unpaired) {
    for (const InputFile& file : files) checks.push_back({entry.formula, file});
  }
  return checks;
}

}  // namespace

std::vector<Check> checks_for(const Entry& entry, const std::filesystem::path& root) {
  std::vector<Check> checks = pair_with_companions(entry, root);
  for (const InputFile& file : entry.evidence) {
    // With a map, the solver has run on the preprocessed formula, so its move is not one of the original
    // formula.
    const auto has_map = [&](const Check& check) {
      return check.evidence.path == file.path && check.companion.role == FileRole::Map;
    };
    if (file.role == FileRole::Log && std::ranges::none_of(checks, has_map) &&
        role_by_content(root / file.path, file) != FileRole::Unknown)
      checks.push_back({entry.formula, {file.path, "", FileRole::MoveInLog}});
  }
  return checks;
}

FileRole role_by_content(const std::filesystem::path& path, const InputFile& file) {
  // Leaves room for the comments that solvers print before a proof.
  constexpr std::size_t head_size = 1 << 14;
  return inspect_file(path, FileRole::Unknown, [&](Input& input) {
    Input head = Input::from_memory(std::string(input.peek(head_size)), path);
    const FileKind kind = detect_kind(head);
    if (kind == FileKind::Aiger) return FileRole::Circuit;
    if (kind != FileKind::Proof && kind != FileKind::Qrat) return FileRole::Unknown;
    // A move that is printed as bare literals begins like a proof without a header.
    const bool is_move =
        file.role == FileRole::Log && (suffix_of(file.path) == ".move" || !has_header_or_steps(head));
    return is_move ? FileRole::Unknown : FileRole::Proof;
  });
}

}  // namespace qwitness::audit
