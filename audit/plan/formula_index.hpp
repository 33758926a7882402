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
    /// The start of the file's name, which is the name of these formulas.
    std::string name = {};
    std::vector<std::filesystem::path> formulas = {};
  };

  /// An AIGER file may be a certificate or a QAIGER formula. Among the competitors' files, it is always
  /// evidence.
  enum class Aiger : std::uint8_t { IsEvidence, MayBeFormula };

  /// Picks the formulas from `files`. A file that may be a formula, but is left out on a guess, gets a
  /// warning.
  FormulaIndex(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& files,
               Aiger aiger, std::vector<Remark>& remarks);

  const std::set<std::filesystem::path>& formulas() const { return formulas_; }
  /// The formulas whose name is the longest start of the file's name that ends at a dot: `f.a.qrp` matches
  /// `f.a.qdimacs` if there is one, and otherwise `f.qdimacs`.
  Match match(const std::filesystem::path& file) const;
  /// Like `match`, but if some of the formulas are in the file's own folder, only those.
  Match match_nearby(const std::filesystem::path& file) const;
  /// The files with exactly this name, whatever their kind; or else the formulas whose names differ from it
  /// only in their suffixes.
  std::vector<std::filesystem::path> named(const std::string& name) const;

 private:
  /// The circuits and RUP proofs among the files, as paths without suffixes. A `.cnf` of the same name may be
  /// the CNF that validates a circuit.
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
