#include "tools/qbf-audit/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "formats/io/codec.hpp"
#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

fs::path decompressed_name(const fs::path& file) {
  return std::string(without_compression_suffix(file.filename().string()));
}

bool is_archive(const fs::path& file) {
  static const std::set<fs::path> tar_suffixes{".tar", ".tgz", ".txz", ".tbz2", ".tzst"};
  return tar_suffixes.contains(decompressed_name(file).extension());
}

fs::path unpacked_name(const fs::path& file) {
  return is_archive(file) ? decompressed_name(file).stem() : decompressed_name(file);
}

std::string suffix_of(const fs::path& file) {
  std::string suffix = unpacked_name(file).extension();
  for (char& character : suffix)
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  return suffix;
}

std::vector<fs::path> files_below(const fs::path& folder) {
  std::vector<fs::path> files;
  try {
    for (fs::recursive_directory_iterator item(folder), end; item != end; ++item) {
      std::error_code ignored;
      if (item->path().filename().string().starts_with('.')) {
        item.disable_recursion_pending();
      } else if (!item->is_directory(ignored)) {
        files.push_back(item->path().lexically_relative(folder));
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError("{}: cannot list it or a folder in it: {}", folder.string(), error.code().message());
  }
  std::ranges::sort(files);
  return files;
}

class Pairing {
 public:
  explicit Pairing(const fs::path& folder) : default_solver_(folder_name(folder)) { plan_.root = folder; }

  Plan run() && {
    const std::set<std::string> formula_suffixes{".qdimacs", ".qcir", ".dimacs", ".qbf", ".qcnf"};
    const std::set<std::string> evidence_suffixes{".qrp", ".bqrp", ".trace", ".proof",
                                                  ".aig", ".aag",  ".aiger"};
    std::vector<fs::path> evidence;
    std::vector<fs::path> plain_cnfs;
    std::vector<fs::path> others;
    for (const fs::path& file : without_unpacked_archives(files_below(plan_.root), evidence_suffixes)) {
      const std::string suffix = suffix_of(file);
      if (formula_suffixes.contains(suffix)) {
        add_formula(file);
      } else if (suffix == ".cnf") {
        plain_cnfs.push_back(file);
      } else if (evidence_suffixes.contains(suffix)) {
        evidence.push_back(file);
      } else {
        others.push_back(file);
      }
    }
    // Beside a formula of the same name, a CNF is the validation formula from qrp2rup.
    for (const fs::path& file : plain_cnfs) {
      if (candidates(file).second.empty()) {
        add_formula(file);
      } else {
        others.push_back(file);
      }
    }
    // Traces are published as f.tar.xz, where only the formula's name tells what the archive is.
    std::erase_if(others, [&](const fs::path& file) {
      const bool is_evidence =
          is_archive(file) && suffix_of(file) != ".cnf" && !candidates(file).second.empty();
      if (is_evidence) evidence.push_back(file);
      return is_evidence;
    });
    if (!others.empty()) {
      plan_.remarks.push_back(fmt::format("note: {} file(s), such as {}, are left out for their suffix",
                                          others.size(), others.front().string()));
    }
    for (const fs::path& file : evidence) add_evidence(file);
    for (const fs::path& formula : unanswered_) entry_for(formula, "");
    for (auto& [key, entry] : entries_) plan_.entries.push_back(std::move(entry));
    return std::move(plan_);
  }

 private:
  /// A download is often unpacked in place. Then the archive is no second formula or proof.
  std::vector<fs::path> without_unpacked_archives(std::vector<fs::path> files,
                                                  const std::set<std::string>& evidence_suffixes) {
    std::set<fs::path> unpacked;
    for (const fs::path& file : files) {
      if (is_archive(file)) continue;
      unpacked.insert(file.parent_path() / unpacked_name(file));
      if (evidence_suffixes.contains(suffix_of(file))) unpacked.insert(file.parent_path() / stem_of(file));
    }
    std::erase_if(files, [&](const fs::path& file) {
      if (!is_archive(file) || !unpacked.contains(file.parent_path() / unpacked_name(file))) return false;
      plan_.remarks.push_back(
          fmt::format("warning: {} is left out, since it seems to be unpacked beside itself", file.string()));
      return true;
    });
    return files;
  }

  void add_formula(const fs::path& file) {
    unanswered_.insert(file);
    for (const std::string& name :
         std::set<std::string>{stem_of(file), unpacked_name(file), file.filename()}) {
      by_name_[name].push_back(file);
      by_path_[file.parent_path() / name].push_back(file);
    }
  }

  /// The longest part of the name, up to a dot, that names formulas; and those, from the same folder if
  /// possible.
  std::pair<std::string, std::vector<fs::path>> candidates(const fs::path& file) const {
    for (std::string name = stem_of(file);; name.resize(name.rfind('.'))) {
      if (const auto near = by_path_.find(file.parent_path() / name); near != by_path_.end())
        return {name, near->second};
      if (const auto far = by_name_.find(name); far != by_name_.end()) return {name, far->second};
      if (name.find('.') == std::string::npos) return {};
    }
  }

  void add_evidence(const fs::path& file) {
    const auto [name, formulas] = candidates(file);
    fs::path solver = file.parent_path();
    if (!name.empty() && name != stem_of(file)) solver /= stem_of(file).substr(name.size() + 1);
    Entry& entry = entry_for(formulas.size() == 1 ? formulas.front() : file,
                             solver.empty() ? default_solver_ : solver.string());
    entry.evidence.push_back(file);
    if (formulas.size() == 1) {
      unanswered_.erase(formulas.front());
      return;
    }
    entry.formula.path.clear();
    entry.problem = formulas.empty() ? fmt::format("{}: no formula has its name", file.string())
                                     : fmt::format("{}: both {} and {} have its name; use a manifest",
                                                   file.string(), formulas[0].string(), formulas[1].string());
  }

  Entry& entry_for(const fs::path& formula, const std::string& solver) {
    Entry& entry = entries_[{formula, solver}];
    entry.name = stem_of(formula);
    entry.solver = solver;
    entry.formula.path = formula;
    return entry;
  }

  std::string default_solver_;
  Plan plan_;
  std::map<std::string, std::vector<fs::path>> by_name_;
  std::map<fs::path, std::vector<fs::path>> by_path_;
  std::set<fs::path> unanswered_;
  std::map<std::pair<std::string, std::string>, Entry> entries_;
};

}  // namespace

Plan plan_folder(const fs::path& folder) {
  return Pairing(folder).run();
}

std::string stem_of(const fs::path& file) {
  return unpacked_name(file).stem();
}

std::string folder_name(const fs::path& folder) {
  return fs::canonical(folder).filename();
}

}  // namespace qwitness::audit
