#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/remark.hpp"

namespace qwitness::audit {

/// The formulas below one folder, by their names. All paths are relative to that folder.
class FormulaIndex {
 public:
  struct Match {
    /// The part of the file's name that they have.
    std::string name = {};
    std::vector<std::filesystem::path> formulas = {};
  };

  /// Among the competitors' files, one in AIGER is always evidence.
  enum class Aiger : std::uint8_t { IsEvidence, MayBeFormula };

  /// Picks the formulas from the files. A `.cnf` that it leaves out on a guess gets a remark.
  FormulaIndex(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& files,
               Aiger aiger, std::vector<Remark>& remarks);

  const std::set<std::filesystem::path>& formulas() const { return formulas_; }
  /// Those with the longest part of the file's name, up to a dot.
  Match match(const std::filesystem::path& file) const;
  /// The same, but from the file's own folder if possible.
  Match match_nearby(const std::filesystem::path& file) const;
  /// The files with this very name, whatever their suffix; or else the formulas that have it but for
  /// suffixes.
  std::vector<std::filesystem::path> named(const std::string& name) const;

 private:
  /// Paths without their suffixes.
  struct Neighbours {
    std::set<std::filesystem::path> circuits;
    std::set<std::filesystem::path> rup_proofs;
  };

  void add(const std::filesystem::path& file);
  void add_unless_name_is_taken(const std::filesystem::path& file, std::vector<Remark>& remarks);
  void add_qaiger_files(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& files,
                        std::vector<Remark>& remarks);
  void add_plain_cnfs(std::vector<std::filesystem::path> cnfs, const Neighbours& neighbours,
                      std::vector<Remark>& remarks);

  std::set<std::filesystem::path> formulas_;
  std::map<std::string, std::vector<std::filesystem::path>> by_name_;
  std::map<std::filesystem::path, std::vector<std::filesystem::path>> by_path_;
  std::map<std::string, std::vector<std::filesystem::path>> all_files_;
};

}  // namespace qwitness::audit
