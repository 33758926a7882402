#include "audit/checks/bundles.hpp"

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
  return file.role == Role::Lrat || file.role == Role::Map;
}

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

/// As many of each go together in their order. Otherwise each goes with each.
void pair_up(const Entry& entry, std::vector<InputFile>& mains, std::vector<InputFile>& companions,
             std::vector<Check>& checks) {
  if (mains.empty() || companions.empty()) return;
  for (std::size_t i = 0; i < mains.size(); ++i) {
    for (std::size_t k = 0; k < companions.size(); ++k) {
      if (i == k || mains.size() != companions.size())
        checks.push_back({entry.formula, mains[i], companions[k]});
    }
  }
  mains.clear();
  companions.clear();
}

std::vector<Check> pair_with_companions(const Entry& entry, const std::filesystem::path& root) {
  std::vector<Check> checks;
  if (std::ranges::none_of(entry.evidence, is_companion)) {
    checks.reserve(entry.evidence.size());
    for (const InputFile& file : entry.evidence) checks.push_back({entry.formula, file});
    return checks;
  }
  std::map<Role, std::vector<InputFile>> waiting;
  for (const InputFile& file : entry.evidence) {
    const Role seen = is_companion(file) ? Role::Unnamed : role_by_content(root / file.path, file);
    waiting[seen == Role::Unnamed ? file.role : seen].push_back(file);
  }
  pair_up(entry, waiting[Role::Circuit], waiting[Role::Lrat], checks);
  pair_up(entry, waiting[Role::Proof], waiting[Role::Map], checks);
  pair_up(entry, waiting[Role::Circuit], waiting[Role::Map], checks);
  for (const auto& [role, files] : waiting) {
    for (const InputFile& file : files) checks.push_back({entry.formula, file});
  }
  return checks;
}

}  // namespace

std::vector<Check> bundle_evidence(const Entry& entry, const std::filesystem::path& root) {
  std::vector<Check> checks = pair_with_companions(entry, root);
  for (const InputFile& file : entry.evidence) {
    // With a map, the solver's move is for another formula.
    const auto maps_it = [&](const Check& check) {
      return check.evidence.path == file.path && check.companion.role == Role::Map;
    };
    if (file.role == Role::Log && std::ranges::none_of(checks, maps_it) &&
        role_by_content(root / file.path, file) != Role::Unnamed)
      checks.push_back({entry.formula, {file.path, "", Role::MoveInLog}});
  }
  return checks;
}

Role role_by_content(const std::filesystem::path& path, const InputFile& file) {
  constexpr std::size_t head_size = 1 << 14;
  return inspect_file(path, Role::Unnamed, [&](Input& input) {
    Input head = Input::from_memory(std::string(input.peek(head_size)), path);
    const FileKind kind = detect_kind(head);
    if (kind == FileKind::Aiger) return Role::Circuit;
    if (kind != FileKind::Proof && kind != FileKind::Qrat) return Role::Unnamed;
    // Bare literals begin like a proof without a header.
    const bool is_move =
        file.role == Role::Log && (suffix_of(file.path) == ".move" || !has_header_or_steps(head));
    return is_move ? Role::Unnamed : Role::Proof;
  });
}

}  // namespace qwitness::audit
