#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/formula_index.hpp"
#include "audit/plan/listing.hpp"
#include "audit/plan/organiser.hpp"
#include "audit/plan/plan.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/codec.hpp"
#include "formats/solver_log.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

/// Why the file is no solver's log, if it has no answer and no move. A file that cannot be read counts as a
/// log, so that an entry reports the error.
std::optional<std::string> why_no_log(const fs::path& file) {
  const auto outline = inspect_file<std::optional<LogOutline>>(file, std::nullopt, skim_solver_log);
  if (!outline || outline->says_anything()) return std::nullopt;
  if (outline->unread_line.empty()) return "it has no answer and no move";
  return "no answer and no move is recognised in it; its last line is " + outline->unread_line;
}

/// Sorts the files below a folder into entries. A file of evidence belongs to the formula whose name it
/// begins with.
class FolderPlanner {
 public:
  FolderPlanner(const fs::path& folder, const std::optional<fs::path>& formulas, const fs::path& skipped)
      : default_solver_(folder_name(folder)) {
    plan_.root = folder;
    listing_ = list_files(folder, skipped);
    plan_.remarks = listing_.remarks;
    drop_unpacked_archives();
    if (formulas) {
      organisers_ = find_organisers_formulas(*formulas, folder, plan_.remarks);
    } else {
      own_index_.emplace(folder, listing_.files, FormulaIndex::Aiger::IsEvidence, plan_.remarks);
    }
  }

  Plan run() && {
    for (const fs::path& formula : index().formulas()) {
      formula_paths_.insert(path_of(formula));
      if (organisers_) organisers_files_.insert(identity_of(plan_.root / path_of(formula)));
    }
    unanswered_ = formula_paths_;
    for (const fs::path& file : listing_.files) classify(file);
    add_logs();
    for (const fs::path& file : lrat_proofs_) add_lrat_proof(file);
    for (const fs::path& file : listing_.hidden) warn_if_it_matters(file);
    if (!unrelated_.empty()) {
      plan_.remarks.push_back(Remark::note("{} file(s), such as {}, are left out for their suffix",
                                           unrelated_.size(), unrelated_.front().string()));
    }
    for (const fs::path& formula : unanswered_) entry_at({formula, ""});
    for (auto& [key, entry] : entries_) plan_.entries.push_back(std::move(entry));
    return std::move(plan_);
  }

 private:
  /// The path of the formula, and the solver.
  using Key = std::pair<std::string, std::string>;

  const FormulaIndex& index() const { return organisers_ ? organisers_->index : own_index_.value(); }
  fs::path path_of(const fs::path& formula) const {
    return organisers_ ? organisers_->path_of(formula) : formula;
  }

  void leave_out(const fs::path& file, std::string_view cause) {
    plan_.remarks.push_back(left_out_warning(file, cause));
  }

  /// A download is often unpacked in place. Then the archive is no second formula or proof.
  void drop_unpacked_archives() {
    std::set<fs::path> unpacked;
    for (const fs::path& file : listing_.files) {
      if (is_archive(file)) continue;
      unpacked.insert(file.parent_path() / unpacked_name(file));
      if (is_proof_or_circuit(role_by_suffix(file))) unpacked.insert(file.parent_path() / stem_of(file));
    }
    std::erase_if(listing_.files, [&](const fs::path& file) {
      if (!is_archive(file) || !unpacked.contains(file.parent_path() / unpacked_name(file))) return false;
      leave_out(file, "it seems to be unpacked beside itself");
      return true;
    });
  }

  void classify(const fs::path& file) {
    const FileRole role = role_by_suffix(file);
    if (role == FileRole::Formula || suffix_of(file) == ".cnf" || formula_paths_.contains(file)) {
      if (organisers_ && !organisers_files_.contains(identity_of(plan_.root / file)))
        leave_out(file, "formulas come from the organiser's folder alone");
    } else if (role == FileRole::Lrat) {
      lrat_proofs_.push_back(file);
    } else if (is_proof_or_circuit(role)) {
      add_evidence(file, role);
    } else if (!index().match(file).formulas.empty()) {
      classify_named_after_formula(file, role);
    } else if (role == FileRole::Unknown) {
      unrelated_.push_back(file);
    } else {
      leave_out(file, "no formula has its name");
    }
  }

  /// Classifies a file that matters only because it is named after a formula.
  void classify_named_after_formula(const fs::path& file, FileRole role) {
    const std::string suffix = suffix_of(file);
    if (role == FileRole::Log) {
      logs_.push_back(file);
    } else if (role != FileRole::Unknown || is_archive(file)) {
      // Traces are published as f.tar.xz, where only the formula's name tells what the archive is.
      add_evidence(file, role);
    } else if (suffix == ".rup" || suffix == ".jsonl") {
      unrelated_.push_back(file);
    } else {
      leave_out(file, "its suffix is not that of any evidence; a manifest can name it");
    }
  }

  void warn_if_it_matters(const fs::path& hidden) {
    const std::string name = hidden.filename();
    const bool has_formula = !index().match(name.substr(name.starts_with('.') ? 1 : 0)).formulas.empty();
    if (role_by_suffix(hidden) != FileRole::Unknown || has_formula) leave_out(hidden, "it is hidden");
  }

  FormulaIndex::Match formulas_for(const fs::path& file) const {
    if (!organisers_) return index().match_nearby(file);
    FormulaIndex::Match found = index().match(file);
    found.formulas = organisers_->with_closest_folders(std::move(found.formulas), file);
    return found;
  }

  /// The entry that a file belongs to. If it matches no formula or several, its own path takes the formula's
  /// place in the key, so that it gets an entry to itself.
  Key key_of(const fs::path& file, const FormulaIndex::Match& found) const {
    const bool is_paired = found.formulas.size() == 1;
    fs::path solver =
        is_paired && organisers_ ? without_shared_folders(found.formulas.front(), file) : file.parent_path();
    // A log may be named after a packed formula that has been unpacked since.
    const std::string stem(without_compression_suffix(stem_of(file)));
    if (!found.name.empty() && found.name.size() < stem.size()) solver /= stem.substr(found.name.size() + 1);
    return {is_paired ? path_of(found.formulas.front()) : file,
            solver.empty() ? default_solver_ : solver.string()};
  }

  void add_evidence(const fs::path& file, FileRole role) {
    const FormulaIndex::Match found = formulas_for(file);
    Entry& entry = entry_at(key_of(file, found));
    entry.evidence.push_back({file, "", role});
    if (found.formulas.size() == 1) {
      unanswered_.erase(entry.formula.path);
      return;
    }
    entry.formula.path.clear();
    entry.error = found.formulas.empty()
                      ? formatted("{}: no formula has its name", file.string())
                      : formatted("{}: both {} and {} have its name; use a manifest", file.string(),
                                  path_of(found.formulas[0]).string(), path_of(found.formulas[1]).string());
  }

  /// A log without an answer is normally that of a solver that was stopped, and gets an entry. But
  /// `f.err.log` beside `f.qrp` or `f.log` is not the log of a solver `err`, and `f.txt` may be any text.
  /// Such a file is left out unless it has an answer or a move.
  void add_logs() {
    // Shorter names come first, so that the entry of `f.log` exists when `f.err.log` is looked at.
    std::ranges::stable_sort(logs_, {}, [](const fs::path& file) { return stem_of(file).size(); });
    for (const fs::path& file : logs_) {
      const FormulaIndex::Match found = formulas_for(file);
      const Key plain = key_of(file.parent_path() / (found.name + ".log"), found);
      const bool is_second_log = plain != key_of(file, found) && entries_.contains(plain);
      const bool is_doubtful = is_second_log || suffix_of(file) == ".txt";
      if (const auto reason = is_doubtful ? why_no_log(plan_.root / file) : std::nullopt) {
        leave_out(file, *reason);
      } else {
        add_evidence(file, FileRole::Log);
      }
    }
  }

  void add_lrat_proof(const fs::path& file) {
    const auto found = entries_.find(key_of(file, formulas_for(file)));
    if (found == entries_.end() ||
        std::ranges::count(found->second.evidence, FileRole::Circuit, &InputFile::role) == 0)
      return leave_out(file, "no circuit and formula have its name");
    found->second.evidence.push_back({file, "", FileRole::Lrat});
  }

  Entry& entry_at(const Key& key) {
    Entry& entry = entries_[key];
    entry.name = stem_of(key.first);
    entry.formula.path = key.first;
    entry.solver = key.second;
    return entry;
  }

  std::string default_solver_;
  Plan plan_;
  Listing listing_;
  /// Exactly one of these two is set: formulas come from the organiser, or else from the audited folder.
  std::optional<OrganisersFormulas> organisers_;
  std::optional<FormulaIndex> own_index_;
  std::set<std::optional<FileIdentity>> organisers_files_;
  std::vector<fs::path> logs_;
  std::vector<fs::path> lrat_proofs_;
  /// Files with the suffix of no evidence, which share one note.
  std::vector<fs::path> unrelated_;
  std::set<fs::path> formula_paths_;
  /// The formulas for which no evidence has been found yet.
  std::set<fs::path> unanswered_;
  std::map<Key, Entry> entries_;
};

}  // namespace

Plan plan_folder(const fs::path& folder, const std::optional<fs::path>& formulas, const fs::path& skipped) {
  return FolderPlanner(folder, formulas, skipped).run();
}

}  // namespace qwitness::audit
