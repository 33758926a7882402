#include "audit/plan/formula_index.hpp"

#include <cstddef>
#include <filesystem>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/listing.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/qaiger_reader.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

fs::path path_without_suffixes(const fs::path& file) {
  return file.parent_path() / stem_of(file);
}

/// A file that cannot be read counts as a formula, so that an entry reports it.
bool may_have_quantifiers(const fs::path& file) {
  // A formula's header and first block are near its start, so a few pages are enough.
  constexpr std::size_t head_size = 1 << 12;
  return inspect_file(file, /*otherwise=*/true, [&](Input& input) {
    Input head = Input::from_memory(std::string(input.peek(head_size)), file);
    Scanner scanner(head, file);
    if (scanner.skip_space_and_comments() != 'p') return true;
    scanner.skip_to_line_end();
    const int next = scanner.skip_space_and_comments();
    return next == 'a' || next == 'e';
  });
}

bool is_qaiger_formula(const fs::path& file) {
  return inspect_file(file, /*otherwise=*/false, [](Input& input) { return !objection_as_formula(input); });
}

}  // namespace

FormulaIndex::FormulaIndex(const fs::path& folder, const std::vector<fs::path>& files, Aiger aiger,
                           std::vector<Remark>& remarks) {
  std::vector<fs::path> cnfs;
  Neighbours neighbours;
  for (const fs::path& file : files) {
    all_files_[file.filename()].push_back(file);
    const FileRole role = role_by_suffix(file);
    if (role == FileRole::Formula) add(file);
    if (suffix_of(file) == ".cnf") cnfs.push_back(file);
    if (role == FileRole::Circuit) neighbours.circuits.insert(path_without_suffixes(file));
    if (suffix_of(file) == ".rup") neighbours.rup_proofs.insert(path_without_suffixes(file));
  }
  std::vector<fs::path> plain_cnfs;
  for (const fs::path& file : cnfs) {
    if (may_have_quantifiers(folder / file)) {
      add_unless_name_is_taken(file, remarks);
    } else {
      plain_cnfs.push_back(file);
    }
  }
  add_plain_cnfs(std::move(plain_cnfs), neighbours, remarks);
  if (aiger == Aiger::MayBeFormula) add_qaiger_files(folder, files, remarks);
}

/// An organiser may keep certificates beside the formulas, named after them. So an AIGER file that is no
/// QAIGER formula gets a warning only if it is not named after a formula.
void FormulaIndex::add_qaiger_files(const fs::path& folder, const std::vector<fs::path>& files,
                                    std::vector<Remark>& remarks) {
  std::vector<fs::path> others;
  for (const fs::path& file : files) {
    const std::string suffix = suffix_of(file);
    if (role_by_suffix(file) != FileRole::Circuit && suffix != ".qaig" && suffix != ".qaiger") continue;
    if (!is_qaiger_formula(folder / file)) {
      others.push_back(file);
    } else {
      add_unless_name_is_taken(file, remarks);
    }
  }
  for (const fs::path& file : others) {
    if (match(file).formulas.empty())
      remarks.push_back(
          left_out_warning(file, "it is no QAIGER formula, with one output and levels on its inputs"));
  }
}

/// A CNF without quantifiers is either a formula, or the CNF that validates a certificate, which is named
/// after its formula. So it is left out if it matches a formula and has exactly that name, or a circuit or a
/// RUP proof beside it. Those with a RUP proof are decided last, since they may be named after another plain
/// CNF.
void FormulaIndex::add_plain_cnfs(std::vector<fs::path> cnfs, const Neighbours& neighbours,
                                  std::vector<Remark>& remarks) {
  const auto has_rup_proof = [&](const fs::path& file) {
    return neighbours.rup_proofs.contains(path_without_suffixes(file));
  };
  std::vector<fs::path> kept;
  for (const fs::path& file : cnfs) {
    if (has_rup_proof(file)) continue;
    const Match same_name = match(file);
    if (!same_name.formulas.empty() &&
        (same_name.name == stem_of(file) || neighbours.circuits.contains(path_without_suffixes(file)))) {
      remarks.push_back(left_out_warning(
          file, formatted("it has no quantifiers and {} has its name", same_name.formulas.front().string())));
    } else {
      kept.push_back(file);
    }
  }
  for (const fs::path& file : kept) add(file);
  std::erase_if(cnfs,
                [&](const fs::path& file) { return !has_rup_proof(file) || !match(file).formulas.empty(); });
  for (const fs::path& file : cnfs) add(file);
}

void FormulaIndex::add_unless_name_is_taken(const fs::path& file, std::vector<Remark>& remarks) {
  const auto same_name = by_path_.find(path_without_suffixes(file));
  if (same_name == by_path_.end()) return add(file);
  remarks.push_back(left_out_warning(file, same_name->second.front().string() + " has its name"));
}

void FormulaIndex::add(const fs::path& file) {
  formulas_.insert(file);
  for (const std::string& name : std::set<std::string>{stem_of(file), unpacked_name(file), file.filename()}) {
    by_name_[name].push_back(file);
    by_path_[file.parent_path() / name].push_back(file);
  }
}

FormulaIndex::Match FormulaIndex::match(const fs::path& file) const {
  for (std::string name = stem_of(file);; name.resize(name.rfind('.'))) {
    if (const auto found = by_name_.find(name); found != by_name_.end()) return {name, found->second};
    if (name.find('.') == std::string::npos) return {};
  }
}

FormulaIndex::Match FormulaIndex::match_nearby(const fs::path& file) const {
  Match found = match(file);
  if (const auto near = by_path_.find(file.parent_path() / found.name); near != by_path_.end())
    found.formulas = near->second;
  return found;
}

std::vector<fs::path> FormulaIndex::named(const std::string& name) const {
  if (const auto exact = all_files_.find(name); exact != all_files_.end()) return exact->second;
  const auto found = by_name_.find(unpacked_name(name));
  return found == by_name_.end() ? std::vector<fs::path>() : found->second;
}

}  // namespace qwitness::audit
